// The data of the word tools' benchmarks, which their reference tests use too.
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import type { LabeledFeatureSet } from "syntagma/classify";
import { loadCorpus } from "syntagma/corpus";
import { annotate } from "syntagma/english";
import { FreqDist } from "syntagma/probability";
import type { PorterMode } from "syntagma/stem";
import { dataPath } from "../scripts/data.ts";
import { udSentences } from "../training/dependencies.ts";

/** Porter's test words, with the expected stems in each mode. */
export function porterTest(): { words: string[]; stems: Record<PorterMode, string[]> } {
  const files = unzipSync(readFileSync(dataPath("nltk_data/stemmers/porter_test.zip")));
  const lines = (name: string): string[] =>
    strFromU8(files[`porter_test/porter_${name}.txt`]!)
      .replace(/\r?\n$/, "")
      .split(/\r?\n/);
  return {
    words: lines("vocabulary"),
    stems: {
      NLTK_EXTENSIONS: lines("nltk_output"),
      MARTIN_EXTENSIONS: lines("martin_output"),
      ORIGINAL_ALGORITHM: lines("original_output"),
    },
  };
}

/** The percentage of the words of EWT's test file that get their lemma, ignoring case, from gold tokens and predicted tags. */
export function lemmaAccuracy(): number {
  const hits = udSentences("ewt", "test").flatMap((sentence) =>
    annotate(sentence.map(({ word }) => word).join(" "), { input: "tokens", stages: ["lemma"] })[0]!.tokens.map(
      ({ lemma }, i) => lemma.toLowerCase() === sentence[i]!.lemma.toLowerCase(),
    ),
  );
  return (100 * hits.filter(Boolean).length) / hits.length;
}

/** The NLTK book's task: a review's label from which of the 2,000 most common words it has. Every tenth is held out. */
export function reviewExamples() {
  const corpus = loadCorpus("movie_reviews", { paths: [dataPath("nltk_data")] });
  const reviews = corpus.fileids().map((id) => [[...new Set(corpus.raw(id).split(/\s+/))], id.slice(0, 3)] as const);
  const isHeld = (_: unknown, i: number): boolean => i % 10 === 0;
  const seen = new FreqDist(reviews.flatMap(([words], i) => (isHeld(words, i) ? [] : words)));
  const vocabulary = seen.mostCommon(2000).map(([word]) => word);
  const names = vocabulary.map((word) => `contains(${word})`);
  const examples = reviews.map(([words, label]): LabeledFeatureSet => {
    const present = new Set(words);
    return [Object.fromEntries(names.map((name, i) => [name, present.has(vocabulary[i]!)])), label];
  });
  return { reviews, vocabulary, train: examples.filter((_, i) => !isHeld(_, i)), held: examples.filter(isHeld) };
}

/** Python that makes the same `train` and `held` from `{ reviews, vocabulary }`. */
export const REVIEWS_IN_PYTHON = `
names = [(f"contains({word})", word) for word in data["vocabulary"]]
examples = [({name: word in present for name, word in names}, label) for present, label in ((set(w), l) for w, l in data["reviews"])]
train, held = [e for i, e in enumerate(examples) if i % 10], examples[::10]
`;
