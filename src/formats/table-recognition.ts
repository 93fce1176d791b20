// Whether some lines are a table of tokens, and which of them are its header and its rows.

import { splitRow } from "../chunk/conll-text.ts";
import { delimiterOf, spreadsheetSplitter } from "./cells.ts";
import { TITLE_LINES } from "./sentence.ts";
import { isHeader, isKnownTag, shareOf, tagsComeFirst } from "./table-layout.ts";

export const DOCUMENT_START = "-DOCSTART-";
export const PLAIN_COMMENT: RegExp = /^\s*"?#(?:$|[\s#]|begin |end )/;

/** The rows of a sample that can hold tokens. */
export function dataRows(lines: readonly string[]): string[] {
  return lines.filter(
    (line) => /[^\s,;"]|""""/.test(line) && !line.includes(DOCUMENT_START) && !PLAIN_COMMENT.test(line),
  );
}

/** The rows that have the commonest number of cells; of equally common numbers, the greatest. */
export function commonestWidth(rows: readonly string[][]): string[][] {
  const byWidth: string[][][] = [];
  for (const row of rows) {
    byWidth[row.length] ??= [];
    byWidth[row.length]!.push(row);
  }
  return byWidth.reduce((best, group) => (group.length >= best.length ? group : best), []);
}

/** The place of the header among the rows of a sample, or -1. Only shorter rows, such as a title, can be above it. */
export function headerIndex(rows: readonly string[][]): number {
  const at = rows.slice(0, TITLE_LINES + 1).findIndex(isHeader);
  const filled = (row: readonly string[]) => row.filter((cell) => cell !== "").length;
  return at >= 0 && rows.slice(0, at).every((row) => filled(row) !== filled(rows[at]!)) ? at : -1;
}

/** Whether a column is tags: ones that we know, or a few short labels used again and again. */
function isTagColumn(values: readonly string[], width: number, hasDelimiter: boolean): boolean {
  const letters = values.filter((value) => /\p{L}/u.test(value));
  if (letters.length === 0 || shareOf(values, (value) => value.length > 40 || /\s/.test(value)) > 0.1) return false;
  if (shareOf(letters, isKnownTag) > 0.6) return true;
  // Lines of prose repeat their words too, so between spaces unknown tags must vary, and not be spelled as words are.
  const isProse = (value: string) => /^\p{Lu}?\p{Ll}+\p{P}?$/u.test(value);
  if (!hasDelimiter && (new Set(letters).size < 2 || (width > 2 && shareOf(letters, isProse) > 0.8))) return false;
  if (hasDelimiter && values.length > 1 && values.every((value) => value.length <= 12)) return true;
  return (
    values.length >= 6 &&
    new Set(values).size <= values.length * 0.6 &&
    !letters.some((value) => /[a-z][.!?]$/.test(value))
  );
}

function isTable(rows: readonly string[][], hasDelimiter: boolean): boolean {
  const header = headerIndex(rows);
  const body = rows.slice(header + 1);
  const even = commonestWidth(body);
  const width = even[0]?.length ?? 0;
  if (header >= 0) return body.length === 0 || width === rows[header]!.length || hasDelimiter;
  if (width < 2 || even.length < body.length * 0.7 - 1 || even.length * 2 < body.length) return false;
  if (shareOf(even, (row) => row[0]!.includes(" ")) > 0.3) return false;
  if (even.length === 1 && !hasDelimiter && !/^.-./.test(even[0]!.at(-1)!)) return false;
  const columns = even[0]!.map((_, i) => even.map((row) => row[i]!));
  // Many short lines of prose may share a width and repeat a word, but seldom so many words as well.
  const isLikely = (values: string[]) => hasDelimiter || width <= 4 || shareOf(values, isKnownTag) > 0.6;
  return columns
    .slice(tagsComeFirst(columns) ? 0 : 1, 12)
    .some((values) => isTagColumn(values, width, hasDelimiter) && isLikely(values));
}

/** The kind of table that begins with these lines, if any. */
export function tableFormat(lines: readonly string[]): "conll" | "csv" | undefined {
  const rows = dataRows(lines).map((row) => row.trimEnd());
  const delimiter = delimiterOf(rows);
  const isDivided = shareOf(rows, (row) => row.includes(delimiter)) >= 0.5;
  const split = spreadsheetSplitter(delimiter);
  const cells = isDivided ? rows.map((row) => split(row) ?? []) : [];
  const isQuoted = (row: string) => /^"[^\t]+"\t"|(?:^|\t)(?:""""|"[,;]")(?:\t|$)|\t'[=+\-@]/.test(row);
  if (delimiter === "\t" && isDivided && (headerIndex(cells) >= 0 || rows.some(isQuoted))) {
    return isTable(cells, true) ? "csv" : undefined;
  }
  const hasTabs = delimiter === "\t" && isDivided;
  const isSpaced = shareOf(rows, (row) => row.includes(`${delimiter} `)) > 0.5;
  if (!hasTabs && isDivided && isTable(cells, !isSpaced || headerIndex(cells) >= 0)) return "csv";
  const spaced = rows.map((row) => splitRow(row));
  return isTable(spaced, hasTabs) || lines.some((line) => line.startsWith("-DOCSTART-")) ? "conll" : undefined;
}

/** Whether these lines begin a table as a spreadsheet saves it. */
export function isSpreadsheet(lines: readonly string[]): boolean {
  return lines.slice(0, 2 * TITLE_LINES).some((line) => /[,;|\t]/.test(line)) && tableFormat(lines) === "csv";
}
