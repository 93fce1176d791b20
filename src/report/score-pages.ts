// The page of one system's scores, and the page that sets two systems side by side.

import { formatGeneral } from "../core/python.ts";
import type { PairedTest } from "../metrics/resampling.ts";
import { formatCount, formatInterval, formatPercent, formatPoints, formatVerdict } from "../metrics/score-text.ts";
import type { Disagreements } from "../tag/comparison.ts";
import { errorCurveSection } from "./error-curve.ts";
import { describePhrase, describeTag } from "./glossary.ts";
import { confusionSections, type Unit } from "./heat-map.ts";
import { type Content, type Html, html } from "./html.ts";
import { type Figure, figureList, pageEnd, pageStart, section } from "./page.ts";
import { REPORT_SCRIPT } from "./script.ts";
import type { LabelRow, Summary } from "./summaries.ts";
import { barColumn, type Column, changeColumn, shareColumn, sortableTable } from "./table.ts";

/** What a report says beside its scores. */
export interface ReportContext {
  /** The heading of the page. */
  readonly title?: string | undefined;
  /** What to call the system that was scored, or the two that were compared. */
  readonly names?: readonly string[] | undefined;
  /** Whatever is needed to get these scores again, such as the corpus. The report adds how it resampled. */
  readonly settings?: Readonly<Record<string, string>> | undefined;
  /** Warnings for the reader, which stand above the scores. */
  readonly notes?: readonly string[] | undefined;
}

const SYSTEMS: Readonly<Record<Unit, string>> = {
  word: "Tagger",
  chunk: "Chunker",
  name: "Entity recogniser",
  bracket: "Parser",
};

export function evaluationPage(summary: Summary, context: ReportContext): string {
  const { title = `${SYSTEMS[summary.unit]} evaluation`, names = [] } = context;
  const subtitle = [names[0], summary.extent].filter(Boolean).join(" · ");
  return page(pageStart(title, subtitle), systemSections(summary, "cell"), summary, context);
}

export function comparisonPage(
  systems: readonly [Summary, Summary],
  test: PairedTest & Partial<Disagreements>,
  context: ReportContext,
): string {
  const [first, second] = systems;
  const { title = `${SYSTEMS[first.unit]} comparison`, names = [] } = context;
  const titles = ["A", "B"].map((letter, i) => [letter, names[i]].filter(Boolean).join(": "));
  const figures: Figure[] = [
    ...systems.map((system, i) => mainFigure(`${system.measure} of ${titles[i]}`, system)),
    ["B − A, in points", formatPoints(test.difference), formatInterval(test.interval, formatPoints)],
  ];
  const parts = systems.map((system, i) => {
    return html`<details class="system" open><summary>${titles[i]}</summary>${systemSections(system, "ab"[i]!)}</details>`;
  });
  const content = html`<section>${verdict(test)}${figureList(figures)}</section>${changeSection(first, second)}${parts}`;
  const method = test.exact ? "exact" : `${formatCount(test.trials, "trial")}, seed ${test.interval.seed}`;
  const settings = { ...context.settings, Test: `two-sided paired randomization of sentences, ${method}` };
  return page(pageStart(title, first.extent), content, first, { ...context, settings });
}

function page(start: Html, content: Content, { interval }: Summary, { settings, notes = [] }: ReportContext): string {
  const entries = Object.entries(settings ?? {});
  if (interval !== undefined) {
    const { resamples, seed } = interval;
    entries.push(["Intervals", `percentile bootstrap of sentences, ${formatCount(resamples, "sample")}, seed ${seed}`]);
  }
  const items = entries.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`);
  const list = items.length > 0 && html`<section><h2>Settings</h2><dl class="settings">${items}</dl></section>`;
  const warnings = notes.map((note) => html`<p class="note">${note}</p>`);
  return html`${start}${warnings}${content}${list}${pageEnd(REPORT_SCRIPT)}`.source;
}

function mainFigure(name: string, { score, interval }: Summary): Figure {
  return [name, formatPercent(score), interval && formatInterval(interval)];
}

function systemSections(summary: Summary, id: string): Content {
  const { measure, figures, labels, confusions, unit, errorCurve } = summary;
  const columns: Column<LabelRow>[] = [
    labelColumn(summary),
    { title: "Gold", key: (row) => row.gold },
    { title: "Found", key: (row) => row.found },
    shareColumn("Precision", (row) => row.precision),
    shareColumn("Recall", (row) => row.recall),
    barColumn("F1", (row) => row.fMeasure),
  ];
  const title = `Scores by ${nounOf(summary)}`;
  const hint = `${formatCount(labels.length, nounOf(summary))}. Choose a heading to sort by it.`;
  return [
    html`<section>${figureList([mainFigure(measure, summary), ...figures])}</section>\n`,
    errorCurve && errorCurveSection(errorCurve),
    labels.length > 0 && section(title, hint, sortableTable(title, columns, labels)),
    confusions && confusionSections(confusions, unit, id),
  ];
}

const nounOf = ({ unit }: Summary): string => (unit === "word" ? "tag" : "label");

/** The labels, with their meanings if most of them are the Penn Treebank's. */
function labelColumn({ unit, labels }: Summary): Column<{ readonly label: string }> {
  const describe = unit === "word" ? describeTag : describePhrase;
  const arePenn = 2 * labels.filter(({ label }) => describe(label)).length > labels.length;
  return {
    title: unit === "word" ? "Tag" : "Label",
    key: ({ label }) => label,
    show: ({ label }) => [label, arePenn && describe(label) && html` <small>${describe(label)}</small>`],
  };
}

function verdict(test: PairedTest & Partial<Disagreements>): Html {
  const { pValue, onlyFirst, onlySecond } = test;
  const disagreements =
    onlyFirst !== undefined &&
    onlySecond !== undefined &&
    `Only A is right on ${formatCount(onlyFirst, "word")}, and only B on ${formatCount(onlySecond, "word")}.`;
  return html`<p class="verdict">${formatVerdict(test)} (p = ${formatGeneral(pValue, 2)}).</p><p class="hint">${disagreements}</p>`;
}

/** Each gold label's F1 in both systems. The changes that touch the most of the gold data come first. */
function changeSection(first: Summary, second: Summary): Content {
  // One system may spell a bracket's tag `(` and the other `-LRB-`.
  const others = new Map(second.labels.filter(({ gold }) => gold > 0).map((row) => [row.label, row]));
  const twinOf = (label: string) =>
    others.get(label) ?? [...others.values()].find((row) => describeTag(row.label) === describeTag(label));
  const rows = first.labels
    .filter(({ gold }) => gold > 0)
    .map(({ label, gold, fMeasure }) => ({ label, gold, a: fMeasure, b: twinOf(label)?.fMeasure ?? 0 }))
    .sort((x, y) => y.gold * Math.abs(y.b - y.a) - x.gold * Math.abs(x.b - x.a));
  const columns: Column<(typeof rows)[number]>[] = [
    labelColumn(first),
    { title: "Gold", key: (row) => row.gold },
    shareColumn("F1 of A", (row) => row.a),
    shareColumn("F1 of B", (row) => row.b),
    changeColumn("B − A", (row) => row.b - row.a),
  ];
  const title = `Differences by ${nounOf(first)}`;
  const hint = "Those that touch the most of the gold data come first.";
  return rows.length > 0 && section(title, hint, sortableTable(title, columns, rows));
}
