import { checkInteger, checkOptions } from "../core/arguments.ts";
import { checkTokens, type TaggedTokens } from "../core/tokens.ts";
import type { ConfusionMatrix, LabelSelection } from "../metrics/confusion-matrix.ts";
import {
  bootstrapInterval,
  type ConfidenceInterval,
  type ResamplingOptions,
  type SentenceCounts,
  type Statistic,
} from "../metrics/resampling.ts";
import { type FMeasureOptions, ratio } from "../metrics/scores.ts";
import type { BrillStats } from "./brill/statistics.ts";
import { BrillTagger } from "./brill/tagger.ts";
import {
  type ErrorCurve,
  formatEvaluation,
  type TagConfusion,
  type TagEvaluationJson,
  type TagExample,
  type Tally,
} from "./evaluation-report.ts";
import {
  alignTags,
  confusionOf,
  goldSentences,
  type PredictedTags,
  predictTags,
  type Sentences,
  scoresByTag,
  type TagRows,
} from "./gold.ts";
import { type Tag, type TaggerLike, untag } from "./tagging.ts";

/** Options of an evaluation. Those of resampling are for the confidence interval. */
export interface EvaluationOptions extends ResamplingOptions {
  /** The words that count as known. By default the tagger is asked, through its `knows`. */
  readonly vocabulary?: Iterable<string> & object;
  /** How many example sentences each confusion gets. Default 3. */
  readonly examples?: number;
}

const EXAMPLE_REACH = 50;
/** A table grows with the square of its tags. */
const MATRIX_TAGS = 1000;

/** @internal Accuracy, from the sums of `TagEvaluation.counts`. */
export const accuracyOfCounts: Statistic = ([correct = 0, total = 0]) => ratio(correct, total);

const tally = (correct: number, total: number): Tally => ({ correct, total, accuracy: total ? correct / total : null });

/** Every score of one tagging of the gold data. `evaluateTagger` and `evaluateTags` make one. */
export class TagEvaluation {
  /** The words that were seen in training; `null` if there is no vocabulary to tell by. */
  readonly known: Tally | null;
  /** The words that were not. */
  readonly unknown: Tally | null;
  /** The sentences in which every word is right. Empty ones do not count. */
  readonly sentences: Tally;
  /** @internal */
  readonly gold: Sentences;
  /** @internal */
  readonly predicted: TagRows;
  /** @internal For each sentence that is not empty, the number of words that are right and the number of all. */
  readonly counts: SentenceCounts;
  readonly #matrix: ConfusionMatrix<Tag>;
  readonly #tagger: TaggerLike | null;
  readonly #options: EvaluationOptions;

  /** @internal */
  constructor(predicted: TagRows, gold: Sentences, tagger: TaggerLike | null, options: EvaluationOptions) {
    checkInteger(
      "examples",
      checkOptions(options, ["vocabulary", "examples", "resamples", "confidence", "seed"]).examples ?? 0,
    );
    this.gold = gold;
    this.predicted = predicted;
    this.#tagger = tagger;
    this.#options = options;
    this.#matrix = confusionOf(predicted, gold);
    this.counts = gold
      .map((sentence, s) => [sentence.filter(([, tag], i) => tag === predicted[s]![i]).length, sentence.length])
      .filter(([, total]) => total !== 0);
    this.sentences = tally(this.counts.filter(([correct, total]) => correct === total).length, this.counts.length);

    const vocabulary = options.vocabulary && new Set(checkTokens(options.vocabulary));
    const known = this.#tallyKnown((word) => vocabulary?.has(word) ?? tagger?.knows?.(word) ?? null);
    this.known = known;
    this.unknown = known && tally(this.#matrix.correct - known.correct, this.#matrix.total - known.total);
  }

  #tallyKnown(knows: (word: string) => boolean | null): Tally | null {
    let correct = 0;
    let total = 0;
    for (const [s, sentence] of this.gold.entries()) {
      for (const [i, [word, tag]] of sentence.entries()) {
        const isKnown = knows(word);
        if (isKnown === null) return null;
        if (isKnown) total++;
        if (isKnown && tag === this.predicted[s]![i]) correct++;
      }
    }
    return tally(correct, total);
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
    for (const [s, sentence] of this.gold.entries()) {
      for (const [i, given] of this.predicted[s]!.entries()) {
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
    return { ...this.#scores(), errorCurve: tagger instanceof BrillTagger ? errorCurve(tagger, this.gold) : null };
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

function errorCurve(tagger: BrillTagger, gold: Sentences): ErrorCurve {
  const curve = ({ tokenCount, initialErrors, ruleScores }: BrillStats) => {
    const errors = [initialErrors];
    for (const score of ruleScores) errors.push(errors.at(-1)! - score);
    return { total: tokenCount, errors };
  };
  const [, test] = tagger.batchTagIncremental(gold.map(untag), gold);
  const train = tagger.trainStats();
  return { rules: tagger.rules().map(String), test: curve(test), train: train && curve(train) };
}

/** Tags the gold sentences once, and gives every score. */
export function evaluateTagger(
  tagger: TaggerLike,
  gold: Iterable<TaggedTokens>,
  options: EvaluationOptions = {},
): TagEvaluation {
  const sentences = goldSentences(gold);
  return new TagEvaluation(predictTags(tagger, sentences), sentences, tagger, options);
}

/** Scores tags that were made elsewhere. The first token at which the two do not line up is an error. */
export function evaluateTags(
  predicted: PredictedTags,
  gold: Iterable<TaggedTokens>,
  options: EvaluationOptions = {},
): TagEvaluation {
  const sentences = goldSentences(gold);
  return new TagEvaluation(alignTags(predicted, sentences), sentences, null, options);
}
