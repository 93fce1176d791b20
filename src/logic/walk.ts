// Traversals that keep their own stack, so that no expression is too deep for them.
import { type Builder, type Expression, isBinder, isName, type NameExpression } from "./syntax.ts";

/** The immediate parts of an expression, from left to right. */
export function partsOf(e: Expression): Expression[] {
  switch (e.kind) {
    case "variable":
    case "constant":
      return [];
    case "application":
      return [e.function, e.argument];
    case "not":
    case "lambda":
    case "exists":
    case "all":
    case "iota":
      return [e.term];
    default:
      return [e.first, e.second];
  }
}

/** An expression like `e` whose parts are popped from `parts`, the rightmost first. */
export function withParts(build: Builder, e: Expression, parts: Expression[]): Expression {
  if (isName(e)) return e;
  const last = parts.pop()!;
  if (isBinder(e)) return build.binder(e.kind, e.variable, last);
  if (e.kind === "not") return build.not(last);
  return e.kind === "application" ? build.application(parts.pop()!, last) : build.binary(e.kind, parts.pop()!, last);
}

type Visit = (e: Expression, parent: Expression | undefined) => void;

/** Visits every part depth first from the left: `enter` before the parts inside it, and `leave` after them. */
export function walk(root: Expression, enter: Visit, leave?: Visit): void {
  const path: Expression[] = [];
  // `null` stands for leaving the last expression of the path.
  const pending: (Expression | null)[] = [root];
  while (pending.length > 0) {
    const e = pending.pop();
    if (e) {
      enter(e, path.at(-1));
      path.push(e);
      pending.push(null);
      const parts = partsOf(e);
      while (parts.length > 0) pending.push(parts.pop()!);
    } else {
      const left = path.pop()!;
      leave?.(left, path.at(-1));
    }
  }
}

/** Rebuilds an expression from the bottom up. `change` gets each part with its own parts already rebuilt. */
export function rebuild(
  build: Builder,
  root: Expression,
  change: (e: Expression, parent: Expression | undefined) => Expression,
  enter: Visit = () => {},
): Expression {
  const parts: Expression[] = [];
  walk(root, enter, (e, parent) => parts.push(change(withParts(build, e, parts), parent)));
  return parts[0]!;
}

/** What a traversal knows of each bound variable at its current place. An inner binder hides an outer one. */
export class Scope<T> {
  readonly #stacks = new Map<string, T[]>();

  bind(variable: string, value: T): void {
    const stack = this.#stacks.get(variable);
    if (stack === undefined) this.#stacks.set(variable, [value]);
    else stack.push(value);
  }

  /** Ends the innermost binding of `variable`, and returns its value. */
  unbind(variable: string): T {
    return this.#stacks.get(variable)!.pop()!;
  }

  get(variable: string): T | undefined {
    return this.#stacks.get(variable)?.at(-1);
  }
}

/** The names that no binder binds and that pass `test`, which is also told whether the name is applied. */
export function unboundNames(root: Expression, test: (e: NameExpression, applied: boolean) => boolean): Set<string> {
  const names = new Set<string>();
  const scope = new Scope<true>();
  // The function of an application is the part that is entered next after it.
  let applied = false;
  walk(
    root,
    (e) => {
      if (isBinder(e)) scope.bind(e.variable, true);
      else if (isName(e) && !scope.get(e.name) && test(e, applied)) names.add(e.name);
      applied = e.kind === "application";
    },
    (e) => isBinder(e) && scope.unbind(e.variable),
  );
  return names;
}

/** Every name in an expression: bound, free or constant. */
export function allNames(root: Expression): Set<string> {
  const names = new Set<string>();
  walk(root, (e) => {
    if (isBinder(e)) names.add(e.variable);
    else if (isName(e)) names.add(e.name);
  });
  return names;
}

/** The head of a chain of applications, and its arguments in order. */
export function uncurry(e: Expression): [head: Expression, args: Expression[]] {
  const args: Expression[] = [];
  let head = e;
  for (; head.kind === "application"; head = head.function) args.push(head.argument);
  return [head, args.reverse()];
}
