// What `evaluate` and `compare` need to know of each kind of annotation.

import type { Option } from "commander";
import type { CorpusSentence } from "../../formats/sentence.ts";
import type { ResamplingOptions, SentenceCounts, Statistic } from "../../metrics/resampling.ts";
import type { Summary } from "../../report/summaries.ts";
import type { Disagreements } from "../../tag/comparison.ts";
import type { Reporter } from "../cli.ts";

/** What is scored. `name` is the path of its file, or for the bundled model a few words that say so. */
export type System = { readonly name: string } & (
  | { readonly kind: "bundled" }
  | { readonly kind: "model"; readonly model: object }
  | { readonly kind: "grammar" }
  | { readonly kind: "predicted"; readonly sentences: readonly CorpusSentence[] }
);

/** The flags that every task heeds. Its own are beside them. */
export interface ScoringFlags extends ResamplingOptions {
  /** How many examples to give of each kind of mistake. */
  readonly examples?: number;
  /** How many kinds of mistake the text lists. */
  readonly top: number;
}

/** A result in both its forms: lines for a reader, and plain data that holds everything. */
export interface Findings {
  readonly text: string;
  readonly json: object;
}

/** How one system did. */
export interface Scores extends Findings {
  /** A row of counters for each gold sentence, whose sums the task's `statistic` turns into its main score. */
  readonly counts: SentenceCounts;
  /** What `--format html` shows. */
  summary(): Summary;
}

/** One kind of annotation, such as tags or trees. */
export interface Task<Flags extends ScoringFlags = ScoringFlags, Result extends Scores = Scores> {
  /** The value of `--task`. */
  readonly name: string;
  /** The name of the main score, such as "F1". */
  readonly measure: string;
  readonly statistic: Statistic;
  /** The task's own flags, which the help lists under its name. */
  options?(): Option[];
  ownsModel(model: object): boolean;
  /** Whether the file that `--grammar` names is in this task's notation. The first task to claim it gets it. */
  ownsGrammar?(path: string): boolean;
  /** The annotation that the task scores, as data fit for JSON; `undefined` if the sentence has none. */
  layerOf(sentence: CorpusSentence): unknown;
  /** Scores one system. A note or warning that two systems share is printed once. */
  score(system: System, gold: readonly CorpusSentence[], flags: Flags, reporter: Reporter): Result;
  /** Where two systems differ, beyond their main scores. */
  contrast?(first: Result, second: Result, flags: Flags): Findings & { readonly disagreements?: Disagreements };
}
