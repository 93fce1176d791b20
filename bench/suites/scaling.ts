import { dataPath } from "../../scripts/data.ts";
import { timeNode } from "../measure.ts";
import type { Row } from "../row.ts";

/** `make` and `job` are the source of two functions: from a size to an input, and from that to a result. */
interface Stage {
  readonly name: string;
  readonly size: number;
  readonly make: string;
  readonly job: string;
}

const PRELUDE = `import { readFileSync } from "node:fs";
import * as s from "syntagma";
const rows = (file) => readFileSync(data.conll + "/" + file, "utf8");
const cycle = (items, count) => Array.from({ length: count }, (_, i) => items[i % items.length]);
const tagged = (count) => cycle(s.parseCorpus(rows(file)), count).map(s.taggedTokensOf);
const words = (count) => tagged(count).map(s.untag);
const rules = new s.RegexpParser("NP: {<DT>?<JJ>*<NN.*>+}\\nPP: {<IN><NP>}\\nVP: {<VB.*><NP|PP>*}");
const owls = (type) => readFileSync("examples/grammars/owls." + type, "utf8");
const [chart, viterbi] = [new s.ChartParser(s.CFG.fromString(owls("cfg"))), new s.ViterbiParser(s.PCFG.fromString(owls("pcfg")))];
const house = s.FeatureGrammar.fromString(readFileSync("examples/home-automation/commands.fcfg", "utf8"));
const sighting = (phrases) => ("I saw the owl" + " in the barn".repeat(phrases)).split(" ");`;

const each = (call: string): string => `(items) => { for (const x of items) ${call}; }`;
const SIGHTINGS = "(n) => cycle([1, 2, 3, 4, 5].map(sighting), n)";
const REREAD_TREE = "(text) => s.Tree.fromString(text).chomskyNormalForm().pformat({ margin: Infinity })";

const STAGES: readonly Stage[] = [
  { name: "Tokenizing # sentences", size: 4000, make: `(n) => words(n).flat().join(" ")`, job: "s.wordTokenize" },
  { name: "Tagging # sentences", size: 1000, make: "words", job: each("s.posTag(x)") },
  { name: "Chunking # sentences by rules", size: 2000, make: "tagged", job: each("rules.parse(x)") },
  { name: "Chunking # sentences by model", size: 1000, make: "tagged", job: each("s.chunk(x)") },
  { name: "Names in # sentences", size: 1000, make: "tagged", job: each("s.neChunk(x)") },
  { name: "Parsing # sentences by model", size: 100, make: "tagged", job: each("s.parseSentence(x)") },
  { name: "Chart parsing # sentences", size: 1000, make: SIGHTINGS, job: each("chart.parse(x).first()") },
  {
    name: "Chart parsing one sentence of # ambiguous phrases, a cubic job",
    size: 15,
    make: "sighting",
    job: "(tokens) => chart.parse(tokens).count()",
  },
  { name: "Viterbi parsing # sentences", size: 1000, make: SIGHTINGS, job: each("viterbi.parseOne(x)") },
  {
    name: "Interpreting # commands",
    size: 300,
    make: `(n) => cycle(["switch on the lamp in the study", "close all the blinds"], n)`,
    job: each("s.interpret(house, x)"),
  },
  {
    name: "Reading # sentences of CoNLL",
    size: 4000,
    make: `(n) => cycle(rows(file).trim().split("\\n\\n"), n).join("\\n\\n")`,
    job: "s.parseCorpus",
  },
  {
    name: "Reading, binarizing and printing a tree # deep",
    size: 10_000,
    make: `(n) => "(S (A a) (B b) ".repeat(n) + "c" + ")".repeat(n)`,
    job: REREAD_TREE,
  },
  {
    name: "Reading, reducing and printing a formula of # conjuncts",
    size: 5000,
    make: String.raw`(n) => Array.from({ length: n }, (_, i) => "(\\x.p" + i + "a(x))(ann)").join(" & ")`,
    job: "(text) => String(s.Expression.fromString(text).simplify())",
  },
];

/** The cost of a stage in a new process, after a warm-up on other text. Its memory includes the input and the models. */
function measure({ size, make, job }: Stage, factor: number) {
  const setup = `${PRELUDE}
const [make, job] = [${make}, ${job}];
let file = "test.txt";
job(make(${size}));
file = "train.txt";
const input = make(${factor * size});`;
  return timeNode(setup, "job(input);", { conll: dataPath("nltk_data/corpora/conll2000") });
}

export default function* scaling(): Generator<Row> {
  for (const stage of STAGES) {
    const [usual, tenfold] = [measure(stage, 1), measure(stage, 10)];
    const name = stage.name.replace("#", stage.size.toLocaleString("en-US"));
    yield { measure: `${name}: time`, unit: "s", ours: usual.seconds };
    yield { measure: `${name}: peak memory`, unit: "MB", ours: usual.megabytes };
    yield { measure: "Ten times that: growth of time", unit: "×", ours: tenfold.seconds / usual.seconds };
    yield { measure: "Ten times that: growth of memory", unit: "×", ours: tenfold.megabytes / usual.megabytes };
  }
}
