// What typed text and a grammar's words have in common once case, accents and Unicode's forms are set aside.
import { canonicalForm } from "../../core/word-forms.ts";

/** A text in normal form, and for each of its indices the stretch of the original that it comes from. */
export interface NormalText {
  readonly text: string;
  startOf(index: number): number;
  endOf(index: number): number;
}

const ASCII = /^[\0-\x7f]*$/;
/** A character with all that may combine with it: marks, half-width voicing marks, and Hangul's vowels and finals. */
const CLUSTER = /.(?:\p{M}|[\uff9e\uff9f]|[\u1160-\u11ff])*/gsu;
const DIGIT = /\p{Nd}/u;
/** Characters that are typed in place of others, or that NFKC would turn into the wrong thing. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/\u200b/g, " "],
  [/\p{Cf}/gu, ""],
  [/[º˚]/g, "°"],
  [/[‐‑‒–−]/g, "-"],
  [/٫/g, "."],
  // Without a space, 1½ would become 11/2.
  [/\p{No}/gu, " $&"],
];
/** The accents of Latin, Greek and Cyrillic letters, and the vowel points of Hebrew and Arabic. */
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u0652]/g;
const PLAIN_LETTERS: Readonly<Record<string, string>> = { œ: "oe", æ: "ae", ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i" };

/** The digits of every script are in order, in runs of ten. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

function normalCluster(cluster: string): string {
  const replaced = STAND_INS.reduce((text, [from, to]) => text.replace(from, to), canonicalForm(cluster));
  return replaced
    .normalize("NFKC")
    .replace("⁄", "/")
    .replace(/\p{Nd}/gu, asciiDigit);
}

/** A text in NFKC, with one apostrophe, one hyphen and one set of digits, and without invisible characters. */
export function normalise(original: string): NormalText {
  if (ASCII.test(original)) return { text: original, startOf: (index) => index, endOf: (index) => index + 1 };
  const starts: number[] = [];
  const ends: number[] = [];
  let text = "";
  for (const { 0: cluster, index } of original.matchAll(CLUSTER)) {
    text += cluster.length === 1 && cluster < "\x80" ? cluster : normalCluster(cluster);
    while (starts.length < text.length) {
      starts.push(index);
      ends.push(index + cluster.length);
    }
  }
  return { text, startOf: (index) => starts[index]!, endOf: (index) => ends[index]! };
}

/** A word in lower case as it is typed by one who has no accents. */
export function withoutAccents(word: string): string {
  if (ASCII.test(word)) return word;
  return word
    .normalize("NFD")
    .replace(ACCENTS, "")
    .normalize("NFC")
    .replace(/[œæßøłđı]/g, (letter) => PLAIN_LETTERS[letter]!);
}
