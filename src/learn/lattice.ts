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

  /** Offers each of the first `count` `labels` whose score is within `beam` of the best, and `kept` whatever its score. */
  addBest(labels: Uint16Array, scores: Int32Array, beam: number, kept: number, count: number = labels.length): void {
    let best = scores[labels[0]!]!;
    for (let k = 1; k < count; k++) best = Math.max(best, scores[labels[k]!]!);
    for (let k = 0; k < count; k++) {
      const label = labels[k]!;
      if (scores[label]! >= best - beam || label === kept) this.add(label, scores[label]!);
    }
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
