import type { SymbolTable } from "../../core/symbols.ts";
import type { TupleCounts } from "../../core/tuple-table.ts";
import type { Transitions } from "./transitions.ts";

/** Words seen at most this often are the sample from which unseen words' tags are guessed. */
const RARE = 10;
const LONGEST_SUFFIX = 10;
/** How many sightings a suffix's guess is worth against the counts of the next longer suffix, and of the word itself. */
const SUFFIX_PRIOR = 8;
const WORD_PRIOR = 0.5;
/** A tag whose probability for a word is below this share of the likeliest one's is not considered. */
const TAG_FLOOR = 1e-3;
/** Nor are more tags than this, as decoding takes time in the cube of their number. */
const MOST_TAGS = 50;

/** The states that a word can have, each with a weight in proportion to the probability of the word in that state. */
export interface Emission {
  readonly states: readonly number[];
  readonly weights: readonly number[];
}

/** How often each state was seen. */
type StateCounts = Map<number, number>;

/**
 * What each word says about its tag. Unseen and rare words borrow from the rare words that end as they do, with
 * capitalised words and numbers kept apart (Brants 2000, section 2.3).
 */
export class Emissions {
  readonly #words: SymbolTable;
  readonly #transitions: Transitions;
  readonly #stateCount: number;
  readonly #countsOfWord: StateCounts[];
  /** For each key of `suffixKeys`, the states of the rare words that have it, each word counted once a state. */
  readonly #countsOfSuffix = new Map<string, StateCounts>();
  readonly #emissionOfWord: (Emission | undefined)[];

  /** `lexicon` counts the pairs of a word's number and a state. */
  constructor(words: SymbolTable, lexicon: TupleCounts, transitions: Transitions, stateCount: number) {
    this.#words = words;
    this.#transitions = transitions;
    this.#stateCount = stateCount;
    this.#countsOfWord = words.symbols.map(() => new Map());
    this.#emissionOfWord = words.symbols.map(() => undefined);
    for (let id = 0; id < lexicon.size; id++) {
      this.#countsOfWord[lexicon.at(id, 0)]!.set(lexicon.at(id, 1), lexicon.countOf(id));
    }
    this.#countsOfWord.forEach((counts, id) => {
      if (totalOf(counts) <= RARE) this.#learnSuffixes(words.symbolOf(id), counts);
    });
  }

  #learnSuffixes(word: string, counts: StateCounts): void {
    for (const key of suffixKeys(word)) {
      const seen = this.#countsOfSuffix.get(key) ?? new Map<number, number>();
      this.#countsOfSuffix.set(key, seen);
      for (const state of counts.keys()) seen.set(state, (seen.get(state) ?? 0) + 1);
    }
  }

  /** The capital of a word that opens its sentence may be no part of it. */
  of(word: string, opensSentence: boolean): Emission {
    let id = this.#words.idOf(word);
    if (id < 0 && (opensSentence || word === word.toUpperCase())) id = this.#words.idOf(word.toLowerCase());
    if (id < 0) return this.#emission(this.#guess(word));
    this.#emissionOfWord[id] ??= this.#emission(this.#estimate(id));
    return this.#emissionOfWord[id]!;
  }

  /** The probability of each state given a word of the lexicon. */
  #estimate(id: number): Float64Array {
    const counts = this.#countsOfWord[id]!;
    if (totalOf(counts) > RARE) return refine(new Float64Array(this.#stateCount), counts, 0);
    return refine(this.#guess(this.#words.symbolOf(id)), counts, WORD_PRIOR);
  }

  /** The probability of each state given only a word's spelling: each longer suffix refines the shorter one's guess. */
  #guess(word: string): Float64Array {
    const probabilities = new Float64Array(this.#stateCount).fill(1 / this.#stateCount, 1);
    for (const key of suffixKeys(word)) {
      const counts = this.#countsOfSuffix.get(key);
      if (counts === undefined) break;
      refine(probabilities, counts, SUFFIX_PRIOR);
    }
    return probabilities;
  }

  /** By Bayes' rule, P(word | state) is in proportion to P(state | word) / P(state). */
  #emission(probabilities: Float64Array): Emission {
    const floor = TAG_FLOOR * probabilities.reduce((most, probability) => Math.max(most, probability));
    const states: number[] = [];
    for (let state = 1; state < probabilities.length; state++) if (probabilities[state]! > floor) states.push(state);
    states.sort((a, b) => probabilities[b]! - probabilities[a]!).splice(MOST_TAGS);
    return { states, weights: states.map((state) => probabilities[state]! / this.#transitions.frequency(state)) };
  }
}

function totalOf(counts: StateCounts): number {
  let total = 0;
  for (const count of counts.values()) total += count;
  return total;
}

/** Turns a prior distribution, worth `strength` sightings, into the posterior after `counts`. */
function refine(probabilities: Float64Array, counts: StateCounts, strength: number): Float64Array {
  const total = totalOf(counts) + strength;
  for (let state = 0; state < probabilities.length; state++) probabilities[state]! *= strength / total;
  for (const [state, count] of counts) probabilities[state]! += count / total;
  return probabilities;
}

/** Ever narrower classes of a word: all words, those of its shape, and those that also share each of its suffixes. */
function suffixKeys(word: string): string[] {
  const initial = String.fromCodePoint(word.codePointAt(0) ?? 0);
  const shape = /^\d/.test(word) ? "9" : initial !== initial.toLowerCase() ? "A" : word.includes("-") ? "-" : "a";
  const keys = ["", shape];
  for (let length = 1; length <= Math.min(word.length, LONGEST_SUFFIX); length++)
    keys.push(shape + word.slice(-length));
  return keys;
}
