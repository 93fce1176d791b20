// The work on one passage of a stream, in two halves that may run in different threads. Building an object for each token
// costs less than sending one, so only offsets and layers pass between them.

import { type AnnotatedSentence, annotatedSentence } from "../english/annotation.ts";
import { findLayers, type Layers } from "../english/layers.ts";
import type { Stage } from "../english/stages.ts";
import { type PlacedText, SentenceReader } from "../tokenize/sentence-reader.ts";
import type { TreeJson } from "../tree/json.ts";

/** What to find in each passage. */
export interface AnalysisSetting {
  readonly stages: readonly Stage[];
  readonly abbreviations: readonly string[];
}

/** A sentence as plain data, without its words. */
interface SentenceAnalysis extends Omit<Layers, "tree"> {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  readonly parse?: TreeJson | undefined;
}

/** A passage with what was found in it. */
export interface Analysis {
  readonly text: string;
  readonly origin: number;
  readonly sentences: readonly SentenceAnalysis[];
}

/** The first half: a function that finds the sentences of a passage and runs the stages on them. */
export function analyser({ stages, abbreviations }: AnalysisSetting): (passage: PlacedText) => Analysis {
  const reader = new SentenceReader({ abbreviations });
  return (passage) => {
    const sentences = Array.from(reader.sentences(passage), ({ words, starts, ends }) => {
      const { tree, ...layers } = findLayers(words, stages);
      const copy = (offsets: ArrayLike<number>) => words.map((_, i) => offsets[i]!);
      return Object.assign(layers, { starts: copy(starts), ends: copy(ends), parse: tree?.toJSON() });
    });
    return { text: passage.text, origin: passage.origin, sentences };
  };
}

/** The second half. */
export function annotatedSentences({ text, origin, sentences }: Analysis): AnnotatedSentence[] {
  return sentences.map((analysis) => {
    const { starts, ends, parse } = analysis;
    const words = starts.map((start, i) => text.slice(start, ends[i]));
    const sentence = annotatedSentence({ text, origin, words, starts, ends }, analysis);
    if (parse !== undefined) sentence.tree = parse;
    return sentence;
  });
}
