import { withCapacity } from "../core/buffers.ts";
import { avalanche } from "../core/hash.ts";
import { CostTable } from "./cost-table.ts";
import { FIRST_GIVEN, RUN_REACH, runOffset, type Template } from "./templates.ts";
import type { WeightTable } from "./weight-table.ts";
import { WordIndex } from "./word-index.ts";

const MAX_BYTES = 8 * 2 ** 20;
const SIDES = 2 * RUN_REACH + 1;
const ROW = FIRST_GIVEN + 1;

/**
 * What a run of three tags says of each label at the tokens near its middle, worked out once for each run. A chunker's
 * features are mostly pairs and triples of tags, and a text has only a few thousand different triples.
 */
export class RunCache {
  readonly table: CostTable;
  readonly #index = new WordIndex();
  readonly #capacity: number;
  /** The rows of the three tokens, in which only the tags are filled. */
  readonly #rows = new Int32Array(3 * ROW);
  #prints = new Int32Array(0);

  /** Of `templates`, the cache takes those that read nothing but the tags of one run. */
  constructor(templates: readonly Template[], weights: WeightTable, unit: number) {
    const sides = Array.from({ length: SIDES }, (_, side) =>
      templates.filter((template) => runOffset(template) === side - RUN_REACH),
    );
    this.table = new CostTable(sides, ROW, weights, unit);
    this.#capacity = Math.ceil(MAX_BYTES / this.table.stride);
  }

  /**
   * Writes to `entries[i]` the entry of the run that begins with `tags[i]`, for `count` runs. A full cache starts
   * afresh, so the entries of earlier calls are void.
   */
  lookUp(tags: Int32Array, count: number, entries: Int32Array): void {
    if (this.#index.size + count > this.#capacity) this.#index.clear();
    this.#prints = withCapacity(this.#prints, 2 * count);
    const prints = this.#prints;
    for (let i = 0; i < count; i++) {
      const pair = Math.imul(tags[i]!, 0x9e3779b1) ^ tags[i + 1]!;
      prints[2 * i] = avalanche(Math.imul(pair, 0x85ebca6b) ^ tags[i + 2]!);
      prints[2 * i + 1] = pair;
    }
    let next = this.#index.size;
    this.#index.internAll(prints, count, entries);
    for (let i = 0; next < this.#index.size; i++) if (entries[i] === next) this.#add(next++, tags, i);
    prints[0] = this.table.prefetch(entries, count);
  }

  #add(entry: number, tags: Int32Array, first: number): void {
    const rows = this.#rows;
    for (let k = 0; k < 3; k++) rows[k * ROW + FIRST_GIVEN] = tags[first + k]!;
    this.table.reserve(entry, this.#capacity);
    // A run that stands right of the token being labelled has that token as its first.
    for (let side = 0; side < SIDES; side++) this.table.fill(entry, side, rows, (SIDES - 1 - side) * ROW);
  }
}
