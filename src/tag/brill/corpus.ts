import { SymbolTable } from "../../core/symbols.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import type { Sentences } from "../gold.ts";
import { BackoffChain } from "../sequential.ts";
import { runTagger, type Tag, type TaggerLike } from "../tagging.ts";
import { allHold, type Probe, TAGS, type Test, WORDS } from "./columns.ts";
import { checkPropertyValue, type Feature, type FeatureClass, Pos, type PropertyValue, Word } from "./feature.ts";

/** In place of the initial tag of a word that has no fixed one. */
const VARIES = -1;

/** Where a rule can apply: from `last` places before to `first` places before each of `positions`, which ascend. */
export interface Anchor {
  readonly positions: Int32Array;
  readonly first: number;
  readonly last: number;
}

/** New values for some positions of a column. */
interface Change {
  readonly column: number;
  readonly positions: readonly number[];
  readonly values: readonly number[];
}

/** The training sentences, end to end, as columns of numbers. */
export class TrainingCorpus {
  readonly size: number;
  /** The property of each column. */
  readonly kinds: SymbolTable<FeatureClass>;
  /** The values of each column. */
  readonly values: readonly SymbolTable<PropertyValue>[];
  /** The tags as they stand, the words, and each user's feature. */
  readonly columns: readonly Int32Array[];
  readonly gold: Int32Array;
  /** Where each token's sentence starts and ends. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly #byGoldTag: PositionIndex;
  readonly #byWord: PositionIndex;
  /** Scratch space of `readersOf`, all 0 between calls. */
  readonly #isTaken: Uint8Array;

  constructor(sentences: Sentences, initialTagger: TaggerLike, features: readonly Feature[]) {
    this.size = sentences.reduce((size, sentence) => size + sentence.length, 0);
    this.kinds = new SymbolTable<FeatureClass>([Pos, Word, ...features.map((feature) => feature.kind)]);
    this.values = this.kinds.symbols.map(() => new SymbolTable());
    this.columns = this.kinds.symbols.map(() => new Int32Array(this.size));
    this.gold = new Int32Array(this.size);
    this.start = new Int32Array(this.size);
    this.end = new Int32Array(this.size);
    this.#isTaken = new Uint8Array(this.size);
    let start = 0;
    for (const sentence of sentences) {
      this.#load(sentence, start);
      start += sentence.length;
    }
    this.#tagInitially(initialTagger);
    for (let at = 0; at < this.size; at = this.end[at]!) for (const change of this.ownChanges([at])) this.write(change);
    this.#byGoldTag = new PositionIndex(this.gold, this.values[TAGS]!.size);
    this.#byWord = new PositionIndex(this.columns[WORDS]!, this.values[WORDS]!.size);
  }

  #load(sentence: readonly TaggedToken[], start: number): void {
    for (let i = 0, at = start; i < sentence.length; i++, at++) {
      this.gold[at] = this.values[TAGS]!.intern(sentence[i]![1]);
      this.columns[WORDS]![at] = this.values[WORDS]!.intern(sentence[i]![0]);
      this.start[at] = start;
      this.end[at] = start + sentence.length;
    }
  }

  /** Fills the column of tags. The tagger is run only on sentences with a word whose tag may depend on its context. */
  #tagInitially(tagger: TaggerLike): void {
    const [tags, words] = [this.columns[TAGS]!, this.columns[WORDS]!];
    const [tagNumbers, wordNumbers] = [this.values[TAGS]!, this.values[WORDS]!];
    const chain = BackoffChain.of(tagger);
    const fixedTags = Int32Array.from(wordNumbers.symbols, (word) => {
      const tag = chain?.fixedTag(word as string);
      return tag === undefined ? VARIES : tagNumbers.intern(tag);
    });
    for (let at = 0; at < this.size; at++) tags[at] = fixedTags[words[at]!]!;
    for (let at = tags.indexOf(VARIES); at >= 0; at = tags.indexOf(VARIES, this.end[at])) {
      const start = this.start[at]!;
      const sentence = Array.from(words.subarray(start, this.end[at]), (word) => wordNumbers.symbolOf(word) as string);
      for (const [i, token] of runTagger(tagger, sentence).entries()) tags[start + i] = tagNumbers.intern(token[1]);
    }
  }

  /** Finds users' features anew in the sentences of some positions, and gives the values that are out of date. */
  ownChanges(near: readonly number[]): Change[] {
    const changes = this.kinds.symbols.slice(WORDS + 1).map((kind, i) => ({
      kind,
      column: WORDS + 1 + i,
      positions: [] as number[],
      values: [] as number[],
    }));
    if (changes.length === 0) return [];
    for (const start of new Set(near.map((at) => this.start[at]!))) {
      const tokens = this.#sentenceAt(start);
      for (const { kind, column, positions, values } of changes) {
        for (let i = 0; i < tokens.length; i++) {
          const value = this.values[column]!.intern(checkPropertyValue(kind, kind.extractProperty(tokens, i)));
          if (value === this.columns[column]![start + i]) continue;
          positions.push(start + i);
          values.push(value);
        }
      }
    }
    return changes;
  }

  #sentenceAt(start: number): TaggedToken[] {
    const valueAt = (column: number, at: number) => this.values[column]!.symbolOf(this.columns[column]![at]!);
    const length = this.end[start]! - start;
    return Array.from({ length }, (_, i) => [valueAt(WORDS, start + i) as string, valueAt(TAGS, start + i) as Tag]);
  }

  write({ column, positions, values }: Change): void {
    for (let i = 0; i < positions.length; i++) this.columns[column]![positions[i]!] = values[i]!;
  }

  /** The tokens whose tag is wrong. */
  errors(): Int32Array {
    const errors: number[] = [];
    for (let at = 0; at < this.size; at++) if (!this.isRight(at)) errors.push(at);
    return Int32Array.from(errors);
  }

  /** The tokens that have one of the positions at one of the offsets, each once. */
  readersOf(positions: readonly number[], offsets: readonly number[]): Int32Array {
    const readers = new Int32Array(positions.length * offsets.length);
    let count = 0;
    for (let p = 0; p < positions.length; p++) {
      const position = positions[p]!;
      for (let i = 0; i < offsets.length; i++) {
        const at = position - offsets[i]!;
        if (at < this.start[position]! || at >= this.end[position]! || this.#isTaken[at] === 1) continue;
        this.#isTaken[at] = 1;
        readers[count++] = at;
      }
    }
    for (let i = 0; i < count; i++) this.#isTaken[readers[i]!] = 0;
    return readers.subarray(0, count);
  }

  probeOf(feature: Feature): Probe {
    const { kind, positions } = feature;
    return { column: this.kinds.idOf(kind), offsets: Int32Array.from(positions) };
  }

  isRight(at: number): boolean {
    return this.columns[TAGS]![at] === this.gold[at];
  }

  /** Whether token `at` has the tag and passes the tests. */
  matches(at: number, tag: number, tests: readonly Test[]): boolean {
    const { columns } = this;
    // Most tokens fail even with the whole corpus for a sentence, and then their own bounds need not be fetched.
    if (columns[TAGS]![at] !== tag || !allHold(tests, columns, at, 0, this.size)) return false;
    return allHold(tests, columns, at, this.start[at]!, this.end[at]!);
  }

  /** The fewest places that hold every token which has `tag` rightly and passes the tests. */
  anchorOfRight(tag: number, tests: readonly Test[]): Anchor {
    const byTag = { positions: this.#byGoldTag.of(tag), first: 0, last: 0 };
    const byWord = this.#wordAnchor(tests);
    return byWord !== undefined && sizeOf(byWord) < sizeOf(byTag) ? byWord : byTag;
  }

  /** Every token that has the tag and passes the tests, in order. */
  findAll(tag: number, tests: readonly Test[]): number[] {
    const found: number[] = [];
    const anchor = this.#wordAnchor(tests);
    if (anchor === undefined) {
      const tags = this.columns[TAGS]!;
      for (let at = 0; at < tags.length; at++) if (tags[at] === tag && this.matches(at, tag, tests)) found.push(at);
    } else {
      for (let at = this.next(anchor, 0, tag, tests); at < this.size; at = this.next(anchor, at + 1, tag, tests)) {
        found.push(at);
      }
    }
    return found;
  }

  /** The first match from `from` on among an anchor's places; `size` if there is none. */
  next({ positions, first, last }: Anchor, from: number, tag: number, tests: readonly Test[]): number {
    let at = from;
    for (let i = firstAtLeast(positions, from + first); i < positions.length; i++) {
      const stop = Math.min(positions[i]! - first, this.size - 1);
      for (at = Math.max(at, positions[i]! - last); at <= stop; at++) if (this.matches(at, tag, tests)) return at;
    }
    return this.size;
  }

  /** Words never change, so the places of the rarest that the tests ask for are known beforehand. */
  #wordAnchor(tests: readonly Test[]): Anchor | undefined {
    let best: Anchor | undefined;
    for (const { column, offsets, value } of tests) {
      if (column !== WORDS) continue;
      const anchor = { positions: this.#byWord.of(value), first: offsets[0]!, last: offsets[offsets.length - 1]! };
      if (best === undefined || sizeOf(anchor) < sizeOf(best)) best = anchor;
    }
    return best;
  }
}

const sizeOf = ({ positions, first, last }: Anchor): number => positions.length * (last - first + 1);

function firstAtLeast(sorted: Int32Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The positions of each value in a column, in order. */
class PositionIndex {
  /** Those of `value` lie in `#positions` from `#starts[value]` to `#starts[value + 1]`. */
  readonly #starts: Int32Array;
  readonly #positions: Int32Array;

  constructor(column: Int32Array, valueCount: number) {
    const starts = new Int32Array(valueCount + 1);
    const positions = new Int32Array(column.length);
    for (let at = 0; at < column.length; at++) starts[column[at]!]!++;
    for (let value = 1; value <= valueCount; value++) starts[value]! += starts[value - 1]!;
    for (let at = column.length - 1; at >= 0; at--) positions[--starts[column[at]!]!] = at;
    this.#starts = starts;
    this.#positions = positions;
  }

  of(value: number): Int32Array {
    return this.#positions.subarray(this.#starts[value], this.#starts[value + 1]);
  }
}
