import { checkChoice, checkList, invalidArgument } from "../core/arguments.ts";
import type { Progress } from "../core/training.ts";
import type { WordKnowledge } from "../learn/word-knowledge.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { Corpus, goldOf } from "./corpus.ts";
import { type NeuralModelSize, SIZES } from "./design.ts";
import type { NeuralModel } from "./model.ts";
import { type LayerScores, scoreLayers } from "./scores.ts";
import { Training } from "./training.ts";
import type { VectorTable, WordVectors } from "./vectors.ts";
import type { Weights } from "./weights.ts";

/** How far training has come, in steps. */
export interface NeuralProgress extends Progress {
  /** The epoch, from 1. */
  readonly epoch: number;
  /** How many epochs there are. */
  readonly epochs: number;
  /** After the last step of an epoch, its mean loss for a token. */
  readonly loss?: number;
  /** After the last step of an epoch, the model's scores on the `dev` sentences, if there are any. */
  readonly scores?: LayerScores;
}

/** How to train a `NeuralModel`. */
export interface NeuralTrainingOptions {
  /** Held-out sentences, on which the model is scored for `onProgress` after each epoch. They do not change the model. */
  readonly dev?: Iterable<CorpusSentence> | undefined;
  /** Word vectors. The first 100,000 become part of the model, and help it most with words that the corpus lacks. */
  readonly vectors?: WordVectors | undefined;
  /** The default is `medium`. */
  readonly size?: NeuralModelSize | undefined;
  /** Passes over the sentences. The default falls from 40 for a small corpus to 8 for a large one. */
  readonly epochs?: number | undefined;
  /** Decides the first weights, the order of the sentences and the dropout. The default is 0. */
  readonly seed?: number | undefined;
  /** Called after each step, which is at most about a thousand tokens. */
  readonly onProgress?: ((progress: NeuralProgress) => void) | undefined;
  /** @internal Lists of words and names, which become part of the model. */
  readonly knowledge?: WordKnowledge | undefined;
}

export const TRAINING_OPTIONS = ["epochs", "dev", "vectors", "size", "seed", "onProgress", "knowledge"] as const;

/** Training as a user sees it, whichever threads do the work: from options, through reports of progress, to a model. */
export class Run {
  readonly training: Training;
  readonly #dev: readonly CorpusSentence[];
  readonly #onProgress: NeuralTrainingOptions["onProgress"];
  readonly #modelOf: (weights: Weights) => NeuralModel;

  constructor(
    sentences: Iterable<CorpusSentence>,
    options: NeuralTrainingOptions,
    vectors: VectorTable | undefined,
    modelOf: (weights: Weights) => NeuralModel,
  ) {
    const { dev = [], size = "medium", epochs, seed, onProgress, knowledge } = options;
    const dimensions = SIZES[checkChoice("size", size, Object.keys(SIZES) as NeuralModelSize[])];
    if (epochs !== undefined && !(Number.isSafeInteger(epochs) && epochs >= 1)) {
      throw invalidArgument("epochs", "a whole number of at least 1", epochs);
    }
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw invalidArgument("onProgress", "a function", onProgress);
    }
    this.#dev = checkList("dev", dev).map((sentence) => goldOf(sentence).sentence);
    this.#onProgress = onProgress;
    this.#modelOf = modelOf;
    this.training = new Training(new Corpus(sentences, knowledge), { dimensions, epochs, seed, vectors, knowledge });
  }

  get isOver(): boolean {
    return this.training.step >= this.training.steps;
  }

  /** Tells the user of the step that has just been taken. */
  report(): void {
    const { step: done, steps: total, stepsPerEpoch, epochs, loss } = this.training;
    const progress = { done, total, epoch: Math.ceil(done / stepsPerEpoch), epochs };
    this.#onProgress?.(done % stepsPerEpoch === 0 ? { ...progress, loss, ...this.#scores() } : progress);
  }

  #scores(): { scores?: LayerScores } {
    if (this.#dev.length === 0) return {};
    const model = this.model();
    return { scores: scoreLayers(this.#dev, model.annotate(this.#dev), model.layers) };
  }

  model(): NeuralModel {
    return this.#modelOf(this.training.weights());
  }
}
