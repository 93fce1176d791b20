// How the symbols of a plain or probabilistic grammar are spelt.

import { checkString } from "../core/arguments.ts";
import { matchAt, ReadError, readString } from "../core/literals.ts";
import { formatString } from "../core/python.ts";
import { Nonterminal } from "../tree/production.ts";
import type { GrammarSyntax } from "./reader.ts";

/** Curly quotes and the signs of regular expressions are left out. A final `+` may be a part of a name, or repeat it. */
const NAME = /(?:[,;]|(?!->)[^\s'"|[\]\\#(){}*?,;→‘’“”\p{Cc}]+)/uy;
/** Two Penn tags look like a comment and an empty word. Each is a symbol in a grammar that gives it a word. */
const DISGUISED_TAG = /(?:#|'')(?=\s|$|->|[|[])/y;
const DISGUISED_RULE = /^[ \t\ufeff]*(#|'')[ \t]*->[ \t]*['"]/gm;
const LEFT_SIDE = /^[ \t\ufeff]*(\S+?)[ \t]*->/gm;
const REPEATED = /.\+$/su;
/** The start of a line whose left side may hold a plus sign. */
const LINE_WITH_PLUS = /^[^\S\r\n]*(\S*\+.*)/gm;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/\[\s*[\d.]/y, "; probabilities belong in a PCFG (.pcfg)"],
  [/\[/y, "; features belong in a feature grammar (.fcfg)"],
  [/[{}]/y, "; write a repetition with * or +"],
  [/[()*?]/y, "; optional and repeated parts belong on the right of a rule without probabilities"],
  [/[‘’“”]/y, "; use straight quotes"],
  [/->|→/y, "; give each rule a line of its own"],
  [/\|/y, "; to continue the rule above, end its line with \\"],
];

/** A symbol as a grammar file spells it: bare if it can be, else as `@'…'` with Python's escapes. */
export function formatSymbol(name: string, { hasRule = true }: { readonly hasRule?: boolean } = {}): string {
  const bare = matchAt(NAME, name, 0)?.[0] === name && !/^%|->|\p{Cs}/u.test(name);
  return bare && (hasRule || !REPEATED.test(name)) ? name : `@${formatString(name)}`;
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

/** The left sides that hold a plus sign. */
function namesWithPlus(text: string): Set<string> {
  const names = new Set<string>();
  for (const [, line] of text.includes("+") ? text.matchAll(LINE_WITH_PLUS) : []) {
    try {
      const [name, end] = readName(line!, 0, "left");
      if (matchAt(/\s*(?:->|→|\\)/y, line!, end)) names.add(name);
    } catch (error) {
      // The reader reports the fault when it comes to this line.
      if (!(error instanceof ReadError)) throw error;
    }
  }
  return names;
}

/** The syntax in which to read `text`. */
export function symbolSyntax(text: string, probabilistic: boolean): GrammarSyntax<Nonterminal> {
  checkString("grammar", text);
  const firstGroups = (pattern: RegExp) => new Set(Array.from(text.matchAll(pattern), (match) => match[1]!));
  const disguised = firstGroups(DISGUISED_RULE);
  const defined = disguised.has("#") ? firstGroups(LEFT_SIDE) : disguised;
  const withPlus = namesWithPlus(text);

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
      const repeats = side === "right" && !probabilistic && line[end - 1] === "+" && REPEATED.test(name);
      if (repeats && !withPlus.has(name)) return [new Nonterminal(name.slice(0, -1)), end - 1];
      return [new Nonterminal(name), end];
    },
    nameOf: String,
    makeHelper: (name) => new Nonterminal(name),
    claims(line, at) {
      // In `'a'+B`, the plus sign may begin the next symbol.
      if (line[at] === "+") return /['"]/.test(line[at - 1]!) && withPlus.has(matchAt(NAME, line, at)![0]);
      const tag = disguised.size > 0 ? matchAt(DISGUISED_TAG, line, at)?.[0] : undefined;
      if (tag === undefined || !disguised.has(tag)) return false;
      if (tag !== "#") return true;
      const before = line.slice(0, at).trimEnd();
      if (before === "") return matchAt(/#\s*->/y, line, at) !== null;
      return !before.endsWith("]") && continuesRule(line.slice(at + 1));
    },
  };
}
