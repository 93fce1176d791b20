// The pieces of which every text report of scores is made.

import { formatFixed } from "../core/python.ts";
import type { ConfidenceInterval, PairedTest } from "./resampling.ts";

/** A share as `97.12%`; a dash for `null`, the share of nothing. */
export function formatPercent(share: number | null): string {
  return share === null ? "-" : `${formatFixed(100 * share, 2)}%`;
}

/** A difference between shares in percentage points, as `+0.35`. */
export function formatPoints(difference: number): string {
  return (difference > 0 ? "+" : "") + formatFixed(100 * difference, 2);
}

/** `95% interval 96.90% to 97.31%`. */
export function formatInterval(interval: ConfidenceInterval, format: (end: number) => string = formatPercent): string {
  const coverage = Number((100 * interval.confidence).toPrecision(6));
  return `${coverage}% interval ${format(interval.low)} to ${format(interval.high)}`;
}

/** Whether a difference is more than chance, at the confidence of its interval. */
export function isSignificant({ pValue, interval }: PairedTest): boolean {
  return pValue < 1 - interval.confidence;
}

/** What a test says of systems A and B. */
export function formatVerdict(test: PairedTest): string {
  if (!isSignificant(test)) return "The difference is not significant";
  return `${test.difference > 0 ? "B" : "A"} is better, and the difference is significant`;
}

/** `1 word` or `47,377 words`. */
export function formatCount(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Rows of cells as lines. `alignment` has a letter for each column: `l` for left or `r` for right. */
export function formatColumns(rows: readonly (readonly string[])[], alignment: string): string {
  const widths = Array.from(alignment, (_, i) => rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), 0));
  const pad = (cell: string, i: number) => (alignment[i] === "r" ? cell.padStart(widths[i]!) : cell.padEnd(widths[i]!));
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
