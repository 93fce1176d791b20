// What a network knows of a token, as hashes. Saved models hold these keys, so none may ever be redefined.
import { mix } from "../core/hash.ts";
import { ABSENT, describeWord, FACTS, FIRST_FACT, UNKNOWN, WORD_COLUMNS } from "../learn/spelling.ts";
import type { WordKnowledge } from "../learn/word-knowledge.ts";

const KINDS = { word: 1, tail: 2, spelling: 16, fact: 32, nameList: 48, givenTag: 49, givenName: 50 };
const SPELLING = (["shape", "prefix2", "prefix3", "suffix1", "suffix2", "suffix3", "suffix4"] as const).map((name) =>
  WORD_COLUMNS.indexOf(name),
);
const FORM = WORD_COLUMNS.indexOf("form");
const LOWER = WORD_COLUMNS.indexOf("lower");
const TAIL = WORD_COLUMNS.indexOf("tail");
const NO_LEXICON = { get: (): undefined => undefined };

/** The keys of a word by itself. */
export interface WordKeys {
  /** The word in any case. */
  readonly word: number;
  /** Its shape, its first and last letters, and what follows its last hyphen. */
  readonly spelling: readonly number[];
  /** What the word lists say of it. */
  readonly facts: readonly number[];
  /** The keys to look for among word vectors, best first. */
  readonly vectors: readonly number[];
}

const columns = new Int32Array(WORD_COLUMNS.length);

export function keysOf(word: string, knowledge: WordKnowledge | undefined): WordKeys {
  describeWord(word, { lexicon: NO_LEXICON, knowledge }, columns, 0);
  const spelling: number[] = [];
  for (const [i, column] of SPELLING.entries()) {
    if (columns[column] !== ABSENT) spelling.push(mix(KINDS.spelling + i, columns[column]!));
  }
  const vectors = [columns[FORM]!, columns[LOWER]!];
  if (columns[TAIL] !== ABSENT) {
    spelling.push(mix(KINDS.tail, 0), mix(KINDS.tail, columns[TAIL]!));
    vectors.push(columns[TAIL]!);
  }
  const facts: number[] = [];
  for (let i = 0; knowledge !== undefined && i < FACTS.length; i++) {
    if (columns[FIRST_FACT + i] !== UNKNOWN) facts.push(mix(KINDS.fact + i, columns[FIRST_FACT + i]!));
  }
  return { word: mix(KINDS.word, columns[LOWER]!), spelling, facts, vectors };
}

/** The key of a token's match in the lists of names. */
export const nameListKey = (match: number): number => mix(KINDS.nameList, match);

/** The key of a tag that the user has fixed. */
export const givenTagKey = (tag: number): number => mix(KINDS.givenTag, tag);

/** The key of a token of a name that the user has fixed. */
export const givenNameKey = (isFirst: boolean, isLast: boolean): number =>
  mix(KINDS.givenName, 2 * Number(isFirst) + Number(isLast));

/** The place of `key` among ascending keys, or -1. */
export function placeOf(keys: Int32Array, key: number): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key ? low : -1;
}
