// The scores of taggers, chunkers and parsers, brought into the one shape that the pages are made from.

import type { ChunkScore } from "../chunk/score.ts";
import type { PrecisionRecall } from "../metrics/confusion-matrix.ts";
import type { ConfidenceInterval } from "../metrics/resampling.ts";
import { formatCount, formatPercent } from "../metrics/score-text.ts";
import { ratio, weightedHarmonicMean } from "../metrics/scores.ts";
import type { BracketScore } from "../parse/bracket-score.ts";
import type { TagEvaluation } from "../tag/evaluation.ts";
import type { ErrorCurve, Tally } from "../tag/evaluation-report.ts";
import { Confusions } from "./confusions.ts";
import type { Unit } from "./heat-map.ts";
import type { Figure } from "./page.ts";

/** The scores of one tag or label. */
export interface LabelRow extends PrecisionRecall {
  readonly label: string;
  /** How often the gold data has it. */
  readonly gold: number;
  /** How often the system gave it. */
  readonly found: number;
}

/** All that a report shows of one system. */
export interface Summary {
  readonly unit: Unit;
  /** The name of the main score. */
  readonly measure: string;
  readonly score: number;
  readonly interval: ConfidenceInterval | undefined;
  /** How much gold data there was, in words. */
  readonly extent: string;
  /** The scores beside the main one. */
  readonly figures: readonly Figure[];
  readonly labels: readonly LabelRow[];
  readonly confusions: Confusions | undefined;
  readonly errorCurve?: ErrorCurve | null;
}

const extentOf = (count: number, unit: Unit, sentences: number): string =>
  `${formatCount(count, unit)} in ${formatCount(sentences, "sentence")}`;

export function taggerSummary(evaluation: TagEvaluation, examples?: number): Summary {
  const { accuracy, interval, total, known, unknown, sentences, averages, perTag, errorCurve } = evaluation.toJSON();
  const confusions = new Confusions(examples);
  for (const { gold: tokens, given } of evaluation.kept.values()) {
    for (const [i, tag] of given.entries()) confusions.add(tokens[i]![1], tag, { tokens, start: i, end: i + 1 });
  }
  const matrix = evaluation.confusion();
  for (const cell of confusions.cells()) cell.count = matrix.get(cell.gold, cell.found);
  const figure = (name: string, tally: Tally | null, noun: string): Figure[] =>
    tally === null ? [] : [[name, formatPercent(tally.accuracy), `of ${formatCount(tally.total, noun)}`]];
  return {
    unit: "word",
    measure: "Accuracy",
    score: accuracy,
    interval,
    extent: extentOf(total, "word", sentences.total),
    figures: [
      ...figure("Known words", known, "word"),
      ...figure("Unknown words", unknown, "word"),
      ...figure("Whole sentences", sentences, "sentence"),
      ["Macro F1", formatPercent(averages.macro.fMeasure), "every tag weighted alike"],
    ],
    labels: perTag.map(({ tag, support, ...scores }) => {
      return { ...scores, label: tag ?? "(none)", gold: support, found: matrix.margins.test.get(tag) ?? 0 };
    }),
    confusions,
    errorCurve,
  };
}

function spanFigures(right: number, gold: number, found: number): Figure[] {
  return [
    ["Precision", formatPercent(ratio(right, found)), `${right} of ${found} found`],
    ["Recall", formatPercent(ratio(right, gold)), `${right} of ${gold} in the gold data`],
  ];
}

/** What each chunk was taken for. A score that was told to keep few examples cannot say. */
export function keptConfusions(score: ChunkScore, examples?: number): Confusions | undefined {
  const { gold, guessed } = score.toJSON();
  if (score.correct().length < gold || score.guessed().length < guessed) return undefined;
  const confusions = new Confusions(examples);
  for (const sentence of score.keptSpans()) confusions.addSpans(sentence.tokens, sentence.gold, sentence.guessed);
  return confusions;
}

export function chunkerSummary(
  score: ChunkScore,
  unit: "chunk" | "name",
  interval?: ConfidenceInterval,
  confusions?: Confusions,
): Summary {
  const { fMeasure, accuracy, hits, gold, guessed, tokens, sentences, labels } = score.toJSON();
  return {
    unit,
    measure: "F1",
    score: fMeasure,
    interval,
    extent: extentOf(gold, unit, sentences),
    figures: [
      ...spanFigures(hits, gold, guessed),
      ["IOB accuracy", formatPercent(accuracy), `of ${formatCount(tokens, "token")}`],
    ],
    labels: labels.map((row) => ({ ...row, found: row.guessed })).sort((a, b) => b.gold - a.gold),
    confusions,
  };
}

/** A `BracketScore` keeps no sentences, so whoever has them collects the confusions. */
export function parserSummary(score: BracketScore, interval?: ConfidenceInterval, confusions?: Confusions): Summary {
  const { sentences, unparsed, matched, gold, guessed } = score.counts();
  const labels = Array.from(score.perLabel(), ([label, counts]): LabelRow => {
    const [precision, recall] = [ratio(counts.matched, counts.guessed), ratio(counts.matched, counts.gold)];
    const fMeasure = weightedHarmonicMean(precision, recall, 0.5);
    return { label, gold: counts.gold, found: counts.guessed, precision, recall, fMeasure };
  });
  return {
    unit: "bracket",
    measure: "F1",
    score: score.fMeasure(),
    interval,
    extent: extentOf(gold, "bracket", sentences),
    figures: [
      ...spanFigures(matched, gold, guessed),
      ["Exact match", formatPercent(score.exactMatch()), `${formatCount(unparsed, "sentence")} without a parse`],
      ["No crossing", formatPercent(score.noCrossing())],
      ["Tag accuracy", formatPercent(score.tagAccuracy())],
    ],
    labels: labels.filter(({ label }) => label !== ""),
    confusions,
  };
}
