import { avalanche } from "../core/hash.ts";
import { ownCopy } from "../core/memory.ts";

/** A slot is the two halves of a fingerprint, then the word's number plus one; 0 there marks a free slot. */
const SLOT = 3;

/** Writes the two halves of a word's fingerprint to `prints`, from `at`. The first is well mixed. */
export function fingerprint(word: string, prints: Int32Array, at: number): void {
  let low = 0x811c9dc5 | 0;
  let high = word.length;
  for (let i = 0; i < word.length; i++) {
    const code = word.charCodeAt(i);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(((high << 13) | (high >>> 19)) + code, 0x9e3779b1);
  }
  prints[at] = avalanche(low);
  prints[at + 1] = high;
}

/**
 * Numbers words in order of first sight, by a 64-bit fingerprint of each.
 *
 * A `Map` would be slower on words that were just cut from a text, and each of its keys would keep that whole text
 * alive, which a cache that outlives a stream of documents cannot afford.
 */
export class WordIndex {
  #slots = new Int32Array(1024 * SLOT);
  readonly #print = new Int32Array(2);
  #mask = 1023;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  /** The number of `word`. A new word gets what `size` was before the call. */
  intern(word: string): number {
    fingerprint(word, this.#print, 0);
    return this.#number(this.#print[0]!, this.#print[1]!);
  }

  /** The number of `word`, or -1 if it has none. */
  idOf(word: string): number {
    fingerprint(word, this.#print, 0);
    return this.#slots[this.#find(this.#print[0]!, this.#print[1]!) + 2]! - 1;
  }

  /** `intern` for the first `count` fingerprints, of words or of anything else. Their numbers go to `numbers`. */
  internAll(prints: Int32Array, count: number, numbers: Int32Array): void {
    const slots = this.#slots;
    // With no branch between these reads, the processor waits for memory once, and not once for each word.
    for (let i = 0; i < count; i++) numbers[i] = slots[(prints[2 * i]! & this.#mask) * SLOT + 2]!;
    for (let i = 0; i < count; i++) numbers[i] = this.#number(prints[2 * i]!, prints[2 * i + 1]!);
  }

  clear(): void {
    this.#slots.fill(0);
    this.#size = 0;
  }

  #number(low: number, high: number): number {
    const slot = this.#find(low, high);
    const known = this.#slots[slot + 2]!;
    if (known !== 0) return known - 1;
    this.#slots[slot + 2] = ++this.#size;
    if (2 * this.#size > this.#mask) this.#grow();
    return this.#size - 1;
  }

  /** The slot with this fingerprint, or else a free one. That is given the fingerprint, and lacks only a number. */
  #find(low: number, high: number): number {
    const slots = this.#slots;
    for (let probe = low & this.#mask; ; probe = (probe + 1) & this.#mask) {
      const slot = probe * SLOT;
      if (slots[slot] === low && slots[slot + 1] === high) return slot;
      if (slots[slot + 2] !== 0) continue;
      slots[slot] = low;
      slots[slot + 1] = high;
      return slot;
    }
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    this.#mask = 2 * this.#mask + 1;
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 2] !== 0) this.#slots[this.#find(old[at]!, old[at + 1]!) + 2] = old[at + 2]!;
    }
  }
}

/** A `WordIndex` that also lists its words: a `SymbolTable` for a vocabulary too large for a `Map` to stay in cache. */
export class WordTable {
  readonly #index = new WordIndex();
  readonly #words: string[] = [];

  get size(): number {
    return this.#words.length;
  }

  /** Every word, indexed by its number. */
  get words(): readonly string[] {
    return this.#words;
  }

  /** The number of `word`, which is given the next one if it is new. */
  intern(word: string): number {
    const id = this.#index.intern(word);
    if (id === this.#words.length) this.#words.push(ownCopy(word));
    return id;
  }

  /** The number of `word`, or -1 if it has none. */
  idOf(word: string): number {
    return this.#index.idOf(word);
  }
}
