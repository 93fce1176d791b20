import { PerceptronChunker } from "../src/chunk/perceptron-chunker.ts";
import { type ChunkerSettings, templateList } from "../src/chunk/perceptron-features.ts";
import { phraseTreebank } from "./gold.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { teacherSentences } from "./teacher/labels.ts";

/**
 * Chosen on the last tenth of CoNLL-2000's training file. Every feature reads one word or one run of tags, so all
 * are cached; those that join a word to a tag would double the time and gain nothing here.
 */
const SETTINGS: ChunkerSettings = {
  templates: templateList(`
    lower[-2], lower[-1], lower[0], lower[1], lower[2], shape[0], shape[1], shape[-1], suffix2[0], suffix3[0]
    suffix2[1], tag[0], tag[-1] tag[1], tag[-1] tag[0], tag[0] tag[1]
    tag[-2] tag[-1] tag[0], tag[-1] tag[0] tag[1], tag[0] tag[1] tag[2]`),
  tagShare: 0.002,
  margin: 40,
  beam: 100,
  restAfter: 60,
  dropout: 0.2,
  prune: 3,
  scale: 2,
  iterations: 4,
  screening: { word: 400, unusual: 400, window: 100 },
};

export default function trainChunker(): PerceptronChunker {
  const sentences = [...phraseTreebank("train"), ...teacherSentences({ trees: true, every: 3 })].flatMap(
    ({ words, chunks }) =>
      chunks === undefined
        ? []
        : { tokens: heldOutTags(words).map((tag, i) => [words[i]!, tag] as const), spans: chunks },
  );
  return PerceptronChunker.trainWith(sentences, SETTINGS);
}
