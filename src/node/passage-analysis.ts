// The work on one passage of a stream, in two halves that may run in different threads. Building an object for each token
// costs less than sending one, so only a few flat arrays and strings pass between them.

import type { ChunkSpan } from "../chunk/iob.ts";
import { withCapacity } from "../core/buffers.ts";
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

/** A sentence without its words. A layer with a string for each token is joined by line ends, which no token holds. */
interface SentenceAnalysis {
  readonly length: number;
  readonly tags: string | undefined;
  readonly upos: string | undefined;
  readonly lemmas: string | undefined;
  readonly chunks: readonly ChunkSpan[] | undefined;
  readonly entities: readonly ChunkSpan[] | undefined;
  readonly tree: TreeJson | undefined;
}

/** A passage with what was found in it. `offsets` has, for each sentence, the starts of its tokens and then their ends. */
export interface Analysis<Sentences = readonly SentenceAnalysis[]> {
  readonly text: string;
  readonly origin: number;
  readonly offsets: Int32Array;
  readonly sentences: Sentences;
}

/** The first half: a function that finds the sentences of a passage and runs the stages on them. */
export function analyser({ stages, abbreviations }: AnalysisSetting): (passage: PlacedText) => Analysis {
  const reader = new SentenceReader({ abbreviations });
  let offsets: Int32Array = new Int32Array(0);
  return (passage) => {
    let used = 0;
    const sentences = Array.from(reader.sentences(passage), ({ words, starts, ends }): SentenceAnalysis => {
      const { length } = words;
      offsets = withCapacity(offsets, used + 2 * length);
      offsets.set(starts, used);
      offsets.set(ends, used + length);
      used += 2 * length;
      const { tags, upos, lemmas, chunks, entities, tree } = findLayers(words, stages);
      const joined = (layer: Layers["tags"]) => layer?.join("\n");
      return {
        length,
        tags: joined(tags),
        upos: joined(upos),
        lemmas: joined(lemmas),
        chunks,
        entities,
        tree: tree?.toJSON(),
      };
    });
    return { text: passage.text, origin: passage.origin, offsets: offsets.slice(0, used), sentences };
  };
}

/** The second half. Each sentence is built when it is asked for, so that few outlive the collector's cheap first pass. */
export function* annotatedSentences({ text, origin, offsets, sentences }: Analysis): Generator<AnnotatedSentence> {
  let used = 0;
  for (const { length, tags, upos, lemmas, chunks, entities, tree } of sentences) {
    const starts = offsets.subarray(used, used + length);
    const ends = offsets.subarray(used + length, used + 2 * length);
    used += 2 * length;
    const words: string[] = [];
    for (let i = 0; i < length; i++) words.push(text.slice(starts[i], ends[i]));
    const layers: Layers = {};
    if (tags !== undefined) layers.tags = tags.split("\n");
    if (upos !== undefined) layers.upos = upos.split("\n");
    if (lemmas !== undefined) layers.lemmas = lemmas.split("\n");
    if (chunks !== undefined) layers.chunks = chunks;
    if (entities !== undefined) layers.entities = entities;
    const sentence = annotatedSentence({ text, origin, words, starts, ends }, layers);
    if (tree !== undefined) sentence.tree = tree;
    yield sentence;
  }
}
