import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { CFG, checkGrammar, generate, inducePcfg, PCFG } from "syntagma/grammar";
import { loadGrammar } from "syntagma/node";
import { ChartParser, formatSteps, RecursiveDescentParser, ShiftReduceParser, ViterbiParser } from "syntagma/parse";
import { describe, expect, it } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { countedSentences, largeGrammarPath, pennTrees } from "../../scripts/grammar-data.ts";
import { nltk } from "../../scripts/python.ts";
import { grammars, sentencesUpTo } from "../grammar/random-grammars.ts";

/** NLTK reads neither the first line of a printed grammar nor an exponent. */
const rulesText = (grammar: CFG) => String(grammar).replace(/.*\n/, "");
const withoutProbabilities = (text: string) => text.replace(/\[.*\]/g, "");

describe("the large grammars", () => {
  it.each([
    ["atis", 98],
    ["commandtalk", 162],
  ])("gives the %s sentences their published counts", (name, size) => {
    const parser = new ChartParser(loadGrammar(largeGrammarPath(`${name}.cfg`)) as CFG);
    const sentences = countedSentences(name);
    const forests = parser.parseSents(sentences.map(({ words }) => words));
    expect(sentences).toHaveLength(size);
    expect(forests.map((forest) => Number(forest.count()))).toEqual(sentences.map(({ count }) => count));
    for (const forest of forests) {
      if (forest.count() < 500n) expect(new Set(Array.from(forest, String)).size).toBe(Number(forest.count()));
      expect(forest.diagnosis() === null).toBe(forest.count() > 0n);
    }
  });
});

describe("against NLTK", () => {
  it("reads NLTK's own grammar files alike", () => {
    const folder = dataPath("nltk_data/grammars");
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => /\.p?cfg$/.test(path))
      .map((path) => `${folder}/${path}`);
    const texts = paths.map((path) => readFileSync(path, "latin1"));
    const theirs = nltk<(string[] | null)[]>(
      `def read(path, text):
    try: grammar = (nltk.PCFG if path.endswith(".pcfg") else nltk.CFG).fromstring(text)
    except ValueError: return None
    return [str(grammar.start())] + [str(rule) for rule in grammar.productions()]
result = list(map(read, data["paths"], data["texts"]))`,
      { paths, texts },
    );
    expect(theirs.filter((rules) => rules !== null).length).toBeGreaterThan(2);
    for (const [index, expected] of theirs.entries()) {
      if (expected === null) continue;
      const grammar = (paths[index].endsWith(".pcfg") ? PCFG : CFG).fromString(texts[index]);
      expect([grammar.start(), ...grammar.productions()].map(String), paths[index]).toEqual(expected);
    }
  });

  it("finds the same trees, and the same likeliest one, under random grammars", () => {
    const isPlain = (grammar: PCFG) =>
      grammar.isNonempty() &&
      checkGrammar(String(grammar)).every(({ kind }) => kind !== "cycle" && kind !== "unproductive");
    const chosen = fc.sample(grammars.filter(isPlain), 150);
    const sentences = sentencesUpTo(4).slice(1);
    const theirs = nltk<[string[], [string, number] | null][][]>(
      `def parse(chart, viterbi, words):
    try: return sorted(map(str, chart.parse(words))), next(([str(tree), tree.prob()] for tree in viterbi.parse(words)), None)
    except ValueError: return [], None
result = []
for plain, weighted in data["grammars"]:
    parsers = nltk.ChartParser(nltk.CFG.fromstring(plain)), nltk.ViterbiParser(nltk.PCFG.fromstring(weighted))
    result.append([parse(*parsers, words) for words in data["sentences"]])`,
      { grammars: chosen.map(rulesText).map((text) => [withoutProbabilities(text), text]), sentences },
    );
    expect(theirs.flat().filter(([trees]) => trees.length > 1).length).toBeGreaterThan(50);
    for (const [index, grammar] of chosen.entries()) {
      const [chart, viterbi] = [new ChartParser(grammar), new ViterbiParser(grammar)];
      const ours = sentences.map((words) => {
        const best = viterbi.parseOne(words);
        return [chart.parseAll(words).map(String).sort(), best && [String(best), best.prob()]];
      });
      expect(ours).toEqual(theirs[index]);
    }
  });

  it("traces the textbook parsers and generates to a depth alike", () => {
    const text =
      "S -> NP VP\nNP -> D N | D N PP | 'I'\nVP -> V NP | V\nPP -> 'in' NP\nD -> 'a'\nN -> 'owl' | 'barn'\nV -> 'saw'";
    const words = "I saw a owl in a barn".split(" ");
    const theirs = nltk<{ traces: string[]; sentences: string[][] }>(
      `import contextlib, io, nltk.parse.generate
grammar = nltk.CFG.fromstring(data["text"])
def trace(kind):
    with contextlib.redirect_stdout(io.StringIO()):
        parser = kind(grammar, trace=2)
    with contextlib.redirect_stdout(io.StringIO()) as out:
        list(parser.parse(data["words"]))
    return out.getvalue().rstrip()
result = {"traces": [trace(nltk.RecursiveDescentParser), trace(nltk.ShiftReduceParser)],
          "sentences": sorted(nltk.parse.generate.generate(grammar, depth=6), key=len)}`,
      { text, words },
    );
    const grammar = CFG.fromString(text);
    const parsers = [new RecursiveDescentParser(grammar), new ShiftReduceParser(grammar)];
    expect(parsers.map((parser) => formatSteps(words, parser.steps(words)))).toEqual(theirs.traces);
    expect([...generate(grammar, { depth: 6 })]).toEqual(theirs.sentences);
  });
});

describe("the grammar of the Penn sample", () => {
  const trees = pennTrees();
  const grammar = inducePcfg(
    "S",
    trees.flatMap((tree) => tree.productions()),
  );

  it("prints and reads back equal", () => {
    expect(PCFG.fromString(String(grammar)).equals(grammar)).toBe(true);
  });

  it("gives NLTK's likeliest tree", () => {
    const sentences = trees
      .map((tree) => tree.leaves())
      .filter(({ length }) => length === 6)
      .slice(0, 1);
    const theirs = nltk<string[]>(
      `rules = [rule for tree in nltk.corpus.treebank.parsed_sents() for rule in tree.productions()]
parser = nltk.ViterbiParser(nltk.induce_pcfg(nltk.Nonterminal("S"), rules))
result = [str(next(parser.parse(words))) for words in data]`,
      sentences,
    );
    const parser = new ViterbiParser(grammar);
    expect(sentences.map((words) => String(parser.parseOne(words)))).toEqual(theirs);
  });

  it("keeps a sentence's probability in Chomsky normal form", () => {
    const small = inducePcfg(
      "S",
      trees.slice(0, 200).flatMap((tree) => tree.productions()),
    );
    const [before, after] = [small, small.chomskyNormalForm()].map((each) =>
      new ViterbiParser(each).parse(trees[0].leaves()),
    );
    expect(after.totalLogprob()).toBeCloseTo(before.totalLogprob(), 8);
  });
});
