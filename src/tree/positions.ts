import { checkChoice, checkInteger, checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { Tree } from "./tree.ts";
import { isTree, walk } from "./walk.ts";

/** The way from the root to a node or leaf: the index of the child taken at each level. The root's is `[]`. */
export type TreePosition = readonly number[];

/** Which positions `Tree.treepositions` lists. */
export interface TreePositionOptions {
  /** Whether a node comes before its descendants (the default), after them, both, or not at all. */
  readonly order?: "preorder" | "postorder" | "bothorder" | "leaves";
  /** The most indices that the positions may hold together. The default is 100 million. */
  readonly maxSize?: number;
}

/** A subtree, its parent (`null` for the root), and the leaves that it covers: `leaves().slice(start, end)`. */
export interface TreeSpan<Label = string, Leaf = string> {
  readonly tree: Tree<Label, Leaf>;
  readonly parent: Tree<Label, Leaf> | null;
  readonly start: number;
  readonly end: number;
}

/** The node or leaf at a position, or `undefined`. A negative index counts from the last child. */
export function descend<Label, Leaf>(
  root: Tree<Label, Leaf>,
  position: TreePosition,
): Tree<Label, Leaf> | Leaf | undefined {
  let here: Tree<Label, Leaf> | Leaf | undefined = root;
  for (const index of checkList("position", position)) {
    if (!Number.isInteger(index)) throw invalidArgument("Each index of a position", "a whole number", index);
    if (here === undefined || !isTree<Label, Leaf>(here)) return undefined;
    here = here.children.at(index);
  }
  return here;
}

/** A tree like `root` but for what stands at one position. All that is off the way there is shared. */
export function replaceAt<Label, Leaf>(
  root: Tree<Label, Leaf>,
  position: TreePosition,
  replacement: Tree<Label, Leaf> | Leaf,
): Tree<Label, Leaf> {
  if (descend(root, position) === undefined) throw invalidArgument("position", "a position in the tree", `${position}`);
  const way = [root];
  for (const index of position.slice(0, -1)) way.push(way.at(-1)!.children.at(index) as Tree<Label, Leaf>);
  const replaced = position.reduceRight(
    (child, index, depth) => root.rebuild(way[depth]!.label, way[depth]!.children.with(index, child)),
    replacement,
  );
  if (!isTree<Label, Leaf>(replaced)) throw invalidArgument("The replacement of the root", "a Tree", replaced);
  return replaced;
}

/** Walks a tree with the position of each node and leaf. The array is reused: copy what is to be kept. */
function walkPositions<Label, Leaf>(
  root: Tree<Label, Leaf>,
  visit: (event: "enter" | "leaf" | "leave", position: TreePosition) => void,
): void {
  const position: number[] = [];
  walk(root, {
    enter(_, index) {
      if (index >= 0) position.push(index);
      visit("enter", position);
    },
    leaf(_, index) {
      position.push(index);
      visit("leaf", position);
      position.pop();
    },
    leave() {
      visit("leave", position);
      position.pop();
    },
  });
}

/** The positions of a tree's nodes and leaves. */
export function listPositions<Label, Leaf>(root: Tree<Label, Leaf>, options: TreePositionOptions): TreePosition[] {
  checkOptions(options, ["order", "maxSize"]);
  const order = checkChoice("order", options.order ?? "preorder", ["preorder", "postorder", "bothorder", "leaves"]);
  const maxSize = checkInteger("maxSize", options.maxSize ?? 1e8);
  const listed = {
    enter: order === "preorder" || order === "bothorder",
    leaf: true,
    leave: order === "postorder" || order === "bothorder",
  };
  let size = 0;
  walkPositions(root, (event, position) => {
    if (listed[event]) size += position.length;
  });
  if (size > maxSize) {
    const reason = `The positions of this tree hold ${size} indices, over the limit of ${maxSize}. Raise maxSize.`;
    throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: size });
  }
  const positions: TreePosition[] = [];
  walkPositions(root, (event, position) => {
    if (listed[event]) positions.push(position.slice());
  });
  return positions;
}

/** The position of the leaf with the given index. */
export function leafPosition<Label, Leaf>(root: Tree<Label, Leaf>, index: number): TreePosition {
  let found: TreePosition | undefined;
  let leaves = 0;
  walkPositions(root, (event, position) => {
    if (event === "leaf" && leaves++ === index) found = position.slice();
  });
  if (found === undefined) throw invalidArgument("The index of a leaf", `a whole number below ${leaves}`, index);
  return found;
}

/** The position of the lowest node or leaf that covers the leaves from `start` up to `end`. */
export function spanningPosition<Label, Leaf>(root: Tree<Label, Leaf>, start: number, end: number): TreePosition {
  const first = leafPosition(root, start);
  const last = leafPosition(root, checkInteger("end", end, start + 1) - 1);
  const fork = first.findIndex((index, depth) => index !== last[depth]);
  return fork < 0 ? first : first.slice(0, fork);
}

/** The span of every subtree, parents first. */
export function listSpans<Label, Leaf>(root: Tree<Label, Leaf>): TreeSpan<Label, Leaf>[] {
  const spans: (TreeSpan<Label, Leaf> & { end: number })[] = [];
  const open: typeof spans = [];
  let leaves = 0;
  walk(root, {
    enter(tree) {
      const span = { tree, parent: open.at(-1)?.tree ?? null, start: leaves, end: leaves };
      spans.push(span);
      open.push(span);
    },
    leaf: () => leaves++,
    leave() {
      open.pop()!.end = leaves;
    },
  });
  return spans;
}
