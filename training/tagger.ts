import { templateList } from "../src/chunk/perceptron-features.ts";
import { PerceptronTagger } from "../src/tag/perceptron.ts";
import type { TaggedExample, TaggerSettings } from "../src/tag/perceptron-model.ts";
import { wordKnowledge } from "./knowledge/table.ts";
import { taggedText } from "./tagged-text.ts";

/** What one word says of a token, which is summed once for each word type. */
const WORD_TEMPLATES = `
  form[0], lower[0], class[0], lowerClass[0], stemClass[0], head[0], tail[0], tailClass[0]
  prefix3[0], suffix1[0], suffix3[0], suffix4[0], shape[0] suffix2[0], shape[0] best[0]
  parts[0] lean[0], cluster[0], shape[0] capital[0], shape[0] kind[0], shape[0] listed[0]
  lower[-1], lowerClass[-1], parts[-1] lean[-1], cluster[-1], shape[-1]
  lower[1], lowerClass[1], parts[1] lean[1], cluster[1], shape[1] capital[1]
  lower[-2], best[-2], lower[2], best[2]`;

/** These are looked up for each token that is still in doubt, so each has to earn its time. */
const JOINT_TEMPLATES = `
  lower[-1] lower[0], lower[0] lower[1], lower[0] best[1], best[-1] lower[0], lower[0] quote[0]
  lower[-1] lowerClass[0], lowerClass[0] lower[1], lower[-2] lowerClass[0]
  best[-2] best[-1] best[0], best[0] best[1] best[2], best[-1] parts[0] best[1]
  shape[-1] shape[0] shape[1] casing[0], shape[-1] shape[0] capital[0] casing[0]
  lowerClass[0] verbBefore[0] verbAfter[0], parts[0] verbBefore[0] verbAfter[0], shape[-1] parts[0] best[1] verbAfter[0]`;

/** Chosen on the dev parts of EWT and of the unseen genres, and on the everyday sentences of the benchmarks. */
const SETTINGS = {
  templates: templateList(`${WORD_TEMPLATES}${JOINT_TEMPLATES}`),
  closedAfter: 200,
  margin: 200,
  beam: 200,
  restAfter: 270,
  dropout: 0.1,
  prune: 10,
  slipShare: 0.002,
  temperature: 70,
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
  return trainTaggerOn(taggerExamples(), { iterations: 5, screening: { word: 420, unusual: 420, window: 150 } });
}
