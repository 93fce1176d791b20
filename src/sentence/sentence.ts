import type { Tree } from "../tree/tree.ts";
import type { ConlluSentence } from "./conllu-rows.ts";
import type { ChunkSpan, ValueSpan } from "./spans.ts";

/** One value for each word; `null` for a word that has none. */
export type Column = readonly (string | null)[];

/**
 * A sentence with whichever layers its source has or the stages have added. Every reader makes one, and every writer and
 * scorer takes one. The spans of a layer are in order and do not overlap.
 */
export interface CorpusSentence {
  /** The tokens. */
  readonly words: readonly string[];
  /** The sentence as it was written, from `starts[0]` to the last of `ends`. The three come together. */
  readonly text?: string | undefined;
  /** Where each word starts in the whole text. The words of a contraction such as French "du" share its place. */
  readonly starts?: ArrayLike<number> | undefined;
  /** Where each word ends in the whole text. */
  readonly ends?: ArrayLike<number> | undefined;
  /** One for each word. */
  readonly tags?: Column | undefined;
  /** How sure the tagger is of each tag, from 0 to 1. */
  readonly confidences?: readonly number[] | undefined;
  /** The tags of Universal Dependencies. */
  readonly upos?: Column | undefined;
  /** Morphology as CoNLL-U spells it, such as `Number=Plur|Person=3`. */
  readonly features?: Column | undefined;
  /** The dictionary forms. */
  readonly lemmas?: Column | undefined;
  /** The index of each word's head; `null` for the root. */
  readonly heads?: readonly (number | null)[] | undefined;
  /** What each word is to its head, such as `nsubj`. */
  readonly relations?: Column | undefined;
  /** The phrases. */
  readonly chunks?: readonly ChunkSpan[] | undefined;
  /** The names. */
  readonly entities?: readonly ChunkSpan[] | undefined;
  /** Dates, amounts, addresses and the like. */
  readonly values?: readonly ValueSpan[] | undefined;
  /** The parse. */
  readonly tree?: Tree | undefined;
  /** All that a CoNLL-U source says of the sentence. When it is written, the layers win and this supplies the rest. */
  readonly conllu?: ConlluSentence | undefined;
  /** The name of the source. */
  readonly file?: string | undefined;
  /** The line on which the sentence begins, from 1. */
  readonly line?: number | undefined;
  /** The name that its source gives the sentence, such as CoNLL-U's `sent_id`. */
  readonly id?: string | undefined;
}

/** The layers that have a value for each word. */
export const WORD_LAYERS = ["tags", "confidences", "upos", "features", "lemmas", "heads", "relations"] as const;

/** The layers that are lists of spans. */
export const SPAN_LAYERS = ["chunks", "entities", "values"] as const;

/** The name of something that can be known of a sentence's words. */
export type Layer = (typeof WORD_LAYERS)[number] | (typeof SPAN_LAYERS)[number] | "tree";
