// What a stage may know of a sentence's surroundings. It depends on the text alone, so the results are the same however
// the text arrives and however many threads share it.
//
// A *section* is the sentences that start within the same `SECTION_LENGTH` characters of a text. It is divided into
// *paragraphs*, at each blank line and at each multiple of `PARAGRAPH_LENGTH`. A stage sees a whole paragraph, and its own
// notes on the earlier ones of the section. So a stream waits only for the end of a paragraph, and a thread needs no more
// than a section.

import type { PlacedSentence } from "../sentence/offsets.ts";
import { countLineEnds, type Passage } from "../tokenize/passages.ts";
import { type SentenceFinder, sentenceStartFrom } from "../tokenize/sentence-cutter.ts";
import type { Draft, Notes } from "./steps.ts";

const SECTION_LENGTH = 1 << 14;
const PARAGRAPH_LENGTH = 1 << 10;

/** A stretch of a text, of whole sentences. */
export interface Part extends Passage {
  /** Whether its last section may go on in the next part, which the same `Pipeline` must then read. */
  readonly isOpen: boolean;
}

/** A whole text as one part. */
export function wholeText(text: string): Part {
  return { text, origin: 0, line: 1, isCutShort: false, isOpen: false };
}

export interface Paragraph {
  readonly sentences: readonly Draft[];
  /** Shared by the paragraphs of a section. */
  readonly notes: Notes;
}

/** Gathers the sentences of one part after another into paragraphs. */
export class Paragraphs {
  #held: PlacedSentence[] = [];
  #notes: Notes = new Map();
  #section = -1;

  /** The paragraphs that the sentences of a part complete. */
  add(sentences: readonly PlacedSentence[], { text, origin, isOpen }: Part): Paragraph[] {
    // A text that an error ended leaves nothing to the next.
    if (origin === 0) [this.#held, this.#section] = [[], -1];
    const complete: Paragraph[] = [];
    sentences.forEach((sentence, i) => {
      this.#held.push(sentence);
      const start = sentence.starts[0]!;
      const next = sentences[i + 1]?.starts[0] ?? origin + text.length;
      const isFull = Math.floor(start / PARAGRAPH_LENGTH) < Math.floor(next / PARAGRAPH_LENGTH);
      if (isFull || countLineEnds(text, start + sentence.text.length - origin, next - origin) > 1) {
        complete.push(this.#take());
      }
    });
    if (isOpen) return complete;
    if (this.#held.length > 0) complete.push(this.#take());
    this.#section = -1;
    return complete;
  }

  #take(): Paragraph {
    const sentences = this.#held;
    const section = Math.floor(sentences[0]!.starts[0]! / SECTION_LENGTH);
    if (section !== this.#section) this.#notes = new Map();
    this.#section = section;
    this.#held = [];
    return { sentences, notes: this.#notes };
  }
}

/** An open part as one that ends with its last whole section, if a section ends in it, and an open one with the rest. */
export function splitAtSection(part: Part, finder: SentenceFinder): Part[] {
  const { text, origin, line } = part;
  const boundary = text.length - ((origin + text.length) % SECTION_LENGTH);
  const at = boundary > 0 ? sentenceStartFrom(finder, text, boundary) : undefined;
  if (at === undefined) return [part];
  const head = { ...part, text: text.slice(0, at), isOpen: false };
  if (at === text.length) return [head];
  return [head, { ...part, text: text.slice(at), origin: origin + at, line: line + countLineEnds(text, 0, at) }];
}
