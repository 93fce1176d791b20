// The work on passages of a stream, in two halves that may run in different threads. Building an object for each token
// costs less than sending one, so what passes between them is packed into integers.

import type { ChunkSpan } from "../chunk/iob.ts";
import { withCapacity } from "../core/buffers.ts";
import { SymbolTable } from "../core/symbols.ts";
import { findLayersOfAll, type Layers } from "../english/layers.ts";
import type { Stage } from "../english/stages.ts";
import { type AnnotatedSentence, toAnnotated } from "../sentence/annotated.ts";
import { placeIn } from "../sentence/offsets.ts";
import { type PlacedText, SentenceReader } from "../tokenize/sentence-reader.ts";
import type { TreeJson } from "../tree/json.ts";

/** What to find in each passage. */
export interface AnalysisSetting {
  readonly stages: readonly Stage[];
  readonly abbreviations: readonly string[];
}

/**
 * Some passages with what was found in them. For each passage, `numbers` has the starts and the ends of each sentence's
 * tokens, an empty list, and then each sentence's `WORD_LAYERS` and `SPAN_LAYERS`. A list follows its length.
 */
export interface Analysis {
  readonly passages: readonly PlacedText[];
  readonly numbers: Int32Array;
  /** The strings that numbers stand for. */
  readonly symbols: readonly (string | null)[];
  /** One for each sentence, or none. */
  readonly trees: readonly TreeJson[];
}

const WORD_LAYERS = ["tags", "upos", "lemmas"] as const;
const SPAN_LAYERS = ["chunks", "entities"] as const;
/** The length of a layer whose stage did not run. */
const ABSENT = -1;

class Packer {
  readonly #symbols = new SymbolTable<string | null>();
  readonly #trees: TreeJson[] = [];
  #numbers: Int32Array;
  #used = 0;

  constructor(capacity: number) {
    this.#numbers = new Int32Array(capacity);
  }

  #number(value: number): void {
    this.#numbers = withCapacity(this.#numbers, this.#used + 1);
    this.#numbers[this.#used++] = value;
  }

  list(values: ArrayLike<number>): void {
    this.#number(values.length);
    for (let i = 0; i < values.length; i++) this.#number(values[i]!);
  }

  layers(layers: Layers): void {
    for (const name of WORD_LAYERS) {
      this.#number(layers[name]?.length ?? ABSENT);
      for (const symbol of layers[name] ?? []) this.#number(this.#symbols.intern(symbol));
    }
    for (const name of SPAN_LAYERS) {
      this.#number(layers[name]?.length ?? ABSENT);
      for (const { label, start, end } of layers[name] ?? []) {
        this.#number(this.#symbols.intern(label));
        this.#number(start);
        this.#number(end);
      }
    }
    if (layers.tree !== undefined) this.#trees.push(layers.tree.toJSON());
  }

  finish(passages: readonly PlacedText[]): Analysis {
    const numbers = this.#numbers.subarray(0, this.#used);
    return { passages, numbers, symbols: this.#symbols.symbols, trees: this.#trees };
  }
}

class Unpacker {
  readonly #analysis: Analysis;
  #at = 0;
  #treesRead = 0;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  *sentences({ text, origin }: PlacedText): Generator<AnnotatedSentence> {
    const places: [starts: Int32Array, ends: Int32Array][] = [];
    for (let starts = this.#list(); starts.length > 0; starts = this.#list()) places.push([starts, this.#list()]);
    for (const [starts, ends] of places) {
      const words: string[] = [];
      for (let i = 0; i < starts.length; i++) words.push(text.slice(starts[i], ends[i]));
      const sentence = toAnnotated(Object.assign(placeIn({ text, origin, words, starts, ends }), this.#layers()));
      const tree = this.#analysis.trees[this.#treesRead++];
      if (tree !== undefined) sentence.tree = tree;
      yield sentence;
    }
  }

  #number(): number {
    return this.#analysis.numbers[this.#at++]!;
  }

  #symbol(): string {
    return this.#analysis.symbols[this.#number()]!;
  }

  #list(): Int32Array {
    const length = this.#number();
    this.#at += length;
    return this.#analysis.numbers.subarray(this.#at - length, this.#at);
  }

  #layers(): Layers {
    const layers: Layers = {};
    for (const name of WORD_LAYERS) {
      const length = this.#number();
      if (length === ABSENT) continue;
      const symbols: string[] = [];
      while (symbols.length < length) symbols.push(this.#symbol());
      layers[name] = symbols;
    }
    for (const name of SPAN_LAYERS) {
      const length = this.#number();
      if (length === ABSENT) continue;
      const spans: ChunkSpan[] = [];
      while (spans.length < length) spans.push({ label: this.#symbol(), start: this.#number(), end: this.#number() });
      layers[name] = spans;
    }
    return layers;
  }
}

/** The first half: a function that finds the sentences of a batch of passages, and runs the stages on them. */
export function analyser({ stages, abbreviations }: AnalysisSetting): (passages: readonly PlacedText[]) => Analysis {
  const reader = new SentenceReader({ abbreviations });
  return (passages) => {
    const packer = new Packer(passages.reduce((length, { text }) => length + text.length, 0));
    for (const passage of passages) {
      const sentences = Array.from(reader.sentences(passage), ({ words, starts, ends }) => {
        packer.list(starts);
        packer.list(ends);
        return words;
      });
      packer.list([]);
      for (const layers of findLayersOfAll(sentences, stages)) packer.layers(layers);
    }
    return packer.finish(passages);
  };
}

/**
 * The second half: the sentences of each passage, which must be read in turn. Each is built when it is asked for, so that
 * few outlive the collector's cheap first pass.
 */
export function* annotatedPassages(analysis: Analysis): Generator<Iterable<AnnotatedSentence>> {
  const unpacker = new Unpacker(analysis);
  for (const passage of analysis.passages) yield unpacker.sentences(passage);
}
