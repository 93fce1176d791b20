// Scoring phrase-structure trees, by their brackets.

import { SyntagmaError } from "../core/errors.ts";
import { formatFixed } from "../core/python.ts";
import type { TaggedTokens, Tokens } from "../core/tokens.ts";
import { englishParser } from "../english/parser.ts";
import { englishTagger } from "../english/tagger.ts";
import { taggedTokensOf, treeOf } from "../formats/sentence.ts";
import { PCFG } from "../grammar/pcfg.ts";
import { bootstrapInterval, type ConfidenceInterval } from "../metrics/resampling.ts";
import { formatColumns, formatCount, formatInterval, formatPercent } from "../metrics/score-text.ts";
import { fMeasureOfCounts, ratio } from "../metrics/scores.ts";
import { BracketScore, type LabelCounts } from "../parse/bracket-score.ts";
import { formatDiagnosis, formatFinding } from "../parse/diagnosis.ts";
import { Parser, type SentenceParser } from "../parse/parser.ts";
import { TreebankParser } from "../parse/treebank/parser.ts";
import { ViterbiParser } from "../parse/viterbi-parser.ts";
import { Confusions } from "../report/confusions.ts";
import { parserSummary } from "../report/summaries.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { Tree } from "../tree/tree.ts";
import { type Scorer, type Scores, type ScoringOptions, type Setting, type System, type Task, TOP } from "./task.ts";

export const parseTask: Task = {
  name: "parse",
  measure: "F1",
  statistic: fMeasureOfCounts,
  owns: (model) => model instanceof Parser || model instanceof TreebankParser || model instanceof PCFG,
  layerOf: (sentence) => sentence.tree?.pformat({ margin: Infinity }),
  prepare: parsedSentences,
  skips: ({ words }, { maxLength = Infinity }) => words.length > maxLength,
  predictor,
  scorer,
};

/** The first few sentences without a parse show what a grammar lacks; the summary counts the rest. */
const MOST_DIAGNOSES = 3;

/** The sentences of a treebank that have any words, as a parser meets them: without traces. */
export function* parsedSentences(corpus: Iterable<CorpusSentence>): Generator<CorpusSentence & { tree: Tree }> {
  for (const sentence of corpus) {
    const tree = treeOf(sentence).stripEmptyElements();
    const tags = tree.pos().map(([, tag]) => tag);
    if (tags.length > 0) yield { tree, words: tree.leaves(), tags, file: sentence.file, line: sentence.line };
  }
}

type AnyParser = SentenceParser<Tree<unknown>, Tokens | TaggedTokens>;

function parserOf(model: object, options: ScoringOptions): AnyParser {
  if (model instanceof PCFG) return new ViterbiParser(model, options);
  // Only the bundled parser's file comes without a tagger.
  return model instanceof TreebankParser ? model.withTagger(model.tagger ?? englishTagger()) : (model as AnyParser);
}

function predictor({ model = englishParser() }: System, { options, notes }: Setting) {
  const parser = parserOf(model, options);
  if (!parser.ranks) {
    if (options.useTags)
      throw new SyntagmaError("WRONG_TASK", "useTags needs a grammar with probabilities, or a model.");
    notes.note("The grammar has no probabilities, so each sentence's first tree is scored.");
  }
  let failures = 0;
  function firstTree(gold: CorpusSentence): Tree<unknown> | undefined {
    const parses = parser.parses(options.useTags ? taggedTokensOf(gold) : gold.words);
    for (const tree of parses) return tree;
    const diagnosis = failures++ < MOST_DIAGNOSES && parses.diagnosis();
    if (diagnosis) notes.note(formatFinding(gold, "no parse", formatDiagnosis(diagnosis)));
    return undefined;
  }
  return (gold: CorpusSentence): CorpusSentence => {
    const { words, file, line } = gold;
    try {
      return { words, tree: firstTree(gold)?.mapLabels(String) };
    } catch (error) {
      if (!(error instanceof SyntagmaError && error.code === "LIMIT_EXCEEDED")) throw error;
      notes.warn(`${error.reason} It counts as unparsed.`, { file, line });
      return { words };
    }
  };
}

function scorer(_: System, { options }: Setting): Scorer<Scores> {
  const labelled = !options.unlabelled;
  const confusions = labelled ? new Confusions(options.examples) : undefined;
  const score = new BracketScore({ labelled, onSentence: confusions?.addSpans.bind(confusions) });
  const counts: number[][] = [];
  return {
    add(correct, guess) {
      const { matched, gold, guessed } = score.score(correct.tree!, guess.tree ?? null);
      counts.push([matched, gold, guessed]);
    },
    finish() {
      if (counts.length === 0) throw new SyntagmaError("NO_GOLD_DATA", "No sentence is short enough. Raise maxLength.");
      const interval = bootstrapInterval(counts, fMeasureOfCounts, options);
      const perLabel = Array.from(labelled ? score.perLabel() : [], labelScores);
      const text = [formatSummary(score, interval), formatLabels(perLabel.slice(0, options.top ?? TOP))].join("\n\n");
      const summary = () => parserSummary(score, interval, confusions);
      return { text, json: { ...score.toJSON(), interval, labelled, perLabel }, summary, counts };
    },
  };
}

function labelScores([label, { gold, guessed, matched }]: [string, LabelCounts]) {
  const measures = { precision: ratio(matched, guessed), recall: ratio(matched, gold) };
  return { label, gold, guessed, matched, ...measures, fMeasure: fMeasureOfCounts([matched, gold, guessed]) };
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
