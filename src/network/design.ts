import { labelCountFor } from "../chunk/iobes.ts";
import { padded } from "../neural/kernels.ts";
import { GATES } from "../neural/lstm.ts";
import type { DenseShape } from "../neural/parameters.ts";
import { CLASS_LAYERS, FLAT_LAYERS, type LabelledLayer, type Labels, type NeuralLayer } from "./labels.ts";

/** The widths, all multiples of 8, and the depth of a network. */
export type Dimensions = {
  /** Of a token by itself. */
  readonly wordWidth: number;
  /** Of the recurrent cells of one direction. */
  readonly cellWidth: number;
  /** The number of recurrent layers. */
  readonly depth: number;
  /** Of a token as one end of an arc or a phrase. */
  readonly pairWidth: number;
};

/** How large a `NeuralModel` is. A larger one is slower, and more accurate if it has enough to learn from. */
export type NeuralModelSize = "small" | "medium" | "large";

export const SIZES: Readonly<Record<NeuralModelSize, Dimensions>> = {
  small: { wordWidth: 64, cellWidth: 64, depth: 2, pairWidth: 64 },
  medium: { wordWidth: 128, cellWidth: 112, depth: 3, pairWidth: 96 },
  large: { wordWidth: 160, cellWidth: 192, depth: 3, pairWidth: 160 },
};

/** All that decides the shapes of a network's weights. */
export interface Design extends Dimensions {
  /** 0 without word vectors. */
  readonly vectorWidth: number;
  readonly layers: readonly NeuralLayer[];
  /** How many scores each layer has for a word, an arc or a phrase. */
  readonly classes: { readonly [Layer in LabelledLayer]?: number };
}

/** How many ranges of distance between two tokens have a score of their own. */
export const DISTANCES = 32;

export function classCounts(labels: Labels): Design["classes"] {
  const counts = Object.entries(labels).map(([layer, { names }]) => {
    const isFlat = FLAT_LAYERS.some((flat) => flat === layer);
    return [layer, isFlat ? labelCountFor(names.size) : names.size];
  });
  return Object.fromEntries(counts);
}

/** The affine layers of a network. Model files hold them in this order. */
export function shapesOf({
  wordWidth,
  cellWidth,
  depth,
  pairWidth,
  vectorWidth,
  layers,
  classes,
}: Design): DenseShape[] {
  const shapes: DenseShape[] = [];
  const add = (name: string, inputs: number, outputs: number, gain: number): unknown =>
    shapes.push({ name, inputs, outputs: padded(outputs), gain });
  const stateWidth = 2 * cellWidth;

  if (vectorWidth > 0) add("vectors", vectorWidth, wordWidth, 0.4);
  add("word.hidden", wordWidth, wordWidth, 1);
  add("word.output", wordWidth, wordWidth, 0.5);
  for (let level = 0; level < depth; level++) {
    for (const side of ["forward", "backward"]) {
      add(`${side}${level}.input`, level === 0 ? wordWidth : stateWidth, GATES * cellWidth, level === 0 ? 1 : 1.5);
      add(`${side}${level}.recurrent`, cellWidth, GATES * cellWidth, 1);
    }
  }
  for (const layer of [...CLASS_LAYERS, ...FLAT_LAYERS]) {
    if (layers.includes(layer)) add(layer, stateWidth, classes[layer]!, 0.5);
  }
  for (const layer of ["heads", "tree"] as const) {
    if (!layers.includes(layer)) continue;
    add(`${layer}.from`, stateWidth, pairWidth, 2);
    add(`${layer}.to`, stateWidth, pairWidth, 2);
    add(`${layer}.query`, pairWidth, pairWidth, 0.3);
    add(`${layer}.distance`, pairWidth, DISTANCES, 0.3);
  }
  for (const layer of ["relations", "tree"] as const) {
    if (!layers.includes(layer)) continue;
    add(`${layer}.first`, stateWidth, pairWidth, 1.5);
    add(`${layer}.second`, stateWidth, pairWidth, 1.5);
    add(`${layer}.label`, pairWidth, classes[layer]!, 0.5);
  }
  return shapes;
}
