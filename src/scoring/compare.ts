import { formatGeneral } from "../core/python.ts";
import type { SentenceLike } from "../formats/sentence-like.ts";
import { bootstrapInterval, columnSums, type PairedTest, pairedTest } from "../metrics/resampling.ts";
import {
  formatColumns,
  formatCount,
  formatInterval,
  formatPercent,
  formatPoints,
  formatVerdict,
  isSignificant,
} from "../metrics/score-text.ts";
import { comparisonPage } from "../report/score-pages.ts";
import { reportOf, type ScoreReport } from "./evaluate.ts";
import type { ScoringOptions, System } from "./task.ts";
import { runTrial } from "./trial.ts";

/** How two systems did on the same gold data, and whether they differ by more than chance. */
export interface Comparison extends ScoreReport, PairedTest {
  /** The main score of each, from 0 to 1. */
  readonly scores: readonly [first: number, second: number];
}

/** Sets two models, or their predictions, side by side as `syntagma compare` does, in one pass over the sentences. */
export function compare(
  gold: Iterable<SentenceLike>,
  systemA: System,
  systemB: System,
  options: ScoringOptions = {},
): Comparison {
  const trial = runTrial(gold, [systemA, systemB], options);
  const { task, results } = trial;
  const [first, second] = [results[0]!.scores, results[1]!.scores];
  const systems = results.map(({ system, scores }) => ({
    ...system,
    score: task.statistic(columnSums(scores.counts)),
    interval: bootstrapInterval(scores.counts, task.statistic, options),
    evaluation: scores.json,
  }));
  const test = pairedTest(first.counts, second.counts, task.statistic, options);
  const significant = isSignificant(test);
  const contrast = task.contrast?.(first, second, options);

  const table = [
    ["", "", task.measure],
    ...systems.map(({ name, score, interval }, i) => ["AB"[i]!, name, formatPercent(score), formatInterval(interval)]),
    ["", "B - A, in points", `${formatPoints(test.difference)} `, formatInterval(test.interval, formatPoints)],
  ];
  const text = `${formatColumns(table, "llrl")}\n\n${formatVerdict(test)} (${formatTest(test, first.counts.length)}).`;
  const report = reportOf(
    trial,
    contrast === undefined ? text : `${text}\n\n${contrast.text}`,
    { measure: task.measure, systems, ...test, significant, contrast: contrast?.json },
    (context) => comparisonPage([first.summary(), second.summary()], { ...test, ...contrast?.disagreements }, context),
  );
  return { ...report, ...test, scores: [systems[0]!.score, systems[1]!.score] };
}

function formatTest({ pValue, trials, exact }: PairedTest, sentences: number): string {
  const method = exact ? "exact" : formatCount(trials, "trial");
  return `p = ${formatGeneral(pValue, 2)}; paired randomization of ${formatCount(sentences, "sentence")}, ${method}`;
}
