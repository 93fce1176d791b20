// Chomsky normal form and collapsed unary chains, recorded in the labels as NLTK records them:
// `NP|<JJ-NN>` is a part of an NP, `NP^<S>` is an NP under an S, and `S+VP` is an S whose only child is a VP.
// A `+`, `<` or `>` that was in a label already gets a backslash, so that undoing the transform cannot misread it.

import { checkChoice, checkInteger, checkString, invalidArgument } from "../core/arguments.ts";
import { checkRoom } from "../core/memory.ts";
import type { Tree } from "./tree.ts";
import { valueText } from "./values.ts";
import { fold, isTree, keep } from "./walk.ts";

/** How `Tree.chomskyNormalForm` splits and annotates nodes. */
export interface ChomskyNormalFormOptions {
  /** The side on which the new nodes go. The default is `"right"`. */
  readonly factor?: "left" | "right";
  /** How many siblings a new node's label names. The default, `null`, is all. */
  readonly horzMarkov?: number | null;
  /** How many ancestors each phrase's label names. The default is 0. */
  readonly vertMarkov?: number | null;
  /** What stands before the siblings. The default is `"|"`. */
  readonly childChar?: string;
  /** What stands before the ancestors. The default is `"^"`. */
  readonly parentChar?: string;
}

/** The marks that `Tree.unChomskyNormalForm` looks for. */
export interface UnChomskyNormalFormOptions extends Pick<ChomskyNormalFormOptions, "childChar" | "parentChar"> {
  /** Whether to undo `collapseUnary` too. The default is `true`. */
  readonly expandUnary?: boolean;
  /** What joins the labels of a collapsed chain. The default is `"+"`. */
  readonly unaryChar?: string;
}

/** Which chains `Tree.collapseUnary` joins. */
export interface CollapseUnaryOptions {
  /** Whether a part-of-speech node joins the chain above it. */
  readonly collapsePOS?: boolean;
  /** Whether the root joins the chain below it. */
  readonly collapseRoot?: boolean;
  /** What joins the labels. The default is `"+"`. */
  readonly joinChar?: string;
}

type Child<Leaf> = Tree<string, Leaf> | Leaf;

/** The nodes whose labels hold marks that these transforms wrote, which a second transform must not escape. */
const marked = new WeakSet<object>();

function checkMark(name: string, mark: string): string {
  if (checkString(name, mark) === "" || /[\\<>]/.test(mark)) {
    throw invalidArgument(name, "one or more characters other than \\, < and >", mark);
  }
  return mark;
}

/** Writes and reads the backslashes that keep a label's own characters apart from the marks. */
class LabelEscapes {
  readonly #unsafe: RegExp;
  readonly #escaped: RegExp;

  constructor(joinChar = "+") {
    const special = `+<>\\u${joinChar.charCodeAt(0).toString(16).padStart(4, "0")}`;
    this.#unsafe = new RegExp(`[${special}]|\\\\(?=[\\\\${special}]|$)`, "g");
    this.#escaped = new RegExp(`\\\\([\\\\${special}])`, "g");
  }

  /** What a child is called inside a label. */
  nameOf<Leaf>(child: Child<Leaf>): string {
    if (!isTree<string, Leaf>(child)) return valueText(child).replace(this.#unsafe, "\\$&");
    return marked.has(child) ? child.label : checkString("Each label", child.label).replace(this.#unsafe, "\\$&");
  }

  unescape(label: string): string {
    return label.replace(this.#escaped, "$1");
  }

  /** `label` with each escape blanked out, so that a mark found in it is a real one, at the same offset. */
  mask(label: string): string {
    return label.replace(this.#escaped, "\0\0");
  }
}

function markedNode<Leaf>(
  like: Tree<string, Leaf>,
  label: string,
  children: readonly Child<Leaf>[],
): Tree<string, Leaf> {
  const node = like.rebuild<string, Leaf>(label, children);
  if (label !== like.label || marked.has(like)) marked.add(node);
  return node;
}

/** A tree in which no node has more than two children. */
export function binarize<Leaf>(root: Tree<string, Leaf>, options: ChomskyNormalFormOptions): Tree<string, Leaf> {
  const factor = checkChoice("factor", options.factor ?? "right", ["left", "right"]);
  const siblings = checkInteger("horzMarkov", options.horzMarkov ?? Infinity);
  const generations = checkInteger("vertMarkov", options.vertMarkov ?? 0);
  const childChar = checkMark("childChar", options.childChar ?? "|");
  const parentChar = checkMark("parentChar", options.parentChar ?? "^");
  const escapes = new LabelEscapes();

  // Each new label names its siblings, so the labels of a wide node grow with the square of its width.
  let labelBytes = 0;
  function spend(names: readonly string[], labels: number, namesInEach: number): void {
    const bytes = names.reduce((sum, name) => sum + (name.length + 1) * (/[^\0-\xff]/.test(name) ? 2 : 1), 0);
    labelBytes += (bytes / names.length) * labels * namesInEach;
    checkRoom(labelBytes, "The labels of this tree's normal form", "Shorten them with horzMarkov or vertMarkov.");
  }

  function ancestry(node: Tree<string, Leaf>, ancestors: readonly Tree<string, Leaf>[]): string {
    if (generations === 0 || ancestors.length === 0 || !node.children.some(isTree)) return "";
    const names = ancestors.slice(-generations).map((ancestor) => escapes.nameOf<Leaf>(ancestor));
    spend(names, 1, names.length);
    return `${parentChar}<${names.reverse().join("-")}>`;
  }

  return fold<string, Leaf, Tree<string, Leaf>, Leaf>(root, keep, (node, children, ancestors) => {
    const name = escapes.nameOf<Leaf>(node);
    const above = ancestry(node, ancestors);
    const count = children.length;
    if (count <= 2) return markedNode(node, name + above, children);
    const names = node.children.map((child) => escapes.nameOf(child));
    spend(names, count, Math.min(siblings, count / 2));
    const part = (from: number, to: number, pair: Child<Leaf>[]): Child<Leaf> =>
      markedNode(node, `${name}${childChar}<${names.slice(from, to).join("-")}>${above}`, pair);
    let pair = factor === "right" ? children.slice(-2) : children.slice(0, 2);
    for (let covered = 2; covered < count; covered++) {
      const first = count - covered;
      pair =
        factor === "right"
          ? [children[first - 1]!, part(first, first + siblings, pair)]
          : [part(Math.max(0, covered - siblings), covered, pair), children[covered]!];
    }
    return markedNode(node, name + above, pair);
  });
}

/** A tree in which each chain of only children is one node. */
export function collapseChains<Leaf>(root: Tree<string, Leaf>, options: CollapseUnaryOptions): Tree<string, Leaf> {
  const joinChar = checkMark("joinChar", options.joinChar ?? "+");
  const escapes = new LabelEscapes(joinChar);
  return fold<string, Leaf, Tree<string, Leaf>, Leaf>(root, keep, (node, children, ancestors) => {
    const name = escapes.nameOf<Leaf>(node);
    const only = children[0]!;
    const joins =
      children.length === 1 &&
      isTree<string, Leaf>(only) &&
      (options.collapseRoot || ancestors.length > 0) &&
      (options.collapsePOS || only.children.some(isTree));
    return joins ? markedNode(node, name + joinChar + only.label, only.children) : markedNode(node, name, children);
  });
}

/** The children of a node that binarizing made, on their way to the node that they came from. */
class Part<Leaf> {
  readonly children: (Child<Leaf> | Part<Leaf>)[];

  constructor(children: (Child<Leaf> | Part<Leaf>)[]) {
    this.children = children;
  }

  /** The children, with those of every part among them in its place. */
  flatten(): Child<Leaf>[] {
    const flat: Child<Leaf>[] = [];
    const pending = this.children.toReversed();
    while (pending.length > 0) {
      const child = pending.pop()!;
      if (child instanceof Part) for (const inner of child.children.toReversed()) pending.push(inner);
      else flat.push(child);
    }
    return flat;
  }
}

/** The labels in a chain such as `S^<TOP>+VP^<S>`, still escaped, without their ancestors. */
function chainLabels(label: string, masked: string, ancestryMark: string, unaryChar: string): string[] {
  const labels = [""];
  for (let at = 0; at < label.length; ) {
    if (masked.startsWith(ancestryMark, at)) {
      at = masked.indexOf(">", at) + 1 || label.length;
    } else if (masked.startsWith(unaryChar, at)) {
      labels.push("");
      at += unaryChar.length;
    } else {
      labels[labels.length - 1] += label[at++]!;
    }
  }
  return labels;
}

/** The tree that `binarize` and `collapseChains` were given. */
export function unbinarize<Leaf>(root: Tree<string, Leaf>, options: UnChomskyNormalFormOptions): Tree<string, Leaf> {
  const partMark = `${checkMark("childChar", options.childChar ?? "|")}<`;
  const ancestryMark = `${checkMark("parentChar", options.parentChar ?? "^")}<`;
  const unaryChar = checkMark("unaryChar", options.unaryChar ?? "+");
  const escapes = new LabelEscapes(unaryChar);
  const restored = fold<string, Leaf, Tree<string, Leaf> | Part<Leaf>, Leaf>(root, keep, (node, below, ancestors) => {
    const masked = escapes.mask(checkString("Each label", node.label));
    const part = new Part<Leaf>(below);
    if (ancestors.length > 0 && masked.includes(partMark)) return part;
    const labels = chainLabels(node.label, masked, ancestryMark, unaryChar);
    let children = part.flatten();
    if (options.expandUnary === false && labels.length > 1) return markedNode(node, labels.join(unaryChar), children);
    for (const label of labels.reverse()) children = [node.rebuild(escapes.unescape(label), children)];
    return children[0] as Tree<string, Leaf>;
  });
  return restored as Tree<string, Leaf>;
}
