import { createRequire } from "node:module";
import { type CFG, generate, inducePcfg } from "syntagma/grammar";
import { loadGrammar } from "syntagma/node";
import { ChartParser, ViterbiParser } from "syntagma/parse";
import { countedSentences, largeGrammarPath, pennTrees } from "../../scripts/grammar-data.ts";
import { time, timeNltk, timeNode } from "../measure.ts";
import type { Row } from "../row.ts";

const RUNS = 5;
/** nearley needs most of a minute for ATIS, so it gets every fifth sentence unless `SYNTAGMA_BENCH_FULL` is set. */
const NEARLEY_STRIDE = process.env.SYNTAGMA_BENCH_FULL ? 1 : 5;

interface NearleyRule {
  name: string;
  symbols: (string | { literal: string })[];
}

interface Nearley {
  Grammar: { fromCompiled(rules: { ParserRules: NearleyRule[]; ParserStart: string }): object };
  Parser: new (grammar: object) => { feed(words: string[]): { results: unknown[] }; reportError: () => string };
}

function countTrees(parser: ChartParser, sentences: readonly string[][]): number {
  let trees = 0;
  for (const words of sentences) for (const _ of parser.parse(words)) trees++;
  return trees;
}

function timeNearley(grammar: CFG, sentences: readonly string[][], trees: number): number {
  const nearley: Nearley = createRequire(import.meta.url)("nearley");
  const compiled = nearley.Grammar.fromCompiled({
    ParserStart: String(grammar.start()),
    ParserRules: grammar.productions().map((rule) => ({
      name: String(rule.lhs()),
      symbols: rule.rhs().map((item) => (typeof item === "string" ? { literal: item } : String(item))),
    })),
  });
  const count = (words: string[]) => {
    const parser = new nearley.Parser(compiled);
    // Its message for a failed sentence takes longer to write than the parse, and ours are not asked for either.
    parser.reportError = () => "no parse";
    try {
      return parser.feed(words).results.length;
    } catch {
      return 0;
    }
  };
  for (const words of generate(grammar, { n: 20, seed: 1, maxLength: 6 })) count(words);
  let found = 0;
  const seconds = time(() => {
    for (const words of sentences) found += count(words);
  }, 1);
  agree("nearley", found, trees);
  return seconds;
}

function agree(peer: string, theirs: number, ours: number): void {
  if (Math.abs(theirs - ours) > 1e-6) throw new Error(`${peer} gives ${theirs}, and we give ${ours}.`);
}

/** A parser remembers what it has worked out about words, so each run gets a new one. */
function timeOurs(grammar: CFG, sentences: readonly string[][]): { ours: number; trees: number } {
  const parsers = Array.from({ length: RUNS }, () => new ChartParser(grammar));
  let trees = 0;
  const ours = time(() => {
    trees = countTrees(parsers.pop()!, sentences);
  }, RUNS);
  return { ours, trees };
}

function* allTrees(name: string, title: string): Generator<Row> {
  const path = largeGrammarPath(`${name}.cfg`);
  const grammar = loadGrammar(path) as CFG;
  const sentences = countedSentences(name).map(({ words }) => words);
  countTrees(new ChartParser(grammar), [...generate(grammar, { n: 200, seed: 1, maxLength: 12 })]);
  const { ours, trees } = timeOurs(grammar, sentences);
  const theirs = timeNltk<number>(
    `parser = nltk.parse.chart.LeftCornerChartParser(nltk.CFG.fromstring(open(data["path"], encoding="latin1").read()))
def count(words):
    try: return sum(1 for tree in parser.parse(words))
    except ValueError: return 0`,
    `result = sum(map(count, data["sentences"]))`,
    { path, sentences },
  );
  agree("NLTK", theirs.result, trees);
  const measure = `All ${trees} trees of the ${sentences.length} ${title} sentences`;
  yield { measure, unit: "s", ours, peers: { "NLTK left-corner": theirs.seconds } };
  if (name === "atis") yield besideNearley(grammar, sentences);
}

function besideNearley(grammar: CFG, all: readonly string[][]): Row {
  const sentences = all.filter((_, index) => index % NEARLEY_STRIDE === 0);
  const { ours, trees } = timeOurs(grammar, sentences);
  const which = NEARLEY_STRIDE > 1 ? "every fifth ATIS sentence" : "the ATIS sentences";
  const peers = { nearley: timeNearley(grammar, sentences, trees) };
  return { measure: `All ${trees} trees of ${which}`, unit: "s", ours, peers };
}

function* viterbi(): Generator<Row> {
  const trees = pennTrees();
  const grammar = inducePcfg(
    "S",
    trees.flatMap((tree) => tree.productions()),
  );
  const sentences = trees.filter(({ label }) => label === "S").map((tree) => tree.leaves());
  const ofLength = (length: number) => sentences.filter((words) => words.length === length);
  const parser = new ViterbiParser(grammar);
  for (const words of ofLength(15).slice(0, 20)) parser.parseOne(words);

  const words = ofLength(20)[0]!;
  const ours = time(() => parser.parseOne(words), RUNS);
  const theirs = timeNltk<number>(
    `rules = [rule for tree in nltk.corpus.treebank.parsed_sents() for rule in tree.productions()]
parser = nltk.ViterbiParser(nltk.induce_pcfg(nltk.Nonterminal("S"), rules))`,
    "result = next(parser.parse(data)).logprob()",
    words,
  );
  agree("NLTK", theirs.result, parser.parseOne(words)!.logprob());
  const rules = `${grammar.productions().length} rules of the Penn sample`;
  yield { measure: `Viterbi, 20 words, ${rules}`, unit: "s", ours, peers: { NLTK: theirs.seconds } };

  const cold = timeNode(
    `import { PCFG } from "syntagma/grammar";
import { ViterbiParser } from "syntagma/parse";
const parser = new ViterbiParser(PCFG.fromString(data.grammar));`,
    "parser.parseOne(data.words);",
    { grammar: String(grammar), words: ofLength(40)[0] },
  );
  yield { measure: "Viterbi, 40 words, the first sentence of a new process", unit: "s", ours: cold.seconds };
  yield { measure: "Peak memory of that process", unit: "MB", ours: cold.megabytes };
}

export default function* grammars(): Generator<Row> {
  yield* allTrees("atis", "ATIS");
  yield* allTrees("commandtalk", "CommandTalk");
  yield* viterbi();
}
