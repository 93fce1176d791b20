import { ownCopy } from "../core/memory.ts";
import { Graph } from "../neural/graph.ts";
import { Matrix } from "../neural/matrix.ts";
import { Memory } from "../neural/memory.ts";
import { Parameters } from "../neural/parameters.ts";
import { restore } from "../neural/quantise.ts";
import { Decoder, type Piece } from "./decoder.ts";
import { shapesOf } from "./design.ts";
import { type Batch, Inputs } from "./inputs.ts";
import { givenTagKey, nameListKey } from "./keys.ts";
import { CLASS_LAYERS, FLAT_LAYERS, type NeuralLayer } from "./labels.ts";
import { Pass } from "./pass.ts";
import { LONGEST_PIECE } from "./pieces.ts";
import type { WordEntry } from "./vocabulary.ts";
import type { Weights } from "./weights.ts";

/** A batch of this many tokens keeps its values in the processor's cache. */
const BATCH_TOKENS = 256;
const MOST_CACHED_WORDS = 50_000;

/** A trained network, ready to run. */
export class Reader {
  readonly #weights: Weights;
  readonly #embeddings: Matrix;
  readonly #parameters: Parameters;
  readonly #entries = new Map<string, WordEntry>();
  readonly #matches = new Int32Array(LONGEST_PIECE);

  constructor(weights: Weights) {
    const { design, vocabulary, embeddings, matrices } = weights;
    const memory = new Memory();
    this.#weights = weights;
    this.#embeddings = new Matrix(memory, vocabulary.keys.length, design.wordWidth);
    restore(this.#embeddings, embeddings);
    this.#parameters = new Parameters(memory, shapesOf(design), false);
    for (const [i, matrix] of this.#parameters.matrices().entries()) restore(matrix, matrices[i]!);
    this.#parameters.pack();
  }

  /** Finds the given layers of each piece, and those that they rest on. No piece's result depends on the others. */
  read(pieces: readonly Piece[], layers: readonly NeuralLayer[], wantsConfidence: boolean): void {
    const sorted = pieces.toSorted((a, b) => b.words.length - a.words.length);
    for (let start = 0, end = 0; start < sorted.length; start = end) {
      // Products take 4 rows at a time.
      for (let size = 0; end < sorted.length && (size < BATCH_TOKENS || end % 4 !== 0); end++) {
        size += sorted[end]!.words.length;
      }
      this.#embeddings.memory.scoped(() => this.#readBatch(sorted.slice(start, end), layers, wantsConfidence));
    }
  }

  #readBatch(pieces: readonly Piece[], layers: readonly NeuralLayer[], wantsConfidence: boolean): void {
    const { design, labels } = this.#weights;
    const pass = new Pass(new Graph(this.#embeddings.memory), this.#parameters, design, this.#batchOf(pieces));
    const decoder = new Decoder(pass, labels, pieces, wantsConfidence);
    const classes = CLASS_LAYERS.findLastIndex((layer) => layers.includes(layer)) + 1;
    decoder.classes(Math.max(classes, layers.includes("tree") ? 1 : 0));
    for (const layer of FLAT_LAYERS) if (layers.includes(layer)) decoder.flatSpans(layer);
    if (layers.includes("heads") || layers.includes("relations")) decoder.heads();
    if (layers.includes("relations")) decoder.relations();
    if (layers.includes("tree")) decoder.phrases();
  }

  #batchOf(pieces: readonly Piece[]): Batch {
    const { vocabulary, labels } = this.#weights;
    const inputs = new Inputs(vocabulary);
    const matches = this.#matches;
    for (const { words, tags, nameKeys } of pieces) {
      vocabulary.knowledge?.matchNames(words, matches);
      for (let i = 0; i < words.length; i++) {
        inputs.addWord(this.#entryOf(words[i]!));
        if (matches[i] !== 0) inputs.addKey(nameListKey(matches[i]!));
        const tag = tags?.[i] ?? null;
        if (tag !== null && labels.tags !== undefined) inputs.addKey(givenTagKey(labels.tags.names.idOf(tag)));
        if (nameKeys?.[i]) inputs.addKey(nameKeys[i]!);
      }
    }
    const lengths = pieces.map(({ words }) => words.length);
    return inputs.toBatch(lengths, this.#embeddings);
  }

  #entryOf(word: string): WordEntry {
    let entry = this.#entries.get(word);
    if (entry !== undefined) return entry;
    entry = this.#weights.vocabulary.entryOf(word);
    if (this.#entries.size === MOST_CACHED_WORDS) this.#entries.clear();
    this.#entries.set(ownCopy(word), entry);
    return entry;
  }
}
