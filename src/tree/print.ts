import { checkInteger, checkString } from "../core/arguments.ts";
import { formatString } from "../core/python.ts";
import { Brackets } from "./escapes.ts";
import type { Tree } from "./tree.ts";
import { valueLiteral, valueText } from "./values.ts";
import { isTree, walk } from "./walk.ts";

/** How `Tree.pformat` lays out bracket notation. */
export interface TreeFormatOptions {
  /** The column at which a subtree is broken over lines. The default is 70; `Infinity` gives one line. */
  readonly margin?: number;
  /** The column at which the first line is taken to begin. */
  readonly indent?: number;
  /** What follows each label, such as `":"`. */
  readonly nodesep?: string;
  /** The opening and the closing bracket, as two characters or two strings. The default is `"()"`. */
  readonly parens?: string | readonly [open: string, close: string];
  /** Whether string leaves stand in quotes. */
  readonly quotes?: boolean;
}

/** Subtrees indented further than this stay on one line, or the text would grow with the square of the depth. */
const MAX_INDENT = 2000;

/** The length of a text in code points, which is what NLTK holds against the margin. */
function codePoints(text: string): number {
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}

/** Prints trees in bracket notation. */
export class TreePrinter<Label, Leaf> {
  readonly #margin: number;
  readonly #indent: number;
  readonly #nodesep: string;
  readonly #open: string;
  readonly #close: string;
  readonly #quotes: boolean;
  readonly #escape: (text: string) => string;

  /** `spell`, if given, replaces the escapes that `Tree.fromString` reads. */
  constructor(options: TreeFormatOptions, spell?: (text: string) => string) {
    const { margin = 70, indent = 0, nodesep = "", parens = "()", quotes = false } = options;
    this.#margin = checkInteger("margin", margin);
    this.#indent = checkInteger("indent", indent);
    this.#nodesep = checkString("nodesep", nodesep);
    this.#open = checkString("The opening bracket of parens", parens?.[0]);
    this.#close = checkString("The closing bracket of parens", parens[1]);
    this.#quotes = quotes;
    const pair = this.#open + this.#close;
    const brackets = new Brackets(/^([^\s\\])(?!\1)[^\s\\]$/.test(pair) ? pair : "()");
    this.#escape = spell ?? ((text) => brackets.escape(text));
  }

  /** Each subtree goes on one line if it fits, and otherwise has a line for each child. */
  print(root: Tree<Label, Leaf>): string {
    let text = "";
    let indent = this.#indent;
    walk(root, {
      enter: (node, index) => {
        if (index >= 0) text += `\n${" ".repeat(indent)}`;
        const line = this.#oneLine(node, indent > MAX_INDENT ? Infinity : this.#margin - indent);
        text += line ?? this.#opening(node);
        if (line === undefined) indent += 2;
        return line === undefined;
      },
      leaf: (leaf) => {
        text += `\n${" ".repeat(indent)}${this.#leaf(leaf)}`;
      },
      leave: () => {
        text += this.#close;
        indent -= 2;
      },
    });
    return text;
  }

  /** The subtree on one line, if that is shorter than `room`. */
  #oneLine(root: Tree<Label, Leaf>, room: number): string | undefined {
    let line = "";
    // A code point is at most two units long, so past this length the rest need not be looked at.
    const mayFit = (): boolean => line.length < 2 * room;
    walk(root, {
      enter: (node, index) => {
        if (mayFit()) line += `${index > 0 ? " " : ""}${this.#opening(node)} `;
        return mayFit();
      },
      leaf: (leaf, index) => {
        if (mayFit()) line += (index > 0 ? " " : "") + this.#leaf(leaf);
      },
      leave: () => {
        line += this.#close;
      },
    });
    return line.length < room || (mayFit() && codePoints(line) < room) ? line : undefined;
  }

  #opening({ label, children }: Tree<Label, Leaf>): string {
    // An empty label is left out, unless a leaf would then be read in its place.
    if (label === "" && (children.length === 0 || isTree(children[0]))) return this.#open + this.#nodesep;
    return this.#open + (typeof label === "string" ? this.#escape(label) : valueLiteral(label)) + this.#nodesep;
  }

  #leaf(leaf: Leaf): string {
    if (typeof leaf !== "string") return valueText(leaf);
    return this.#quotes ? formatString(leaf) : this.#escape(leaf);
  }
}
