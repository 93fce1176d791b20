import { checkList } from "../core/arguments.ts";
import { formatString } from "../core/python.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import type { RecursiveDescentStep } from "./recursive-descent.ts";
import type { ShiftReduceStep } from "./shift-reduce.ts";

const MARKS = { start: " ", expand: "E", match: "M", parse: "+", shift: "S", reduce: "R" };

/** The steps of a recursive-descent or shift-reduce parser, a line each, as NLTK prints them with `trace=2`. */
export function formatSteps(tokens: Tokens, steps: Iterable<RecursiveDescentStep | ShiftReduceStep>): string {
  const words = checkTokens(tokens);
  const lines = [`Parsing ${formatString(words.join(" "))}`];
  for (const step of checkList("steps", steps)) {
    if (step.action !== "backtrack") lines.push(`  ${MARKS[step.action]} [ ${formatState(words, step)}]`);
  }
  return lines.join("\n");
}

function formatState(words: readonly string[], step: RecursiveDescentStep | ShiftReduceStep): string {
  if ("stack" in step) {
    const stack = step.stack.map((item) => (typeof item === "string" ? formatString(item) : item.label));
    return [...stack, "*", words.slice(step.position).join(" ")].join(" ");
  }
  const frontier = step.frontier.map((item) => (typeof item === "string" ? formatString(item) : item.symbol()));
  const matched = words.slice(0, step.position).map(formatString);
  return [...matched, ...(frontier.length > 0 ? ["*", ...frontier] : []), ""].join(" ");
}
