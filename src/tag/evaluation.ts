import { checkInteger, checkOptions } from "../core/arguments.ts";
import { ownCopy } from "../core/memory.ts";
import { checkTokens, type TaggedTokens } from "../core/tokens.ts";
import { ConfusionMatrix, type LabelSelection } from "../metrics/confusion-matrix.ts";
import {
  bootstrapInterval,
  type ConfidenceInterval,
  type ResamplingOptions,
  type Statistic,
} from "../metrics/resampling.ts";
import { type FMeasureOptions, ratio } from "../metrics/scores.ts";
import type { BrillStats } from "./brill/statistics.ts";
import { BrillTagger } from "./brill/tagger.ts";
import type { ConventionOptions } from "./conventions.ts";
import {
  type ErrorCurve,
  formatEvaluation,
  type TagConfusion,
  type TagEvaluationJson,
  type TagExample,
  type Tally,
} from "./evaluation-report.ts";
import { type PredictedTags, scoresByTag, type Tagging, taggingsOf } from "./gold.ts";
import { type Tag, type TaggerLike, untag } from "./tagging.ts";

/** Options of an evaluation. Those of resampling are for the confidence interval. */
export interface EvaluationOptions extends ResamplingOptions, ConventionOptions {
  /** The words that count as known. By default the tagger is asked, through its `knows`. */
  readonly vocabulary?: Iterable<string> & object;
  /** How many example sentences each confusion gets. Default 3. */
  readonly examples?: number | undefined;
}

const EXAMPLE_REACH = 50;
/** A table grows with the square of its tags. */
const MATRIX_TAGS = 1000;

/** @internal Accuracy, from the sums of `TagEvaluation.counts`. */
export const accuracyOfCounts: Statistic = ([correct = 0, total = 0]) => ratio(correct, total);

const tally = (correct: number, total: number): Tally => ({ correct, total, accuracy: total ? correct / total : null });

/** Every score of one tagging of the gold data. `evaluateTagger` and `evaluateTags` make one. */
export class TagEvaluation {
  /** @internal For each sentence that is not empty, the number of words that are right and the number of all. */
  readonly counts: (readonly number[])[] = [];
  /** @internal The numbers of the words that are wrong, counted through all the sentences. */
  readonly mistakes: number[] = [];
  /** @internal The sentences that examples are taken from, by their numbers. */
  readonly kept: Map<number, Tagging> = new Map();
  readonly #matrix = new ConfusionMatrix<Tag>([], []);
  readonly #tagger: TaggerLike | null;
  readonly #options: EvaluationOptions;
  readonly #vocabulary: ReadonlySet<string> | undefined;
  readonly #keep: number;
  #known: { correct: number; total: number } | null = { correct: 0, total: 0 };
  #added = 0;
  /** What a Brill tagger's rules did to the sentences that were not kept. */
  #ruleEffects: RuleEffects | undefined;

  /** @internal A sentence is kept only if it has one of the first `keep` instances of a gold tag with a given one. */
  constructor(tagger: TaggerLike | null, options: EvaluationOptions, keep: number = Infinity) {
    checkInteger(
      "examples",
      checkOptions(options, ["vocabulary", "examples", "resamples", "confidence", "seed", "literal"]).examples ?? 0,
    );
    this.#tagger = tagger;
    this.#options = options;
    this.#vocabulary = options.vocabulary && new Set(checkTokens(options.vocabulary));
    this.#keep = keep;
  }

  /** @internal Scores one more sentence. */
  add(tagging: Tagging): void {
    const { gold, given } = tagging;
    const matrix = this.#matrix;
    const correctBefore = matrix.correct;
    let isKept = this.#keep === Infinity;
    for (let i = 0; i < gold.length; i++) {
      const [word, tag] = gold[i]!;
      isKept ||= matrix.get(tag, given[i]!) < this.#keep;
      if (tag !== given[i]) this.mistakes.push(matrix.total);
      matrix.add(tag, given[i]!, 1);
      this.#countKnown(word, tag === given[i]);
    }
    if (gold.length > 0) this.counts.push([matrix.correct - correctBefore, gold.length]);
    if (isKept) this.kept.set(this.#added, this.#keep === Infinity ? tagging : { gold: ownCopy(gold), given });
    else if (this.#tagger instanceof BrillTagger)
      this.#ruleEffects = ruleEffects(this.#tagger, [gold], this.#ruleEffects);
    this.#added++;
  }

  #countKnown(word: string, isRight: boolean): void {
    if (this.#known === null) return;
    const isKnown = this.#vocabulary?.has(word) ?? this.#tagger?.knows?.(word) ?? null;
    if (isKnown === null) this.#known = null;
    else if (isKnown) {
      this.#known.total++;
      if (isRight) this.#known.correct++;
    }
  }

  /** The words that were seen in training; `null` if there is no vocabulary to tell by. */
  get known(): Tally | null {
    return this.#known && tally(this.#known.correct, this.#known.total);
  }

  /** The words that were not. */
  get unknown(): Tally | null {
    return this.#known && tally(this.#matrix.correct - this.#known.correct, this.#matrix.total - this.#known.total);
  }

  /** The sentences in which every word is right. Empty ones do not count. */
  get sentences(): Tally {
    return tally(this.counts.filter(([correct, total]) => correct === total).length, this.counts.length);
  }

  /** The share of the gold words that got their gold tag. */
  accuracy(): number {
    return this.#matrix.accuracy();
  }

  /** The accuracy on the words seen in training; `null` if there are none, or no vocabulary to tell by. */
  knownAccuracy(): number | null {
    return this.known?.accuracy ?? null;
  }

  /** The accuracy on the other words; `null` likewise. */
  unknownAccuracy(): number | null {
    return this.unknown?.accuracy ?? null;
  }

  /** The share of the sentences in which every word is right. */
  sentenceAccuracy(): number {
    return ratio(this.sentences.correct, this.sentences.total);
  }

  /** The bootstrap interval of the accuracy. Whole sentences are drawn, as the mistakes in one go together. */
  confidenceInterval(options: ResamplingOptions = {}): ConfidenceInterval {
    return bootstrapInterval(this.counts, accuracyOfCounts, {
      ...this.#options,
      ...checkOptions(options, ["resamples", "confidence", "seed"]),
    });
  }

  /** How often each gold tag was answered by each tag. Words left untagged are in the column `null`. */
  confusion(): ConfusionMatrix<Tag> {
    return this.#matrix;
  }

  /** For each tag, the share of the words given it that have it in the gold data. */
  precision(): Map<Tag, number> {
    return scoresByTag(this.#matrix, "precision");
  }

  /** For each tag, the share of the words that have it in the gold data which were given it. */
  recall(): Map<Tag, number> {
    return scoresByTag(this.#matrix, "recall");
  }

  /** For each tag, the weighted harmonic mean of its precision and recall. */
  fMeasure(options: FMeasureOptions = {}): Map<Tag, number> {
    return scoresByTag(this.#matrix, "fMeasure", options);
  }

  /** A table of each tag's precision, recall and F-measure. */
  evaluatePerTag(options: LabelSelection & FMeasureOptions = {}): string {
    return this.#matrix.evaluate(options);
  }

  /** The kinds of mistake, the commonest first, each with its first examples; `limit` of them if that is given. */
  mostConfused(options: { readonly limit?: number } = {}): TagConfusion[] {
    const { examples: wanted = 3 } = this.#options;
    const confusions = this.#matrix.mostConfused(options).map((cell) => ({ ...cell, examples: [] as TagExample[] }));
    const byTags = new Map(confusions.map((cell) => [JSON.stringify([cell.reference, cell.test]), cell.examples]));
    for (const [s, { gold: sentence, given: tags }] of this.kept) {
      for (const [i, given] of tags.entries()) {
        const examples = given === sentence[i]![1] ? undefined : byTags.get(JSON.stringify([sentence[i]![1], given]));
        if (examples === undefined || examples.length >= wanted) continue;
        const start = Math.max(0, i - EXAMPLE_REACH);
        examples.push({ sentence: s, index: i - start, words: untag(sentence.slice(start, i + EXAMPLE_REACH + 1)) });
      }
    }
    return confusions;
  }

  /** A report: the overall scores, those of each tag, and the ten commonest mistakes with examples. */
  toString(): string {
    return formatEvaluation(this.#scores(), 10);
  }

  /** Everything, as plain data. For the error curve, a Brill tagger's rules are gone through one at a time. */
  toJSON(): TagEvaluationJson {
    const tagger = this.#tagger;
    if (!(tagger instanceof BrillTagger)) return { ...this.#scores(), errorCurve: null };
    const test = ruleEffects(
      tagger,
      Array.from(this.kept.values(), ({ gold }) => gold),
      this.#ruleEffects,
    );
    return { ...this.#scores(), errorCurve: errorCurve(tagger, test) };
  }

  #scores(): Omit<TagEvaluationJson, "errorCurve"> {
    const matrix = this.#matrix;
    const labels = matrix.labels({ sortByCount: true, truncate: MATRIX_TAGS });
    return {
      accuracy: matrix.accuracy(),
      correct: matrix.correct,
      total: matrix.total,
      interval: this.confidenceInterval(),
      known: this.known,
      unknown: this.unknown,
      sentences: this.sentences,
      averages: { macro: matrix.macroAverage(), micro: matrix.microAverage(), weighted: matrix.weightedAverage() },
      perTag: matrix.labels({ sortByCount: true }).map((tag) => ({
        tag,
        support: matrix.support(tag),
        precision: matrix.precision(tag),
        recall: matrix.recall(tag),
        fMeasure: matrix.fMeasure(tag),
      })),
      matrix: { labels, counts: labels.map((row) => labels.map((column) => matrix.get(row, column))) },
      confusions: this.mostConfused(),
    };
  }
}

type RuleEffects = Pick<BrillStats, "tokenCount" | "initialErrors" | "ruleScores">;

/** How many errors each rule mends in these sentences, added to what it mended `before`. */
function ruleEffects(tagger: BrillTagger, gold: readonly Tagging["gold"][], before?: RuleEffects): RuleEffects {
  const [, more] = tagger.batchTagIncremental(gold.map(untag), gold);
  return {
    tokenCount: more.tokenCount + (before?.tokenCount ?? 0),
    initialErrors: more.initialErrors + (before?.initialErrors ?? 0),
    ruleScores: more.ruleScores.map((score, rule) => score + (before?.ruleScores[rule] ?? 0)),
  };
}

function errorCurve(tagger: BrillTagger, test: RuleEffects): ErrorCurve {
  const curve = ({ tokenCount, initialErrors, ruleScores }: RuleEffects) => {
    const errors = [initialErrors];
    for (const score of ruleScores) errors.push(errors.at(-1)! - score);
    return { total: tokenCount, errors };
  };
  const train = tagger.trainStats();
  return { rules: tagger.rules().map(String), test: curve(test), train: train && curve(train) };
}

/** Tags the gold sentences once, and gives every score. */
export function evaluateTagger(
  tagger: TaggerLike,
  gold: Iterable<TaggedTokens>,
  options: EvaluationOptions = {},
): TagEvaluation {
  const evaluation = new TagEvaluation(tagger, options);
  for (const tagging of taggingsOf({ tagger }, gold, options)) evaluation.add(tagging);
  return evaluation;
}

/** Scores tags that were made elsewhere. The first token at which the two do not line up is an error. */
export function evaluateTags(
  predicted: PredictedTags,
  gold: Iterable<TaggedTokens>,
  options: EvaluationOptions = {},
): TagEvaluation {
  const evaluation = new TagEvaluation(null, options);
  for (const tagging of taggingsOf({ predicted }, gold, options)) evaluation.add(tagging);
  return evaluation;
}
