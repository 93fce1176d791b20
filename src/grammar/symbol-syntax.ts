// How the symbols of a plain or probabilistic grammar are spelt.

import { checkString } from "../core/arguments.ts";
import { matchAt, ReadError, readString } from "../core/literals.ts";
import { formatString } from "../core/python.ts";
import { Nonterminal } from "../tree/production.ts";
import type { GrammarSyntax } from "./reader.ts";

/** The notation of regular expressions and curly quotes are left out, so that using them is an error, not a name. */
const NAME = /(?:[,;]|(?!->)[^\s'"|[\]\\#(){}*?,;→‘’“”\p{Cc}]+)/uy;
/** Two Penn tags look like a comment and an empty word. Each is a symbol in a grammar that gives it a word. */
const DISGUISED_TAG = /(?:#|'')(?=\s|$|->|[|[])/y;
const DISGUISED_RULE = /^[ \t\ufeff]*(#|'')[ \t]*->[ \t]*['"]/gm;
const LEFT_SIDE = /^[ \t\ufeff]*(\S+?)[ \t]*->/gm;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/\[\s*[\d.]/y, "; probabilities belong in a PCFG (.pcfg)"],
  [/\[/y, "; features belong in a feature grammar (.fcfg)"],
  [/[(){}*?]/y, "; write optional and repeated parts as rules of their own"],
  [/[‘’“”]/y, "; use straight quotes"],
  [/->|→/y, "; give each rule a line of its own"],
  [/\|/y, "; to continue the rule above, end its line with \\"],
];

/** A symbol as a grammar file spells it: bare if it can be, else as `@'…'` with Python's escapes. */
export function formatSymbol(name: string): string {
  const bare = matchAt(NAME, name, 0)?.[0] === name && !/^%|->|\p{Cs}/u.test(name);
  return bare ? name : `@${formatString(name)}`;
}

function readName(line: string, at: number, side: "left" | "right"): [name: string, end: number] {
  if (matchAt(/@['"]/y, line, at)) return readString(line, at + 1);
  let name = (matchAt(NAME, line, at) ?? matchAt(DISGUISED_TAG, line, at))?.[0];
  if (name === undefined) {
    const hint = HINTS.find(([pattern]) => matchAt(pattern, line, at))?.[1] ?? "";
    throw new ReadError(
      `${side === "left" ? "a symbol to begin a rule" : "a symbol or a quoted word"}${hint}`,
      at,
      line,
    );
  }
  // A name may hold "->", as the labels of a binarised tree do, unless no other arrow follows: S->A.
  if (side === "left" && name.includes("->") && !matchAt(/\s*->/y, line, at + name.length)) {
    name = name.slice(0, name.indexOf("->"));
  }
  const end = at + name.length;
  if (matchAt(/[,;]/y, line, end)) throw new ReadError("a space between symbols, and no punctuation", end, line);
  return [name, end];
}

/** The syntax in which to read `text`. */
export function symbolSyntax(text: string, probabilistic: boolean): GrammarSyntax<Nonterminal> {
  checkString("grammar", text);
  const firstGroups = (pattern: RegExp) => new Set(Array.from(text.matchAll(pattern), (match) => match[1]!));
  const disguised = firstGroups(DISGUISED_RULE);
  const defined = disguised.has("#") ? firstGroups(LEFT_SIDE) : disguised;

  /** Whether the text after a lone `#` is more of a rule: nothing but words, probabilities and defined symbols. */
  const continuesRule = (rest: string) =>
    rest
      .replace(/\s#\s.*/s, "")
      .split(/'[^']*'|"[^"]*"|\[[^[\]]*\]|->|[\s|]/)
      .every((name) => name === "" || defined.has(name));

  return {
    probabilistic,
    readCategory(line, at, side) {
      const [name, end] = readName(line, at, side);
      return [new Nonterminal(name), end];
    },
    claims(line, at) {
      const tag = disguised.size > 0 ? matchAt(DISGUISED_TAG, line, at)?.[0] : undefined;
      if (tag === undefined || !disguised.has(tag)) return false;
      if (tag !== "#") return true;
      const before = line.slice(0, at).trimEnd();
      if (before === "") return matchAt(/#\s*->/y, line, at) !== null;
      return !before.endsWith("]") && continuesRule(line.slice(at + 1));
    },
  };
}
