// What a model can know of a word by itself. Saved models refer to these columns by name and hold their hashes: a
// column can be added, but never redefined.
import { avalanche, hashString, mix } from "../core/hash.ts";
import type { Lexicon, Profile } from "./lexicon.ts";

/** The columns that a `WordKnowledge` fills. */
export const FACTS = [
  "parts", // the parts of speech and inflections that a dictionary allows
  "lean", // the likeliest of those
  "kind", // the kind of name that its vector suggests
  "listed", // the lists of names that have it
  "cluster", // its neighbourhood among the vectors
  "capital", // how often it has a capital inside a sentence, from 1 for hardly ever to 4 for nearly always
  "verb", // what it says about its clause: see `clauses.ts`
] as const;

/** The columns of a word's row, in order. Each holds a hash, or `ABSENT`. */
export const WORD_COLUMNS: readonly string[] = [
  "form", // the word, with variant spellings of punctuation made one and the digits of long numbers made 0
  "lower", // the form in lower case, with every digit 0 and every double quote alike
  "shape", // Xx-d for "Apollo-11"
  "prefix1",
  "prefix2",
  "prefix3",
  "prefix4",
  "suffix1",
  "suffix2",
  "suffix3",
  "suffix4",
  "suffix5",
  "head", // before the first hyphen
  "tail", // after the last hyphen
  "class", // the labels that this form had in training
  "lowerClass", // the labels that it had in any case
  "best", // the commonest of those
  "tailClass", // the commonest label of the tail
  "stemClass", // for an open word, the labels of the longest known word that it extends, and the letters it adds
  ...FACTS,
];

/** The value of a column that does not apply. A feature that needs it does not fire. */
export const ABSENT = 0;

const [FORM, LOWER, SHAPE, PREFIX, SUFFIX, HEAD, TAIL, CLASS, LOWER_CLASS, BEST, TAIL_CLASS, STEM_CLASS] = [
  0, 1, 2, 3, 7, 12, 13, 14, 15, 16, 17, 18,
];
/** The first of the `FACTS`, and the last. */
export const FIRST_FACT: number = WORD_COLUMNS.length - FACTS.length;
export const VERB: number = WORD_COLUMNS.length - 1;
const PREFIXES = SUFFIX - PREFIX;
const SUFFIXES = HEAD - SUFFIX;
/** The value of a class or a fact for a word that the lexicon or the table lacks. */
export const UNKNOWN = 1;
const LONGEST_SHAPE = 6;
const LONGEST_ENDING = 4;
const SHORTEST_STEM = 3;

const VARIANTS: ReadonlyMap<string, string> = new Map([
  ["-LRB-", "("],
  ["-RRB-", ")"],
  ["-LSB-", "["],
  ["-RSB-", "]"],
  ["-LCB-", "{"],
  ["-RCB-", "}"],
  ["“", "``"],
  ["”", "''"],
  ["‘", "`"],
  ["—", "--"],
  ["…", "..."],
]);

const PLAIN = /^[A-Za-z]*$/;

function formOf(word: string): string {
  const form = VARIANTS.get(word) ?? word.normalize().replace(/[’ʼ]/g, "'").replace(/[‐‑]/g, "-");
  return /^(?:\D*\d){3}/.test(form) ? form.replace(/\d/g, "0") : form;
}

function lowerOf(form: string): string {
  if (form === "``" || form === "''") return '"';
  return form === "`" ? "'" : form.toLowerCase().replace(/\d/g, "0");
}

/** The code of X, x, d, L (a letter without case), S (a symbol beyond ASCII), or else the character's own. */
function shapeOfCharacter(code: number): number {
  if (code < 0x80) {
    if (code >= 0x61 && code <= 0x7a) return 0x78;
    if (code >= 0x41 && code <= 0x5a) return 0x58;
    return code >= 0x30 && code <= 0x39 ? 0x64 : code;
  }
  const char = String.fromCodePoint(code);
  if (char !== char.toLowerCase()) return 0x58;
  if (char !== char.toUpperCase() || /\p{M}/u.test(char)) return 0x78;
  if (/\p{Sc}/u.test(char)) return 0x24;
  return /\p{L}/u.test(char) ? 0x4c : /\p{N}/u.test(char) ? 0x64 : 0x53;
}

/** A hash of the first few runs of like characters. A run of one differs from a longer one. */
function shapeOf(form: string): number {
  let hash = 0;
  let runs = 0;
  let last = -1;
  let repeated = false;
  for (let i = 0; i < form.length && runs < LONGEST_SHAPE; i++) {
    const code = form.codePointAt(i)!;
    if (code > 0xffff) i++;
    const shape = shapeOfCharacter(code);
    if (shape !== last) runs++;
    if (shape !== last || !repeated) hash = mix(hash, shape);
    repeated = shape === last;
    last = shape;
  }
  return avalanche(hash + 1);
}

/** The column `lower` of a word. Plain letters, which most words are, need no new string. */
export function lowerKey(word: string): number {
  let hash = 0;
  for (let i = 0; i < word.length; i++) {
    const code = word.charCodeAt(i) | 0x20;
    if (code < 0x61 || code > 0x7a) return hashString(word === "," || word === "." ? word : lowerOf(formOf(word)));
    hash = mix(hash, code);
  }
  return avalanche(hash ^ word.length);
}

/** The two keys under which a lexicon counts a word: its form, and its lower-case form. */
export function lexiconKeys(word: string): [form: number, lower: number] {
  const form = formOf(word);
  return [~hashString(form), hashString(lowerOf(form))];
}

/** What a model knows of words: their labels in training, and perhaps a table of facts. */
export interface Vocabulary {
  readonly lexicon: Lexicon;
  readonly knowledge?: { describe(key: number, rows: Int32Array, at: number): void } | undefined;
}

/** Writes the row of `word` at `rows[at]`. Returns what the lexicon knows of that very form. */
export function describeWord(word: string, vocabulary: Vocabulary, rows: Int32Array, at: number): Profile | undefined {
  const { lexicon, knowledge } = vocabulary;
  const plain = PLAIN.test(word);
  const form = plain ? word : formOf(word);
  const lower = plain ? word.toLowerCase() : lowerOf(form);
  const { length } = lower;
  rows[at + FORM] = ~hashString(form);
  rows[at + LOWER] = hashString(lower);
  rows[at + SHAPE] = shapeOf(lower === '"' || lower === "'" ? lower : form);
  for (let n = 1; n <= PREFIXES; n++) rows[at + PREFIX + n - 1] = n <= length ? hashString(lower, 0, n) : ABSENT;
  for (let n = 1; n <= SUFFIXES; n++) rows[at + SUFFIX + n - 1] = n <= length ? hashString(lower, length - n) : ABSENT;

  const hyphen = plain ? -1 : lower.lastIndexOf("-");
  const compound = hyphen > 0 && hyphen < length - 1;
  rows[at + HEAD] = compound ? hashString(lower, 0, lower.indexOf("-")) : ABSENT;
  rows[at + TAIL] = compound ? hashString(lower, hyphen + 1) : ABSENT;
  rows[at + TAIL_CLASS] = compound ? bestLabel(lexicon, rows[at + TAIL]!) : ABSENT;

  const exact = lexicon.get(rows[at + FORM]!);
  const anyCase = lexicon.get(rows[at + LOWER]!);
  rows[at + CLASS] = exact?.ambiguity ?? UNKNOWN;
  rows[at + LOWER_CLASS] = anyCase?.ambiguity ?? UNKNOWN;
  rows[at + BEST] = anyCase === undefined ? UNKNOWN : UNKNOWN + 1 + anyCase.labels[0]!;
  rows[at + STEM_CLASS] = anyCase?.closed ? ABSENT : stemClass(lower, lexicon);
  knowledge?.describe(rows[at + LOWER]!, rows, at + FIRST_FACT);
  return exact;
}

function bestLabel(lexicon: Lexicon, key: number): number {
  return UNKNOWN + 1 + (lexicon.get(key)?.labels[0] ?? -1);
}

function stemClass(lower: string, lexicon: Lexicon): number {
  for (let cut = lower.length - 1; cut >= Math.max(SHORTEST_STEM, lower.length - LONGEST_ENDING); cut--) {
    const stem = lexicon.get(hashString(lower, 0, cut));
    if (stem !== undefined) return mix(stem.labels[0]! + 1, hashString(lower, cut));
  }
  return ABSENT;
}
