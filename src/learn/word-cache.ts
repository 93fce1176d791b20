import { withCapacity } from "../core/buffers.ts";
import { mix } from "../core/hash.ts";
import { CostTable } from "./cost-table.ts";
import { lexiconOfOneLabel, type Profile } from "./lexicon.ts";
import { describeWord, VERB, type Vocabulary, WORD_COLUMNS } from "./spelling.ts";
import { OUTSIDE, type Template, WORD_REACH, wordOffset } from "./templates.ts";
import type { WeightTable } from "./weight-table.ts";
import { fingerprint, WordIndex } from "./word-index.ts";

const MAX_BYTES = 24 * 2 ** 20;
const SIDES = 2 * WORD_REACH + 1;

/** How far, in units of weight, a label can trail the best on a word's own features and stay on its shortlist. */
export interface Shortlisting {
  readonly width: number;
  /** The same for a label that is not among the usual ones of a known word. */
  readonly unusualWidth: number;
  /** The label that always stays, or -1. */
  readonly kept: number;
}

/** The words of a sentence. One whose label is `fixed` looks to its neighbours as if it had never had another. */
export interface Words {
  readonly words: readonly string[];
  readonly fixed?: readonly (number | undefined)[] | undefined;
}

/** What describes a word whose label may be fixed. */
export function vocabularyFor(usual: Vocabulary, fixed: number | undefined): Vocabulary {
  return fixed === undefined ? usual : { lexicon: lexiconOfOneLabel(fixed), knowledge: usual.knowledge };
}

/**
 * All that depends on one word alone, worked out once for each word type: its row of columns, the labels that it can
 * have, and what it says of each label at the tokens near it. `rows[e * WORD_COLUMNS.length …]` is the row of entry `e`.
 */
export class WordCache {
  readonly table: CostTable;
  rows: Int32Array = new Int32Array(0);
  /** The column `verb` again, which is read for every token. */
  verbs: Int8Array = new Int8Array(0);
  readonly shortlists: Uint16Array[] = [];
  readonly #index = new WordIndex();
  readonly #allLabels: Uint16Array;
  readonly #vocabulary: Vocabulary;
  readonly #shortlisting: Shortlisting;
  readonly #capacity: number;
  readonly #passed: Uint16Array;
  readonly #labelSets = new Map<number, Uint16Array>();
  #prints = new Int32Array(0);

  /** Of `templates`, the cache takes those that read one word. */
  constructor(
    templates: readonly Template[],
    weights: WeightTable,
    vocabulary: Vocabulary,
    unit: number,
    shortlisting: Shortlisting,
  ) {
    const sides = Array.from({ length: SIDES }, (_, side) =>
      templates.filter((template) => wordOffset(template) === side - WORD_REACH),
    );
    this.table = new CostTable(sides, 0, weights, unit);
    this.#allLabels = weights.allLabels;
    this.#vocabulary = vocabulary;
    this.#shortlisting = shortlisting;
    this.#capacity = Math.ceil(MAX_BYTES / (4 * WORD_COLUMNS.length + this.table.stride));
    this.#passed = new Uint16Array(weights.labelCount);
  }

  /**
   * Writes to `entries` the entry of each of `count` tokens from number `first` on, which may lie outside the sentence.
   * A full cache starts afresh, so the entries of earlier calls are void.
   */
  lookUp({ words, fixed }: Words, first: number, count: number, entries: Int32Array): void {
    if (this.#index.size + count > this.#capacity) {
      this.#index.clear();
      this.#labelSets.clear();
    }
    this.#prints = withCapacity(this.#prints, 2 * count);
    const prints = this.#prints;
    for (let i = 0, token = first; i < count; i++, token++) {
      if (token >= 0 && token < words.length) fingerprint(words[token]!, prints, 2 * i);
      else prints[2 * i] = prints[2 * i + 1] = OUTSIDE;
    }
    for (let i = 0; fixed !== undefined && i < count; i++) prints[2 * i + 1]! += 1 + (fixed[first + i] ?? -1);
    let next = this.#index.size;
    this.#index.internAll(prints, count, entries);
    for (let i = 0; next < this.#index.size; i++) {
      if (entries[i] === next) this.#add(next++, words[first + i], fixed?.[first + i]);
    }
    prints[0] = this.table.prefetch(entries, count);
  }

  #add(entry: number, word: string | undefined, fixed: number | undefined): void {
    const { table } = this;
    const row = entry * WORD_COLUMNS.length;
    table.reserve(entry, this.#capacity);
    this.rows = withCapacity(this.rows, (table.costs.length / table.stride) * WORD_COLUMNS.length);
    this.verbs = withCapacity(this.verbs, entry + 1);
    if (word === undefined) this.rows.fill(OUTSIDE, row, row + WORD_COLUMNS.length);
    const vocabulary = vocabularyFor(this.#vocabulary, fixed);
    const profile = word === undefined ? undefined : describeWord(word, vocabulary, this.rows, row);
    this.verbs[entry] = this.rows[row + VERB]!;
    for (let side = 0; side < SIDES; side++) {
      table.fill(entry, side, this.rows, row);
      if (side === WORD_REACH) this.shortlists[entry] = this.#shortlist(profile, table.scores);
    }
  }

  /** The labels worth trying for a word, given their scores on its own features. Equal sets are one array. */
  #shortlist(profile: Profile | undefined, scores: Int32Array): Uint16Array {
    const { width, unusualWidth, kept } = this.#shortlisting;
    const labels = profile?.closed ? profile.labels : this.#allLabels;
    if (width === Infinity) return labels;
    let best = -Infinity;
    for (let k = 0; k < labels.length; k++) best = Math.max(best, scores[labels[k]!]!);
    let count = 0;
    let hash = 0;
    for (let k = 0; k < labels.length; k++) {
      const label = labels[k]!;
      const lag = best - scores[label]!;
      if (label === kept || lag <= unusualWidth || (lag <= width && mayBeUsual(profile, label))) {
        this.#passed[count++] = label;
        hash = mix(hash, label);
      }
    }
    let shortlist = this.#labelSets.get(hash);
    if (shortlist === undefined) {
      shortlist = this.#passed.slice(0, count);
      this.#labelSets.set(hash, shortlist);
    }
    return shortlist;
  }
}

function mayBeUsual(profile: Profile | undefined, label: number): boolean {
  return profile === undefined || profile.labels.lastIndexOf(label, profile.usual - 1) >= 0;
}
