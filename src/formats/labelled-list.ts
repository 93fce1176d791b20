// A list of names with their labels, or of words with their tags, as a person types it or a spreadsheet saves it.

import { malformedRow } from "../chunk/conll-text.ts";
import { PENN_TAGS } from "../tag/tagset-of.ts";
import { isUpos } from "../tag/tagsets.ts";
import { lineBlocks, type TextPieces } from "./blocks.ts";
import { DELIMITER_LINE, delimiterOf, spreadsheetSplitter } from "./cells.ts";

type Entry = [phrase: string, label: string];

interface Row {
  readonly text: string;
  readonly line: number;
  readonly cells: readonly string[];
}

/** What tells the two kinds of list apart. */
interface Kind {
  /** What a row must be, for messages. */
  readonly row: string;
  isKnown(label: string): boolean;
  /** The label of every entry in a list that has none. */
  readonly otherwise?: string;
}

const KINDS: Record<"names" | "words", Kind> = {
  names: {
    row: 'a name and its label, such as "Hale & Moss,ORG"',
    isKnown: (label) => /^(?:PER(?:SON)?|LOC(?:ATION)?|ORG(?:ANI[SZ]ATION)?|GPE|MISC|PRODUCT|EVENT)$/.test(label),
    otherwise: "NAME",
  },
  words: { row: 'a word and its tag, such as "kubectl,NN"', isKnown: (tag) => PENN_TAGS.includes(tag) || isUpos(tag) },
};

const PHRASE_HEADING = /^(?:name|word|text|token|term|phrase|form|entity)s?$/i;
const LABEL_HEADING = /^(?:(?:entity|pos)[ _-]?)?(?:labels?|tags?|types?|x?pos|category|class|kind)$/i;
/** Rows without a delimiter, each pattern with the group that is the label. */
const SPACED_ROWS = [
  [/^(.*?[^\s:=])(?:[:=]?\s+|\/|=)([^\s/]+)$/, 1],
  [/^([^\s:]+):?\s+(.+)$/, 0],
] as const;
/** How many rows may come before the header, and how many decide the delimiter. */
const TITLE_ROWS = 4;
const SAMPLE_ROWS = 200;
/** How many more lines a quoted cell may take. */
const CELL_LINES = 50;

const looksLikeLabel = (cell = "") => /^\p{Lu}[\p{Lu}\d_$-]*$/u.test(cell);

/** The entries of a list. Each row has a phrase and its label, in either order or under a header that names them. */
export function readLabelledList(pieces: TextPieces, of: "names" | "words"): Entry[] {
  const kind = KINDS[of];
  const lines = [...lineBlocks(pieces)].filter(({ text }) => !/^#\s+\S+\s/.test(text));
  const split = spreadsheetSplitter(delimiterOf(lines.slice(0, SAMPLE_ROWS).map(({ text }) => text)));
  let rows: Row[] = [];
  for (let i = 0; i < lines.length; i++) {
    let { text, line } = lines[i]!;
    let cells = DELIMITER_LINE.test(text) ? [] : split(text);
    // A spreadsheet puts quotes around a cell of several lines.
    for (
      const last = Math.min(i + CELL_LINES, lines.length - 1);
      cells === undefined && i < last;
      cells = split(text)
    ) {
      text += ` ${lines[++i]!.text}`;
    }
    if (cells === undefined) throw malformedRow(text, "has a quote that is not closed. Close it, or double it.", line);
    if (cells.length > 0) rows.push({ text, line, cells });
  }

  const header = rows.slice(0, TITLE_ROWS + 1).find(({ cells }) => isHeader(cells));
  if (header !== undefined) {
    const [phrase, label] = [PHRASE_HEADING, LABEL_HEADING].map((name) =>
      header.cells.findIndex((cell) => name.test(cell)),
    );
    const body = rows.slice(rows.indexOf(header) + 1).filter(({ text }) => text !== header.text);
    return body.map((row) => entryOf(row, kind, phrase!, label!, header.cells.length));
  }
  const labels = rows[0]?.cells ?? [];
  if (of === "names" && labels.length > 0 && labels.every(kind.isKnown)) return columnsOf(labels, rows.slice(1), kind);
  if (labels.length === 1 && PHRASE_HEADING.test(labels[0]!)) rows = rows.slice(1);

  if (!isTable(rows, kind)) {
    const spaced = splitAtSpace(rows, kind);
    const { otherwise } = kind;
    if (spaced === undefined && otherwise !== undefined) return rows.map((row) => [wholeOf(row), otherwise]);
    rows = spaced ?? rows;
  }
  const label = labelColumn(rows, kind);
  return rows.map((row) => entryOf(row, kind, 1 - label, label, 2));
}

function isHeader(cells: readonly string[]): boolean {
  return cells.some((cell) => PHRASE_HEADING.test(cell)) && cells.some((cell) => LABEL_HEADING.test(cell));
}

const wholeOf = ({ text, cells }: Row) => (cells.length === 1 ? cells[0]! : text.trim());

/** Whether the delimiter parts columns. The comma of "Hale, Moss & Co." or "Paris, TX" does not. */
function isTable(rows: readonly Row[], kind: Kind): boolean {
  const isDivided = ({ text, cells }: Row) => cells.length > 1 && (!text.includes(", ") || cells.some(kind.isKnown));
  const endsInLabel = ({ cells }: Row) => cells.length > 1 && /^(?:[\p{Lu}_]{4,}|[\p{Ll}_]+)$/u.test(cells.at(-1)!);
  return rows.some(isDivided) || rows.every(endsInLabel);
}

/** Rows such as "kubectl NN", "kubectl/NN" or "ORG: Hale & Moss" as two cells, if they are such. */
function splitAtSpace(rows: readonly Row[], kind: Kind): Row[] | undefined {
  for (const [pattern, label] of SPACED_ROWS) {
    const split = rows.map((row) => {
      const cells = pattern.exec(wholeOf(row))?.slice(1) ?? [];
      const fits = cells.length > 0 && (kind.isKnown(cells[label]!) || looksLikeLabel(cells[label]));
      return { ...row, cells: fits ? cells : [wholeOf(row)] };
    });
    if (split.some(({ cells }) => cells.length > 1 && kind.isKnown(cells[label]!))) return split;
  }
  return kind.otherwise ? undefined : rows.map((row) => ({ ...row, cells: wholeOf(row).split(/\s+/) }));
}

/** Which of two columns has the labels: the one with more known ones, or more in capitals, or fewer different ones. */
function labelColumn(rows: readonly Row[], kind: Kind): number {
  const [first, second] = [0, 1].map((i) => {
    const column = rows.map(({ cells }) => cells[i] ?? "");
    return [column.filter(kind.isKnown).length, column.filter(looksLikeLabel).length, -new Set(column).size];
  });
  const lead = first!.map((score, i) => score - second![i]!).find((difference) => difference !== 0) ?? 0;
  return lead > 0 && rows.some(({ cells }) => cells.length > 1) ? 0 : 1;
}

/** A table with a column of names under each label. */
function columnsOf(labels: readonly string[], rows: readonly Row[], kind: Kind): Entry[] {
  if (labels.length === 1) return rows.map((row) => [wholeOf(row), labels[0]!]);
  return rows.flatMap((row) => {
    checkWidth(row, kind, labels.length);
    return row.cells.flatMap((name, i): Entry[] => (name === "" ? [] : [[name, labels[i]!]]));
  });
}

function checkWidth({ text, line, cells }: Row, kind: Kind, width: number): void {
  if (cells.length <= width) return;
  const remedy = `A row is ${kind.row}. Put quotes around a cell that has a comma, and a header over any other columns.`;
  throw malformedRow(text, `has ${cells.length} cells, not ${width}. ${remedy}`, line);
}

function entryOf(row: Row, kind: Kind, phraseColumn: number, labelColumn: number, width: number): Entry {
  checkWidth(row, kind, width);
  const [phrase = "", label = ""] = [row.cells[phraseColumn], row.cells[labelColumn]];
  if (phrase !== "" && /^\S+$/.test(label)) return [phrase, label];
  throw malformedRow(row.text, `is not ${kind.row}, with no space in the latter. Mend it or remove it.`, row.line);
}
