import type { SentenceLike } from "../formats/sentence-like.ts";
import { columnSums } from "../metrics/resampling.ts";
import { evaluationPage, type ReportContext } from "../report/score-pages.ts";
import type { ScoringOptions, System, TaskName } from "./task.ts";
import { runTrial, type Trial } from "./trial.ts";

/** What was found, in the three forms that the commands print. */
export interface ScoreReport {
  readonly task: TaskName;
  /** The name of the main score: "Accuracy" or "F1". */
  readonly measure: string;
  /** The conventions that changed the scores, and warnings of likely mistakes. */
  readonly notes: readonly string[];
  /** The scores, and the commonest mistakes. */
  toString(): string;
  /** Everything, as plain data. */
  toJSON(): Record<string, unknown>;
  /** One self-contained page. */
  toHtml(context?: ReportContext): string;
}

/** How one system did. */
export interface Evaluation extends ScoreReport {
  /** The main score, from 0 to 1. */
  readonly score: number;
}

/** The report of a trial. `page` is given the systems' names and the notes, unless its caller has others. */
export function reportOf(
  trial: Trial,
  text: string,
  json: object,
  page: (context: ReportContext) => string,
): ScoreReport {
  const { task, results, notes } = trial;
  return {
    task: task.name,
    measure: task.measure,
    notes,
    toString: () => text,
    toJSON: () => ({ task: task.name, notes, ...json }),
    toHtml: (context) => page({ names: results.map(({ system }) => system.name), notes, ...context }),
  };
}

/** Scores a model or its predictions as `syntagma evaluate` does. The sentences are read once, and are not kept. */
export function evaluate(gold: Iterable<SentenceLike>, system: System = {}, options: ScoringOptions = {}): Evaluation {
  const trial = runTrial(gold, [system], options);
  const { system: label, scores } = trial.results[0]!;
  return {
    ...reportOf(trial, scores.text, { system: label, ...scores.json }, (context) =>
      evaluationPage(scores.summary(), context),
    ),
    score: trial.task.statistic(columnSums(scores.counts)),
  };
}
