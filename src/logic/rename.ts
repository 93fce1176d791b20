import { FreshVariables, numberedVariable, sortOf } from "./names.ts";
import { type Builder, type Expression, isBinder, isName } from "./syntax.ts";
import { allNames, rebuild, Scope, unboundNames, walk } from "./walk.ts";

/** An expression with names changed wherever they stand, in binders too. */
export function renameAll(build: Builder, root: Expression, names: ReadonlyMap<string, string>): Expression {
  return rebuild(build, root, (e) => {
    if (isName(e)) return build.name(names.get(e.name) ?? e.name);
    return isBinder(e) ? build.binder(e.kind, names.get(e.variable) ?? e.variable, e.term) : e;
  });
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

/** An expression in which no two binders, and no binder and free variable, share a name. */
export function renameApart(build: Builder, root: Expression): Expression {
  const taken = unboundNames(root, () => true);
  const fresh = new FreshVariables(allNames(root));
  const names = new Scope<string>();
  const enter = (e: Expression): void => {
    if (!isBinder(e)) return;
    names.bind(e.variable, taken.has(e.variable) ? fresh.next(e.variable) : e.variable);
    taken.add(e.variable);
  };
  const rename = (e: Expression): Expression => {
    if (isName(e)) return build.name(names.get(e.name) ?? e.name);
    return isBinder(e) ? build.binder(e.kind, names.unbind(e.variable), e.term) : e;
  };
  return rebuild(build, root, rename, enter);
}
