import { checkList, checkOptions, ignoreIndex } from "../core/arguments.ts";
import { formatTreeJson, type TreeJson, treeFromJson } from "./json.ts";
import {
  binarize,
  type ChomskyNormalFormOptions,
  type CollapseUnaryOptions,
  collapseChains,
  type UnChomskyNormalFormOptions,
  unbinarize,
} from "./normal-form.ts";
import { withoutEmptyElements, withoutFunctionTags } from "./penn.ts";
import {
  descend,
  leafPosition,
  listPositions,
  listSpans,
  replaceAt,
  spanningPosition,
  type TreePosition,
  type TreePositionOptions,
  type TreeSpan,
} from "./positions.ts";
import { type TreeFormatOptions, TreePrinter } from "./print.ts";
import { Nonterminal, Production } from "./production.ts";
import { TreeReader, type TreeReadOptions } from "./read.ts";
import { drawSvg, type TreeSvgOptions } from "./svg.ts";
import { drawTextArt, type TreeArtOptions } from "./text-art.ts";
import { sameValue } from "./values.ts";
import { fold, keep, walk } from "./walk.ts";

/** `items.slice(start, end)`. Most nodes have very few children, and a literal costs a fraction of that call. */
function copyRange<T>(items: readonly T[], start: number, end: number): T[] {
  switch (Math.min(end, items.length) - start) {
    case 1:
      return [items[start]!];
    case 2:
      return [items[start]!, items[start + 1]!];
    case 3:
      return [items[start]!, items[start + 1]!, items[start + 2]!];
    default:
      return items.slice(start, end);
  }
}

const READ_OPTIONS = [
  "brackets",
  "readNode",
  "readLeaf",
  "nodePattern",
  "leafPattern",
  "removeEmptyTopBracketing",
] as const;

/** An immutable tree: a label, and children that are subtrees or leaves. No method is limited by its depth. */
export class Tree<Label = string, Leaf = string> {
  /** What the node is, such as `"NP"`. */
  readonly label: Label;
  /** The subtrees and leaves directly below, from left to right. */
  readonly children: readonly (Tree<Label, Leaf> | Leaf)[];

  constructor(label: Label, children: Iterable<Tree<Label, Leaf> | Leaf> & object);
  /** @internal A node over a range of `children`, which is then copied only once. */
  constructor(label: Label, children: readonly (Tree<Label, Leaf> | Leaf)[], start: number, end: number);
  constructor(label: Label, children: Iterable<Tree<Label, Leaf> | Leaf>, start = 0, end?: number) {
    this.label = label;
    const list = checkList("children", children);
    this.children = copyRange(list, start, end ?? list.length);
  }

  /** Reads bracket notation, such as `(S (NP owls) (VP hunt))`. A fault is a `ReadError` with its line and column. */
  static fromString<Label = string, Leaf = string>(
    text: string,
    options: TreeReadOptions<Label, Leaf> = {},
  ): Tree<Label, Leaf> {
    return treeReader(text, checkOptions(ignoreIndex(options), READ_OPTIONS)).only();
  }

  /** The tree whose `toJSON` gave `data`. */
  static fromJSON<Label = string, Leaf = string>(data: unknown): Tree<Label, Leaf> {
    return treeFromJson<Label, Leaf>(data, buildTree);
  }

  /** @internal A new tree, for the files that cannot import this class. */
  rebuild<NewLabel, NewLeaf>(
    label: NewLabel,
    children: readonly (Tree<NewLabel, NewLeaf> | NewLeaf)[],
  ): Tree<NewLabel, NewLeaf> {
    return new Tree(label, children);
  }

  /** The leaves, from left to right. */
  leaves(): Leaf[] {
    const leaves: Leaf[] = [];
    walk(this, { leaf: (leaf) => leaves.push(leaf) });
    return leaves;
  }

  /** Each leaf with the label directly above it: in a parse tree, the tagged words. */
  pos(): [leaf: Leaf, label: Label][] {
    const tagged: [Leaf, Label][] = [];
    walk(this, { leaf: (leaf, _, parent) => tagged.push([leaf, parent.label]) });
    return tagged;
  }

  /** The number of levels: 1 for a tree without children, 2 for one that has only leaves. */
  height(): number {
    return fold<Label, Leaf, number>(
      this,
      () => 1,
      (_, heights) => 1 + heights.reduce((a, b) => Math.max(a, b), 0),
    );
  }

  /** This tree and all below it, parents first, or only those that pass `filter`. */
  subtrees(
    options:
      | { readonly filter?: (subtree: Tree<Label, Leaf>) => boolean }
      | ((subtree: Tree<Label, Leaf>) => boolean) = {},
  ): Tree<Label, Leaf>[] {
    const filter = typeof options === "function" ? options : checkOptions(options, ["filter"]).filter;
    const subtrees: Tree<Label, Leaf>[] = [];
    walk(this, { enter: (node) => subtrees.push(node) });
    return filter ? subtrees.filter((subtree) => filter(subtree)) : subtrees;
  }

  /** Each subtree with its parent and the range of leaves that it covers, parents first. */
  spans(): TreeSpan<Label, Leaf>[] {
    return listSpans(this);
  }

  /** The subtree or leaf at a position or a child's index, or `undefined`. Negative indices count from the end. */
  at(position: TreePosition | number): Tree<Label, Leaf> | Leaf | undefined {
    return descend(this, typeof position === "number" ? [position] : position);
  }

  /** The node directly above a position, or `undefined` for the root's and one that is not in the tree. */
  parentOf(position: TreePosition): Tree<Label, Leaf> | undefined {
    if (descend(this, position) === undefined || position.length === 0) return undefined;
    return descend(this, position.slice(0, -1)) as Tree<Label, Leaf>;
  }

  /** The position of every subtree and leaf. */
  treepositions(options: TreePositionOptions = {}): TreePosition[] {
    return listPositions(this, options);
  }

  /** The position of `leaves()[index]`. */
  leafTreeposition(index: number): TreePosition {
    return leafPosition(this, index);
  }

  /** The position of the lowest subtree or leaf that covers `leaves().slice(start, end)`. */
  treepositionSpanningLeaves(start: number, end: number): TreePosition {
    return spanningPosition(this, start, end);
  }

  /** The rule that each node applies, parents first. */
  productions(): Production<Label, Leaf>[] {
    return this.subtrees().map(({ label, children }) => {
      const rhs = children.map((child) => (child instanceof Tree ? new Nonterminal(child.label) : child));
      return new Production<Label, Leaf>(new Nonterminal(label), rhs);
    });
  }

  /** The root directly above all the leaves. */
  flatten(): Tree<Label, Leaf> {
    return new Tree(this.label, this.leaves());
  }

  /** The same shape with each label replaced. */
  mapLabels<NewLabel>(replace: (label: Label, node: Tree<Label, Leaf>) => NewLabel): Tree<NewLabel, Leaf> {
    return fold<Label, Leaf, Tree<NewLabel, Leaf>, Leaf>(
      this,
      keep,
      (node, children) => new Tree(replace(node.label, node), children),
    );
  }

  /** The same shape with each leaf replaced. `index` counts the leaves from 0. */
  mapLeaves<NewLeaf>(replace: (leaf: Leaf, index: number) => NewLeaf): Tree<Label, NewLeaf> {
    let index = 0;
    return fold<Label, Leaf, Tree<Label, NewLeaf>, NewLeaf>(
      this,
      (leaf) => replace(leaf, index++),
      (node, children) => new Tree(node.label, children),
    );
  }

  /** A tree that has `replacement` at a position, and is otherwise the same. */
  with(position: TreePosition | number, replacement: Tree<Label, Leaf> | Leaf): Tree<Label, Leaf> {
    return replaceAt(this, typeof position === "number" ? [position] : position, replacement);
  }

  /** A tree in which no node has more than two children, with labels that say how to undo that. */
  chomskyNormalForm(this: Tree<string, Leaf>, options: ChomskyNormalFormOptions = {}): Tree<string, Leaf> {
    return binarize(this, checkOptions(options, ["factor", "horzMarkov", "vertMarkov", "childChar", "parentChar"]));
  }

  /** A tree in which each chain of only children is one node, such as `S+VP`. */
  collapseUnary(this: Tree<string, Leaf>, options: CollapseUnaryOptions = {}): Tree<string, Leaf> {
    return collapseChains(this, checkOptions(options, ["collapsePOS", "collapseRoot", "joinChar"]));
  }

  /** Undoes `chomskyNormalForm` and `collapseUnary`, from the labels alone. */
  unChomskyNormalForm(this: Tree<string, Leaf>, options: UnChomskyNormalFormOptions = {}): Tree<string, Leaf> {
    return unbinarize(this, checkOptions(options, ["expandUnary", "unaryChar", "childChar", "parentChar"]));
  }

  /** A tree with `NP` for `NP-SBJ-1`. The label above a single word is a tag, and stays as it is. */
  stripFunctionTags(this: Tree<string, Leaf>): Tree<string, Leaf> {
    return withoutFunctionTags(this);
  }

  /** A tree without `-NONE-` nodes, nor the nodes that then have no leaves. The root always stays. */
  stripEmptyElements(): Tree<Label, Leaf> {
    return withoutEmptyElements(this);
  }

  /** Whether `other` is a tree of the same shape, labels and leaves. Those that have an `equals` are asked. */
  equals(other: unknown): boolean {
    const pairs: unknown[] = [this, other];
    while (pairs.length > 0) {
      const b = pairs.pop();
      const a = pairs.pop();
      if (a instanceof Tree && b instanceof Tree) {
        if (a.children.length !== b.children.length || !sameValue(a.label, b.label)) return false;
        if (a !== b) for (let i = 0; i < a.children.length; i++) pairs.push(a.children[i], b.children[i]);
      } else if (!sameValue(a, b)) {
        return false;
      }
    }
    return true;
  }

  /** Bracket notation, broken over lines where it passes the margin. */
  pformat(options: TreeFormatOptions = {}): string {
    return new TreePrinter<Label, Leaf>(
      checkOptions(options, ["margin", "indent", "nodesep", "parens", "quotes"]),
    ).print(this);
  }

  /** Bracket notation, which `Tree.fromString` reads back. */
  toString(): string {
    return this.pformat();
  }

  /** @internal What `console.log` shows in Node, which would otherwise stop two levels down. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Tree ${this}`;
  }

  /** A drawing in text, with the leaves along the bottom. */
  prettyPrint(options: TreeArtOptions = {}): string {
    return drawTextArt(this, checkOptions(options, ["unicodelines", "nodedist", "maxwidth", "maxSize"]));
  }

  /** A drawing as a standalone SVG image. */
  toSvg(options: TreeSvgOptions = {}): string {
    return drawSvg(this, checkOptions(options, ["fontSize"]));
  }

  /** The tree as plain data: `{ label, children }` at every level. */
  toJSON(): TreeJson<Label, Leaf> {
    return fold<Label, Leaf, TreeJson<Label, Leaf>, Leaf>(this, keep, ({ label }, children) => ({ label, children }));
  }

  /** The text of `JSON.stringify(tree)`, which itself overflows the stack on a tree thousands of levels deep. */
  formatJson(): string {
    return formatTreeJson(this);
  }
}

/** A reader of the trees in a text: `while (!reader.done) use(reader.offset, reader.next())`. */
export function treeReader<Label = string, Leaf = string>(
  text: string,
  options: TreeReadOptions<Label, Leaf> = {},
): TreeReader<Label, Leaf> {
  return new TreeReader<Label, Leaf>(text, buildTree, options);
}

function buildTree<Label, Leaf>(
  label: Label,
  children: readonly (Tree<Label, Leaf> | Leaf)[],
  start = 0,
  end = children.length,
): Tree<Label, Leaf> {
  return new Tree(label, children, start, end);
}
