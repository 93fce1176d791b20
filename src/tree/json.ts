import { invalidArgument } from "../core/arguments.ts";
import type { Build } from "./read.ts";
import type { Tree } from "./tree.ts";
import { walk } from "./walk.ts";

/** A tree as plain data. */
export interface TreeJson<Label = string, Leaf = string> {
  readonly label: Label;
  readonly children: readonly (TreeJson<Label, Leaf> | Leaf)[];
}

function isNode<Label, Leaf>(value: unknown): value is TreeJson<Label, Leaf> {
  return typeof value === "object" && value !== null && ("label" in value || "children" in value);
}

function checkNode<Label, Leaf>(value: unknown): TreeJson<Label, Leaf> {
  if (isNode<Label, Leaf>(value) && value.label !== undefined && Array.isArray(value.children)) return value;
  throw invalidArgument("Each node of a tree", "an object with a label and an array of children", value);
}

/** The tree that plain data describes. */
export function treeFromJson<Label, Leaf>(data: unknown, build: Build<Label, Leaf>): Tree<Label, Leaf> {
  const open: { node: TreeJson<Label, Leaf>; built: (Tree<Label, Leaf> | Leaf)[] }[] = [];
  const ancestors = new Set<unknown>();
  const enter = (value: unknown): void => {
    if (ancestors.has(value)) throw invalidArgument("Each node of a tree", "none of its own descendants", value);
    ancestors.add(value);
    open.push({ node: checkNode(value), built: [] });
  };
  enter(data);
  for (;;) {
    const { node, built } = open.at(-1)!;
    if (built.length < node.children.length) {
      const child = node.children[built.length];
      if (isNode(child)) enter(child);
      else built.push(child as Leaf);
      continue;
    }
    open.pop();
    ancestors.delete(node);
    const tree = build(node.label, built);
    if (open.length === 0) return tree;
    open.at(-1)!.built.push(tree);
  }
}

/** What `JSON.stringify` gives for a tree, without its recursion. */
export function formatTreeJson<Label, Leaf>(root: Tree<Label, Leaf>): string {
  let text = "";
  walk(root, {
    enter(node, index) {
      text += `${index > 0 ? "," : ""}{"label":${JSON.stringify(node.label) ?? null},"children":[`;
    },
    leaf(leaf, index) {
      text += `${index > 0 ? "," : ""}${JSON.stringify(leaf) ?? null}`;
    },
    leave() {
      text += "]}";
    },
  });
  return text;
}
