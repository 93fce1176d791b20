import { withCapacity } from "../core/buffers.ts";
import { SyntagmaError } from "../core/errors.ts";

/** No node, no packing or no rule. */
export const NONE = -1;
/** The symbol of a node that stands for the first few children of a constituent. */
export const PARTIAL = -1;
/** The number of entries in a chart past which a parser gives up, unless it is told otherwise. */
export const MAX_CHART_SIZE = 10_000_000;

/** Turns the position of a word into a child, which is below `NONE`, and such a child back into its position. */
export function wordChild(position: number): number {
  return -2 - position;
}

/** The error for a sentence that needs a larger chart than is allowed. */
export function chartTooLarge(maxChartSize: number): SyntagmaError {
  return new SyntagmaError(
    "LIMIT_EXCEEDED",
    `The sentence needs a chart of more than ${maxChartSize} entries. Split it, make the grammar less ambiguous, or ` +
      "raise maxChartSize.",
    { value: maxChartSize },
  );
}

/**
 * A shared packed parse forest in the making (Scott, 2008): a graph that may have cycles.
 *
 * A node spans the words from `start` to `end`, and is a constituent or `PARTIAL`. Each of its packings is one way to
 * make it: the children of the partial node `left`, followed by the constituent or word `right`. Either may be `NONE`.
 * The packings of a constituent also name their `rule`. A node's packings form a list from `first` through `next`.
 */
export class PackedChart {
  readonly maxSize: number;
  nodeCount = 0;
  packingCount = 0;

  symbol: Int32Array = new Int32Array(256);
  start: Int32Array = new Int32Array(256);
  end: Int32Array = new Int32Array(256);
  first: Int32Array = new Int32Array(256);

  left: Int32Array = new Int32Array(256);
  right: Int32Array = new Int32Array(256);
  rule: Int32Array = new Int32Array(256);
  next: Int32Array = new Int32Array(256);

  /** `maxSize` bounds the nodes and packings together. */
  constructor(maxSize: number = MAX_CHART_SIZE) {
    this.maxSize = maxSize;
  }

  /** Empties the chart and keeps its memory. A forest that was made from it holds its own copy. */
  clear(): void {
    this.nodeCount = this.packingCount = 0;
  }

  /** Refuses to go on if the chart, with the `extra` entries that its parser keeps, is too large. */
  checkSize(extra = 0): void {
    if (this.nodeCount + this.packingCount + extra > this.maxSize) throw chartTooLarge(this.maxSize);
  }

  addNode(symbol: number, start: number, end: number): number {
    const node = this.nodeCount++;
    if (node === this.symbol.length) {
      this.symbol = withCapacity(this.symbol, node + 1);
      this.start = withCapacity(this.start, node + 1);
      this.end = withCapacity(this.end, node + 1);
      this.first = withCapacity(this.first, node + 1);
    }
    this.symbol[node] = symbol;
    this.start[node] = start;
    this.end[node] = end;
    this.first[node] = NONE;
    return node;
  }

  addPacking(node: number, left: number, right: number, rule: number = NONE): void {
    const packing = this.packingCount++;
    this.checkSize();
    if (packing === this.left.length) {
      this.left = withCapacity(this.left, packing + 1);
      this.right = withCapacity(this.right, packing + 1);
      this.rule = withCapacity(this.rule, packing + 1);
      this.next = withCapacity(this.next, packing + 1);
    }
    this.left[packing] = left;
    this.right[packing] = right;
    this.rule[packing] = rule;
    this.next[packing] = this.first[node]!;
    this.first[node] = packing;
  }

  /** The nodes that the packings of `node` are made of. */
  below(node: number): number[] {
    const nodes: number[] = [];
    for (let packing = this.first[node]!; packing !== NONE; packing = this.next[packing]!) {
      if (this.left[packing]! >= 0) nodes.push(this.left[packing]!);
      if (this.right[packing]! >= 0) nodes.push(this.right[packing]!);
    }
    return nodes;
  }
}
