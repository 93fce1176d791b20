import type { ModelFields, ModelReader } from "../core/model.ts";
import { padded } from "../neural/kernels.ts";
import { type Quantised, readQuantised } from "../neural/quantise.ts";
import { classCounts, type Design, type Dimensions, shapesOf } from "./design.ts";
import { LabelSet, type Labels, NEURAL_LAYERS, type NeuralLayer } from "./labels.ts";
import { Vocabulary } from "./vocabulary.ts";

/** All that a network has learnt. */
export interface Weights {
  readonly design: Design;
  readonly labels: Labels;
  readonly vocabulary: Vocabulary;
  /** A row for each key of the vocabulary. */
  readonly embeddings: Quantised;
  /** One for each of the design's shapes. */
  readonly matrices: readonly Quantised[];
}

const WIDEST = 2048;
const DEEPEST = 16;

export function designOf(
  dimensions: Dimensions,
  layers: readonly NeuralLayer[],
  labels: Labels,
  { vectors }: Vocabulary,
): Design {
  return { ...dimensions, vectorWidth: vectors?.width ?? 0, layers, classes: classCounts(labels) };
}

export function weightsToFields({ design, labels, vocabulary, embeddings, matrices }: Weights): ModelFields {
  const { wordWidth, cellWidth, depth, pairWidth, layers } = design;
  return {
    dimensions: { wordWidth, cellWidth, depth, pairWidth },
    layers,
    labels: Object.fromEntries(Object.entries(labels).map(([layer, set]) => [layer, set.toFields()])),
    vocabulary: vocabulary.toFields(),
    embeddings,
    matrices: Object.fromEntries(shapesOf(design).map(({ name }, i) => [name, matrices[i]!])),
  };
}

function readDimensions(fields: ModelReader): Dimensions {
  const width = (name: string): number => {
    const value = fields.integer(name, WIDEST);
    fields.check(value > 0 && value === padded(value), `its ${name} is not a multiple of 8`);
    return value;
  };
  const depth = fields.integer("depth", DEEPEST);
  fields.check(depth > 0, "it has no recurrent layer");
  return { wordWidth: width("wordWidth"), cellWidth: width("cellWidth"), depth, pairWidth: width("pairWidth") };
}

export function weightsFromFields(fields: ModelReader): Weights {
  const names = fields.strings("layers");
  const layers = NEURAL_LAYERS.filter((layer) => names.includes(layer));
  fields.check(layers.length > 0 && layers.length === names.length, "its layers are not known");
  fields.check(layers.includes("heads") || !layers.includes("relations"), "it has relations without heads");
  const labels: Labels = Object.fromEntries(
    layers
      .filter((layer) => layer !== "heads")
      .map((layer) => [layer, LabelSet.fromFields(fields.group("labels").group(layer))]),
  );
  const vocabulary = Vocabulary.fromFields(fields.group("vocabulary"));
  const design = designOf(readDimensions(fields.group("dimensions")), layers, labels, vocabulary);
  const embeddings = readQuantised(fields.group("embeddings"), vocabulary.keys.length, design.wordWidth);
  const matrices = shapesOf(design).map(({ name, inputs, outputs }) =>
    readQuantised(fields.group("matrices").group(name), inputs + 1, outputs),
  );
  return { design, labels, vocabulary, embeddings, matrices };
}
