// A user's names or words, indexed so that finding them costs one look-up a token, however many there are.

import { canonicalForm } from "../core/word-forms.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";

export type Entry = readonly [phrase: string, label: string];

/** The places inside a phrase at which a tokenizer may end a token. */
const ATOMS = /[\p{L}\p{M}]+?(?=n't)|[\p{L}\p{M}]+|\p{N}+|\S/gu;
const NEEDLESS_SPACE = /(?<![\p{L}\p{M}\p{N}]) | (?![\p{L}\p{N}])/gu;
const OPENS_WITH_LETTER = /^[\p{L}\p{N}]/u;
const ENDS_IN_LETTER = /[\p{L}\p{M}\p{N}]$/u;
const NO_ENTRIES: readonly Entry[] = [];

/** Unlike the final sigma, the plain one is the same in a word and in its beginning. */
function keyOf(spelling: string): string {
  return spelling.toLowerCase().replaceAll("ς", "σ");
}

/**
 * Phrases are compared by their characters, with a space only where it parts two words, so it does not matter how a
 * sentence was tokenized. A phrase matches as it is spelt, with a capital at the start of a sentence, and in capitals
 * if the whole sentence is.
 */
export class PhraseList {
  /** By each phrase in lower case. Each beginning of a phrase is a key too, so that a search knows when to stop. */
  readonly #entries = new Map<string, readonly Entry[]>();

  /** Of two entries that are spelt alike, the first counts. */
  constructor(entries: Iterable<Entry>) {
    for (const [phrase, label] of entries) {
      // Whether the period of "Inc." is part of a token depends on where the sentence ends.
      const spelling = canonicalForm(phrase)
        .trim()
        .replace(/\s+/g, " ")
        .replace(NEEDLESS_SPACE, "")
        .replace(/(?<=.)\.$/, "");
      const key = keyOf(spelling);
      for (const { 0: atom, index } of key.matchAll(ATOMS)) {
        const beginning = key.slice(0, index + atom.length);
        if (!this.#entries.has(beginning)) this.#entries.set(beginning, NO_ENTRIES);
      }
      this.#entries.set(key, [...(this.#entries.get(key) ?? []), [spelling, label]]);
    }
  }

  /** The phrases in a sentence, in order. Where two overlap, the one of more tokens wins, or else the earlier. */
  find(sentence: CorpusSentence): ChunkSpan[] {
    const found: ChunkSpan[] = [];
    for (let start = 0; start < sentence.words.length; start++) this.#findFrom(sentence, start, found);
    if (found.length < 2) return found;
    const isTaken = new Uint8Array(sentence.words.length);
    return found
      .sort((a, b) => b.end - b.start - (a.end - a.start))
      .filter(({ start, end }) => !isTaken.subarray(start, end).includes(1) && isTaken.fill(1, start, end))
      .sort((a, b) => a.start - b.start);
  }

  #findFrom({ words, starts, ends }: CorpusSentence, start: number, found: ChunkSpan[]): void {
    let written = "";
    for (let i = start; i < words.length; i++) {
      const word = canonicalForm(words[i]!);
      const isParted = i > start && (starts === undefined || starts[i] !== ends![i - 1]);
      written += isParted && ENDS_IN_LETTER.test(written) && OPENS_WITH_LETTER.test(word) ? ` ${word}` : word;
      const bare = word.length > 1 && word.endsWith(".") ? written.slice(0, -1) : written;
      const entries = this.#entries.get(keyOf(bare));
      if (entries === undefined) return;
      const entry =
        entries.find(([spelling]) => spelling === bare) ??
        entries.find(([spelling]) => isRecased(spelling, bare, words, start));
      if (entry !== undefined) found.push({ label: entry[1], start, end: i + 1 });
    }
  }
}

/** Whether `written`, which begins at the token `start`, is `spelling` with the capitals that its place gives it. */
function isRecased(spelling: string, written: string, words: readonly string[], start: number): boolean {
  if (written === spelling.toUpperCase() && !words.some((word) => /\p{Ll}/u.test(word))) return true;
  const isCapitalised = written === spelling.replace(/^./u, (first) => first.toUpperCase());
  return isCapitalised && words.findIndex((word) => OPENS_WITH_LETTER.test(word)) === start;
}
