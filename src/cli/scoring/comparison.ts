import { formatGeneral } from "../../core/python.ts";
import { bootstrapInterval, columnSums, type PairedTest, pairedTest } from "../../metrics/resampling.ts";
import {
  formatColumns,
  formatCount,
  formatInterval,
  formatPercent,
  formatPoints,
  formatVerdict,
  isSignificant,
} from "../../metrics/score-text.ts";
import { comparisonPage } from "../../report/score-pages.ts";
import { type Flags, type Report, reportContext, type Trial } from "./frame.ts";

/** Two systems' main scores, and whether they differ by more than chance. */
export function compareSystems(trial: Trial, flags: Flags): Report {
  const { task, results, header } = trial;
  const [first, second] = [results[0]!.scores, results[1]!.scores];
  const systems = results.map(({ system, scores }) => ({
    ...system,
    score: task.statistic(columnSums(scores.counts)),
    interval: bootstrapInterval(scores.counts, task.statistic, flags),
    evaluation: scores.json,
  }));
  const test = pairedTest(first.counts, second.counts, task.statistic, flags);
  const significant = isSignificant(test);
  const contrast = task.contrast?.(first, second, flags);

  const table = [
    ["", "", task.measure],
    ...systems.map(({ name, score, interval }, i) => ["AB"[i]!, name, formatPercent(score), formatInterval(interval)]),
    ["", "B - A, in points", `${formatPoints(test.difference)} `, formatInterval(test.interval, formatPoints)],
  ];
  const text = `${formatColumns(table, "llrl")}\n\n${formatVerdict(test)} (${formatTest(test, first.counts.length)}).`;
  return {
    text: contrast === undefined ? text : `${text}\n\n${contrast.text}`,
    json: { ...header, measure: task.measure, systems, ...test, significant, contrast: contrast?.json },
    html: () =>
      comparisonPage(
        [first.summary(), second.summary()],
        { ...test, ...contrast?.disagreements },
        reportContext(trial, flags),
      ),
  };
}

function formatTest({ pValue, trials, exact }: PairedTest, sentences: number): string {
  const method = exact ? "exact" : formatCount(trials, "trial");
  return `p = ${formatGeneral(pValue, 2)}; paired randomization of ${formatCount(sentences, "sentence")}, ${method}`;
}
