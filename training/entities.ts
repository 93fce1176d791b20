import { PerceptronChunker } from "../src/chunk/perceptron-chunker.ts";
import { type ChunkerSettings, defaultSettings } from "../src/chunk/perceptron-features.ts";
import { anonymous } from "./harmonise.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { gumSentences, iobSentences, type NamedSentence, withWholeNames } from "./named-sentences.ts";

/** Chosen on the dev part of Universal NER's English. */
const SETTINGS: ChunkerSettings = {
  ...defaultSettings("entities"),
  iterations: 8,
  prune: 2,
  tagShare: 0.002,
  runShare: 0.004,
  screening: { word: 160, unusual: 160, window: 100 },
};

/** The noisier corpora leave many names unmarked, so a sentence of theirs without any proves nothing. */
function withNames(corpus: "masc" | "wnut17"): NamedSentence[] {
  return [...iobSentences(corpus, "train"), ...iobSentences(corpus, "dev")].filter(({ spans }) => spans.length > 0);
}

export default function trainEntities(): PerceptronChunker {
  // A copy stays beside its original, and so in the same fold of the lexicon.
  const treebanks = [...iobSentences("uner-ewt", "train"), ...gumSentences()].flatMap((sentence) => [
    sentence,
    ...withWholeNames(sentence),
  ]);
  const sentences = [...treebanks, ...withNames("masc"), ...withNames("wnut17")].map(({ words, spans }) => ({
    tokens: heldOutTags(words).map((tag, i) => [anonymous(words[i]!), tag] as const),
    spans,
  }));
  return PerceptronChunker.trainWith(sentences, SETTINGS);
}
