import { ChunkScore } from "../chunk/score.ts";
import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { BracketScore } from "../parse/bracket-score.ts";
import type { TaggerComparison } from "../tag/comparison.ts";
import { TagEvaluation } from "../tag/evaluation.ts";
import { comparisonPage, evaluationPage, type ReportContext } from "./score-pages.ts";
import { chunkerSummary, keptConfusions, parserSummary, taggerSummary } from "./summaries.ts";

/** What a report says beside its scores, and how many sentences it quotes. */
export interface HtmlReportOptions extends ReportContext {
  /** How many example sentences each cell of the heat map opens. Default 5. */
  readonly examples?: number | undefined;
}

/** Scores as one self-contained page, with a sortable table of the labels and a heat map of the confusions. */
export function htmlReport(
  result: TagEvaluation | TaggerComparison | ChunkScore | BracketScore,
  options: HtmlReportOptions = {},
): string {
  const { examples } = checkOptions(options, ["examples", "title", "names", "settings", "notes"]);
  checkInteger("examples", examples ?? 0);
  if (result instanceof TagEvaluation) return evaluationPage(taggerSummary(result, examples), options);
  if (result instanceof BracketScore) return evaluationPage(parserSummary(result), options);
  if (result instanceof ChunkScore)
    return evaluationPage(chunkerSummary(result, "chunk", undefined, keptConfusions(result, examples)), options);
  if (result?.first instanceof TagEvaluation && result.second instanceof TagEvaluation) {
    return comparisonPage(
      [taggerSummary(result.first, examples), taggerSummary(result.second, examples)],
      result,
      options,
    );
  }
  throw invalidArgument("result", "what evaluateTagger or compareTaggers gave, a ChunkScore or a BracketScore", result);
}
