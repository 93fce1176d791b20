import { checkList, checkOptions, ignoreIndex } from "../core/arguments.ts";
import { formatPlace } from "../core/errors.ts";
import type { Position } from "../core/position.ts";

/** A stretch of a grammar's text: `text.slice(start, end)`, which begins at `line` and `column`. */
export interface GrammarSpan extends Position {
  readonly start: number;
  readonly end: number;
}

/** Something wrong with a grammar, and where. */
export interface GrammarProblem extends GrammarSpan {
  readonly kind:
    | "syntax"
    | "undefined"
    | "unreachable"
    | "unproductive"
    | "cycle"
    | "duplicate"
    | "probability"
    | "feature"
    | "pattern"
    | "ambiguous"
    | "phrase";
  /** An error keeps the grammar from loading or a rule from ever applying. A warning may be what the author meant. */
  readonly severity: "error" | "warning";
  /** What is wrong and what to do about it, without the position. */
  readonly message: string;
  /** The symbol at fault, if there is one. */
  readonly symbol?: string;
  /** Symbols that may have been meant instead. */
  readonly suggestions?: readonly string[];
}

/** The problems in the order of the text, each once: a rule with optional parts is checked in all its forms. */
export function sortProblems(problems: readonly GrammarProblem[]): GrammarProblem[] {
  const distinct = new Map(problems.map((problem) => [`${problem.start} ${problem.message}`, problem]));
  return [...distinct.values()].sort((a, b) => a.start - b.start);
}

/** One line a problem, as a compiler prints them: `toy.cfg:3:8: error: …`. */
export function formatGrammarProblems(
  problems: Iterable<GrammarProblem>,
  options: { readonly file?: string | undefined } = {},
): string {
  const { file } = checkOptions(ignoreIndex(options), ["file"]);
  return Array.from(
    checkList("problems", problems),
    ({ line, column, severity, message }) => `${formatPlace({ file, line, column })}${severity}: ${message}`,
  ).join("\n");
}
