// Where the Penn conventions cut inside an English word. Either apostrophe, ' or ’, may be used, and either case.

import { classAt, isAlphanumericAt, UPPER } from "./characters.ts";

const CLITIC = /['’](?:[smd]|ll|re|ve)/iy;
const NEGATION = /n['’]t/iy;
const ELISION = /['’](?:n['’]|(?:[smdn]|ll|re|ve|em|til|tis|twas|bout|\d\ds?)(?![\w'’]|[,.:]\d))|’(?:cause|till)/iy;

/** Two words written as one. The group is the first of them. */
const FUSED = /(?:(can)not|(gim|lem)me|(gon|wan)na|(got)ta|(d)['’]ye|(more)['’]n|(['’]t)(?:is|was))/iy;

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Where the clitic that ends the word from `start` to `end` begins, as in `do|n't` and `owl|'s`; else `end`. */
export function cliticStart(text: string, start: number, end: number): number {
  if (end - 3 > start && classAt(text, end - 4) <= UPPER && matchEnd(NEGATION, text, end - 3) === end) return end - 3;
  if (end - 2 > start && matchEnd(CLITIC, text, end - 2) === end) return end - 2;
  if (end - 3 > start && matchEnd(CLITIC, text, end - 3) === end) return end - 3;
  return end;
}

/** The end of a word that begins with the apostrophe at `start`, such as `'em` or `'90s`; -1 if that is a quote. */
export function elisionEnd(text: string, start: number): number {
  const end = matchEnd(ELISION, text, start);
  return end >= 0 && !isAlphanumericAt(text, end) ? end : -1;
}

/** A quick test that every fused word without an apostrophe passes: its third and fourth letters are nn, mm or tt. */
export function mayBeFused(text: string, start: number, end: number): boolean {
  if (end - start !== 5 && end - start !== 6) return false;
  const letter = text.charCodeAt(start + 2) | 0x20;
  return letter === (text.charCodeAt(start + 3) | 0x20) && (letter === 0x6e || letter === 0x6d || letter === 0x74);
}

/** Where the second of two fused words begins, as in `can|not` and `gon|na`; `end` for any other word. */
export function fusedSplit(text: string, start: number, end: number): number {
  FUSED.lastIndex = start;
  const match = FUSED.exec(text);
  if (match === null || FUSED.lastIndex !== end) return end;
  return start + match.slice(1).join("").length;
}
