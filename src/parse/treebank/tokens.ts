// A sentence as integers. Saved models hold hashes of these values: a column can be added, but never redefined.

import { hashString, mix } from "../../core/hash.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { lexiconKeys } from "../../learn/spelling.ts";
import { OUTSIDE } from "../../learn/templates.ts";

/** Hashes of the word in lower case, of its tag, of its first letters, and of its last letters and its case. */
export const WORD = 0;
export const TAG = 1;
export const STEM = 2;
export const SUFFIX = 3;
/** How many punctuation marks come before the token. */
export const MARKS = 4;
/** The tag of the first verb from here on, and that of the last mark or conjunction on the way to it. */
export const NEXT_VERB = 5;
/** The first punctuation mark after the token, and roughly how far off it is. */
export const NEXT_MARK = 6;
/** The first tag after the token that cannot be part of a simple noun phrase. */
export const NEXT_LINK = 7;
const COLUMNS = 8;

/** How far beyond the last token a feature may look. */
const LOOKAHEAD = 4;
const STEM_LENGTH = 4;
const SUFFIX_LENGTH = 2;

const MARK = /^(?:[^\p{L}\p{N}]*|-[LR][RSC]B-)$/u;
// These fit most tagsets. Where they fit nothing, the features that use them are constant and harmless.
const VERB = /^(V|MD|AUX)/i;
const JOINING = /^(C(?!D|ARD)|W|SCONJ|KO)/i;
const NOMINAL = /^(N|PROPN|JJ|ADJ|DT|DET|ART|CD|PRP|PRON|POS)/i;

/** Where the row of token `index` begins. Index -1 and those just past the end have rows that stand for the edges. */
export function rowOf(index: number): number {
  return (index + 1) * COLUMNS;
}

/** A number of words on a scale that grows coarser: 1, 2, 3, 4, 5 to 7, 8 to 15, … */
export function lengthClass(length: number): number {
  return length < 5 ? length : 34 - Math.clz32(length);
}

/** The rows of a sentence's tokens. */
export function encodeTokens(tokens: readonly TaggedToken[]): Int32Array {
  const rows = new Int32Array(rowOf(tokens.length + LOOKAHEAD)).fill(OUTSIDE);
  let marks = 0;
  rows[rowOf(0) + MARKS] = marks;
  tokens.forEach(([word, tag], i) => {
    const at = rowOf(i);
    // These keys are the same for each spelling of a mark or its tag, such as `(` and `-LRB-`.
    rows[at + WORD] = rows[at + STEM] = rows[at + SUFFIX] = lexiconKeys(word)[1];
    rows[at + TAG] = lexiconKeys(tag ?? " ")[0];
    if (MARK.test(word)) {
      marks++;
    } else {
      const plain = word.replaceAll("’", "'");
      const lower = plain.toLowerCase();
      rows[at + STEM] = hashString(lower, 0, Math.min(STEM_LENGTH, lower.length));
      rows[at + SUFFIX] = hashString(lower, Math.max(0, lower.length - SUFFIX_LENGTH)) + Number(lower !== plain);
    }
    rows[at + COLUMNS + MARKS] = marks;
  });
  lookAhead(tokens, rows);
  return rows;
}

/** Fills the columns that sum up what is still to come, which a parser that reads from the left cannot otherwise see. */
function lookAhead(tokens: readonly TaggedToken[], rows: Int32Array): void {
  let verb = OUTSIDE;
  let barrier = 0;
  let link = OUTSIDE;
  let mark = tokens.length;
  for (let i = tokens.length - 1; i >= 0; i--) {
    const at = rowOf(i);
    const tag = tokens[i]![1] ?? "";
    const isMark = rows[at + COLUMNS + MARKS] !== rows[at + MARKS];
    rows[at + NEXT_MARK] = mix(rows[rowOf(mark) + WORD]!, lengthClass(mark - i));
    rows[at + NEXT_LINK] = link;
    if (VERB.test(tag)) {
      verb = rows[at + TAG]!;
      barrier = 0;
    }
    rows[at + NEXT_VERB] = mix(verb, barrier);
    if (verb !== OUTSIDE && (isMark || JOINING.test(tag))) barrier = rows[at + TAG]!;
    if (!NOMINAL.test(tag)) link = rows[at + TAG]!;
    if (isMark) mark = i;
  }
}
