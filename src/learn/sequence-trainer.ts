import { checkInteger } from "../core/arguments.ts";
import { withCapacity } from "../core/buffers.ts";
import { Random } from "../core/random.ts";
import type { Progress } from "../core/training.ts";
import { AveragedWeights } from "./averaged-weights.ts";
import { Lattice } from "./lattice.ts";
import { SequenceCorpus, type SequenceExample } from "./sequence-corpus.ts";
import { SequenceModel } from "./sequence-model.ts";
import { FeatureExtractor, REACH, readTemplate } from "./templates.ts";
import { type Constraint, forbiddenPairs, transitionCell, transitionMatrix } from "./transitions.ts";

/** What a sequence model looks at, and how it learns. Scores are in units of one update. */
export interface SequenceSettings {
  readonly labelCount: number;
  /** Features, over `WORD_COLUMNS` and the given columns. `""` is the bias. They are saved with the model. */
  readonly templates: readonly string[];
  /** The names of the columns that each sentence supplies. */
  readonly given?: readonly string[];
  /** Which labels may be adjacent. Label 0 must be allowed after itself and at both edges; no word is closed to it. */
  readonly allowed?: Constraint;
  /**
   * Keeps a lexicon, which the class columns need. A word seen this many times only gets labels that it was seen
   * with; `Infinity` closes no word.
   */
  readonly closedAfter?: number;
  /** By how much the right label must win for a token to need no update. */
  readonly margin: number;
  /** How far a label can trail the best at its token and stay in the search. */
  readonly beam: number;
  /** The share of a sentence's templates that are switched off, at random, so that the others learn to cope alone. */
  readonly dropout?: number;
  /** Averaged weights smaller than this are dropped. */
  readonly prune?: number;
  readonly iterations: number;
  readonly seed?: number | undefined;
  /** Called every so often, with sentences as the steps. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

const REPORT_EVERY = 500;

/** Trains a structured averaged perceptron (Collins 2002) with a margin. The same input and seed give the same model. */
export function trainSequenceModel(examples: readonly SequenceExample[], settings: SequenceSettings): SequenceModel {
  const total = checkInteger("iterations", settings.iterations, 1) * examples.length;
  const random = new Random(settings.seed);
  const trainer = new SequenceTrainer(examples, settings, random);
  const order = Int32Array.from(examples.keys());
  for (let done = 0; done < total; ) {
    random.shuffle(order);
    for (const sentence of order) {
      trainer.learn(sentence);
      if (++done % REPORT_EVERY === 0 || done === total) settings.onProgress?.({ done, total });
    }
  }
  return trainer.finish();
}

class SequenceTrainer {
  readonly #examples: readonly SequenceExample[];
  readonly #settings: SequenceSettings;
  readonly #random: Random;
  readonly #corpus: SequenceCorpus;
  readonly #extractor: FeatureExtractor;
  readonly #weights: AveragedWeights;
  readonly #forbidden: Int32Array;
  /** The current weights of the transitions, kept in step with `#weights`. */
  readonly #transitions: Float32Array;
  readonly #lattice: Lattice;
  readonly #allLabels: Uint16Array;
  readonly #scores: Int32Array;
  readonly #oneFeature = new Int32Array(1);
  #guess = new Uint16Array(0);
  /** Differs for each sentence, and decides which features are dropped in it. */
  #salt = 0;

  constructor(examples: readonly SequenceExample[], settings: SequenceSettings, random: Random) {
    const { labelCount, templates, given = [] } = settings;
    this.#examples = examples;
    this.#settings = settings;
    this.#random = random;
    this.#weights = new AveragedWeights(labelCount);
    this.#corpus = new SequenceCorpus(examples, given.length, settings.closedAfter, settings.allowed !== undefined);
    this.#extractor = new FeatureExtractor(
      templates.map((source) => readTemplate(source, given)),
      this.#corpus.stride,
    );
    this.#forbidden = forbiddenPairs(labelCount, settings.allowed);
    this.#transitions = transitionMatrix(this.#weights, this.#forbidden);
    this.#lattice = new Lattice(labelCount, this.#transitions);
    this.#allLabels = new Uint16Array(labelCount).map((_, label) => label);
    this.#scores = new Int32Array(labelCount);
  }

  learn(sentence: number): void {
    const { labels: gold, candidates } = this.#examples[sentence]!;
    const rows = this.#corpus.rowsOf(sentence);
    this.#salt = this.#random.below(2 ** 31);
    for (let i = 0; i < gold.length; i++) {
      this.#scoreToken(rows, i, gold[i]!, this.#corpus.closedLabels(sentence, i) ?? candidates?.[i]);
    }
    this.#guess = withCapacity(this.#guess, gold.length);
    this.#lattice.finish(this.#guess);
    this.#correct(rows, gold, this.#guess);
    this.#weights.step();
  }

  /** Leaves the features of token `i` in the extractor, and returns their number. */
  #extract(rows: Int32Array, i: number): number {
    const { features } = this.#extractor;
    const count = this.#extractor.extract(rows, (REACH + i) * this.#corpus.stride);
    const threshold = (this.#settings.dropout ?? 0) * 2 ** 16;
    if (threshold === 0) return count;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      if (Math.imul(features[k]! ^ this.#salt, 0x9e3779b1) >>> 16 >= threshold) features[kept++] = features[k]!;
    }
    return kept;
  }

  /** Offers a token's labels to the lattice, the right one handicapped by the margin. */
  #scoreToken(rows: Int32Array, i: number, gold: number, closed: Uint16Array | undefined): void {
    const labels = closed?.includes(gold) ? closed : this.#allLabels;
    if (labels.length === 1) {
      this.#lattice.add(gold, 0);
    } else {
      const scores = this.#scores.fill(0);
      this.#weights.scoreOnly(labels, this.#extractor.features, this.#extract(rows, i), scores);
      scores[gold]! -= this.#settings.margin;
      this.#lattice.addBest(labels, scores, this.#settings.beam, gold);
    }
    this.#lattice.endToken();
  }

  /** Moves the weights towards the right labels and away from the guessed ones, where they differ. */
  #correct(rows: Int32Array, gold: ArrayLike<number>, guess: Uint16Array): void {
    const edge = this.#settings.labelCount;
    let goldBefore = edge;
    let guessBefore = edge;
    for (let i = 0; i <= gold.length; i++) {
      const right = i < gold.length ? gold[i]! : edge;
      const guessed = i < gold.length ? guess[i]! : edge;
      if (right !== guessed) {
        const count = this.#extract(rows, i);
        this.#weights.update(this.#extractor.features, count, right, 1);
        this.#weights.update(this.#extractor.features, count, guessed, -1);
      }
      if (right !== guessed || goldBefore !== guessBefore) {
        this.#updateTransition(goldBefore, right, 1);
        this.#updateTransition(guessBefore, guessed, -1);
      }
      goldBefore = right;
      guessBefore = guessed;
    }
  }

  #updateTransition(previous: number, next: number, delta: number): void {
    const edge = this.#settings.labelCount;
    const [feature, label] = transitionCell(previous, next, edge);
    this.#oneFeature[0] = feature;
    this.#weights.update(this.#oneFeature, 1, label, delta);
    this.#transitions[next * (edge + 1) + previous]! += delta;
  }

  finish(): SequenceModel {
    const { given = [], templates, beam, prune } = this.#settings;
    const { lexicon } = this.#corpus;
    return new SequenceModel({
      given,
      templates,
      weights: this.#weights.pack(prune),
      lexicon,
      forbidden: this.#forbidden,
      beam,
    });
  }
}
