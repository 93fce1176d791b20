import { PerceptronTagger } from "../src/tag/perceptron.ts";
import { TAGGER_TEMPLATES } from "../src/tag/perceptron-features.ts";
import type { TaggerSettings } from "../src/tag/perceptron-model.ts";
import type { PennToken } from "./harmonise.ts";
import { taggedCorpora } from "./tagged-text.ts";

/** Chosen on EWT's dev part. The corpus is large enough to support more joint features than the default has. */
const SETTINGS = {
  templates: [
    ...TAGGER_TEMPLATES,
    "class[0] shape[0] casing[0]",
    "shape[-1] shape[0] best[0]",
    "shape[0] shape[1] best[1]",
    "lowerClass[0] best[1]",
    "lowerClass[0] lower[1]",
    "lower[-2] lowerClass[0]",
    "best[-1] suffix2[0]",
  ],
  closedAfter: 200,
  margin: 150,
  beam: 150,
  restAfter: 200,
  dropout: 0.1,
  prune: 6,
};

/** A tagger with the bundled one's settings. */
export function trainTaggerOn(sentences: readonly (readonly PennToken[])[], more: TaggerSettings): PerceptronTagger {
  const tagged = sentences.map((tokens) => tokens.map(({ word, tag }) => [word, tag] as const));
  return PerceptronTagger.trainWith(tagged, { ...SETTINGS, ...more });
}

export default function trainTagger(): PerceptronTagger {
  return trainTaggerOn(taggedCorpora().flat(), { iterations: 10, screening: { word: 290, unusual: 180, window: 135 } });
}
