import { numberedVariable, sortOf } from "./names.ts";
import { type Builder, type Expression, isBinder, isName } from "./syntax.ts";
import { walk, withParts } from "./walk.ts";

/** An expression with names changed wherever they stand, in binders too. */
export function renameAll(build: Builder, root: Expression, names: ReadonlyMap<string, string>): Expression {
  const parts: Expression[] = [];
  walk(
    root,
    () => {},
    (e) => {
      if (isName(e)) parts.push(build.name(names.get(e.name) ?? e.name));
      else if (isBinder(e)) parts.push(build.binder(e.kind, names.get(e.variable) ?? e.variable, parts.pop()!));
      else parts.push(withParts(build, e, parts));
    },
  );
  return parts[0]!;
}

/** Numbers the individual and event variables that occur in an expression, in alphabetical order. */
export function normalize(build: Builder, root: Expression): Expression {
  const used = new Set<string>();
  const bound = new Set<string>();
  walk(root, (e) => {
    if (isBinder(e)) bound.add(e.variable);
    else if (e.kind === "variable" && sortOf(e.name) !== "function") used.add(e.name);
  });
  const names = new Map([...used].sort().map((name, i) => [name, numberedVariable(name, i + 1)]));
  // A binder whose variable never occurs keeps its name, unless that is now the name of another.
  const given = new Set(names.values());
  for (const name of bound) {
    if (!used.has(name) && given.has(name)) names.set(name, numberedVariable(name, names.size + 1));
  }
  return renameAll(build, root, names);
}
