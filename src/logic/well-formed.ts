import { isApplicable } from "./reader.ts";
import { type Expression, isName } from "./syntax.ts";
import { uncurry, walk } from "./walk.ts";

/** Why an expression is no well-formed formula. */
export interface Malformation {
  /** The outermost part at fault. */
  readonly part: Expression;
  /** What is wrong with it, as a clause: "the predicate light is applied to the function \x.turn_on(x)". */
  readonly reason: string;
}

function faultOf(e: Expression, parent: Expression | undefined): string | undefined {
  if (e.kind === "application" && !isApplicable(e.function)) return `${e.function} is no function, but has arguments`;
  if (e.kind !== "lambda" || parent === undefined || parent.kind === "lambda") return undefined;
  if (parent.kind === "equals") return undefined;
  if (parent.kind !== "application") return `the function ${e} stands where a formula belongs`;
  const [head] = uncurry(parent);
  if (!isName(head) || head.kind === "variable") return undefined;
  return `the predicate ${head.name} is applied to the function ${e}`;
}

/**
 * The first thing that keeps a simplified expression from being a formula of first-order logic, or `null`. Lambdas
 * around the whole are allowed, and so are lambdas as the arguments of a variable: both may yet be reduced.
 */
export function findMalformation(root: Expression): Malformation | null {
  let found: Malformation | null = null;
  walk(root, (e, parent) => {
    const reason = found === null ? faultOf(e, parent) : undefined;
    if (reason !== undefined) found = { part: e.kind === "lambda" ? parent! : e, reason };
  });
  return found;
}
