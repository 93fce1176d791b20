// Where the words of a sentence lie in its text.

import { isSpace } from "../tree/escapes.ts";
import type { CorpusSentence } from "./sentence.ts";

/** A sentence's text and the places of its words. */
export interface Offsets {
  readonly text: string;
  readonly starts: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
}

/** A sentence that knows its text. */
export type PlacedSentence = CorpusSentence & Offsets;

/** Words, at least one, and their places in a longer `text`, which itself starts at `origin` in the whole. */
interface WordsInPassage extends Offsets {
  readonly words: readonly string[];
  readonly origin: number;
  readonly line?: number | undefined;
}

/**
 * The sentence of some words of a passage, whose offsets are those from the index `first` on. They are copied, so they
 * may lie in a table that is reused.
 */
export function placeIn({ words, text, origin, line, starts, ends }: WordsInPassage, first = 0): PlacedSentence {
  const { length } = words;
  const from = new Array<number>(length);
  const to = new Array<number>(length);
  for (let i = 0; i < length; i++) {
    from[i] = origin + starts[first + i]!;
    to[i] = origin + ends[first + i]!;
  }
  return { words, text: text.slice(starts[first], ends[first + length - 1]), starts: from, ends: to, line };
}

/** Whether a sentence knows its text, with a place for each word. */
export function hasOffsets(sentence: CorpusSentence): sentence is PlacedSentence {
  const { words, text, starts, ends } = sentence;
  return typeof text === "string" && starts?.length === words.length && ends?.length === words.length;
}

/** A sentence's own offsets, or else those of its words with one space between them. */
export function offsetsOf(sentence: CorpusSentence): Offsets {
  if (hasOffsets(sentence)) return sentence;
  const starts: number[] = [];
  const ends: number[] = [];
  let start = 0;
  for (const word of sentence.words) {
    starts.push(start);
    ends.push(start + word.length);
    start += word.length + 1;
  }
  return { text: sentence.words.join(" "), starts, ends };
}

/** The places of words in a text that has nothing else but white space; `undefined` if it is no such text. */
export function alignWords(words: readonly string[], text: string): Offsets | undefined {
  const starts = new Array<number>(words.length);
  const ends = new Array<number>(words.length);
  let at = 0;
  for (let i = 0; i < words.length; i++) {
    while (isSpace(text.charCodeAt(at))) at++;
    if (!text.startsWith(words[i]!, at)) return undefined;
    starts[i] = at;
    at += words[i]!.length;
    ends[i] = at;
  }
  return words.length > 0 && text.slice(at).trim() === ""
    ? { text: text.slice(starts[0], at), starts, ends }
    : undefined;
}

/** The part of a sentence's text between two offsets of the whole text. */
export function textBetween({ text, starts }: Offsets, start: number, end: number): string {
  return text.slice(start - starts[0]!, end - starts[0]!);
}

/** A text with one space for each run of white space. */
export function onOneLine(text: string): string {
  return text.replace(/[\s\x85]{2,}|[^\S ]|\x85/g, " ");
}
