// The sentences that the accurate model learns from, and those that it is checked on.
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { dependencyTreebank, phraseTreebank } from "./gold.ts";
import { teacherSentences } from "./teacher/labels.ts";
import { withCopies } from "./varied.ts";

const RATES = { names: 0.6, words: 0.2, present: 0.4, lowerCase: 0.03 };

/** The gold sentences, with the layers that their corpora have. Each `round` has other copies and other hyphens split. */
export function* goldCorpus(round = 0): Generator<CorpusSentence> {
  // GUM's names are derived from its mentions, and MASC tags by older rules. The teacher's labels do better.
  const gum = dependencyTreebank("gum", "train", 3 + round).map((sentence) => ({ ...sentence, entities: undefined }));
  yield* withCopies([...dependencyTreebank("ewt", "train", 3 + round), ...gum], RATES, round);
}

/** MASC's trees and chunks. Its tags are marked as unknown, or they would be taken from the trees. */
export function treeCorpus(part: "train" | "dev" = "train"): CorpusSentence[] {
  return phraseTreebank(part).map((sentence) => ({ ...sentence, tags: sentence.words.map(() => null) }));
}

/** The model-labelled sentences, which have every layer, and their copies. */
export function teacherCorpus(): Generator<CorpusSentence> {
  return withCopies(teacherSentences({ trees: true }), RATES);
}

export function devCorpus(): CorpusSentence[] {
  return [...dependencyTreebank("ewt", "dev", 1), ...treeCorpus("dev")];
}
