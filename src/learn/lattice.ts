import { withCapacity } from "../core/buffers.ts";

/**
 * The labels still in the running at each token of a sentence, and the best path through them (Viterbi 1967).
 *
 * Nodes are numbered as they are added; node 0 stands before the first token. A node holds its label, the score of the
 * best path that ends in it, and the node before it on that path.
 *
 * `transitions[next * (labelCount + 1) + previous]` scores two adjacent labels, where the label `labelCount` is the
 * edge of the sentence. `-Infinity` forbids a pair.
 */
export class Lattice {
  readonly #edge: number;
  readonly #transitions: Float32Array;
  /** For `addWithin`, the score of each label after the one before. */
  readonly #totals: Float64Array;
  #labels = new Uint16Array(256);
  #scores = new Float64Array(256);
  #previous = new Int32Array(256);
  #nodeCount = 1;
  #tokenCount = 0;
  /** The nodes of the last finished token. */
  #lastStart = 0;
  #lastEnd = 1;

  constructor(labelCount: number, transitions: Float32Array) {
    this.#edge = labelCount;
    this.#transitions = transitions;
    this.#totals = new Float64Array(labelCount);
    this.#labels[0] = labelCount;
  }

  /** Offers `label`, with its score apart from its neighbours' labels, for the current token. */
  add(label: number, score: number): void {
    const node = this.#nodeCount++;
    if (node === this.#labels.length) this.#grow();
    const labels = this.#labels;
    const scores = this.#scores;
    const transitions = this.#transitions;
    const row = label * (this.#edge + 1);
    let best = -Infinity;
    let bestNode = this.#lastStart;
    for (let before = this.#lastStart; before < this.#lastEnd; before++) {
      const total = scores[before]! + transitions[row + labels[before]!]!;
      if (total > best) {
        best = total;
        bestNode = before;
      }
    }
    labels[node] = label;
    scores[node] = best + score;
    this.#previous[node] = bestNode;
  }

  /** Offers each of `labels` whose own score is within `beam` of the best, and `kept` whatever its score. */
  addBest(labels: Uint16Array, scores: Int32Array, beam: number, kept: number): void {
    let best = scores[labels[0]!]!;
    for (let k = 1; k < labels.length; k++) best = Math.max(best, scores[labels[k]!]!);
    for (let k = 0; k < labels.length; k++) {
      const label = labels[k]!;
      if (scores[label]! >= best - beam || label === kept) this.add(label, scores[label]!);
    }
  }

  /**
   * `add` for each of `labels`, where the `k`th scores `costs[k] * unit`, and then `prune`. Mostly one label is left of
   * the token before, and then the others need never become nodes.
   */
  addWithin(
    labels: Uint16Array,
    costs: Int32Array,
    unit: number,
    width: number,
    kept: number,
    left: Uint16Array,
  ): number {
    const before = this.#lastStart;
    if (this.#lastEnd > before + 1) {
      for (let k = 0; k < labels.length; k++) this.add(labels[k]!, costs[k]! * unit);
      return this.prune(width, kept, left);
    }
    const transitions = this.#transitions;
    const totals = this.#totals;
    const stride = this.#edge + 1;
    const previous = this.#labels[before]!;
    let best = -Infinity;
    for (let k = 0; k < labels.length; k++) {
      const total = transitions[labels[k]! * stride + previous]! + costs[k]! * unit;
      totals[k] = total;
      if (total > best) best = total;
    }
    let count = 0;
    for (let k = 0; k < labels.length; k++) {
      if (totals[k]! < best - width && labels[k] !== kept) continue;
      this.add(labels[k]!, costs[k]! * unit);
      left[count++] = labels[k]!;
    }
    return count;
  }

  /** Adds `scores[label]` to each label that the current token has been offered. */
  rescore(scores: Int32Array): void {
    for (let node = this.#lastEnd; node < this.#nodeCount; node++) this.#scores[node]! += scores[this.#labels[node]!]!;
  }

  /**
   * Withdraws the current token's labels whose paths trail the best by more than `width`, but for `kept`. Writes those
   * that are left to `left`, and returns their number.
   */
  prune(width: number, kept: number, left: Uint16Array): number {
    const labels = this.#labels;
    const scores = this.#scores;
    const previous = this.#previous;
    const start = this.#lastEnd;
    const end = this.#nodeCount;
    let best = -Infinity;
    for (let node = start; node < end; node++) if (scores[node]! > best) best = scores[node]!;
    let count = 0;
    for (let node = start; node < end; node++) {
      const label = labels[node]!;
      if (scores[node]! < best - width && label !== kept) continue;
      labels[start + count] = label;
      scores[start + count] = scores[node]!;
      previous[start + count] = previous[node]!;
      left[count++] = label;
    }
    this.#nodeCount = start + count;
    return count;
  }

  /** Moves on to the next token. The current one must have been offered a label. */
  endToken(): void {
    this.#lastStart = this.#lastEnd;
    this.#lastEnd = this.#nodeCount;
    this.#tokenCount++;
  }

  /** Writes the labels of the best path to `path`, and empties the lattice for the next sentence. */
  finish(path: Uint16Array): void {
    this.add(this.#edge, 0);
    let node = this.#nodeCount - 1;
    for (let token = this.#tokenCount - 1; token >= 0; token--) {
      node = this.#previous[node]!;
      path[token] = this.#labels[node]!;
    }
    this.#nodeCount = this.#lastEnd = 1;
    this.#tokenCount = this.#lastStart = 0;
  }

  #grow(): void {
    this.#labels = withCapacity(this.#labels, this.#nodeCount);
    this.#scores = withCapacity(this.#scores, this.#nodeCount);
    this.#previous = withCapacity(this.#previous, this.#nodeCount);
  }
}
