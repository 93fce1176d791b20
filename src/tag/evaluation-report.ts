// A tagger's scores as plain data, and that data as text.

import { type Confusion, formatLabel, type PrecisionRecall } from "../metrics/confusion-matrix.ts";
import type { ConfidenceInterval } from "../metrics/resampling.ts";
import { formatColumns, formatCount, formatInterval, formatPercent } from "../metrics/score-text.ts";
import type { Tag } from "./tagging.ts";

/** How many of some words, or sentences, are right. The accuracy of none is `null`. */
export interface Tally {
  readonly correct: number;
  readonly total: number;
  readonly accuracy: number | null;
}

/** A wrongly tagged word in its sentence. */
export interface TagExample {
  /** The index of the sentence in the gold data. */
  readonly sentence: number;
  /** The index of the word in `words`. */
  readonly index: number;
  /** The sentence; of a long one, 50 words on either side of the mistake. */
  readonly words: readonly string[];
}

/** One kind of mistake, with its first few instances. */
export interface TagConfusion extends Confusion<Tag> {
  readonly examples: readonly TagExample[];
}

/** The scores of one tag. */
export interface TagScore extends PrecisionRecall {
  readonly tag: Tag;
  /** How many gold words have the tag. */
  readonly support: number;
}

/** The errors that are left after each rule of a Brill tagger. Each list of errors begins with the initial tagger's. */
export interface ErrorCurve {
  readonly rules: readonly string[];
  /** On the gold data. */
  readonly test: { readonly total: number; readonly errors: readonly number[] };
  /** On the training corpus; `null` if the rules were given, not learnt. */
  readonly train: { readonly total: number; readonly errors: readonly number[] } | null;
}

/** All of a `TagEvaluation`, as plain data. */
export interface TagEvaluationJson {
  readonly accuracy: number;
  readonly correct: number;
  readonly total: number;
  readonly interval: ConfidenceInterval;
  readonly known: Tally | null;
  readonly unknown: Tally | null;
  readonly sentences: Tally;
  readonly averages: Readonly<Record<"macro" | "micro" | "weighted", PrecisionRecall>>;
  /** The tags, the commonest first. */
  readonly perTag: readonly TagScore[];
  /** A row of counts for each gold tag and a column for each tag given, for the first 1,000 tags of `perTag`. */
  readonly matrix: { readonly labels: readonly Tag[]; readonly counts: readonly (readonly number[])[] };
  /** Every kind of mistake, the commonest first. */
  readonly confusions: readonly TagConfusion[];
  /** How a Brill tagger's errors fall, rule by rule; `null` for any other tagger. */
  readonly errorCurve: ErrorCurve | null;
}

type Scores = Omit<TagEvaluationJson, "errorCurve">;

/** How many words a line of the text shows on either side of a mistake. */
const CONTEXT = 5;

/** The report, with the `top` commonest kinds of mistake. */
export function formatEvaluation(scores: Scores, top: number): string {
  return [formatOverall(scores), formatPerTag(scores), formatConfusions(scores.confusions.slice(0, top))]
    .filter((section) => section !== "")
    .join("\n\n");
}

function formatOverall(scores: Scores): string {
  const row = (title: string, tally: Tally | null, noun: string): string[][] =>
    tally === null ? [] : [[title, formatPercent(tally.accuracy), `of ${formatCount(tally.total, noun)}`]];
  const rows = [
    [
      "Accuracy",
      formatPercent(scores.accuracy),
      `of ${formatCount(scores.total, "word")}; ${formatInterval(scores.interval)}`,
    ],
    ...row("Known words", scores.known, "word"),
    ...row("Unknown words", scores.unknown, "word"),
    ...row("Whole sentences", scores.sentences, "sentence"),
  ];
  return formatColumns(rows, "lrl");
}

function formatPerTag({ perTag, averages }: Scores): string {
  const cells = ({ precision, recall, fMeasure }: PrecisionRecall) => [precision, recall, fMeasure].map(formatPercent);
  const rows = [
    ["Tag", "Words", "Precision", "Recall", "F-measure"],
    ...perTag.map((score) => [formatLabel(score.tag), String(score.support), ...cells(score)]),
    ["Macro average", "", ...cells(averages.macro)],
    ["Weighted average", "", ...cells(averages.weighted)],
  ];
  return formatColumns(rows, "lrrrr");
}

function formatConfusions(confusions: readonly TagConfusion[]): string {
  const lines = confusions.flatMap(({ reference, test, count, examples }) => [
    `${formatLabel(reference)} ${test === null ? "left untagged" : `tagged ${test}`}: ${formatCount(count, "word")}`,
    ...examples.map((example) => `  ${formatExample(example)}`),
  ]);
  return lines.length === 0 ? "" : ["Commonest mistakes", ...lines].join("\n");
}

function formatExample({ words, index }: TagExample): string {
  const before = index > CONTEXT ? ["…", ...words.slice(index - CONTEXT, index)] : words.slice(0, index);
  const after = words.slice(index + 1, index + 1 + CONTEXT);
  if (index + 1 + CONTEXT < words.length) after.push("…");
  // A corpus's control characters must not reach a terminal.
  return [...before, `[${words[index]}]`, ...after].join(" ").replace(/\p{Cc}/gu, "\ufffd");
}
