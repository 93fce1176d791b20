// Stand-ins for the words that a treebank lacks, told apart by spelling (after Klein and Manning, 2003). They are
// ordinary terminals, so a grammar that has them prints, reads and saves like any other.

import type { SymbolTable } from "../core/symbols.ts";

/** What the name of every class begins with. */
const CLASS_PREFIX = "<unknown";

function shapeOf(word: string): string {
  if (/\p{N}/u.test(word)) return "number";
  if (!/\p{L}/u.test(word)) return "symbol";
  const shape = !/^\p{Lu}/u.test(word) ? "lower" : /\p{Ll}/u.test(word) ? "capital" : "upper";
  return word.includes("-") ? `${shape}-hyphen` : shape;
}

/** The classes of a word, narrowest first: by shape and ending, by shape, and that of all unknown words. */
export function wordClasses(word: string): string[] {
  const shape = shapeOf(word);
  const ending = /^(lower|capital)$/.test(shape) && word.length > 3 ? [...word.toLowerCase()].slice(-2).join("") : "";
  const classes = [`${CLASS_PREFIX}:${shape}>`, `${CLASS_PREFIX}>`];
  return ending === "" ? classes : [`${CLASS_PREFIX}:${shape}:${ending}>`, ...classes];
}

/** The number of `word` among a grammar's `words`, or else that of its narrowest class, or else -1. */
export function terminalOf(words: SymbolTable, word: string): number {
  const known = words.idOf(word);
  if (known >= 0 || words.idOf(`${CLASS_PREFIX}>`) < 0) return known;
  return wordClasses(word)
    .map((name) => words.idOf(name))
    .find((number) => number >= 0)!;
}
