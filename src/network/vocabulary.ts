import type { ModelFields, ModelReader } from "../core/model.ts";
import { WordKnowledge } from "../learn/word-knowledge.ts";
import { keysOf, placeOf } from "./keys.ts";
import { VectorTable } from "./vectors.ts";

/** The rows of the embedding table that describe a word, and the number of its vector. */
export interface WordEntry {
  /** -1 for a word that has no row of its own. */
  readonly own: number;
  readonly spelling: readonly number[];
  readonly facts: readonly number[];
  /** -1 for a word that has none. */
  readonly vector: number;
}

/** What a network is given beside its corpus. */
export interface Sources {
  readonly vectors: VectorTable | undefined;
  readonly knowledge: WordKnowledge | undefined;
}

const MOST_WORDS = 18_000;
const MOST_SPELLINGS = 9_000;
/** A word needs this many tokens to get a row, and a part of a word this many distinct words. */
const [FEWEST_TOKENS, FEWEST_WORDS] = [2, 3];

function commonest(counts: ReadonlyMap<number, number>, fewest: number, most: number): number[] {
  const ranked = [...counts].filter(([, count]) => count >= fewest).sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, most).map(([key]) => key);
}

/** Which row of the embedding table each key has. A key without one says nothing. */
export class Vocabulary implements Sources {
  /** Ascending, one for each row. */
  readonly keys: Int32Array;
  readonly vectors: VectorTable | undefined;
  readonly knowledge: WordKnowledge | undefined;

  private constructor(keys: Int32Array, { vectors, knowledge }: Sources) {
    this.keys = keys;
    this.vectors = vectors;
    this.knowledge = knowledge;
  }

  /** Gives rows to the commonest keys of some words, which occur `counts` times, and to all of `others`. */
  static choose(words: readonly string[], counts: readonly number[], others: number[], sources: Sources): Vocabulary {
    const ofWords = new Map<number, number>();
    const ofSpelling = new Map<number, number>();
    const ofFacts = new Map<number, number>();
    const tally = (tallies: Map<number, number>, key: number, count: number): unknown =>
      tallies.set(key, (tallies.get(key) ?? 0) + count);
    for (const [i, text] of words.entries()) {
      const { word, spelling, facts } = keysOf(text, sources.knowledge);
      tally(ofWords, word, counts[i]!);
      // The shape of a comma is that of few words, but matters.
      for (const [place, key] of spelling.entries()) tally(ofSpelling, key, place === 0 ? counts[i]! : 1);
      for (const key of facts) tally(ofFacts, key, counts[i]!);
    }
    const keys = new Set([
      ...commonest(ofWords, FEWEST_TOKENS, MOST_WORDS),
      ...commonest(ofSpelling, FEWEST_WORDS, MOST_SPELLINGS),
      ...commonest(ofFacts, FEWEST_TOKENS, Infinity),
      ...others,
    ]);
    return new Vocabulary(Int32Array.from(keys).sort(), sources);
  }

  /** The row of a key, or -1. */
  rowOf(key: number): number {
    return placeOf(this.keys, key);
  }

  #rowsOf(keys: readonly number[]): number[] {
    return keys.map((key) => this.rowOf(key)).filter((row) => row >= 0);
  }

  entryOf(text: string): WordEntry {
    const { word, spelling, facts, vectors } = keysOf(text, this.knowledge);
    let vector = -1;
    for (const key of vectors) if (vector < 0) vector = this.vectors?.indexOf(key) ?? -1;
    return { own: this.rowOf(word), spelling: this.#rowsOf(spelling), facts: this.#rowsOf(facts), vector };
  }

  toFields(): ModelFields {
    const { keys, vectors, knowledge } = this;
    return { keys, vectors: vectors?.toFields() ?? null, knowledge: knowledge?.toFields() ?? null };
  }

  static fromFields(fields: ModelReader): Vocabulary {
    const has = (name: string): boolean => fields.value(name) !== null;
    return new Vocabulary(fields.array("keys", Int32Array), {
      vectors: has("vectors") ? VectorTable.fromFields(fields.group("vectors")) : undefined,
      knowledge: has("knowledge") ? WordKnowledge.fromFields(fields.group("knowledge")) : undefined,
    });
  }
}
