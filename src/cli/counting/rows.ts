import { formatCsvCell } from "../../formats/cells.ts";
import { visibleText } from "../../tree/values.ts";
import type { Output } from "../output.ts";

/** The forms of a table of results. */
export const ROW_FORMATS = ["text", "csv", "json", "jsonl"] as const;

export type RowFormat = (typeof ROW_FORMATS)[number];

type Cell = string | number | readonly string[];

/** The fields of a row in their order, and how the row reads as `text`. */
export interface RowLayout<Row> {
  readonly fields: readonly (keyof Row & string)[];
  text(row: Row): string;
}

const csvCell = (cell: Cell): string =>
  typeof cell === "number" ? String(cell) : formatCsvCell([cell].flat().join(" "));

/** Writes each row as it comes. */
export function writeRows<Row extends Record<keyof Row, Cell>>(
  out: Output,
  format: RowFormat,
  layout: RowLayout<Row>,
  rows: Iterable<Row>,
): void {
  const fields = [...layout.fields];
  let count = 0;
  if (format === "csv") out.line(fields.join(","));
  for (const row of rows) {
    if (format === "text") out.line(visibleText(layout.text(row)));
    else if (format === "csv") out.line(fields.map((field) => csvCell(row[field])).join(","));
    else if (format === "jsonl") out.line(JSON.stringify(row, fields));
    else out.write(`${count++ === 0 ? "[" : ","}\n  ${JSON.stringify(row, fields)}`);
  }
  if (format === "json") out.line(count === 0 ? "[]" : "\n]");
}
