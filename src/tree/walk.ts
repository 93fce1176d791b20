// The two traversals that every algorithm on trees is written in. Both keep their own stack, so depth costs no calls.
// The files behind `Tree`'s methods know the class as a type only: they test with `isTree` and build with `rebuild`.

import type { Tree } from "./tree.ts";

/** Whether a child is a subtree, and not a leaf. */
export function isTree<Label, Leaf>(child: Tree<Label, Leaf> | Leaf): child is Tree<Label, Leaf> {
  return typeof child === "object" && child !== null && "rebuild" in child && "children" in child;
}

/** What `walk` calls on its way. `index` is the place among the parent's children, and -1 for the root. */
export interface Visitor<Label, Leaf> {
  /** Returning `false` passes over the node's descendants and its `leave`. */
  enter?(node: Tree<Label, Leaf>, index: number): unknown;
  leaf?(leaf: Leaf, index: number, parent: Tree<Label, Leaf>): void;
  leave?(node: Tree<Label, Leaf>): void;
}

/** Visits a tree depth first, from left to right. */
export function walk<Label, Leaf>(root: Tree<Label, Leaf>, visitor: Visitor<Label, Leaf>): void {
  if (visitor.enter?.(root, -1) === false) return;
  const ancestors: Tree<Label, Leaf>[] = [];
  const resumeAt: number[] = [];
  let node: Tree<Label, Leaf> | undefined = root;
  let index = 0;
  while (node !== undefined) {
    if (index === node.children.length) {
      visitor.leave?.(node);
      node = ancestors.pop();
      index = resumeAt.pop() ?? 0;
      continue;
    }
    const child: Tree<Label, Leaf> | Leaf = node.children[index++]!;
    if (!isTree<Label, Leaf>(child)) {
      visitor.leaf?.(child, index - 1, node);
    } else if (visitor.enter?.(child, index - 1) !== false) {
      ancestors.push(node);
      resumeAt.push(index);
      node = child;
      index = 0;
    }
  }
}

/** Computes a value for each node from those of its children, bottom up. `ancestors` runs from the root to the parent. */
export function fold<Label, Leaf, OfNode, OfLeaf = OfNode>(
  root: Tree<Label, Leaf>,
  ofLeaf: (leaf: Leaf) => OfLeaf,
  ofNode: (node: Tree<Label, Leaf>, children: (OfNode | OfLeaf)[], ancestors: readonly Tree<Label, Leaf>[]) => OfNode,
): OfNode {
  const values: (OfNode | OfLeaf)[] = [];
  const ancestors: Tree<Label, Leaf>[] = [];
  walk(root, {
    enter: (node) => ancestors.push(node),
    leaf: (leaf) => values.push(ofLeaf(leaf)),
    leave(node) {
      ancestors.pop();
      values.push(ofNode(node, values.splice(values.length - node.children.length), ancestors));
    },
  });
  return values[0] as OfNode;
}

/** The `ofLeaf` of a fold that leaves the leaves alone. */
export function keep<Leaf>(leaf: Leaf): Leaf {
  return leaf;
}
