import { checkOptions, ignoreIndex } from "../core/arguments.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { cliticStart, fusedSplit } from "./clitics.ts";
import { BRACKET_NAMES, type TreebankOptions } from "./treebank.ts";

// The sides on which a token touches its neighbour.
const NEITHER = 0;
const LEFT = 1;
const RIGHT = 2;
const BOTH = LEFT | RIGHT;

const TOUCHES_LEFT = /^(?:[.,:;?!%)\]}>”’»›،؛؟।॥]|[?!]{2,}|'')$/;
const TOUCHES_RIGHT = /^(?:[([{<“‘«‹„‚¿¡#`\p{Sc}]|``|[A-Z]{1,3}\$)$/u;
const TOUCHES_BOTH = /^(?:--|[—–、。，：；！？（）「」『』])$/;
const ELLIPSIS = /^(?:\.{2,}|…)$/;

/** Puts tokens together again as text, undoing what `wordTokenize` and the Treebank tokenizers do. */
export class TreebankWordDetokenizer {
  /** The text of the tokens of one or more sentences. The Treebank's ` `` ` and `''` become `"`. */
  detokenize(tokens: Tokens, options?: TreebankOptions): string {
    checkOptions(ignoreIndex(options), ["convertParentheses"]);
    const brackets = new Map(Array.from(BRACKET_NAMES, ([bracket, name]) => [name, bracket]));
    const words = checkTokens(tokens)
      .filter((word) => word !== "")
      .map((word) => (options?.convertParentheses ? (brackets.get(word) ?? word) : word));
    const quotes = straightQuoteSides(words);
    let text = "";
    let previous: number = RIGHT;
    for (const [i, word] of words.entries()) {
      const sides = quotes.get(i) ?? sidesOf(word, words[i - 1] ?? "", words[i + 1] ?? "");
      if ((previous & RIGHT) === 0 && (sides & LEFT) === 0) text += " ";
      text += word === "``" || word === "''" ? '"' : word;
      previous = sides;
    }
    return text;
  }
}

function sidesOf(word: string, before: string, after: string): number {
  // A currency sign goes with the number after it, or failing that stands alone, as in `5 € each`.
  if (/^\p{Sc}$/u.test(word) && /\d$/.test(before) && !/^[\d.]/.test(after)) return NEITHER;
  if (TOUCHES_LEFT.test(word) || completesWord(before, word)) return LEFT;
  if (TOUCHES_RIGHT.test(word)) return RIGHT;
  if (ELLIPSIS.test(word)) return /^\p{Ll}/u.test(after) ? BOTH : LEFT;
  return TOUCHES_BOTH.test(word) ? BOTH : NEITHER;
}

/** Whether tokenizing would cut the two apart again: `do n't`, `owl 's`, `gon na`. */
function completesWord(before: string, word: string): boolean {
  const whole = before + word;
  return cliticStart(whole, 0, whole.length) === before.length || fusedSplit(whole, 0, whole.length) === before.length;
}

/** Straight quotes open and close in turn. A single one that nothing closes, or that follows a plural, is an apostrophe. */
function straightQuoteSides(words: readonly string[]): Map<number, number> {
  const sides = new Map<number, number>();
  const lastSingle = words.lastIndexOf("'");
  let inDouble = false;
  let inSingle = false;
  for (const [i, word] of words.entries()) {
    if (word === '"') {
      inDouble = !inDouble;
      sides.set(i, inDouble ? RIGHT : LEFT);
    } else if (word === "'" || word === "`") {
      const mayOpen: boolean = !inSingle && i < lastSingle;
      inSingle = word === "`" || (mayOpen && !isPossessive(words, i));
      sides.set(i, inSingle ? RIGHT : LEFT);
    }
  }
  return sides;
}

/** How many tokens ahead a closing quote is looked for. */
const LONGEST_QUOTATION = 40;

/** After `says` or `owls`, a single quote opens a quotation only if the next one could not be a possessive too. */
function isPossessive(words: readonly string[], quote: number): boolean {
  const followsS = (index: number) => /(?:s|in)$/i.test(words[index - 1] ?? "");
  if (!followsS(quote)) return false;
  const distance = words.slice(quote + 1, quote + LONGEST_QUOTATION).indexOf("'");
  if (distance < 0) return true;
  return followsS(quote + 1 + distance) && !/^(?:is|was|as|says|in)$/i.test(words[quote - 1]!);
}
