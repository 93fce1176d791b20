import { checkRoomForText } from "../core/memory.ts";
import { displayWidth } from "../tree/width.ts";
import { formatSample, type Samples } from "./samples.ts";

/** Which counts a table or a plot shows. */
export interface TabulateOptions<Sample> {
  /** Show only this many samples, the most common. */
  readonly n?: number | undefined;
  /** Show these samples, in this order. */
  readonly samples?: Samples<Sample> | undefined;
  /** Add to each count those before it. */
  readonly cumulative?: boolean | undefined;
}

/** The counts of one distribution, in the order of a table's samples. */
export interface CountRow {
  /** The condition, where there are several distributions. */
  readonly name?: string;
  readonly counts: readonly number[];
  /** The count of all outcomes, shown or not. */
  readonly total: number;
}

/** What is tabulated or plotted. */
export interface CountTable {
  readonly samples: readonly unknown[];
  readonly rows: readonly CountRow[];
}

/** The remedy for a table or a plot that is too large. */
export const SMALLER_TABLE = "Show less of it, with the option n, samples or conditions.";

/** The greatest of any number of values, and at least 0. */
export function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** `text` at the right of so many columns of a terminal. */
export function alignRight(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - displayWidth(text))) + text;
}

/** NLTK's layout: columns of one width, each followed by a space. */
export function formatCountTable({ samples, rows }: CountTable): string {
  const lines = [samples, ...rows.map(({ counts }) => counts)];
  const width = greatest(lines.map((cells) => greatest(cells.map((cell) => displayWidth(formatSample(cell))))));
  checkRoomForText(lines.length * samples.length * (width + 1), "This table", SMALLER_TABLE);
  const names = ["", ...rows.map(({ name }) => name)];
  const nameWidth = greatest(names.map((name) => displayWidth(name ?? "")));
  const hasNames = !names.includes(undefined);
  return lines
    .map((cells, i) => {
      const name = hasNames ? `${alignRight(names[i]!, nameWidth)} ` : "";
      return name + cells.map((cell) => `${alignRight(formatSample(cell), width)} `).join("");
    })
    .join("\n");
}
