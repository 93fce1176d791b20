import { PerceptronTagger } from "../src/tag/perceptron.ts";
import { TAGGER_TEMPLATES } from "../src/tag/perceptron-features.ts";
import type { TaggedExample, TaggerSettings } from "../src/tag/perceptron-model.ts";
import { wordKnowledge } from "./knowledge/table.ts";
import { taggedText } from "./tagged-text.ts";

/** Chosen on EWT's dev part. The corpus is large enough to support more joint features than the default has. */
export const SETTINGS = {
  templates: [
    ...TAGGER_TEMPLATES,
    "class[0] shape[0] casing[0]",
    "shape[-1] shape[0] best[0]",
    "shape[0] shape[1] best[1]",
    "lowerClass[0] best[1]",
    "lowerClass[0] lower[1]",
    "lower[-2] lowerClass[0]",
    "best[-1] suffix2[0]",
    ...["parts[0]", "parts[0] lean[0]", "cluster[0]", "shape[0] capital[0]", "shape[0] kind[0]", "shape[0] listed[0]"],
    ...["parts[-1] lean[-1]", "parts[1] lean[1]", "cluster[-1]", "cluster[1]", "capital[1] shape[1]"],
    "parts[0] verbBefore[0] verbAfter[0]",
    "best[0] verbBefore[0] verbAfter[0]",
    "shape[-1] shape[0] capital[0] casing[0]",
    "best[-1] parts[0] best[1]",
  ],
  closedAfter: 200,
  margin: 150,
  beam: 150,
  restAfter: 200,
  dropout: 0.1,
  prune: 6,
  scale: 1,
  knownAfter: 2,
};

export function taggerExamples(): TaggedExample[] {
  return Array.from(taggedText(), ({ words, tags, isVaried, hidden }) => ({ words, tags: tags!, isVaried, hidden }));
}

/** A tagger with the bundled one's settings. */
export function trainTaggerOn(examples: readonly TaggedExample[], more: TaggerSettings): PerceptronTagger {
  return PerceptronTagger.trainWith(examples, { ...SETTINGS, knowledge: wordKnowledge().withoutNames(), ...more });
}

export default function trainTagger(): PerceptronTagger {
  return trainTaggerOn(taggerExamples(), { iterations: 10, screening: { word: 290, unusual: 180, window: 135 } });
}
