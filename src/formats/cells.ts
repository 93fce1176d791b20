// The cells of one row of a table: divided by white space as in CoNLL, or as a spreadsheet saves them (RFC 4180).

import { NO_VALUE } from "../chunk/conll-text.ts";
import { matchAt } from "../core/literals.ts";
import { packedSlice } from "../core/short-strings.ts";
import { isSpace } from "../tree/escapes.ts";

/** Gives the cells of a row, or `undefined` if it has a quote that is not closed. `width` is the number expected. */
export type RowSplitter = (row: string, width?: number) => string[] | undefined;

const TAB = 0x09;
const LF = 0x0a;
const SPACE = 0x20;

/** A spreadsheet runs a cell that begins with one of these; an apostrophe in front keeps it text. */
const FORMULA = /^'*[=+\-@]/;
const GUARDED_FORMULA = /^'+[=+\-@]/;
const OPENING_QUOTE = / *"/y;
/** Excel's way to name the delimiter, on a first line of its own. */
export const DELIMITER_LINE: RegExp = /^"?sep=(.)"?[,;\t]*\s*$/;

/** The offset of the quote that closes a cell whose text begins at `start`, or -1. */
function closingQuote(row: string, start: number): number {
  let at = row.indexOf('"', start);
  while (at >= 0 && row[at + 1] === '"') at = row.indexOf('"', at + 2);
  return at;
}

function splitQuoted(row: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0, end = 0; start <= row.length; start = end + delimiter.length) {
    const opening = matchAt(OPENING_QUOTE, row, start)?.[0].length ?? 0;
    const closing = opening > 0 ? closingQuote(row, start + opening) : start;
    if (closing < 0) return undefined;
    end = row.indexOf(delimiter, closing);
    if (end < 0) end = row.length;
    if (opening === 0) cells.push(row.slice(start, end));
    else if (row.slice(closing + 1, end).trim() !== "") return undefined;
    else cells.push(row.slice(start + opening, closing).replaceAll('""', '"'));
  }
  return cells;
}

/** The splitter for a spreadsheet's rows. Empty cells past the expected width are no cells. */
export function spreadsheetSplitter(delimiter: string): RowSplitter {
  return (row, width) => {
    // In a table of tabs a lone quote is a word, not the start of a cell.
    const cells =
      delimiter === "\t"
        ? row.split("\t").map((cell) => splitQuoted(cell, "\t")?.[0] ?? cell)
        : splitQuoted(row, delimiter);
    if (cells === undefined) return undefined;
    const values = cells.map((cell) => cell.trim()).map((cell) => (GUARDED_FORMULA.test(cell) ? cell.slice(1) : cell));
    while (values.length > (width ?? 0) && values.at(-1) === "") values.pop();
    return values;
  };
}

/**
 * Fills `cells` from the row of `text` that begins at `start`, and gives the offset of its line feed, if it is the usual
 * row of CoNLL: just so many cells, with one space or tab between them. Otherwise it gives -1.
 */
export function readPlainRow(text: string, start: number, cells: string[]): number {
  let at = start;
  for (let i = 0; i < cells.length; i++, at++) {
    const cellStart = at;
    let high = 0;
    let low = 0;
    let union = 0;
    let code = text.charCodeAt(at);
    for (; code > SPACE && (code < 0xa0 || !isSpace(code)); code = text.charCodeAt(++at)) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | code;
      union |= code;
    }
    if (at === cellStart || (i === cells.length - 1 ? code !== LF : code !== SPACE && code !== TAB)) return -1;
    cells[i] = packedSlice(text, cellStart, at, high, low, union);
  }
  return at - 1;
}

/** The delimiter of a spreadsheet's export: the one that it names, or else the one that divides most of its rows. */
export function delimiterOf(rows: readonly string[]): string {
  const named = DELIMITER_LINE.exec(rows[0] ?? "")?.[1];
  if (named !== undefined) return named;
  const votes = (delimiter: string) =>
    rows.filter((row) => (splitQuoted(row.trimEnd(), delimiter)?.length ?? 0) > 1).length;
  return ["\t", ",", ";", "|"].reduce((best, delimiter) => (votes(delimiter) > votes(best) ? delimiter : best));
}

/** A cell of CSV that a spreadsheet shows as the text that it is, and never runs. */
export function formatCsvCell(text: string): string {
  const guarded = FORMULA.test(text) ? `'${text}` : text;
  return /[",;]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** What a cell says, or `null` if it says nothing. */
export function cellValue(cell: string): string | null {
  return cell === NO_VALUE || cell === "" ? null : cell;
}

/** The heads of a column that counts words from 1 and has 0 for the root; `undefined` unless every cell is so. */
export function readHeads(cells: readonly string[]): (number | null)[] | undefined {
  const heads = new Array<number | null>(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const head = cells[i] === "" ? -1 : Number(cells[i]);
    if (!(Number.isInteger(head) && head >= 0 && head <= cells.length)) return undefined;
    heads[i] = head === 0 ? null : head - 1;
  }
  return heads;
}

/** The cell that `readHeads` reads as this head. */
export function headCell(head: number | null): string {
  return String(head === null ? 0 : head + 1);
}
