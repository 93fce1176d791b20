import type { TaggedTokens } from "../core/tokens.ts";
import { type PairedTest, pairedTest } from "../metrics/resampling.ts";
import {
  accuracyOfCounts,
  type EvaluationOptions,
  evaluateTagger,
  evaluateTags,
  type TagEvaluation,
} from "./evaluation.ts";
import { goldSentences, type PredictedTags } from "./gold.ts";
import { isTagger, type TaggerLike } from "./tagging.ts";

/** The words on which two taggers part ways. */
export interface Disagreements {
  /** How many words only the first tagger gets right. */
  readonly onlyFirst: number;
  /** How many only the second does. */
  readonly onlySecond: number;
}

/** Two taggers' scores on the same gold data, and a test of the difference in their accuracy. */
export interface TaggerComparison extends PairedTest, Disagreements {
  readonly first: TagEvaluation;
  readonly second: TagEvaluation;
}

/**
 * Tests whether two taggers differ in accuracy by more than chance, by paired randomization over sentences. Either may
 * be given as the tags that it made.
 */
export function compareTaggers(
  first: TaggerLike | PredictedTags,
  second: TaggerLike | PredictedTags,
  gold: Iterable<TaggedTokens>,
  options: EvaluationOptions = {},
): TaggerComparison {
  const sentences = goldSentences(gold);
  const evaluate = (system: TaggerLike | PredictedTags): TagEvaluation =>
    isTagger(system) ? evaluateTagger(system, sentences, options) : evaluateTags(system, sentences, options);
  const a = evaluate(first);
  const b = evaluate(second);
  return { ...pairedTest(a.counts, b.counts, accuracyOfCounts, options), ...disagreements(a, b), first: a, second: b };
}

/** Counts the words that just one of two evaluations of the same sentences has right. */
export function disagreements(first: TagEvaluation, second: TagEvaluation): Disagreements {
  const wrongInFirst = new Set(first.mistakes);
  const onlyFirst = second.mistakes.filter((word) => !wrongInFirst.has(word)).length;
  return { onlyFirst, onlySecond: first.mistakes.length - (second.mistakes.length - onlyFirst) };
}
