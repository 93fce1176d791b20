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
    measure: "the Penn sample's trees",
    ours: ["new BracketParseCorpusReader(data.otherTrees).parsedSents()", 'load("treebank").parsedSents()'],
    theirs: ['BracketParseCorpusReader(data["otherTrees"], ".*mrg").parsed_sents()', "treebank.parsed_sents()"],
  },
];

/** The two usual ways to read a view. Python's `list` asks for the length first, which NLTK finds by a pass of its own. */
const USES = [
  {
    name: "in a loop",
    ours: (view: string) => `result = 0; for (const _ of ${view}) result++;`,
    theirs: (view: string) => `result = sum(1 for _ in ${view})`,
  },
  {
    name: "into a list",
    ours: (view: string) => `result = ${view}.toArray().length;`,
    theirs: (view: string) => `result = len(list(${view}))`,
  },
];

const PRELUDE = `import { BracketParseCorpusReader, loadCorpus } from "syntagma/corpus";
const load = (name) => loadCorpus(name, data);`;

/** The files to warm up on are about a quarter as long as those that are timed, so each side reads them this often. */
const WARM_UP_PASSES = 5;

const warmUp = (statement: string): string => `\n${statement}`.repeat(WARM_UP_PASSES);

/** Reading whole corpora from disk, each side in a process of its own. */
export default function* corpora(): Generator<Row> {
  const data = { paths: [dataPath("nltk_data")], otherTrees: dataPath("english/masc-trees/dev") };
  for (const { measure, ours, theirs } of JOBS) {
    for (const use of USES) {
      const mine = timeNode<number>(PRELUDE + warmUp(use.ours(ours[0])), use.ours(ours[1]), data);
      const peer = timeNltk<number>(
        `from nltk.corpus import *${warmUp(use.theirs(theirs[0]))}`,
        use.theirs(theirs[1]),
        data,
      );
      if (mine.result !== peer.result)
        throw new Error(`${measure}: ${mine.result} items, but NLTK has ${peer.result}.`);
      yield {
        measure: `Reading ${measure}, ${use.name}`,
        unit: "s",
        ours: mine.seconds,
        peers: { NLTK: peer.seconds },
      };
    }
  }
}
