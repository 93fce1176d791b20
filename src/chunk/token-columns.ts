import { withCapacity } from "../core/buffers.ts";
import { hashString, mix } from "../core/hash.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { casingOf } from "../tag/perceptron-features.ts";

/** What a chunker's features can read of a token beside its word. Saved models depend on the values. */
export const TOKEN_COLUMNS: readonly string[] = [
  "tag",
  "group", // the first two letters of the tag, which in most tagsets give the part of speech without its inflection
  "groupBefore", // the nearest group to the left that differs from this token's
  "groupAfter", // the same to the right
  "pathBefore", // the nearest three such groups to the left: an outline of the clause, however long its phrases are
  "pathAfter", // the same to the right
  "casing", // how freely the sentence uses capitals
];

const [TAG, GROUP, GROUP_BEFORE, GROUP_AFTER, PATH_BEFORE, PATH_AFTER, CASING] = [0, 1, 2, 3, 4, 5, 6];

/** A tag seen this often is taken to have shown every label that it can have. */
const CLOSED_AFTER = 200;
const NEW_TAG = 1;
const NO_GROUP = 2;
/** The labels of an untagged token, unless the training data had such tokens. */
const ONLY_OUTSIDE = Uint16Array.of(0);

type Tag = string | null;

/** The tags that a chunker was trained on, each with the labels that are worth scoring for it. */
export class TagInventory {
  readonly #tags: SymbolTable<Tag>;
  /** By the number of a tag plus one, as a new tag has the number -1. */
  readonly #candidatesOf: readonly Uint16Array[];
  readonly #groupOf: Int32Array;
  /** A chunker that learnt from words alone takes every token as untagged. */
  readonly #ignoresTags: boolean;
  #columns: Int32Array[] = TOKEN_COLUMNS.map(() => new Int32Array(0));
  /** The labels worth scoring for each token of the sentence last described. */
  readonly candidates: Uint16Array[] = [];

  private constructor(tags: readonly Tag[], labels: readonly (readonly number[])[], labelCount: number) {
    const all = new Uint16Array(labelCount).map((_, label) => label);
    this.#tags = new SymbolTable(tags);
    this.#ignoresTags = tags.length === 1 && tags[0] === null;
    this.#candidatesOf = [all, ...labels.map((list) => (list.length === 0 ? all : Uint16Array.from(list)))];
    this.#groupOf = Int32Array.from([NEW_TAG, ...tags.map((tag) => hashString(`${tag?.slice(0, 2)}`))]);
  }

  /** Counts the labels of each tag. Those with less than `leastShare` of its tokens are ruled out, but never label 0. */
  static train(
    sentences: readonly { tags: readonly Tag[]; labels: readonly number[] }[],
    labelCount: number,
    leastShare: number,
  ): TagInventory {
    const table = new SymbolTable<Tag>();
    const counts: Map<number, number>[] = [];
    for (const { tags, labels } of sentences) {
      tags.forEach((tag, i) => {
        const id = table.intern(tag);
        counts[id] ??= new Map([[0, 0]]);
        counts[id].set(labels[i]!, (counts[id].get(labels[i]!) ?? 0) + 1);
      });
    }
    const usual = counts.map((tally) => {
      const total = [...tally.values()].reduce((sum, count) => sum + count);
      const labels = [...tally.keys()].filter((label) => label === 0 || tally.get(label)! >= leastShare * total);
      return total < CLOSED_AFTER ? [] : labels.sort((a, b) => a - b);
    });
    return new TagInventory(table.symbols, usual, labelCount);
  }

  get tags(): readonly Tag[] {
    return this.#tags.symbols;
  }

  /** The `TOKEN_COLUMNS` of a sentence, at the start of arrays that the next call overwrites. Fills `candidates` too. */
  describe(words: readonly string[], tags: readonly Tag[]): readonly Int32Array[] {
    const { length } = words;
    if (length > this.#columns[0]!.length) this.#columns = this.#columns.map((column) => withCapacity(column, length));
    const columns = this.#columns;
    const [tag, group, casing] = [columns[TAG]!, columns[GROUP]!, columns[CASING]!];
    const sentenceCasing = casingOf(words);
    for (let i = 0; i < length; i++) {
      const row = this.#ignoresTags ? 1 : this.#tags.idOf(tags[i] ?? null) + 1;
      this.candidates[i] = row === 0 && tags[i] === null ? ONLY_OUTSIDE : this.#candidatesOf[row]!;
      tag[i] = NEW_TAG + row;
      group[i] = this.#groupOf[row]!;
      casing[i] = sentenceCasing;
    }
    sweep(group, 0, length, 1, columns[GROUP_BEFORE]!, columns[PATH_BEFORE]!);
    sweep(group, length - 1, -1, -1, columns[GROUP_AFTER]!, columns[PATH_AFTER]!);
    return this.#columns;
  }

  toFields(): ModelFields {
    const [all, ...sets] = this.#candidatesOf;
    return { tags: this.tags, labels: sets.map((labels) => (labels === all ? [] : [...labels])) };
  }

  static fromFields(fields: ModelReader, labelCount: number): TagInventory {
    const isLabel = (label: number): boolean => Number.isInteger(label) && label >= 0 && label < labelCount;
    const tags = fields.list("tags", (tag) => tag === null || typeof tag === "string");
    const labels = fields.list("labels", (list): list is number[] => Array.isArray(list) && list.every(isLabel));
    fields.check(labels.length === tags.length, "its tags do not fit their labels");
    return new TagInventory(tags, labels, labelCount);
  }
}

/** Walks a sentence in one direction, and notes at each token the groups passed before the run that it is in. */
function sweep(group: Int32Array, from: number, to: number, step: number, nearest: Int32Array, path: Int32Array): void {
  let first = NO_GROUP;
  let second = NO_GROUP;
  let three = NO_GROUP;
  for (let i = from; i !== to; i += step) {
    if (i !== from && group[i] !== group[i - step]) {
      three = mix(mix(second, first), group[i - step]!);
      second = first;
      first = group[i - step]!;
    }
    nearest[i] = first;
    path[i] = three;
  }
}
