import { Random } from "../core/random.ts";
import { Graph } from "../neural/graph.ts";
import { Losses } from "../neural/losses.ts";
import type { Matrix } from "../neural/matrix.ts";
import type { Parameters } from "../neural/parameters.ts";
import type { Design } from "./design.ts";
import { bitOf, columnOf, type Example, phrasesOf } from "./example.ts";
import type { Batch } from "./inputs.ts";
import { CLASS_LAYERS, type ClassLayer, FLAT_LAYERS, type FlatLayer, type NeuralLayer, UNKNOWN } from "./labels.ts";
import { Pass } from "./pass.ts";

/** A share of one step of training, which any thread can work on: a batch of examples with the same layers. */
export interface Lesson {
  readonly batch: Batch;
  readonly examples: readonly Example[];
  readonly dropout: number;
  readonly seed: number;
}

/** What comes of a lesson, beside the gradient of the parameters. */
export interface Outcome {
  readonly loss: number;
  /** The gradient of the batch's `embedded`. */
  readonly ofEmbedded: Float32Array;
}

/** How much each layer's loss counts. Names are rare, and UPOS and features mostly repeat what the tags teach. */
const WEIGHTS: Readonly<Record<NeuralLayer, number>> = {
  tags: 1,
  upos: 0.5,
  features: 0.4,
  chunks: 0.5,
  entities: 1.5,
  heads: 1,
  relations: 1,
  tree: 0.5,
};

function lossesOver(scores: Matrix, layer: NeuralLayer): Losses {
  const { gradient } = scores;
  return new Losses(scores.values, gradient.values, WEIGHTS[layer]);
}

function classLoss(pass: Pass, examples: readonly Example[], layer: ClassLayer | FlatLayer, count: number): number {
  const scores = pass.classScores(layer);
  const losses = lossesOver(scores, layer);
  let at = 0;
  for (const example of examples) {
    for (const label of columnOf(example, layer)) {
      if (label !== UNKNOWN) losses.choose(at, count, label);
      at += scores.columns;
    }
  }
  return losses.sum;
}

function headLoss(pass: Pass, examples: readonly Example[]): number {
  return pass.pairScores("heads").reduce((sum, scores, sentence) => {
    const losses = lossesOver(scores, "heads");
    const heads = columnOf(examples[sentence]!, "heads");
    for (let word = 0; word < heads.length; word++) {
      if (heads[word] !== UNKNOWN) losses.choose(word * scores.columns, heads.length, heads[word]!);
    }
    return sum + losses.sum;
  }, 0);
}

/** Each span is or is not a phrase, whatever the others are. */
function spanLoss(pass: Pass, examples: readonly Example[]): number {
  return pass.pairScores("tree").reduce((sum, scores, sentence) => {
    const { rows: length, columns } = scores;
    const losses = lossesOver(scores, "tree");
    const phrases = phrasesOf(examples[sentence]!);
    const isPhrase = new Uint8Array(scores.length);
    for (let i = 0; i < phrases.length; i += 3) isPhrase[phrases[i]! * columns + phrases[i + 1]! - 1] = 1;
    for (let first = 0; first < length; first++) {
      for (let at = first * columns + first; at < first * columns + length; at++) losses.decide(at, isPhrase[at] === 1);
    }
    return sum + losses.sum;
  }, 0);
}

/** The loss of labelling the true arcs or phrases. */
function labelLoss(pass: Pass, examples: readonly Example[], layer: "relations" | "tree", count: number): number {
  const [firsts, seconds, labels]: [number[], number[], number[]] = [[], [], []];
  for (const [sentence, example] of examples.entries()) {
    const add = (first: number, second: number, label: number): void => {
      if (second === UNKNOWN || label === UNKNOWN) return;
      firsts.push(pass.starts[sentence]! + first);
      seconds.push(pass.starts[sentence]! + second);
      labels.push(label);
    };
    if (layer === "tree") {
      const phrases = phrasesOf(example);
      for (let i = 0; i < phrases.length; i += 3) add(phrases[i]!, phrases[i + 1]! - 1, phrases[i + 2]!);
    } else {
      const [heads, relations] = [columnOf(example, "heads"), columnOf(example, "relations")];
      for (let word = 0; word < heads.length; word++) add(word, heads[word]!, relations[word]!);
    }
  }
  if (labels.length === 0) return 0;
  const scores = pass.labelScores(layer, firsts, seconds);
  const losses = lossesOver(scores, layer);
  for (let i = 0; i < labels.length; i++) losses.choose(i * scores.columns, count, labels[i]!);
  return losses.sum;
}

/** Works through a lesson, and leaves its gradient, and no other, in that of `parameters.all`. */
export function learn(parameters: Parameters, design: Design, { batch, examples, dropout, seed }: Lesson): Outcome {
  const { memory } = parameters.all;
  const has = (layer: NeuralLayer): boolean =>
    (examples[0]!.layers & bitOf(layer)) !== 0 && design.layers.includes(layer);
  parameters.all.gradient.values.fill(0);
  return memory.scoped(() => {
    const graph = new Graph(memory, { dropout, random: new Random(seed) });
    const pass = new Pass(graph, parameters, design, batch);
    let loss = 0;
    for (const layer of [...CLASS_LAYERS, ...FLAT_LAYERS]) {
      if (has(layer)) loss += classLoss(pass, examples, layer, design.classes[layer]!);
    }
    if (has("heads")) loss += headLoss(pass, examples);
    if (has("relations")) loss += labelLoss(pass, examples, "relations", design.classes.relations!);
    if (has("tree")) loss += spanLoss(pass, examples) + labelLoss(pass, examples, "tree", design.classes.tree!);
    graph.backward();
    return { loss, ofEmbedded: pass.embedded.gradient.values.slice() };
  });
}
