import { checkInteger } from "../core/arguments.ts";
import { withCapacity } from "../core/buffers.ts";
import { Random } from "../core/random.ts";
import type { Progress } from "../core/training.ts";
import { AveragedWeights } from "./averaged-weights.ts";
import { dropFeatures } from "./dropout.ts";
import { Lattice } from "./lattice.ts";
import { type CorpusSettings, SequenceCorpus, type SequenceExample } from "./sequence-corpus.ts";
import { type Screening, SequenceModel } from "./sequence-model.ts";
import { FeatureExtractor, REACH, readTemplate } from "./templates.ts";
import { type Constraint, forbiddenPairs, transitionCell, transitionMatrix } from "./transitions.ts";

/** What a sequence model looks at, and how it learns. Scores are in units of one update. */
export interface SequenceSettings extends CorpusSettings {
  readonly labelCount: number;
  /** Features, over `WORD_COLUMNS` and the given columns. `""` is the bias. They are saved with the model. */
  readonly templates: readonly string[];
  /** The names of the columns that each sentence supplies. */
  readonly given?: readonly string[];
  /** Which labels may be adjacent. Label 0 must be allowed after itself and at both edges; no word is closed to it. */
  readonly allowed?: Constraint;
  /** By how much the right label must win for a token to need no update. */
  readonly margin: number;
  /** By how much more it must beat label 0. Where that label means "nothing here", this trades precision for recall. */
  readonly marginOverZero?: number;
  /** How far a label can trail the best at its token and stay in the search. */
  readonly beam: number;
  /** A token whose right label leads by this much is taken as right in the next two passes, unscored, which saves time. */
  readonly restAfter?: number;
  /** The share of a sentence's templates that are switched off, at random, so that the others learn to cope alone. */
  readonly dropout?: number;
  /** Averaged weights smaller than this are dropped. */
  readonly prune?: number;
  /** How many units of a saved weight make one update. Fewer make a file that compresses better. */
  readonly scale?: number;
  /** The lead that makes a label e times as likely as another, for confidences. */
  readonly temperature?: number;
  /** Which labels the finished model gives up early. Training does not heed it. */
  readonly screening?: Screening;
  readonly iterations: number;
  readonly seed?: number | undefined;
  /** Called every so often, with sentences as the steps. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

const REPORT_EVERY = 500;
const PASSES_OF_REST = 2;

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

/** The built-in method is a call out of compiled code, which costs more than this whole loop. */
function includes(labels: Uint16Array, label: number): boolean {
  for (let k = 0; k < labels.length; k++) if (labels[k] === label) return true;
  return false;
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
  /** For each token of the corpus, how many more passes it sits out. */
  readonly #resting: Uint8Array;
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
    this.#corpus = new SequenceCorpus(examples, given.length, settings, settings.allowed !== undefined);
    this.#extractor = new FeatureExtractor(
      templates.map((source) => readTemplate(source, given)),
      this.#corpus.stride,
    );
    this.#forbidden = forbiddenPairs(labelCount, settings.allowed);
    this.#transitions = transitionMatrix(this.#weights, this.#forbidden);
    this.#lattice = new Lattice(labelCount, this.#transitions);
    this.#resting = new Uint8Array(this.#corpus.startOf(examples.length));
    this.#scores = new Int32Array(labelCount);
  }

  learn(sentence: number): void {
    const { labels: gold, candidates } = this.#examples[sentence]!;
    const rows = this.#corpus.rowsOf(sentence);
    this.#salt = this.#random.below(2 ** 31);
    for (let i = 0; i < gold.length; i++) {
      const token = this.#corpus.startOf(sentence) + i;
      if (this.#resting[token] === 0) {
        const lead = this.#scoreToken(rows, i, gold[i]!, this.#corpus.closedLabels(token) ?? candidates?.[i]);
        if (lead >= (this.#settings.restAfter ?? Infinity)) this.#resting[token] = PASSES_OF_REST;
      } else {
        this.#resting[token]!--;
        this.#lattice.add(gold[i]!, 0);
      }
      this.#lattice.endToken();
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
    return dropFeatures(features, count, this.#settings.dropout ?? 0, this.#salt);
  }

  /** Offers a token's labels to the lattice, the right one handicapped by the margin. Returns the right one's lead. */
  #scoreToken(rows: Int32Array, i: number, gold: number, narrowed: Uint16Array | undefined): number {
    const labels = narrowed !== undefined && includes(narrowed, gold) ? narrowed : this.#weights.allLabels;
    if (labels.length === 1) {
      this.#lattice.add(gold, 0);
      return 0;
    }
    const scores = this.#scores;
    for (let k = 0; k < labels.length; k++) scores[labels[k]!] = 0;
    this.#weights.scoreOnly(labels, this.#extractor.features, this.#extract(rows, i), scores);
    let lead = 2 ** 30;
    for (let k = 0; k < labels.length; k++) {
      if (labels[k] !== gold) lead = Math.min(lead, scores[gold]! - scores[labels[k]!]!);
    }
    scores[gold]! -= this.#settings.margin;
    if (gold !== 0) scores[0]! += this.#settings.marginOverZero ?? 0;
    this.#lattice.addBest(labels, scores, this.#settings.beam, gold);
    return lead;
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
    const { given = [], templates, beam, prune, scale, screening, knowledge, temperature } = this.#settings;
    const { lexicon } = this.#corpus;
    return new SequenceModel({
      given,
      templates,
      weights: this.#weights.pack(prune, scale),
      lexicon,
      forbidden: this.#forbidden,
      beam,
      screening,
      knowledge,
      temperature,
    });
  }
}
