import { mix } from "../core/hash.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { highest } from "../neural/losses.ts";

/** The layers that a network can learn. */
export const NEURAL_LAYERS = ["tags", "upos", "features", "chunks", "entities", "heads", "relations", "tree"] as const;

/** The name of a layer of a sentence that a `NeuralModel` can learn and give. */
export type NeuralLayer = (typeof NEURAL_LAYERS)[number];

/** The layers that name a class for each word. Each is chosen in the light of those before it. */
export const CLASS_LAYERS = ["tags", "upos", "features"] as const;
export type ClassLayer = (typeof CLASS_LAYERS)[number];

/** The layers of flat spans, which are learnt as a label for each word. */
export const FLAT_LAYERS = ["chunks", "entities"] as const;
export type FlatLayer = (typeof FLAT_LAYERS)[number];

export type LabelledLayer = Exclude<NeuralLayer, "heads">;

/** The number that stands for a label that is not known. */
export const UNKNOWN = -1;

/** The contexts of a relation or a phrase: at the top of its tree, or below. */
export const TOP = 1;
export const BELOW = 0;

/** The context of a word's next class, once it has `label` in `context`. The first class has the context 0. */
export function contextAfter(context: number, label: number): number {
  return mix(context, label);
}

/**
 * The labels of a layer, and the contexts that each was seen in. Choosing among those keeps the layers in agreement: a
 * word tagged NN is never a VERB with a tense, and only the root has the relation of a root.
 */
export class LabelSet {
  readonly names: SymbolTable;
  readonly #seen = new Map<number, number[]>();

  constructor(names: Iterable<string> = []) {
    this.names = new SymbolTable(names);
  }

  /** The number of a label, which is from now on known in `context`. */
  note(name: string, context: number): number {
    const label = this.names.intern(name);
    const seen = this.#seen.get(context);
    if (seen === undefined) this.#seen.set(context, [label]);
    else if (!seen.includes(label)) seen.push(label);
    return label;
  }

  /** The best label by the scores from `at`. In a context that was never seen, any may be. */
  best(scores: Float32Array, at: number, context: number): number {
    const seen = this.#seen.get(context);
    if (seen === undefined) return highest(scores, at, this.names.size);
    let best = seen[0]!;
    for (let i = 1; i < seen.length; i++) if (scores[at + seen[i]!]! > scores[at + best]!) best = seen[i]!;
    return best;
  }

  toFields(): ModelFields {
    const pairs = [...this.#seen].flatMap(([context, labels]) => labels.flatMap((label) => [context, label]));
    return { names: this.names.symbols, seen: Int32Array.from(pairs) };
  }

  static fromFields(fields: ModelReader): LabelSet {
    const names = fields.strings("names");
    const pairs = fields.array("seen", Int32Array);
    const set = new LabelSet(names);
    fields.check(names.length > 0 && set.names.size === names.length, "a layer's labels are missing or repeated");
    for (let i = 0; i < pairs.length; i += 2) {
      const name = names[pairs[i + 1]!];
      fields.check(name !== undefined, "a label is out of range");
      set.note(name!, pairs[i]!);
    }
    return set;
  }
}

/** The labels of each layer that a network has learnt. */
export type Labels = { readonly [Layer in LabelledLayer]?: LabelSet };
