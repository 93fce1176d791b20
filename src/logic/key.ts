import { type Expression, isBinder, isName } from "./syntax.ts";
import { Scope, walk } from "./walk.ts";

const continuesChain = (e: Expression, parent: Expression | undefined): boolean =>
  (e.kind === "and" || e.kind === "or") && e.kind === parent?.kind;

/**
 * An expression in prefix notation, with each bound variable as the depth of its binder (de Bruijn levels), and each
 * chain of `&` or `|` as one list. Only a quoted name holds a bracket, comma or backslash, so distinct shapes have
 * distinct keys.
 */
export function alphaKey(root: Expression): string {
  const levels = new Scope<number>();
  let depth = 0;
  let key = "";
  walk(
    root,
    (e, parent) => {
      if (isName(e)) {
        const level = levels.get(e.name);
        key += level === undefined ? `${e.name},` : `\\${level},`;
      } else if (!continuesChain(e, parent)) {
        key += `${e.kind}(`;
        if (isBinder(e)) levels.bind(e.variable, depth++);
      }
    },
    (e, parent) => {
      if (isBinder(e)) depth = levels.unbind(e.variable);
      if (!isName(e) && !continuesChain(e, parent)) key += ")";
    },
  );
  return key;
}
