// From a network's scores to the layers of the pieces that it read.
import { bestTree } from "../dependency/decode.ts";
import { probability } from "../neural/losses.ts";
import type { Column } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import { NO_FEATURES } from "./corpus.ts";
import { bestFlatSpans, confidenceOf } from "./flat-spans.ts";
import { BELOW, CLASS_LAYERS, contextAfter, type FlatLayer, type Labels, TOP, UNKNOWN } from "./labels.ts";
import type { Pass } from "./pass.ts";
import { bestSpans, LABEL_JOINER, type Phrase } from "./phrases.ts";

/** What is found in a sentence or a piece of one. The root is its own head. */
export interface Findings {
  tags?: (string | null)[];
  confidences?: number[];
  upos?: (string | null)[];
  features?: (string | null)[];
  chunks?: ChunkSpan[];
  entities?: ChunkSpan[];
  heads?: number[];
  relations?: string[];
  phrases?: Phrase[];
}

/** A sentence, or a piece of a long one, with what is fixed in it. */
export interface Piece {
  readonly words: readonly string[];
  readonly tags: Column | undefined;
  /** For each token, 0 outside the fixed names, and else the key that says where in one it is. */
  readonly nameKeys: Int32Array | undefined;
  readonly found: Findings;
}

/** Fills in the findings of a batch of pieces, a layer at a time. */
export class Decoder {
  readonly #pass: Pass;
  readonly #labels: Labels;
  readonly #pieces: readonly Piece[];
  readonly #wantsConfidence: boolean;

  constructor(pass: Pass, labels: Labels, pieces: readonly Piece[], wantsConfidence: boolean) {
    this.#pass = pass;
    this.#labels = labels;
    this.#pieces = pieces;
    this.#wantsConfidence = wantsConfidence;
  }

  /** The first `count` of `CLASS_LAYERS`. */
  classes(count: number): void {
    const contexts = new Int32Array(this.#pass.embedded.rows);
    for (const layer of CLASS_LAYERS.slice(0, count)) {
      const set = this.#labels[layer];
      if (set === undefined) {
        contexts.set(contexts.map((context) => contextAfter(context, UNKNOWN)));
        continue;
      }
      const { values: scores, columns } = this.#pass.classScores(layer);
      let token = 0;
      for (const { words, tags, found } of this.#pieces) {
        const fixed = layer === "tags" ? tags : undefined;
        const names: (string | null)[] = [];
        const confidences = layer === "tags" && this.#wantsConfidence ? ([] as number[]) : undefined;
        for (let i = 0; i < words.length; i++, token++) {
          const given = fixed?.[i] ?? null;
          const label = given === null ? set.best(scores, token * columns, contexts[token]!) : set.names.idOf(given);
          const name = given ?? set.names.symbolOf(label);
          names.push(layer === "features" && name === NO_FEATURES ? null : name);
          confidences?.push(given === null ? probability(scores, token * columns, set.names.size, label) : 1);
          contexts[token] = contextAfter(contexts[token]!, label);
        }
        found[layer] = names;
        if (confidences !== undefined) found.confidences = confidences;
      }
    }
  }

  flatSpans(layer: FlatLayer): void {
    const types = this.#labels[layer]!.names.symbols;
    const { values: scores, columns: stride } = this.#pass.classScores(layer);
    for (const [i, { words, nameKeys, found }] of this.#pieces.entries()) {
      const own = { scores, at: this.#pass.starts[i]! * stride, stride, length: words.length };
      const spans = bestFlatSpans(own, types, layer === "entities" ? nameKeys : undefined);
      const isRated = layer === "entities" && this.#wantsConfidence;
      found[layer] = isRated ? spans.map((span) => ({ ...span, confidence: confidenceOf(span, own, types) })) : spans;
    }
  }

  heads(): void {
    for (const [i, { values, rows, columns }] of this.#pass.pairScores("heads").entries()) {
      this.#pieces[i]!.found.heads = bestTree({ scores: values, stride: columns, length: rows });
    }
  }

  /** Labels the arcs that `heads` has found. */
  relations(): void {
    const set = this.#labels.relations!;
    const [words, heads]: [number[], number[]] = [[], []];
    for (const [i, { found }] of this.#pieces.entries()) {
      for (const head of found.heads!) {
        words.push(words.length);
        heads.push(this.#pass.starts[i]! + head);
      }
    }
    const { values: scores, columns } = this.#pass.labelScores("relations", words, heads);
    let row = 0;
    for (const { found } of this.#pieces) {
      found.relations = found.heads!.map((head, word) =>
        set.names.symbolOf(set.best(scores, columns * row++, head === word ? TOP : BELOW)),
      );
    }
  }

  phrases(): void {
    const set = this.#labels.tree!;
    const chains = set.names.symbols.map((name) => name.split(LABEL_JOINER));
    const spans = this.#pass.pairScores("tree").map(bestSpans);
    const [firsts, lasts]: [number[], number[]] = [[], []];
    for (const [i, own] of spans.entries()) {
      for (const { start, end } of own) {
        firsts.push(this.#pass.starts[i]! + start);
        lasts.push(this.#pass.starts[i]! + end - 1);
      }
    }
    const { values: scores, columns } = this.#pass.labelScores("tree", firsts, lasts);
    let row = 0;
    for (const [i, { found }] of this.#pieces.entries()) {
      found.phrases = spans[i]!.map(({ start, end }, place) => {
        return { start, end, labels: chains[set.best(scores, columns * row++, place === 0 ? TOP : BELOW)]! };
      });
    }
  }
}
