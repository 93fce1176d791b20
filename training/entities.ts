import { PerceptronChunker } from "../src/chunk/perceptron-chunker.ts";
import { type ChunkerSettings, defaultSettings, templateList } from "../src/chunk/perceptron-features.ts";
import type { ChunkedSentence } from "../src/chunk/training-data.ts";
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { dependencyTreebank } from "./gold.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { wordKnowledge } from "./knowledge/table.ts";
import { withKnownOrganisations } from "./known-organisations.ts";
import { teacherSentences } from "./teacher/labels.ts";
import { withCopies } from "./varied.ts";

const KNOWLEDGE_TEMPLATES = `
  shape[0] kind[0], shape[0] listed[0], shape[0] capital[0], cluster[0], kind[0] capital[0], listed[0] capital[0]
  shape[0] cluster[0], cluster[-1], cluster[1], cluster[-2], cluster[2], shape[-1] kind[-1], shape[1] kind[1]
  shape[-1] listed[-1], shape[1] listed[1], shape[-1] capital[-1], shape[1] capital[1]
  name[0], name[0] shape[0] casing[0], name[-1] name[0] name[1], tag[0] kind[0], tag[0] listed[0] casing[0]
  tag[-1] tag[0] tag[1] kind[0], lower[-1] kind[0], shape[0] parts[0], shape[-1] shape[0] capital[0]
  shape[0] capital[0] casing[0], tag[0] capital[0], kind[0] lower[1], cluster[-1] shape[0], shape[0] cluster[1]
  lower[0] lower[2], shape[0] lower[1] lower[3], lower[-1] shape[0] lower[1]`;

const DEFAULTS = defaultSettings("entities");

/** Chosen on the dev part of Universal NER's English, and on the everyday sentences of the benchmarks. */
const SETTINGS: ChunkerSettings = {
  ...DEFAULTS,
  templates: [...new Set([...DEFAULTS.templates, ...templateList(KNOWLEDGE_TEMPLATES)])],
  iterations: 6,
  margin: 200,
  marginOverZero: 40,
  beam: 700,
  restAfter: 280,
  dropout: 0.3,
  temperature: 200,
  knownAfter: 3,
  prune: 9,
  scale: 1,
  tagShare: 0.001,
  runShare: 0.002,
  screening: { word: 450, unusual: 450, window: 450 },
};

const RATES = { names: 1, words: 0.05, present: 0.15, lowerCase: 0.04 };

/** Universal NER sets the conventions, and so counts four times. */
function* namedText(): Generator<CorpusSentence> {
  for (const sentence of dependencyTreebank("ewt", "train")) if (sentence.entities) yield* new Array(4).fill(sentence);
  yield* teacherSentences();
}

function entityExamples(): ChunkedSentence[] {
  return Array.from(
    withCopies(Array.from(namedText(), withKnownOrganisations), RATES),
    ({ words, entities, isVaried, hidden }) => ({
      tokens: heldOutTags(words).map((tag, i) => [words[i]!, tag] as const),
      spans: entities!,
      isVaried,
      hidden,
    }),
  );
}

export default function trainEntities(): PerceptronChunker {
  return PerceptronChunker.trainWith(entityExamples(), { ...SETTINGS, knowledge: wordKnowledge() });
}
