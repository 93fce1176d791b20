import { checkString } from "../core/arguments.ts";
import { matchAt, ReadError } from "../core/literals.ts";
import { pythonRegExp } from "../core/python-regexp.ts";
import { packedSlice } from "../core/short-strings.ts";
import { BACKSLASH, Brackets, isSpace } from "./escapes.ts";
import type { Tree } from "./tree.ts";
import { isTree } from "./walk.ts";

/** How `Tree.fromString` reads bracket notation. */
export interface TreeReadOptions<Label = string, Leaf = string> {
  /** The opening and the closing bracket. The default is `"()"`. */
  readonly brackets?: string;
  /** Turns the text of a label into the label. */
  readonly readNode?: (text: string) => Label;
  /** Turns the text of a leaf into the leaf. */
  readonly readLeaf?: (text: string) => Leaf;
  /** What a label looks like. By default it runs to the next bracket or white space. */
  readonly nodePattern?: string | RegExp;
  /** What a leaf looks like. By default it runs to the next bracket or white space. */
  readonly leafPattern?: string | RegExp;
  /** Whether to drop a root that has no label and one subtree, as in `( (S …) )`. */
  readonly removeEmptyTopBracketing?: boolean;
}

/** `Tree`'s constructor, handed to the readers. */
export type Build<Label, Leaf> = (
  label: Label,
  children: readonly (Tree<Label, Leaf> | Leaf)[],
  start?: number,
  end?: number,
) => Tree<Label, Leaf>;

/** Reads the trees of a text one after another. */
export class TreeReader<Label = string, Leaf = string> {
  readonly #text: string;
  readonly #build: Build<Label, Leaf>;
  readonly #options: TreeReadOptions<Label, Leaf>;
  readonly #brackets: Brackets;
  readonly #nodePattern: RegExp | undefined;
  readonly #leafPattern: RegExp | undefined;
  /** Whether backslashes escape. Off for a text without any, and for one that only balances if they do not. */
  #escapes: boolean;
  #at = 0;

  constructor(text: string, build: Build<Label, Leaf>, options: TreeReadOptions<Label, Leaf> = {}) {
    this.#text = checkString("text", text);
    this.#build = build;
    this.#options = options;
    this.#brackets = new Brackets(options.brackets ?? "()");
    this.#nodePattern = options.nodePattern === undefined ? undefined : pythonRegExp(options.nodePattern, "y");
    this.#leafPattern = options.leafPattern === undefined ? undefined : pythonRegExp(options.leafPattern, "y");
    this.#escapes = text.includes("\\");
    this.#skipSpace();
  }

  /** The offset at which the next tree begins. */
  get offset(): number {
    return this.#at;
  }

  /** Whether no text is left. */
  get done(): boolean {
    return this.#at === this.#text.length;
  }

  /** Reads the next tree, and the white space after it. */
  next(): Tree<Label, Leaf> {
    const start = this.#at;
    const tree = this.#readTree() ?? this.#rereadWithoutEscapes(start);
    if (tree === undefined) {
      const expected = `a "${String.fromCharCode(this.#brackets.close)}" to close the tree that begins here`;
      throw new ReadError(expected, start, this.#text);
    }
    return tree;
  }

  /** Reads the next tree, which must be the last. */
  only(): Tree<Label, Leaf> {
    const tree = this.next();
    if (!this.done) throw new ReadError("the end of the text after the tree", this.#at, this.#text);
    return tree;
  }

  /** Treebanks that know no escapes hold nodes such as `(SYM \)`, whose bracket does close. */
  #rereadWithoutEscapes(start: number): Tree<Label, Leaf> | undefined {
    if (!this.#escapes) return undefined;
    this.#escapes = false;
    this.#at = start;
    return this.#readTree();
  }

  /** The tree at the current place, or `undefined` if the text ends inside it. */
  #readTree(): Tree<Label, Leaf> | undefined {
    const text = this.#text;
    const { open, close } = this.#brackets;
    if (text.charCodeAt(this.#at) !== open) {
      throw new ReadError(`a "${String.fromCharCode(open)}" to begin a tree`, this.#at, text);
    }
    // Each open node has its label on `labels`, and on `starts` the place in `children` where its own begin.
    const labels: string[] = [];
    const starts: number[] = [];
    const children: (Tree<Label, Leaf> | Leaf)[] = [];
    let size = 0;
    while (this.#at < text.length) {
      const code = text.charCodeAt(this.#at);
      if (code === open) {
        this.#at++;
        this.#skipSpace();
        labels.push(this.#readToken(this.#nodePattern));
        starts.push(size);
      } else if (code === close) {
        this.#at++;
        const start = starts.pop()!;
        const label = labels.pop()!;
        if (labels.length === 0) {
          this.#skipSpace();
          return this.#root(label, children, size);
        }
        children[start] = this.#node(label, children, start, size);
        size = start + 1;
      } else {
        children[size++] = this.#readLeaf();
      }
      this.#skipSpace();
    }
    return undefined;
  }

  #node(label: string, children: readonly (Tree<Label, Leaf> | Leaf)[], start: number, end: number): Tree<Label, Leaf> {
    const { readNode } = this.#options;
    return this.#build(readNode ? readNode(label) : (label as Label), children, start, end);
  }

  #root(label: string, children: readonly (Tree<Label, Leaf> | Leaf)[], size: number): Tree<Label, Leaf> {
    const first = children[0]!;
    const isWrapper = this.#options.removeEmptyTopBracketing && label === "" && size === 1;
    return isWrapper && isTree<Label, Leaf>(first) ? first : this.#node(label, children, 0, size);
  }

  #readLeaf(): Leaf {
    const start = this.#at;
    const token = this.#readToken(this.#leafPattern);
    if (this.#at === start) throw new ReadError("a bracket, or a leaf that matches leafPattern", start, this.#text);
    const { readLeaf } = this.#options;
    return readLeaf ? readLeaf(token) : (token as Leaf);
  }

  #readToken(pattern: RegExp | undefined): string {
    if (pattern === undefined) return this.#readPlainToken() ?? this.#readAnyToken();
    const token = matchAt(pattern, this.#text, this.#at)?.[0] ?? "";
    this.#at += token.length;
    return token;
  }

  /** The token at the current place, in one pass, unless it has a backslash or a NUL, or ends the text. */
  #readPlainToken(): string | undefined {
    const text = this.#text;
    const { open, close } = this.#brackets;
    const start = this.#at;
    let high = 0;
    let low = 0;
    let union = 0;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === open || code === close || isSpace(code)) {
        this.#at = at;
        return at === start ? "" : packedSlice(text, start, at, high, low, union);
      }
      if (code === BACKSLASH || code === 0) break;
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | code;
      union |= code;
    }
    return undefined;
  }

  #readAnyToken(): string {
    const start = this.#at;
    this.#at = this.#brackets.tokenEnd(this.#text, start, this.#escapes);
    const token = this.#text.slice(start, this.#at);
    return this.#escapes && token.includes("\\") ? this.#brackets.unescape(token) : token;
  }

  #skipSpace(): void {
    const text = this.#text;
    let at = this.#at;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.#at = at;
  }
}
