import { NONE, PARTIAL, type PackedChart } from "./packed-chart.ts";
import { unfoldCycles } from "./unfold-cycles.ts";

// What is known of a chart's node while it is being copied. A copied one is marked with its new number, plus one.
const UNSEEN = 0;
const OPEN = -1;
const DEAD = -2;

/**
 * The part of a chart that whole parses use: without cycles or dead ends, and with every node after those below it.
 * The last node is a partial one that has each root as its only child. Fields mean what they do in `PackedChart`, but
 * the packings of a node lie together, from `first[node]` to `first[node + 1]`. A helper is a partial node whose
 * packings have rules, so that its children are its parent's.
 */
export class Derivations {
  /** The chart's number for each node. */
  readonly origin: number[] = [];
  readonly isPartial: boolean[] = [];
  readonly start: number[] = [];
  readonly end: number[] = [];
  /** The number of derivations of each node: exact up to 2^53, and beyond that too large to be confused with less. */
  readonly size: number[] = [];
  readonly first: number[] = [0];

  readonly left: number[] = [];
  readonly right: number[] = [];
  readonly rule: number[] = [];
  /** The number of derivations that take this packing or an earlier one of its node. */
  readonly sizeUpTo: number[] = [];

  readonly hasHelpers: boolean;

  /** Where the last child of each node's first derivation starts. */
  readonly #lastStart: number[] = [];

  /** The symbols of the helpers. */
  readonly #helpers: ReadonlySet<number>;

  private constructor(helpers: ReadonlySet<number>) {
    this.#helpers = helpers;
    this.hasHelpers = helpers.size > 0;
  }

  static of(chart: PackedChart, roots: readonly number[], helpers: ReadonlySet<number>): Derivations {
    const derivations = new Derivations(helpers);
    if (roots.length === 0) return derivations;
    const top = chart.addNode(PARTIAL, chart.start[roots[0]!]!, chart.end[roots[0]!]!);
    for (const root of roots) chart.addPacking(top, NONE, root);
    if (derivations.#copy(chart, top)) return derivations;
    const unfolded = unfoldCycles(chart, top);
    const acyclic = new Derivations(helpers);
    acyclic.#copy(unfolded.chart, 0);
    for (const [node, copy] of acyclic.origin.entries()) acyclic.origin[node] = unfolded.origins[copy]!;
    return acyclic;
  }

  /** The node above the roots, or `NONE` if there is no parse. */
  get top(): number {
    return this.size.length - 1;
  }

  /** The number of derivations of a child, which may be a word or `NONE`. */
  sizeOf(child: number): number {
    return child < 0 ? 1 : this.size[child]!;
  }

  count(): bigint {
    const size = this.size[this.top] ?? 0;
    if (size <= Number.MAX_SAFE_INTEGER) return BigInt(size);
    const counts: bigint[] = [];
    const countOf = (child: number) => (child < 0 ? 1n : counts[child]!);
    for (let node = 0; node <= this.top; node++) {
      let count = 0n;
      for (let packing = this.first[node]!; packing < this.first[node + 1]!; packing++) {
        count += countOf(this.left[packing]!) * countOf(this.right[packing]!);
      }
      counts.push(count);
    }
    return counts[this.top]!;
  }

  /** Copies all below `top`, depth first. Gives up and returns false on meeting a cycle. */
  #copy(chart: PackedChart, top: number): boolean {
    const { first, next, left, right } = chart;
    const marks = new Int32Array(chart.nodeCount);
    const stack = [top];
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      if (marks[node] !== UNSEEN) {
        if (marks[node] === OPEN) marks[node] = this.#add(chart, node, marks);
        stack.pop();
        continue;
      }
      marks[node] = OPEN;
      for (let packing = first[node]!; packing !== NONE; packing = next[packing]!) {
        for (let side = 0; side < 2; side++) {
          const child = side === 0 ? left[packing]! : right[packing]!;
          if (child < 0) continue;
          if (marks[child] === OPEN) return false;
          if (marks[child] === UNSEEN) stack.push(child);
        }
      }
    }
    if (marks[top] === DEAD) this.size.length = 0;
    return true;
  }

  /** Adds a node whose children have been added, and returns its mark. */
  #add(chart: PackedChart, node: number, marks: Int32Array): number {
    const packings: number[] = [];
    for (let packing = chart.first[node]!; packing !== NONE; packing = chart.next[packing]!) {
      const left = chart.left[packing]!;
      const right = chart.right[packing]!;
      if ((left < 0 || marks[left] !== DEAD) && (right < 0 || marks[right] !== DEAD)) packings.push(packing);
    }
    if (packings.length === 0) return DEAD;
    if (packings.length > 1) this.#sort(node, packings, chart, marks);
    let size = 0;
    for (const packing of packings) {
      const left = renumber(chart.left[packing]!, marks);
      const right = renumber(chart.right[packing]!, marks);
      const isHelper = this.#isHelper(chart.right[packing]!, chart);
      this.left.push(isHelper ? right : left);
      this.right.push(isHelper ? NONE : right);
      this.rule.push(chart.rule[packing]!);
      size += this.sizeOf(left) * this.sizeOf(right);
      this.sizeUpTo.push(size);
    }
    this.first.push(this.left.length);
    this.#lastStart.push(this.#lastStartOf(node, packings[0]!, chart, marks));
    this.origin.push(node);
    this.isPartial.push(chart.symbol[node] === PARTIAL || this.#isHelper(node, chart));
    this.start.push(chart.start[node]!);
    this.end.push(chart.end[node]!);
    return this.size.push(size);
  }

  /** The shortest last child first, which makes the first tree branch left; then the earliest rule. */
  #sort(node: number, packings: number[], chart: PackedChart, marks: Int32Array): void {
    packings.sort(
      (a, b) =>
        this.#lastStartOf(node, b, chart, marks) - this.#lastStartOf(node, a, chart, marks) ||
        chart.rule[a]! - chart.rule[b]! ||
        a - b,
    );
  }

  #lastStartOf(node: number, packing: number, chart: PackedChart, marks: Int32Array): number {
    const left = chart.left[packing]!;
    const right = chart.right[packing]!;
    if (right === NONE) return left === NONE ? 0 : this.#lastStart[renumber(left, marks)]!;
    if (this.#isHelper(right, chart)) return this.#lastStart[renumber(right, marks)]!;
    return left === NONE ? chart.start[node]! : chart.end[left]!;
  }

  #isHelper(child: number, chart: PackedChart): boolean {
    return this.hasHelpers && child >= 0 && this.#helpers.has(chart.symbol[child]!);
  }
}

function renumber(child: number, marks: Int32Array): number {
  return child < 0 ? child : marks[child]! - 1;
}
