import { PerceptronChunker } from "../src/chunk/perceptron-chunker.ts";
import { type ChunkerSettings, templateList } from "../src/chunk/perceptron-features.ts";
import type { Tree } from "../src/tree/tree.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { mascTrees } from "./masc.ts";
import { chunksOfTree } from "./tree-chunks.ts";

/**
 * Chosen on the last tenth of CoNLL-2000's training file. Features of one word cost next to nothing, and the others
 * nearly all the time, so only the few of those that matter most are kept.
 */
const SETTINGS: ChunkerSettings = {
  templates: templateList(`
    lower[-1], lower[0], lower[1], shape[0], shape[1], suffix2[0], suffix3[0]
    tag[-1] tag[0], tag[0] tag[1], tag[-2] tag[-1] tag[0], tag[-1] tag[0] tag[1], tag[0] tag[1] tag[2]
    lower[0] tag[0], lower[0] tag[1], tag[-1] lower[0]`),
  tagShare: 0.002,
  runShare: 0.01,
  margin: 40,
  beam: 100,
  restAfter: 60,
  dropout: 0.3,
  prune: 3,
  iterations: 4,
};

/** The false starts of transcribed speech have no counterpart in written text. */
const isFluent = (tree: Tree): boolean => [...tree.subtrees()].every(({ label }) => label !== "EDITED");

export default function trainChunker(): PerceptronChunker {
  const sentences = mascTrees("train")
    .filter(isFluent)
    .map((tree) => {
      const words = tree.leaves();
      return { tokens: heldOutTags(words).map((tag, i) => [words[i]!, tag] as const), spans: chunksOfTree(tree) };
    });
  return PerceptronChunker.trainWith(sentences, SETTINGS);
}
