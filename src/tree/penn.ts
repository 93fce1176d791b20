// What the Penn Treebank marks beyond phrase structure, and parsers and their scorers leave out.

import { checkString } from "../core/arguments.ts";
import type { Tree } from "./tree.ts";
import { fold, isTree, keep } from "./walk.ts";

const EMPTY_ELEMENT = "-NONE-";

/** The category of a label such as `NP-SBJ-1` or `PP=2`. One that begins with a hyphen, such as `-LRB-`, is whole. */
export function bareCategory(label: string): string {
  const end = label.search(/[-=]/);
  return end > 0 ? label.slice(0, end) : label;
}

/** A tree whose phrases have bare categories. Part-of-speech tags, such as Brown's `NN-TL`, are left alone. */
export function withoutFunctionTags<Leaf>(root: Tree<string, Leaf>): Tree<string, Leaf> {
  return root.mapLabels((label, { children }) =>
    children.length === 1 && !isTree(children[0]) ? label : bareCategory(checkString("Each label", label)),
  );
}

/** A tree without the nodes that `drop` picks, nor those that are left with no children. The root always stays. */
function prune<Label, Leaf>(root: Tree<Label, Leaf>, drop: (node: Tree<Label, Leaf>) => boolean): Tree<Label, Leaf> {
  const dropped = root.rebuild<Label, Leaf>(root.label, []);
  return fold<Label, Leaf, Tree<Label, Leaf>, Leaf>(root, keep, (node, children) => {
    const kept = children.filter((child) => child !== dropped);
    return kept.length === 0 || drop(node) ? dropped : node.rebuild(node.label, kept);
  });
}

/** A tree without traces and other empty elements, nor the phrases that held nothing else. */
export function withoutEmptyElements<Label, Leaf>(root: Tree<Label, Leaf>): Tree<Label, Leaf> {
  return prune(root, (node) => node.label === EMPTY_ELEMENT);
}
