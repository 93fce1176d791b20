import { checkChoice, checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { assemble, cut, type FixedLayers } from "./assembly.ts";
import { checkLayers, checkWords } from "./check.ts";
import { NEURAL_LAYERS, type NeuralLayer } from "./labels.ts";
import { learn } from "./learner.ts";
import { Reader } from "./reader.ts";
import { type NeuralTrainingOptions, Run, TRAINING_OPTIONS } from "./run.ts";
import { VectorTable } from "./vectors.ts";
import { type Weights, weightsFromFields, weightsToFields } from "./weights.ts";

/** What to ask of a `NeuralModel`. */
export interface NeuralAnnotateOptions {
  /** The layers to give. By default, all that the model has learnt. */
  readonly layers?: readonly NeuralLayer[] | undefined;
  /** Whether to add the `confidences` of the tags, and the `confidence` of each entity. */
  readonly confidence?: boolean | undefined;
  /** Gives the tags and the names that are already settled in a sentence. */
  readonly fixed?: ((sentence: CorpusSentence, index: number) => FixedLayers | undefined) | undefined;
}

const NOTHING_FIXED: FixedLayers = {};

/** One neural network that reads a sentence once and gives its tags, features, chunks, entities, dependencies and tree. */
export class NeuralModel {
  /** @internal */
  static readonly modelKind = "NeuralModel";
  /** @internal */
  static readonly modelVersion = 1;

  /** The layers that the model has learnt. */
  readonly layers: readonly NeuralLayer[];
  readonly #weights: Weights;
  #reader: Reader | undefined;

  private constructor(weights: Weights) {
    this.layers = Object.freeze([...weights.design.layers]);
    this.#weights = weights;
  }

  /** Learns whichever layers the sentences have, in any language. The same sentences and seed give the same model. */
  static train(sentences: Iterable<CorpusSentence>, options: NeuralTrainingOptions = {}): NeuralModel {
    const { vectors } = checkOptions(options, TRAINING_OPTIONS);
    const run = NeuralModel.startRun(sentences, options, vectors === undefined ? undefined : VectorTable.from(vectors));
    const { training } = run;
    while (!run.isOver) {
      for (const [i, lesson] of training.lessons().entries()) {
        training.absorb(i, learn(training.parameters, training.design, lesson));
      }
      training.advance();
      run.report();
    }
    return run.model();
  }

  /** @internal */
  static startRun(sentences: Iterable<CorpusSentence>, options: NeuralTrainingOptions, vectors?: VectorTable): Run {
    return new Run(sentences, options, vectors, (weights) => new NeuralModel(weights));
  }

  /**
   * The sentences with the model's layers, which it finds from their words alone; all else in them is kept. Many at once
   * are faster than one by one, and come out the same.
   */
  annotate(sentences: Iterable<CorpusSentence>, options: NeuralAnnotateOptions = {}): CorpusSentence[] {
    const {
      layers: wanted = this.layers,
      confidence = false,
      fixed,
    } = checkOptions(options, ["layers", "confidence", "fixed"]);
    const layers = checkList("layers", wanted).map((layer) => this.#checkLayer(layer));
    if (fixed !== undefined && typeof fixed !== "function") throw invalidArgument("fixed", "a function", fixed);
    const jobs = checkList("sentences", sentences).map((sentence, index) => {
      const { words } = checkWords(sentence);
      const settled = fixed?.(sentence, index) ?? NOTHING_FIXED;
      if (settled !== NOTHING_FIXED) checkLayers({ words, tags: settled.tags, entities: settled.entities });
      return { sentence, settled, pieces: cut(words, settled) };
    });
    this.#reader ??= new Reader(this.#weights);
    const pieces = jobs.flatMap((job) => job.pieces);
    this.#reader.read(pieces, layers, confidence);
    const order = { layers, confidence, labels: this.#weights.labels };
    return jobs.map((job) => assemble(job.sentence, job.pieces, job.settled, order));
  }

  #checkLayer(layer: NeuralLayer): NeuralLayer {
    if (this.layers.includes(checkChoice("Each layer", layer, NEURAL_LAYERS))) return layer;
    const reason = `This model has not learnt ${layer}, only ${this.layers.join(", ")}. Train one on a corpus that has that layer.`;
    throw new SyntagmaError("MISSING_LAYER", reason, { value: layer });
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(NeuralModel, weightsToFields(this.#weights));
  }

  /** @internal */
  static fromModel(fields: ModelReader): NeuralModel {
    return new NeuralModel(weightsFromFields(fields));
  }
}
