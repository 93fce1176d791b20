import { dataPath } from "../../scripts/data.ts";
import { timeNltk, timeNode } from "../measure.ts";
import type { Row } from "../row.ts";

interface Job {
  readonly measure: string;
  /** Expressions for a view: one to warm up on, and the one to time. */
  readonly ours: readonly [warmUp: string, view: string];
  readonly theirs: readonly [warmUp: string, view: string];
}

const JOBS: readonly Job[] = [
  {
    measure: "CoNLL-2000 train as chunk trees",
    ours: ['load("conll2000").chunkedSents("test.txt")', 'load("conll2000").chunkedSents("train.txt")'],
    theirs: ['conll2000.chunked_sents("test.txt")', 'conll2000.chunked_sents("train.txt")'],
  },
  {
    measure: "The Penn sample's trees",
    ours: ["new BracketParseCorpusReader(data.otherTrees).parsedSents()", 'load("treebank").parsedSents()'],
    theirs: ['BracketParseCorpusReader(data["otherTrees"], ".*mrg").parsed_sents()', "treebank.parsed_sents()"],
  },
  {
    measure: "Brown's tagged sentences, from its zip",
    ours: ['load("treebank_chunk").taggedSents()', 'load("brown").taggedSents()'],
    theirs: ["treebank_chunk.tagged_sents()[:500]", "brown.tagged_sents()"],
  },
];

/** Reading whole corpora from disk into arrays, each side in a process of its own. */
export default function* corpora(): Generator<Row> {
  const data = { paths: [dataPath("nltk_data")], otherTrees: dataPath("english/masc-trees/dev") };
  for (const { measure, ours, theirs } of JOBS) {
    const mine = timeNode<number>(
      `import { BracketParseCorpusReader, loadCorpus } from "syntagma/corpus";
const load = (name) => loadCorpus(name, data);
${ours[0]}.toArray();`,
      `result = ${ours[1]}.toArray().length;`,
      data,
    );
    // `list(view)` would ask for the length first, and so read everything twice.
    const peer = timeNltk<number>(
      `from nltk.corpus import *\nfor _ in ${theirs[0]}: pass`,
      `result = len([item for item in ${theirs[1]}])`,
      data,
    );
    if (mine.result !== peer.result) throw new Error(`${measure}: ${mine.result} items, but NLTK has ${peer.result}.`);
    yield { measure: `Reading: ${measure}`, unit: "s", ours: mine.seconds, peers: { NLTK: peer.seconds } };
  }
}
