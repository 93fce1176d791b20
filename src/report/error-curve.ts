import { formatFixed } from "../core/python.ts";
import { formatCount, formatPercent } from "../metrics/score-text.ts";
import type { ErrorCurve } from "../tag/evaluation-report.ts";
import { type Html, html } from "./html.ts";
import { section } from "./page.ts";
import { type Column, shareColumn, sortableTable } from "./table.ts";

// The drawing's size, and the edges of the plot within it.
const [WIDTH, HEIGHT] = [820, 290];
const [LEFT, RIGHT, TOP, BOTTOM] = [44, 720, 14, 250];
const LINE_HEIGHT = 14;

type Series = ErrorCurve["test"];

/** How a Brill tagger's errors fall rule by rule, as a chart and as a table of the rules. */
export function errorCurveSection(curve: ErrorCurve): Html {
  const hint = "The share of words that are still wrong after each rule. Point at the chart to see the rule.";
  const rules = html`<details><summary>${formatCount(curve.rules.length, "rule")}</summary>${ruleTable(curve)}</details>`;
  return section("Errors by rule", hint, html`<div class="scroll">${chart(curve)}</div>${rules}`);
}

const rateOf = ({ errors, total }: Series, rules: number): number => errors[rules]! / total || 0;

function chart({ rules, test, train }: ErrorCurve): Html {
  const highest = (series: Series | null) =>
    series?.errors.reduce((most, _, i) => Math.max(most, rateOf(series, i)), 0);
  const percents = ticksUpTo(Math.max(1, 100 * highest(test)!, 100 * (highest(train) ?? 0)));
  const last = rules.length;
  const stride = (RIGHT - LEFT) / Math.max(1, last);
  const x = (rule: number) => round(LEFT + rule * stride);
  const y = (rate: number) => round(BOTTOM - ((100 * rate) / percents.at(-1)!) * (BOTTOM - TOP));

  const grid = percents.map((percent) => {
    const level = y(percent / 100);
    return html`<line x1="${LEFT}" x2="${RIGHT}" y1="${level}" y2="${level}"/>
      <text x="${LEFT - 8}" y="${level + 4}" text-anchor="end">${round(percent)}%</text>`;
  });
  const counts = ticksUpTo(Math.max(1, last)).filter((count) => Number.isInteger(count) && count <= last);
  const axis = counts.map(
    (count) => html`<text x="${x(count)}" y="${BOTTOM + 17}" text-anchor="middle">${count}</text>`,
  );
  const line = (name: "test" | "train", series: Series, other: Series | null) => {
    const end = y(rateOf(series, last));
    // Where the lines end close together, the upper one's name moves out of the way.
    const room = other === null ? -1 : y(rateOf(other, last)) - end;
    const lift = room > 0 || (room === 0 && name === "test") ? Math.max(0, LINE_HEIGHT - room) : 0;
    const points = series.errors.map((_, rule) => `${x(rule)},${y(rateOf(series, rule))}`).join(" ");
    return html`<g class="${name}"><polyline points="${points}"/>
      <text x="${x(last) + 8}" y="${round(end + 4 - lift)}">${name} ${formatPercent(rateOf(series, last))}</text></g>`;
  };
  const strips = rules.map((rule, i) => {
    return html`<rect x="${x(i)}" y="${TOP}" width="${round(stride)}" height="${BOTTOM - TOP}">\
<title>${i + 1}. ${rule}: ${formatCount(test.errors[i + 1]!, "error")} left</title></rect>`;
  });
  const summary = `Error curve: from ${formatPercent(rateOf(test, 0))} to ${formatPercent(rateOf(test, last))}`;
  return html`<svg class="curve" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${summary}">${grid}${axis}
    <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 4}" text-anchor="middle">rules applied</text>
    ${train && line("train", train, test)}${line("test", test, train)}${strips}</svg>`;
}

const round = (value: number): number => Number(formatFixed(value, 2));

/** About five round numbers, from 0 to `most` or just beyond. */
function ticksUpTo(most: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10(most / 5));
  const step = [1, 2, 5, 10].map((factor) => factor * magnitude).find((size) => most / size <= 6)!;
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, i) => i * step);
}

function ruleTable({ rules, test, train }: ErrorCurve): Html {
  const mended = (title: string, { errors }: Series): Column<number> => ({
    title,
    key: (i) => errors[i]! - errors[i + 1]!,
  });
  const columns: Column<number>[] = [
    { title: "No.", key: (i) => i + 1 },
    { title: "Rule", key: (i) => rules[i]!, show: (i) => html`<code>${rules[i]}</code>` },
    ...(train ? [mended("Gain in training", train)] : []),
    mended("Gain in test", test),
    shareColumn("Errors left", (i) => rateOf(test, i + 1)),
  ];
  return sortableTable("Rules", columns, [...rules.keys()]);
}
