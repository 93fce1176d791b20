import { escapeMarkup } from "../core/markup.ts";
import { displayWidth } from "../tree/width.ts";
import { type CountTable, greatest, type TabulateOptions } from "./count-table.ts";
import { formatSample } from "./samples.ts";

/** What a plot of counts shows. */
export interface PlotOptions<Sample> extends TabulateOptions<Sample> {
  /** A heading above the plot. */
  readonly title?: string | undefined;
  /** Show each count as a percentage of all the outcomes. */
  readonly percents?: boolean | undefined;
}

// Lengths in pixels. Monospaced fonts advance by 0.6 of their size, so no text need be measured.
const FONT_SIZE = 12;
const CHARACTER_WIDTH = 0.6 * FONT_SIZE;
const LINE_HEIGHT = 18;
const MARGIN = 12;
const PLOT = { left: 80, top: 40, height: 260, minWidth: 360, maxWidth: 1200 };
const TICKS = 5;

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Further lines repeat them, dashed. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

const round = (length: number): number => Math.round(10 * length) / 10;
const widthOf = (texts: readonly string[]): number => CHARACTER_WIDTH * greatest(texts.map(displayWidth));

function label(text: string, x: number, y: number, anchor: "start" | "middle" | "end", turned = false): string {
  const place = `translate(${round(x)} ${round(y)})${turned ? " rotate(-90)" : ""}`;
  return `<text transform="${place}" dy=".35em" text-anchor="${anchor}">${escapeMarkup(text)}</text>`;
}

function stroke(row: number): string {
  const dashes = row < COLOURS.length ? "" : ` stroke-dasharray="${2 * Math.floor(row / COLOURS.length)} 3"`;
  return `fill="none" stroke="${COLOURS[row % COLOURS.length]}" stroke-width="2"${dashes}`;
}

/** Evenly spaced round numbers from 0 to at least `most`. */
function ticksUpTo(most: number, smallestStep: number): number[] {
  const rough = Math.max(most / TICKS, smallestStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.max(1, Math.ceil(most / step)) + 1 }, (_, i) => Number((i * step).toPrecision(12)));
}

/** A line chart of the counts, as an SVG document. */
export function plotCountTable({ samples, rows }: CountTable, options: PlotOptions<unknown>): string {
  const { title = "", percents = false, cumulative = false } = options;
  const series = rows.map(({ counts, total }) =>
    percents ? counts.map((count) => (100 * count) / (total || 1)) : counts,
  );
  const ticks = ticksUpTo(greatest(series.map(greatest)), percents ? 0.001 : 1);
  const width = Math.min(PLOT.maxWidth, Math.max(PLOT.minWidth, LINE_HEIGHT * samples.length));
  const right = PLOT.left + width;
  const bottom = PLOT.top + PLOT.height;
  const x = (column: number): number => round(PLOT.left + ((column + 0.5) * width) / samples.length);
  const y = (value: number): number => round(bottom - (PLOT.height * value) / ticks.at(-1)!);
  // Where the samples' names would overlap, only some are shown.
  const stride = Math.ceil((FONT_SIZE * samples.length) / width);
  const names = samples.filter((_, column) => column % stride === 0).map(formatSample);
  const legend = rows.flatMap(({ name }) => name ?? []);
  const quantity = `${cumulative ? "Cumulative " : ""}${percents ? "Percents" : "Counts"}`;

  const shapes = [
    ...ticks.map((tick) => `<path d="M${PLOT.left} ${y(tick)}H${right}" stroke="#ddd"/>`),
    ...ticks.map((tick) => label(String(tick), PLOT.left - 6, y(tick), "end")),
    ...names.map((name, i) => label(name, x(i * stride), bottom + 6, "end", true)),
    label(quantity, MARGIN, PLOT.top + PLOT.height / 2, "middle", true),
    label(title, PLOT.left, PLOT.top / 2, "start"),
    ...series.map((values, row) => {
      const points = values.map((value, column) => `${x(column)},${y(value)}`);
      if (points.length === 1) return `<circle cx="${x(0)}" cy="${y(values[0]!)}" r="2" ${stroke(row)}/>`;
      return `<polyline points="${points.join(" ")}" ${stroke(row)}/>`;
    }),
    ...legend.map((name, row) => {
      const line = PLOT.top + row * LINE_HEIGHT;
      return `<path d="M${right + MARGIN} ${line}h20" ${stroke(row)}/>${label(name, right + 3 * MARGIN, line, "start")}`;
    }),
  ];
  const legendWidth = legend.length === 0 ? 0 : 3 * MARGIN + widthOf(legend);
  const across = Math.ceil(Math.max(right + legendWidth, PLOT.left + widthOf([title])) + MARGIN);
  const down = Math.ceil(Math.max(bottom + widthOf(names), PLOT.top + legend.length * LINE_HEIGHT) + 2 * MARGIN);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" ` +
      `font-family="monospace" font-size="${FONT_SIZE}">`,
    `<title>${escapeMarkup(title || quantity)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    "</svg>",
  ].join("\n");
}
