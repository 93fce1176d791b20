import { Option } from "commander";
import { SyntagmaError } from "../../core/errors.ts";
import { formatFixed } from "../../core/python.ts";
import { englishParser } from "../../english/parser.ts";
import { type CorpusSentence, taggedTokensOf, treeOf } from "../../formats/sentence.ts";
import { checkAligned } from "../../metrics/aligned.ts";
import { bootstrapInterval, type ConfidenceInterval } from "../../metrics/resampling.ts";
import { formatColumns, formatCount, formatInterval, formatPercent } from "../../metrics/score-text.ts";
import { formatOfPath, loadGrammar } from "../../node/grammar-files.ts";
import { BracketScore, type LabelCounts } from "../../parse/bracket-score.ts";
import { formatDiagnosis } from "../../parse/diagnosis.ts";
import type { Parses } from "../../parse/parser.ts";
import { Confusions } from "../../report/confusions.ts";
import { parserSummary } from "../../report/summaries.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Reporter } from "../cli.ts";
import { wholeNumber } from "../options.ts";
import { type AnyParser, grammarParser, isParserModel, modelParser, type ParserFlags } from "../parsing/analysers.ts";
import { reportOn } from "../parsing/grammar-input.ts";
import { unnamed } from "./tag-conventions.ts";
import type { ScoringFlags, System, Task } from "./task.ts";

interface Flags extends ScoringFlags, ParserFlags {
  readonly maxLength?: number;
  readonly unlabelled?: boolean;
}

/** A sentence of a treebank as a parser meets it: without traces. */
export interface GoldParse extends CorpusSentence {
  readonly tree: Tree;
}

/** The first few sentences without a parse show what a grammar lacks; the summary counts the rest. */
const MOST_DIAGNOSES = 3;

const share = (part: number, whole: number) => (whole === 0 ? 0 : part / whole);
const fMeasure = ([matched = 0, gold = 0, guessed = 0]: readonly number[]) => share(2 * matched, gold + guessed);

/** Phrase-structure trees, by their brackets. */
export const parseTask: Task<Flags> = {
  name: "parse",
  measure: "F1",
  statistic: fMeasure,
  options: () => [
    new Option("--max-length <n>", "score only the sentences of at most this many tokens").argParser(wholeNumber(1)),
    new Option("--use-tags", "give the parser the gold tags"),
    new Option("--unlabelled", "match brackets whatever their labels"),
    new Option("--max-chart-size <n>", "count a sentence that needs a larger chart as unparsed").argParser(
      wholeNumber(1),
    ),
  ],
  ownsModel: isParserModel,
  ownsGrammar: (path) => formatOfPath(path) !== undefined,
  layerOf: (sentence) => sentence.tree?.pformat({ margin: Infinity }),

  score(system, corpus, flags, reporter) {
    const gold = goldParses(corpus);
    const guess = guesser(system, gold, flags, reporter);
    const confusions = flags.unlabelled ? undefined : new Confusions(flags.examples);
    const score = new BracketScore({ labelled: !flags.unlabelled, onSentence: confusions?.addSpans.bind(confusions) });
    const counts = gold.flatMap((sentence, index) => {
      if (sentence.words.length > (flags.maxLength ?? Infinity)) return [];
      const { matched, gold, guessed } = score.score(sentence.tree, guess(index));
      return [[matched, gold, guessed]];
    });
    if (counts.length === 0)
      throw new SyntagmaError("NO_GOLD_DATA", "No sentence is short enough. Raise --max-length.");
    const interval = bootstrapInterval(counts, fMeasure, flags);
    const perLabel = Array.from(flags.unlabelled ? [] : score.perLabel(), labelScores);
    const text = [formatSummary(score, interval), formatLabels(perLabel.slice(0, flags.top))].join("\n\n");
    const summary = () => parserSummary(score, interval, confusions);
    return { text, json: { ...score.toJSON(), interval, labelled: !flags.unlabelled, perLabel }, summary, counts };
  },
};

/** The sentences of a treebank that have any words. */
export function goldParses(corpus: readonly CorpusSentence[]): GoldParse[] {
  return corpus.flatMap((sentence) => {
    const tree = treeOf(sentence).stripEmptyElements();
    const tagged = tree.pos();
    const { file, line } = sentence;
    return tagged.length === 0 ? [] : [{ tree, words: tree.leaves(), tags: tagged.map(([, tag]) => tag), file, line }];
  });
}

/** A parser's first tree, or `null` if it has none or refuses the sentence. */
export function firstTree(
  analyser: AnyParser,
  sentence: CorpusSentence,
  reporter: Reporter,
  onFailure?: (analysis: Parses) => void,
  useTags = false,
): Tree | null {
  try {
    const analysis = analyser.parses(useTags ? taggedTokensOf(sentence) : sentence.words);
    const [tree] = analysis;
    if (tree === undefined) onFailure?.(analysis);
    return tree?.mapLabels(String) ?? null;
  } catch (error) {
    if (!(error instanceof SyntagmaError && error.code === "LIMIT_EXCEEDED")) throw error;
    reporter.warn(`${error.reason} It counts as unparsed.`, { file: sentence.file, line: sentence.line });
    return null;
  }
}

function guesser(
  system: System,
  gold: readonly GoldParse[],
  flags: Flags,
  reporter: Reporter,
): (index: number) => Tree | null {
  if (system.kind === "predicted") {
    const predicted = goldParses(system.sentences);
    const spelling = (sentence: GoldParse) => ({ ...sentence, words: sentence.words.map(unnamed) });
    checkAligned(predicted.map(spelling), gold.map(spelling));
    return (index) => predicted[index]!.tree;
  }
  let analyser: AnyParser;
  if (system.kind === "grammar") analyser = grammarParser(loadGrammar(system.name), flags);
  else analyser = system.kind === "model" ? modelParser(system.model, flags) : englishParser();
  if (!analyser.ranks) reporter.note("The grammar has no probabilities, so each sentence's first tree is scored.");
  let failures = 0;
  return (index) =>
    firstTree(
      analyser,
      gold[index]!,
      reporter,
      (analysis) => {
        if (failures++ >= MOST_DIAGNOSES) return;
        reportOn(gold[index]!, "no parse", formatDiagnosis(analysis.diagnosis()!), reporter);
      },
      flags.useTags,
    );
}

function labelScores([label, { gold, guessed, matched }]: [string, LabelCounts]) {
  const measures = { precision: share(matched, guessed), recall: share(matched, gold) };
  return { label, gold, guessed, matched, ...measures, fMeasure: fMeasure([matched, gold, guessed]) };
}

function formatSummary(score: BracketScore, interval: ConfidenceInterval): string {
  const { sentences, unparsed, gold } = score.counts();
  const table = [
    ["F1", formatPercent(score.fMeasure()), formatInterval(interval)],
    ["Precision", formatPercent(score.precision())],
    ["Recall", formatPercent(score.recall())],
    ["Exact match", formatPercent(score.exactMatch())],
    [
      "No crossing",
      formatPercent(score.noCrossing()),
      `${formatFixed(score.averageCrossing(), 2)} crossing brackets a sentence`,
    ],
    ["Tag accuracy", formatPercent(score.tagAccuracy())],
  ];
  const failures = unparsed > 0 ? `; ${unparsed} without a parse` : "";
  return `${formatCount(gold, "bracket")} in ${formatCount(sentences, "sentence")}${failures}.\n\n${formatColumns(table, "lrl")}`;
}

function formatLabels(labels: readonly ReturnType<typeof labelScores>[]): string {
  const rows = labels.map(({ label, gold, precision, recall, fMeasure }) => [
    label,
    String(gold),
    ...[precision, recall, fMeasure].map(formatPercent),
  ]);
  return rows.length === 0 ? "" : formatColumns([["Label", "Gold", "Precision", "Recall", "F1"], ...rows], "lrrrr");
}
