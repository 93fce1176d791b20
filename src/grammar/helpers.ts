// A repetition needs a category of its own. Such a helper is known by its name, as in `NP…1`, so that it stays one
// when its grammar is printed or rebuilt from its productions. It stands only at the left end of a right side.
import { Nonterminal, Production } from "../tree/production.ts";
import type { Tree } from "../tree/tree.ts";

/** The end of a helper's name. */
export const HELPER_SUFFIX: RegExp = /…\d+/u;
const HELPER = new RegExp(`${HELPER_SUFFIX.source}$`, "u");

/** The name of a helper that holds the first children of the category `owner`. */
export function helperName(owner: string, number: number): string {
  return `${owner}…${number}`;
}

/** Whether trees leave out the category with this name, and give its children to its parent. */
export function isHelper(name: string): boolean {
  return HELPER.test(name);
}

/** The category that a helper is a part of. Any other is its own. */
export function ownerOf(name: string): string {
  return name.replace(HELPER, "");
}

/** A rule for a message, in which a helper is an ellipsis: `NP -> … N`, or for one of its own `NP -> Adj …`. */
export function describeRule(rule: Production): string {
  const name = rule.lhs().symbol();
  const ellipsis = new Nonterminal("…");
  const items = rule.rhs().map((item) => (typeof item !== "string" && isHelper(item.symbol()) ? ellipsis : item));
  return String(
    new Production(new Nonterminal(ownerOf(name)), isHelper(name) ? [...items, ellipsis] : items),
  ).trimEnd();
}

/** The children of a node, with those of a helper in its place. */
export function withoutHelper(children: readonly (Tree | string)[]): readonly (Tree | string)[] {
  const [first] = children;
  return typeof first === "object" && isHelper(first.label) ? [...first.children, ...children.slice(1)] : children;
}
