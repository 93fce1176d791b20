import { invalidArgument } from "../../core/arguments.ts";
import { compareStrings, formatFixed } from "../../core/python.ts";
import { ratio } from "../../metrics/scores.ts";
import type { Rule } from "./rule.ts";
import { templateId } from "./template.ts";

/** What a tagger's rules did to the errors in a corpus. */
export type BrillStats = {
  readonly tokenCount: number;
  readonly sequenceCount: number;
  /** The errors of the initial tagger. */
  readonly initialErrors: number;
  readonly initialAcc: number;
  /** For each rule, how many errors fewer there were after it than before. */
  readonly ruleScores: readonly number[];
  readonly finalErrors: number;
  readonly finalAcc: number;
};

/** The statistics of the training corpus, with the trainer's settings. */
export type BrillTrainStats = BrillStats & {
  readonly templateCount: number;
  readonly minScore: number;
  readonly minAcc: number | null;
};

/** Options of `BrillTagger.formatTemplateStatistics`. */
export interface TemplateStatisticsOptions {
  /** The statistics that `batchTagIncremental` gave for a test corpus, to rank the templates by. */
  readonly testStats?: BrillStats;
  /** Whether to list the templates that gave no rule. Default true. */
  readonly printUnused?: boolean;
}

/** What a trained tagger remembers of its training. `templates` are in their printed form. */
export interface Training {
  readonly stats: BrillTrainStats;
  readonly templates: readonly string[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** All the statistics, from those that the others follow from. */
export function brillStats(
  counts: Pick<BrillStats, "tokenCount" | "sequenceCount" | "initialErrors" | "ruleScores">,
): BrillStats {
  const { tokenCount, initialErrors, ruleScores } = counts;
  const finalErrors = initialErrors - sum(ruleScores);
  const accuracy = (errors: number): number => 1 - ratio(errors, tokenCount);
  return { ...counts, initialAcc: accuracy(initialErrors), finalErrors, finalAcc: accuracy(finalErrors) };
}

const padded = (value: number, width: number): string => String(value).padStart(width);

function formatErrors(
  title: string,
  { tokenCount, initialErrors, initialAcc, finalErrors, finalAcc }: BrillStats,
): string {
  const errors = (count: number, accuracy: number) => `${padded(count, 5)} ${formatFixed(accuracy, 4)}`;
  return `${title} (${padded(tokenCount, 7)} tokens) initial ${errors(initialErrors, initialAcc)} final: ${errors(finalErrors, finalAcc)}`;
}

/** The templates, ranked by the errors that their rules mended, in NLTK's layout. */
export function formatTemplateStatistics(
  rules: readonly Rule[],
  { stats, templates }: Training,
  { testStats, printUnused = true }: TemplateStatisticsOptions,
): string {
  if (testStats !== undefined && testStats?.ruleScores?.length !== rules.length) {
    throw invalidArgument("testStats", "the statistics that this tagger's batchTagIncremental gave", testStats);
  }
  const used = [...new Set(rules.map((rule) => rule.templateId))];
  const scoreOf = (id: string, scores: readonly number[]) => sum(scores.filter((_, i) => rules[i]!.templateId === id));
  const cell = (id: string, scores: readonly number[], width: number, shareWidth = 0): string => {
    const score = scoreOf(id, scores);
    const share = formatFixed(ratio(score, sum(scores)), 3);
    return padded(score, width) + (shareWidth > 0 ? share.padStart(shareWidth) : `   ${share}`);
  };
  const ones = rules.map(() => 1);
  const ranking = (testStats ?? stats).ruleScores;
  used.sort((a, b) => scoreOf(b, ranking) - scoreOf(a, ranking) || compareStrings(b, a));

  const counts = `${used.length} templates, ${rules.length} rules`;
  const lines =
    testStats === undefined
      ? [`TEMPLATE STATISTICS (TRAIN)  ${counts})`, formatErrors("TRAIN", stats)]
      : [
          `TEMPLATE STATISTICS (TEST AND TRAIN) (${counts})`,
          `${formatErrors("TEST ", testStats)} `,
          `${formatErrors("TRAIN", stats)} `,
        ];
  const heading = `#ID |${testStats === undefined ? "" : " Score (test) |"} Score (train) |  #Rules     | Template`;
  lines.push(heading, "-".repeat(heading.length));
  for (const id of used) {
    const scores =
      testStats === undefined
        ? ` ${cell(id, stats.ruleScores, 5)}`
        : `${cell(id, testStats.ruleScores, 5, 8)} |  ${cell(id, stats.ruleScores, 4)}`;
    lines.push(`${id} |${scores} |${cell(id, ones, 4)} | ${templates[Number(id)]}`);
  }
  lines.push("");
  if (printUnused) {
    const unused = templates.flatMap((text, i) => (used.includes(templateId(i)) ? [] : `${templateId(i)} ${text}`));
    lines.push(`UNUSED TEMPLATES (${unused.length})`, ...unused);
  }
  return `${lines.join("\n")}\n\n`;
}
