import { readFileSync } from "node:fs";
import { FeatureGrammar } from "syntagma/grammar";
import { FeatureChartParser } from "syntagma/parse";
import { dataPath } from "../../scripts/data.ts";
import { countedSentences, largeGrammarPath } from "../../scripts/grammar-data.ts";
import { time, timeNltk, timeNode } from "../measure.ts";
import type { Row } from "../row.ts";

/** NLTK needs minutes for the shorter sentences, so it gets every tenth unless `SYNTAGMA_BENCH_FULL` is set. */
const STRIDE = process.env.SYNTAGMA_BENCH_FULL ? 1 : 10;
const SHORTER = 129;

/** The seconds and trees of each sentence, in a new process. The warm-up is on another copy of the grammar. */
function timeOurs(path: string, sentences: readonly string[][], warmUp: readonly string[][]) {
  return timeNode<{ seconds: number; trees: number }[]>(
    `import { loadParser } from "syntagma/node";
const parseEach = (parser, sentences) => sentences.map((words) => {
  const start = performance.now();
  const trees = parser.parseAll(words).length;
  return { trees, seconds: (performance.now() - start) / 1000 };
});
if (data.warmUp.length > 0) parseEach(loadParser(data.path), data.warmUp);
const parser = loadParser(data.path);`,
    "result = parseEach(parser, data.sentences);",
    { path, sentences, warmUp },
  );
}

function timeTheirs(path: string, sentences: readonly string[][]) {
  return timeNltk<number>(
    `text = open(data["path"], encoding="latin1").read()
parser = nltk.parse.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text))`,
    `result = sum(len(list(parser.parse(words))) for words in data["sentences"])`,
    { path, sentences },
  );
}

function* alvey(): Generator<Row> {
  const path = largeGrammarPath("alvey.fcfg");
  const all = countedSentences("alvey").map(({ words }) => words);
  const shorter = all.slice(0, SHORTER);
  const warmUp = all.slice(SHORTER, SHORTER + 10);
  const isShared = (_: unknown, index: number) => index % STRIDE === 0;
  const [ours, theirs] = [timeOurs(path, shorter, warmUp), timeTheirs(path, shorter.filter(isShared))];
  // The grammar is compiled as it is used, so a subset is timed within the whole pass, whose start it pays in full.
  const total = (field: "seconds" | "trees") => ours.result.filter(isShared).reduce((sum, one) => sum + one[field], 0);
  if (total("trees") !== theirs.result) throw new Error(`NLTK finds ${theirs.result} trees, and we ${total("trees")}.`);
  const measure = (what: string) => `All trees of ${what} Alvey sentences`;
  const shared = `${STRIDE > 1 ? "every tenth of " : ""}the first ${SHORTER}`;
  yield { measure: measure(shared), unit: "s", ours: total("seconds"), peers: { NLTK: theirs.seconds } };
  if (STRIDE > 1) yield { measure: measure(`the first ${SHORTER}`), unit: "s", ours: ours.seconds };
  const { seconds, megabytes } = timeOurs(path, all, []);
  yield { measure: `${measure(`all ${all.length}`)}, without a warm-up`, unit: "s", ours: seconds };
  yield { measure: `${measure(`all ${all.length}`)}, peak memory`, unit: "MB", ours: megabytes };
}

function* ambiguousCommands(): Generator<Row> {
  const path = dataPath("commands/ambiguous.fcfg");
  const command = (ofs: number) => `turn on the light${" of the kitchen".repeat(ofs)}`.split(" ");
  const countAndFirst = (ofs: number) => {
    const forest = new FeatureChartParser(FeatureGrammar.fromString(readFileSync(path, "utf8"))).parse(command(ofs));
    return [forest.count(), String(forest.first()!.label.get("SEM"))];
  };
  countAndFirst(4);
  const measure = (ofs: number) => `Count and first reading of an ambiguous command with ${ofs} "of"s`;
  const peers = { NLTK: timeTheirs(path, [command(7)]).seconds };
  yield { measure: measure(7), unit: "s", ours: time(() => countAndFirst(7)), peers };
  yield { measure: measure(20), unit: "s", ours: time(() => countAndFirst(20)) };
}

export default function* featureGrammars(): Generator<Row> {
  yield* alvey();
  yield* ambiguousCommands();
}
