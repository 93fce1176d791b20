// The network itself. A token's embeddings and vector are summed and go through one residual layer. Bidirectional
// recurrent layers, each added to the one below, then give it a state, from which every layer of the sentence is read.
import type { Graph } from "../neural/graph.ts";
import { type Direction, readBothWays } from "../neural/lstm.ts";
import { Matrix } from "../neural/matrix.ts";
import type { Parameters } from "../neural/parameters.ts";
import { type Design, DISTANCES } from "./design.ts";
import type { Batch } from "./inputs.ts";
import type { ClassLayer, FlatLayer } from "./labels.ts";

/** The shortest distance of each range, in either direction. */
const RANGE_STARTS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 25, 33, 48];
const FAR = RANGE_STARTS.at(-1)!;
/** The range of each distance from `-FAR` to `FAR`. */
const RANGES = /* @__PURE__ */ Int8Array.from({ length: 2 * FAR + 1 }, (_, i) => {
  const range = RANGE_STARTS.findLastIndex((start) => start <= Math.abs(i - FAR));
  return DISTANCES / 2 + Math.sign(i - FAR) * range;
});

const rangeOf = (distance: number): number => RANGES[Math.max(-FAR, Math.min(FAR, distance)) + FAR]!;

/** The network's reading of one batch. Tokens are numbered through the whole batch. */
export class Pass {
  readonly embedded: Matrix;
  /** The number of each sentence's first token. */
  readonly starts: readonly number[];
  readonly #graph: Graph;
  readonly #parameters: Parameters;
  readonly #lengths: readonly number[];
  readonly #states: Matrix;

  constructor(graph: Graph, parameters: Parameters, design: Design, { lengths, embedded, vectors }: Batch) {
    this.#graph = graph;
    this.#parameters = parameters;
    this.#lengths = lengths;
    let end = 0;
    this.starts = lengths.map((length) => {
      end += length;
      return end - length;
    });

    this.embedded = Matrix.of(graph.memory, embedded, design.wordWidth);
    let words = this.embedded;
    if (design.vectorWidth > 0) {
      const given = Matrix.of(graph.memory, vectors, design.vectorWidth);
      words = graph.add(graph.dense(given, parameters.layer("vectors"), { isConstant: true }), words);
    }
    let states = graph.add(this.#dense(graph.rectify(this.#dense(words, "word.hidden")), "word.output"), words);
    for (let level = 0; level < design.depth; level++) {
      const directions = [this.#direction(`forward${level}`), this.#direction(`backward${level}`)] as const;
      const read = readBothWays(graph, graph.dropout(states), lengths, directions);
      states = level === 0 ? read : graph.add(read, states);
    }
    this.#states = graph.dropout(states);
  }

  #dense(x: Matrix, name: string): Matrix {
    return this.#graph.dense(x, this.#parameters.layer(name));
  }

  #direction(name: string): Direction {
    return { input: this.#parameters.layer(`${name}.input`), recurrent: this.#parameters.layer(`${name}.recurrent`) };
  }

  #hidden(x: Matrix): Matrix {
    return this.#graph.dropout(this.#graph.rectify(x));
  }

  /** A row for each token, with a score for each label. */
  classScores(layer: ClassLayer | FlatLayer): Matrix {
    return this.#dense(this.#states, layer);
  }

  /**
   * For each sentence, a score for each pair of its tokens: of a word (the row) and its head, or of the first word of a
   * phrase (the row) and its last. It is biaffine (Dozat and Manning 2017), plus the first token's liking for the distance.
   */
  pairScores(layer: "heads" | "tree"): Matrix[] {
    const from = this.#hidden(this.#dense(this.#states, `${layer}.from`));
    const to = this.#hidden(this.#dense(this.#states, `${layer}.to`));
    const queries = this.#dense(from, `${layer}.query`);
    const distances = this.#dense(from, `${layer}.distance`);
    return this.#lengths.map((length, sentence) => {
      const start = this.starts[sentence]!;
      const pairs = this.#graph.products(queries, to, start, length);
      addDistances(pairs, distances.slice(start, length));
      this.#graph.onBackward(() => sumByDistance(pairs.gradient, distances.gradient.slice(start, length)));
      return pairs;
    });
  }

  /** A row for each pair of `firsts[i]` and `seconds[i]`, with a score for each label of their arc or phrase. */
  labelScores(layer: "relations" | "tree", firsts: readonly number[], seconds: readonly number[]): Matrix {
    const graph = this.#graph;
    const first = graph.pick(this.#dense(this.#states, `${layer}.first`), firsts);
    const second = graph.pick(this.#dense(this.#states, `${layer}.second`), seconds);
    return this.#dense(this.#hidden(graph.add(first, second)), `${layer}.label`);
  }
}

function addDistances({ values, rows, columns }: Matrix, { values: byRange }: Matrix): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < rows; j++) values[i * columns + j]! += byRange[i * DISTANCES + rangeOf(j - i)]!;
  }
}

function sumByDistance({ values, rows, columns }: Matrix, { values: byRange }: Matrix): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < rows; j++) byRange[i * DISTANCES + rangeOf(j - i)]! += values[i * columns + j]!;
  }
}
