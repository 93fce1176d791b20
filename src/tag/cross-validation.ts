import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { Random } from "../core/random.ts";
import type { TaggedToken, TaggedTokens } from "../core/tokens.ts";
import { type Progress, trainingSentences } from "../core/training.ts";
import { evaluateTagger, type TagEvaluation } from "./evaluation.ts";
import { type TaggerLike, untag } from "./tagging.ts";

/** Options of `crossValidate`. */
export interface CrossValidationOptions {
  /** The number of parts to cut the corpus into. Default 10. */
  readonly folds?: number;
  /** Shuffles the sentences first. Without a seed each fold is a run of neighbours, which keeps documents apart. */
  readonly seed?: number;
  /** Called after each fold. */
  readonly onProgress?: (progress: Progress) => void;
}

/** The outcome of a cross-validation. */
export interface CrossValidation {
  /** The scores on each fold, by a tagger that was trained on the others. */
  readonly folds: readonly TagEvaluation[];
  /** The mean of the folds' accuracies. */
  readonly mean: number;
  /** Their sample standard deviation. */
  readonly standardDeviation: number;
}

/** Scores a way of training by k-fold cross-validation: each sentence is tagged by a tagger that never saw it. */
export function crossValidate(
  train: (sentences: (readonly TaggedToken[])[]) => TaggerLike,
  sentences: Iterable<TaggedTokens>,
  options: CrossValidationOptions = {},
): CrossValidation {
  const { folds: count = 10, seed, onProgress } = checkOptions(options, ["folds", "seed", "onProgress"]);
  if (typeof train !== "function") throw invalidArgument("train", "a function from sentences to a tagger", train);
  const corpus = trainingSentences(sentences);
  if (checkInteger("folds", count, 2) > corpus.length) {
    throw invalidArgument("folds", `at most the number of sentences, ${corpus.length}`, count);
  }
  if (seed !== undefined) new Random(seed).shuffle(corpus);

  const edge = (fold: number): number => Math.floor((fold * corpus.length) / count);
  const folds = Array.from({ length: count }, (_, fold) => {
    const training = [...corpus.slice(0, edge(fold)), ...corpus.slice(edge(fold + 1))];
    const vocabulary = new Set(training.flatMap(untag));
    const evaluation = evaluateTagger(train(training), corpus.slice(edge(fold), edge(fold + 1)), { vocabulary });
    onProgress?.({ done: fold + 1, total: count });
    return evaluation;
  });
  const mean = folds.reduce((sum, fold) => sum + fold.accuracy(), 0) / count;
  const squares = folds.reduce((sum, fold) => sum + (fold.accuracy() - mean) ** 2, 0);
  return { folds, mean, standardDeviation: Math.sqrt(squares / (count - 1)) };
}
