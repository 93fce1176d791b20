import { withCapacity } from "../core/buffers.ts";
import { hashString, mix } from "../core/hash.ts";
import { SymbolTable } from "../core/symbols.ts";
import type { WordKnowledge } from "../learn/word-knowledge.ts";
import { casingOf } from "../tag/perceptron-features.ts";

/** What a chunker's features can read of a token beside its word. Saved models depend on the values. */
export const TOKEN_COLUMNS: readonly string[] = [
  "tag",
  "casing", // how freely the sentence uses capitals
  "group", // the first two letters of the tag, which in most tagsets give the part of speech without its inflection
  "groupBefore", // the nearest group to the left that differs from this token's
  "groupAfter", // the same to the right
  "pathBefore", // the nearest three such groups to the left: an outline of the clause, however long its phrases are
  "pathAfter", // the same to the right
  "name", // its place in a name of several words that the table of word knowledge lists
];

const [TAG, CASING, GROUP, GROUP_BEFORE, GROUP_AFTER, PATH_BEFORE, PATH_AFTER] = [0, 1, 2, 3, 4, 5, 6];
export const NAME = 7;

/** The number of any tag that training did not meet. Those that it did are numbered from the next. */
export const NEW_TAG = 1;
/** The column `name` of a token outside the listed names. */
export const UNLISTED = 1;
const NO_GROUP = 2;

type Tag = string | null;

/** One of a sentence's tags that is not `known`, if most of them are such. */
export function foreignTag(tags: readonly Tag[], known: { has(tag: Tag): boolean }): Tag | undefined {
  const unknown = tags.filter((tag) => !known.has(tag));
  return 2 * unknown.length > tags.length ? unknown[0] : undefined;
}

/** Works out the `TOKEN_COLUMNS` of sentences, for a chunker that was trained on `tags`. */
export class TokenColumns {
  readonly #tags: SymbolTable<Tag>;
  /** By the number of a tag. */
  readonly #groupOf: Int32Array;
  /** A chunker that learnt from words alone takes every token as untagged. */
  readonly #ignoresTags: boolean;
  readonly #needsCasing: boolean;
  readonly #needsGroups: boolean;
  readonly #knowledge: WordKnowledge | undefined;
  #columns: Int32Array[] = TOKEN_COLUMNS.map(() => new Int32Array(0));

  /** Columns that none of `templates` reads are left unfilled. */
  constructor(tags: Iterable<Tag>, templates: readonly string[], knowledge?: WordKnowledge) {
    this.#knowledge = knowledge;
    this.#tags = new SymbolTable(tags);
    this.#ignoresTags = this.tags.length === 1 && this.tags[0] === null;
    this.#groupOf = Int32Array.from([0, NEW_TAG, ...this.tags.map((tag) => hashString(`${tag?.slice(0, 2)}`))]);
    this.#needsCasing = templates.some((template) => template.includes("casing"));
    this.#needsGroups = templates.some((template) => /group|path/.test(template));
  }

  get tags(): readonly Tag[] {
    return this.#tags.symbols;
  }

  has(tag: Tag): boolean {
    return this.#tags.idOf(tag) >= 0;
  }

  /** The columns of a sentence, the numbers of its tags first, at the start of arrays that the next call overwrites. */
  describe(words: readonly string[], tags: readonly Tag[]): readonly Int32Array[] {
    const { length } = words;
    if (length > this.#columns[TAG]!.length)
      this.#columns = this.#columns.map((column) => withCapacity(column, length));
    const columns = this.#columns;
    const tag = columns[TAG]!;
    for (let i = 0; i < length; i++) tag[i] = NEW_TAG + 1 + (this.#ignoresTags ? 0 : this.#tags.idOf(tags[i] ?? null));
    if (this.#needsCasing) columns[CASING]!.fill(casingOf(words), 0, length);
    if (this.#knowledge !== undefined) {
      const name = columns[NAME]!;
      this.#knowledge.matchNames(words, name);
      for (let i = 0; i < length; i++) name[i]! += UNLISTED;
    }
    if (this.#needsGroups) {
      const group = columns[GROUP]!;
      for (let i = 0; i < length; i++) group[i] = this.#groupOf[tag[i]!]!;
      sweep(group, 0, length, 1, columns[GROUP_BEFORE]!, columns[PATH_BEFORE]!);
      sweep(group, length - 1, -1, -1, columns[GROUP_AFTER]!, columns[PATH_AFTER]!);
    }
    return columns;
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
