import { mix } from "../core/hash.ts";
import { Random } from "../core/random.ts";
import { Adam } from "../neural/adam.ts";
import { Matrix } from "../neural/matrix.ts";
import { Memory } from "../neural/memory.ts";
import { Parameters } from "../neural/parameters.ts";
import { quantise } from "../neural/quantise.ts";
import { Whitener } from "../neural/whitener.ts";
import type { Corpus } from "./corpus.ts";
import { type Design, type Dimensions, shapesOf } from "./design.ts";
import { columnOf, type Example } from "./example.ts";
import type { Inputs } from "./inputs.ts";
import { givenNameKey, givenTagKey, nameListKey } from "./keys.ts";
import type { Lesson, Outcome } from "./learner.ts";
import { deal, NoisyReader } from "./lessons.ts";
import { type Sources, Vocabulary } from "./vocabulary.ts";
import { designOf, type Weights } from "./weights.ts";

/** The choices that make one run of training. */
export interface Recipe extends Sources {
  readonly dimensions: Dimensions;
  readonly epochs: number | undefined;
  readonly seed: number | undefined;
}

/** A step sums the gradients of this many lessons, in their order, so that the number of threads changes nothing. */
export const LESSONS_PER_STEP = 4;

const RATE = 0.006;
/** A row of the embedding table moves only when it is used, so it takes longer steps. */
const EMBEDDING_RATE = 2 * RATE;
const WEIGHT_DECAY = 0.03;
const WARM_UP_STEPS = 100;
/** The rate falls to nothing over this last share of the steps. */
const COOLING = 0.7;
const EMBEDDING_SPREAD = 0.2;
/** The embeddings are most of a model, and lose nothing by having fewer levels than the other weights. */
const [WEIGHT_LEVELS, EMBEDDING_LEVELS] = [127, 15];

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The keys that depend on a token's place, and not on its word. */
function placeKeys({ examples, labels }: Corpus): number[] {
  const matches = new Set<number>();
  for (const example of examples) for (const match of columnOf(example, "nameLists")) if (match) matches.add(match);
  const tags = labels.tags?.names.symbols.map((_, tag) => givenTagKey(tag)) ?? [];
  const names = [true, false].flatMap((isFirst) => [givenNameKey(isFirst, true), givenNameKey(isFirst, false)]);
  return [...Array.from(matches, nameListKey), ...tags, ...(labels.entities === undefined ? [] : names)];
}

/**
 * A run of training, to be driven step by step: take the step's `lessons`, `learn` each in any thread, `absorb` their
 * outcomes in order, and `advance`. A step's randomness comes from the seed and its number, so a run can be resumed.
 */
export class Training {
  readonly design: Design;
  readonly parameters: Parameters;
  readonly epochs: number;
  readonly stepsPerEpoch: number;
  /** How many steps have been taken. */
  step = 0;
  /** The loss so far in this epoch. */
  loss = 0;

  readonly #corpus: Corpus;
  readonly #vocabulary: Vocabulary;
  readonly #reader: NoisyReader;
  readonly #seed: number;
  readonly #lessonTokens: number;
  readonly #dropout: number;
  readonly #embeddings: Matrix;
  readonly #ofParameters: Adam;
  readonly #ofEmbeddings: Adam;
  readonly #whiteners: readonly Whitener[];
  #dealt: { epoch: number; groups: Example[][] } | undefined;
  #inputs: Inputs[] = [];

  constructor(corpus: Corpus, recipe: Recipe) {
    const { tokens } = corpus;
    const random = new Random(recipe.seed);
    this.#corpus = corpus;
    this.#seed = random.below(2 ** 31);
    this.#vocabulary = Vocabulary.choose(corpus.words.symbols, corpus.counts, placeKeys(corpus), recipe);
    this.#reader = new NoisyReader(corpus, this.#vocabulary);
    this.design = designOf(recipe.dimensions, corpus.layers, corpus.labels, this.#vocabulary);

    // A small corpus needs more epochs, more steps in each, and more dropout.
    this.#lessonTokens = clamp(tokens / 200, 32, 256);
    this.#dropout = tokens < 100_000 ? 0.33 : tokens < 1_000_000 ? 0.2 : 0.1;
    this.epochs = recipe.epochs ?? clamp(Math.round(3_000_000 / tokens), 8, 40);
    this.stepsPerEpoch = Math.ceil(this.#groupsOf(0).length / LESSONS_PER_STEP);

    this.#embeddings = new Matrix(new Memory(), this.#vocabulary.keys.length, this.design.wordWidth);
    const { values } = this.#embeddings;
    for (let k = 0; k < values.length; k++) values[k] = EMBEDDING_SPREAD * (2 * random.next() - 1);
    this.#ofEmbeddings = new Adam(this.#embeddings);
    this.parameters = new Parameters(new Memory(), shapesOf(this.design), true);
    this.#ofParameters = new Adam(this.parameters.all);
    this.#whiteners = this.parameters.matrices(this.#ofParameters.gradient).map((gradient) => new Whitener(gradient));
    this.parameters.randomise(random);
    this.parameters.pack();
  }

  get steps(): number {
    return this.epochs * this.stepsPerEpoch;
  }

  /** With `step` and `loss`, all that changes as training goes on. After changing it, pack the parameters. */
  get state(): readonly Matrix[] {
    return [this.#ofParameters, this.#ofEmbeddings, ...this.#whiteners].flatMap(({ state }) => state);
  }

  /** A hash of all that decides the steps, but the number of epochs. */
  fingerprint(): number {
    const { keys, vectors } = this.#vocabulary;
    const lists = [keys, vectors?.codes ?? [], ...this.#corpus.examples.map(({ cells }) => cells)];
    let hash = mix(this.#seed, this.parameters.all.length);
    for (const list of lists) for (const value of list) hash = mix(hash, value);
    return hash;
  }

  /** Whether the steps so far would have been the same in a run of `steps` steps: that is, before either cools. */
  wouldMatch(steps: number): boolean {
    return steps === this.steps || this.step <= (1 - COOLING) * Math.min(steps, this.steps);
  }

  #groupsOf(epoch: number): Example[][] {
    if (this.#dealt?.epoch !== epoch) {
      const groups = deal(this.#corpus.examples, this.#lessonTokens, new Random(mix(~this.#seed, epoch)));
      this.#dealt = { epoch, groups };
    }
    return this.#dealt.groups;
  }

  lessons(): Lesson[] {
    const first = (this.step % this.stepsPerEpoch) * LESSONS_PER_STEP;
    if (first === 0) this.loss = 0;
    const groups = this.#groupsOf(Math.floor(this.step / this.stepsPerEpoch)).slice(first, first + LESSONS_PER_STEP);
    const random = new Random(mix(this.#seed, this.step));
    this.#inputs = groups.map((examples) => this.#reader.read(examples, random));
    return groups.map((examples, i) => {
      const lengths = examples.map(({ length }) => length);
      const batch = this.#inputs[i]!.toBatch(lengths, this.#embeddings);
      return { batch, examples, dropout: this.#dropout, seed: random.below(2 ** 31) };
    });
  }

  /** Takes in the outcome of the step's lesson number `index`, whose gradient is in that of `parameters.all`. */
  absorb(index: number, { loss, ofEmbedded }: Outcome): void {
    const { memory, columns } = this.#embeddings;
    const { rows, tokens } = this.#inputs[index]!;
    this.loss += loss / this.#corpus.tokens;
    this.#ofParameters.gradient.add(this.parameters.all.gradient);
    memory.scoped(() => this.#ofEmbeddings.gradient.addRows(rows, Matrix.of(memory, ofEmbedded, columns), tokens));
  }

  advance(): void {
    const warmUp = Math.min(WARM_UP_STEPS, 3 * this.stepsPerEpoch);
    const pace = Math.min(1, (this.step + 1) / warmUp, (this.steps - this.step) / (COOLING * this.steps));
    const used = new Set<number>();
    for (const { rows } of this.#inputs) for (const row of rows) used.add(row);
    this.#ofEmbeddings.step(used, pace * EMBEDDING_RATE, WEIGHT_DECAY);
    for (const whitener of this.#whiteners) whitener.apply(this.step + 1);
    this.#ofParameters.step([0], pace * RATE, WEIGHT_DECAY);
    this.parameters.pack();
    this.step++;
  }

  /** What has been learnt so far. */
  weights(): Weights {
    return {
      design: this.design,
      labels: this.#corpus.labels,
      vocabulary: this.#vocabulary,
      embeddings: quantise(this.#embeddings, EMBEDDING_LEVELS),
      matrices: this.parameters.matrices().map((matrix) => quantise(matrix, WEIGHT_LEVELS)),
    };
  }
}
