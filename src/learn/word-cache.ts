import { withCapacity } from "../core/buffers.ts";
import { mix } from "../core/hash.ts";
import type { Lexicon } from "./lexicon.ts";
import { describeWord, WORD_COLUMNS } from "./spelling.ts";
import { FeatureExtractor, OUTSIDE, soleOffset, type Template } from "./templates.ts";
import type { WeightTable } from "./weight-table.ts";
import { WordIndex } from "./word-index.ts";

const MAX_BYTES = 24 * 2 ** 20;

/** The entry that stands for the positions before and after a sentence. */
export const OUTSIDE_ENTRY = 0;

/**
 * All that depends on one word alone, worked out once for each word type: its row of columns, the labels it can have,
 * and what it adds to the score of every label at each nearby token.
 *
 * For entry `e`, `rows[e * WORD_COLUMNS.length …]` is its row, and `sums[(e * offsets.length + k) * labelCount + label]`
 * is the summed weight of its features when it stands `offsets[k]` places right of the token being labelled.
 */
export class WordCache {
  readonly offsets: Int32Array;
  rows: Int32Array = new Int32Array(0);
  sums: Int32Array = new Int32Array(0);
  readonly closedLabels: (Uint16Array | undefined)[] = [];
  readonly #index = new WordIndex();
  readonly #weights: WeightTable;
  readonly #lexicon: Lexicon;
  readonly #extractors: readonly FeatureExtractor[];
  readonly #scores: Int32Array;
  readonly #capacity: number;
  readonly #screen: number | undefined;
  readonly #kept: number;
  readonly #passed: Uint16Array;
  readonly #labelSets = new Map<number, Uint16Array>();

  /** Of `templates`, the cache takes those that read one word. With a `screen`, it narrows each word by `keepBest`. */
  constructor(templates: readonly Template[], weights: WeightTable, lexicon: Lexicon, screen?: number, kept = -1) {
    const offsets = [...new Set(templates.map(soleOffset))].filter((offset) => offset !== undefined);
    this.offsets = Int32Array.from(offsets);
    this.#extractors = offsets.map(
      (offset) =>
        new FeatureExtractor(
          templates.filter((template) => soleOffset(template) === offset),
          0,
        ),
    );
    this.#weights = weights;
    this.#lexicon = lexicon;
    this.#scores = new Int32Array(weights.labelCount);
    this.#capacity = MAX_BYTES / 4 / (WORD_COLUMNS.length + offsets.length * weights.labelCount);
    this.#screen = screen;
    this.#kept = kept;
    this.#passed = new Uint16Array(weights.labelCount);
    this.#add(OUTSIDE_ENTRY, undefined);
  }

  /** Forgets every word if the cache is full. Entries handed out before are then void. */
  trim(): void {
    if (this.#index.size <= this.#capacity) return;
    this.#index.clear();
    this.#labelSets.clear();
  }

  /** The number of the entry for `word`. */
  entryOf(word: string): number {
    const known = this.#index.size;
    const entry = this.#index.intern(word) + 1;
    if (entry > known) this.#add(entry, word);
    return entry;
  }

  #add(entry: number, word: string | undefined): void {
    const { labelCount } = this.#weights;
    const row = entry * WORD_COLUMNS.length;
    let at = entry * this.offsets.length * labelCount;
    this.rows = withCapacity(this.rows, row + WORD_COLUMNS.length);
    this.sums = withCapacity(this.sums, at + this.offsets.length * labelCount);
    if (word === undefined) this.rows.fill(OUTSIDE, row, row + WORD_COLUMNS.length);
    const closed = word === undefined ? undefined : describeWord(word, this.#lexicon, this.rows, row);
    this.closedLabels[entry] = closed;
    for (let side = 0; side < this.offsets.length; side++) {
      const extractor = this.#extractors[side]!;
      this.#weights.score(extractor.features, extractor.extract(this.rows, row), this.#scores.fill(0));
      this.sums.set(this.#scores, at);
      at += labelCount;
      if (this.offsets[side] !== 0 || this.#screen === undefined) continue;
      const count = keepBest(closed ?? this.#weights.allLabels, this.#scores, this.#screen, this.#kept, this.#passed);
      this.closedLabels[entry] = this.#shared(count);
    }
  }

  /** The first `count` labels that passed. Words far outnumber such sets, so equal ones are one array. */
  #shared(count: number): Uint16Array {
    let hash = count;
    for (let k = 0; k < count; k++) hash = mix(hash, this.#passed[k]!);
    if (!this.#labelSets.has(hash)) this.#labelSets.set(hash, this.#passed.slice(0, count));
    return this.#labelSets.get(hash)!;
  }
}

/** Copies to `passed` those of `labels` that score within `width` of the best, and `kept`. Returns their number. */
export function keepBest(
  labels: Uint16Array,
  scores: Int32Array,
  width: number,
  kept: number,
  passed: Uint16Array,
): number {
  let best = scores[labels[0]!]!;
  for (let k = 1; k < labels.length; k++) best = Math.max(best, scores[labels[k]!]!);
  let count = 0;
  for (let k = 0; k < labels.length; k++) {
    const label = labels[k]!;
    passed[count] = label;
    // The outcome is added, as a branch on it would be hard to predict.
    count += Number(scores[label]! >= best - width) | Number(label === kept);
  }
  return count;
}
