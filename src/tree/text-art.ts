// Draws a tree on a grid. Leaf number i is in column 2i of the bottom row, and a node is one row above its highest
// child, in a column between its first and its last. Columns that hold nothing take no room.

import { checkInteger } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { Tree } from "./tree.ts";
import { visibleText } from "./values.ts";
import { fold } from "./walk.ts";
import { displayWidth, graphemes } from "./width.ts";

/** How `Tree.prettyPrint` draws. */
export interface TreeArtOptions {
  /** Whether to draw with box-drawing characters, and not in ASCII. */
  readonly unicodelines?: boolean;
  /** The spaces between columns. The default is 1. */
  readonly nodedist?: number;
  /** The width at which a label or leaf wraps. The default is 16; `null` is never. */
  readonly maxwidth?: number | null;
  /** The most characters that the drawing may have. The default is 100 million. */
  readonly maxSize?: number;
}

/** A label or leaf in its place. Rows count up from the leaves. */
interface Cell {
  readonly lines: readonly string[];
  readonly row: number;
  readonly column: number;
  readonly firstLeaf: number;
  /** The columns of its children. */
  readonly branches: readonly number[];
}

/** What a line is drawn with. `first`, `last` and `middle` go above a child, `up` under the parent, `cross` is both. */
type Pen = Readonly<Record<"vertical" | "horizontal" | "first" | "last" | "middle" | "up" | "cross", string>>;

const ASCII: Pen = { vertical: "|", horizontal: "_", first: " ", last: " ", middle: "_", up: "|", cross: "|" };
const BOXES: Pen = { vertical: "│", horizontal: "─", first: "┌", last: "┐", middle: "┬", up: "┴", cross: "┼" };
const MIN_COLUMN_WIDTH = 3;
const NO_CHILDREN = "...";

function wrap(text: string, maxwidth: number): string[] {
  if (displayWidth(text) <= maxwidth) return [text];
  const lines: string[] = [];
  let room = 0;
  for (const grapheme of graphemes(text)) {
    const width = displayWidth(grapheme);
    if (width > room || lines.length === 0) {
      lines.push("");
      room = maxwidth;
    }
    lines[lines.length - 1] += grapheme;
    room -= width;
  }
  return lines;
}

/** The cells of each row, from left to right. */
function placeCells<Label, Leaf>(root: Tree<Label, Leaf>, maxwidth: number): Cell[][] {
  const rows: Cell[][] = [];
  let leaves = 0;
  const place = (value: unknown, cell: Omit<Cell, "lines">): Cell => {
    const placed = { ...cell, lines: wrap(visibleText(value), maxwidth) };
    rows[cell.row] ??= [];
    rows[cell.row]!.push(placed);
    return placed;
  };
  const placeLeaf = (leaf: unknown): Cell =>
    place(leaf, { row: 0, column: 2 * leaves, firstLeaf: leaves++, branches: [] });
  fold<Label, Leaf, Cell>(root, placeLeaf, (node, children) => {
    if (children.length === 0) children.push(placeLeaf(NO_CHILDREN));
    const branches = children.map((child) => child.column);
    const { firstLeaf } = children[0]!;
    const row = 1 + children.reduce((highest, child) => Math.max(highest, child.row), 0);
    return place(node.label, { row, column: columnAbove(branches, firstLeaf, leaves - 1), firstLeaf, branches });
  });
  return rows;
}

/** A column near the middle of the leaves and strictly between the outer branches. A wide fork shares a leaf's. */
function columnAbove(branches: readonly number[], firstLeaf: number, lastLeaf: number): number {
  if (branches.length === 1) return branches[0]!;
  const [left, right] = [branches[0]! + 1, branches.at(-1)! - 1];
  const isNarrowFork = branches.length === 2 && right - left <= 2;
  if (isNarrowFork) return Math.min(Math.max(firstLeaf + lastLeaf, left), right);
  return 2 * Math.min(Math.max((firstLeaf + lastLeaf) >> 1, (left + 1) >> 1), right >> 1);
}

/** Writes the lines of a drawing, from the root down. */
class Canvas {
  readonly #pen: Pen;
  /** For each column, its width and the offset at which it begins. */
  readonly #widths: Int32Array;
  readonly #offsets: number[] = [];
  /** The columns in which an edge is on its way down to a lower row. */
  readonly #falling = new Set<number>();
  readonly width: number = 0;
  readonly lines: string[] = [];

  constructor(rows: readonly Cell[][], pen: Pen, gap: number) {
    this.#pen = pen;
    this.#widths = new Int32Array(2 * rows[0]!.length);
    for (const { column, lines } of rows.flat()) {
      const widest = lines.reduce((width, line) => Math.max(width, displayWidth(line)), MIN_COLUMN_WIDTH);
      this.#widths[column] = Math.max(this.#widths[column]!, widest);
    }
    for (const width of this.#widths) {
      this.#offsets.push(this.width);
      if (width > 0) this.width += width + gap;
    }
  }

  /** Draws the labels of a row, and beneath them the forks to their children. */
  drawRow(cells: readonly Cell[]): void {
    for (const { column } of cells) this.#falling.delete(column);
    for (let i = 0; cells.some(({ lines }) => i < lines.length); i++) {
      this.#drawLine(
        cells.map(({ column, lines, row }) => this.#centred(column, lines[i] ?? (row > 0 ? this.#pen.vertical : ""))),
      );
    }
    if (cells[0]!.row === 0) return;
    this.#drawLine(cells.map((cell) => this.#fork(cell)));
    for (const column of cells.flatMap(({ branches }) => branches)) this.#falling.add(column);
  }

  #drawLine(pieces: [offset: number, text: string][]): void {
    for (const column of this.#falling) pieces.push(this.#centred(column, this.#pen.vertical));
    let line = "";
    let end = 0;
    for (const [offset, text] of pieces.sort((a, b) => a[0] - b[0])) {
      line += " ".repeat(Math.max(0, offset - end)) + text;
      end = offset + displayWidth(text);
    }
    this.lines.push(line.trimEnd());
  }

  /** An odd space goes to the left in a column of odd width, as with Python's `center`. */
  #centred(column: number, text: string): [offset: number, text: string] {
    const width = this.#widths[column]!;
    const padding = width - displayWidth(text);
    return [this.#offsets[column]! + (padding >> 1) + (padding & width & 1), text];
  }

  #fork({ column, branches }: Cell): [offset: number, text: string] {
    const pen = this.#pen;
    if (branches.length === 1) return this.#centred(column, pen.vertical);
    const axis = (of: number): number => this.#centred(of, "|")[0];
    const start = axis(branches[0]!);
    const strokes = new Array<string>(axis(branches.at(-1)!) - start + 1).fill(pen.horizontal);
    for (const branch of branches) strokes[axis(branch) - start] = pen.middle;
    strokes[0] = pen.first;
    strokes[strokes.length - 1] = pen.last;
    strokes[axis(column) - start] = branches.includes(column) ? pen.cross : pen.up;
    return [start, strokes.join("")];
  }
}

/** A tree as lines of text, with its leaves along the bottom. */
export function drawTextArt<Label, Leaf>(root: Tree<Label, Leaf>, options: TreeArtOptions): string {
  const maxwidth = options.maxwidth === null ? Infinity : checkInteger("maxwidth", options.maxwidth ?? 16, 1);
  const maxSize = checkInteger("maxSize", options.maxSize ?? 1e8);
  const rows = placeCells(root, maxwidth);
  const canvas = new Canvas(
    rows,
    options.unicodelines ? BOXES : ASCII,
    checkInteger("nodedist", options.nodedist ?? 1),
  );
  const height = rows.reduce((sum, cells) => sum + 1 + cells.reduce((most, c) => Math.max(most, c.lines.length), 0), 0);
  const size = height * canvas.width;
  if (size > maxSize) {
    const reason = `This tree takes ${size} characters to draw, over the limit of ${maxSize}. Raise maxSize, or use toSvg.`;
    throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: size });
  }
  for (const cells of rows.reverse()) canvas.drawRow(cells);
  return canvas.lines.join("\n");
}
