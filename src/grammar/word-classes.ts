// Stand-ins for the words that a treebank lacks, told apart by spelling (after Klein and Manning, 2003). They are
// ordinary terminals, so a grammar that has them prints, reads and saves like any other.

import { BRACKET_NAMES } from "../tokenize/treebank.ts";
import type { NumberedGrammar } from "./numbered-grammar.ts";

/** What the name of every class begins with. */
const CLASS_PREFIX = "<unknown";
const QUOTES = new Map([
  ["“", "``"],
  ["”", "''"],
]);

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

/** How the Penn Treebank spells a token. A straight double quote opens unless `isQuoted`. */
function treebankSpelling(token: string, isQuoted: boolean): string {
  if (token === '"') return isQuoted ? "''" : "``";
  return BRACKET_NAMES.get(token) ?? QUOTES.get(token) ?? token.replaceAll("’", "'");
}

/**
 * The number of each token among a grammar's words, or -1. A grammar with classes is meant for new text: there, a
 * token that it lacks is taken for its spelling in the Treebank, or else for its narrowest class.
 */
export function terminalsOf(grammar: NumberedGrammar, tokens: readonly string[]): number[] {
  const { words } = grammar;
  const hasClasses = words.idOf(`${CLASS_PREFIX}>`) >= 0;
  let isQuoted = false;
  return tokens.map((token) => {
    const word = grammar.wordOf(token);
    if (!hasClasses || word >= 0) return word;
    const names = [treebankSpelling(token, isQuoted), ...wordClasses(token)];
    if (token === '"') isQuoted = !isQuoted;
    return names.map((name) => words.idOf(name)).find((number) => number >= 0)!;
  });
}
