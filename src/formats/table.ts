// Tables with a token on each row: CoNLL's columns, and the same from a spreadsheet.

import { malformedRow, NO_VALUE, splitRow } from "../chunk/conll-text.ts";
import { isChunkTag } from "../chunk/iob.ts";
import { show } from "../core/errors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { isBlank, peekLines, type TextPieces, wholeLines } from "./blocks.ts";
import { DELIMITER_LINE, delimiterOf, type RowSplitter, readPlainRow, spreadsheetSplitter } from "./cells.ts";
import { type FormatOptions, TITLE_REMEDY } from "./sentence.ts";
import {
  beginsOddly,
  type ColumnType,
  checkColumns,
  columnsFromHeader,
  columnsFromRows,
  columnsOfSide,
  hasPlainTags,
  isWordLike,
} from "./table-layout.ts";
import {
  commonestWidth,
  DOCUMENT_START,
  dataRows,
  headerIndex,
  isSpreadsheet,
  PLAIN_COMMENT,
} from "./table-recognition.ts";
import { SentenceBuilder } from "./table-sentence.ts";

/** How a table is read. */
interface TableOptions extends Pick<FormatOptions, "columns" | "side"> {
  /** What divides the cells. By default white space, or for `csv` a comma, semicolon or tab. */
  readonly separator?: string | undefined;
  /** `conll` or `csv`. By default, whichever the rows look like. */
  readonly format?: FormatOptions["format"];
  /** The types of the columns if there is no header and the rows have as many. */
  readonly likelyColumns?: readonly ColumnType[] | undefined;
}

const SAMPLE_LENGTH = 4096;
const OPTIONAL_COLUMNS: readonly ColumnType[] = ["ignore", "upos", "lemma", "feats", "head", "deprel"];
const QUOTE = 0x22;
const HASH = 0x23;
const HYPHEN = 0x2d;
const KEYED_COMMENT = /^\s*"?#\s*[\w.-]+(?: id)?\s*=\s/;

function chooseSplitter(rows: readonly string[], { separator, format }: TableOptions): RowSplitter {
  const isCsv = format === undefined ? isSpreadsheet(rows) : format === "csv";
  if (separator === undefined && isCsv) return spreadsheetSplitter(delimiterOf(rows));
  if (separator === "," || separator === ";") return spreadsheetSplitter(separator);
  if (separator === undefined || /^[ \t]$/.test(separator)) return splitRow;
  return (row) => row.trim().split(separator);
}

/** The types of the columns: as named, else as the header has them, else as the rows, all of one width, suggest. */
function columnTypes(header: string[] | undefined, rows: string[][], options: TableOptions): readonly ColumnType[] {
  const { columns, likelyColumns } = options;
  if (columns !== undefined) return checkColumns(columns);
  if (header !== undefined) return columnsFromHeader(header, rows);
  if (rows.length === 0) return likelyColumns ?? ["words"];
  if (likelyColumns === undefined) return columnsFromRows(rows);
  const found = rows[0]!.length === likelyColumns.length ? likelyColumns : columnsFromRows(rows);
  return found.includes("chunk") || found.includes("ne") ? found : likelyColumns;
}

/** Reads the rows of one table, whose layout it takes from the first of them. */
class TableReader {
  readonly #split: RowSplitter;
  readonly #types: readonly ColumnType[];
  readonly #width: number;
  /** Under a header, a row may stop before last columns that need no value. */
  readonly #minWidth: number;
  readonly #at: Readonly<Record<"words" | "pos" | "chunk" | "ne" | "sentence", number>>;
  /** Role columns vary in number from sentence to sentence. */
  readonly #isRagged: boolean;
  /** The header's line, or 0. No token stands above it. */
  readonly #headerLine: number;
  readonly #header: string | undefined;
  readonly #hasTabs: boolean;
  /** Whether a word in the place of a tag shows that a row is no token's. */
  readonly #hasPlainTags: boolean;
  /** A first row that has as many cells as a token's, but is none. */
  readonly #title: string | undefined;
  /** The cells of the current row, in a table that can have plain ones. */
  readonly #plainCells: string[] | undefined;
  readonly #sentence: SentenceBuilder;
  /** The current run of whole lines, the offset of the next row in it, and that row's line. */
  #lines = "";
  #offset = 0;
  #line = 1;
  #sentenceId = "";
  #isFirst = true;

  constructor(sample: readonly string[], options: TableOptions) {
    const rows = dataRows(sample);
    this.#split = chooseSplitter(rows, options);
    const cells = rows.map((row) => this.#split(row) ?? []);
    const header = headerIndex(cells);
    const body = cells.slice(header + 1);
    const even = body.length > 0 ? commonestWidth(body) : this.#rowsLikeComments(sample);
    const all = columnTypes(cells[header], even, options);
    const areNamed = options.columns !== undefined || header >= 0;
    const types = options.side === undefined ? all : columnsOfSide(all, even, options.side, areNamed);
    const [words, pos, chunk, ne, sentence] = (["words", "pos", "chunk", "ne", "sentence"] as const).map((type) =>
      types.indexOf(type),
    ) as [number, number, number, number, number];
    this.#at = { words, pos, chunk, ne, sentence };
    this.#sentence = new SentenceBuilder(types);
    this.#isRagged = types.at(-1) === "srl";
    this.#width = this.#isRagged ? types.length - 1 : types.length;
    this.#types = types;
    this.#minWidth = header < 0 ? this.#width : types.findLastIndex((type) => !OPTIONAL_COLUMNS.includes(type)) + 1;
    this.#plainCells = this.#split === splitRow && sentence < 0 ? types.slice(0, this.#width) : undefined;
    this.#header = rows[header];
    this.#headerLine = header < 0 ? 0 : sample.indexOf(rows[header]!) + 1;
    const tags = body.map((row) => row[pos] ?? "");
    this.#title = header < 0 && chunk < 0 && ne < 0 && beginsOddly(tags) ? rows[0] : undefined;
    this.#hasPlainTags = pos >= 0 && hasPlainTags(tags) && !tags.some(isWordLike);
    this.#hasTabs = rows.length > 0 && rows.slice(header + 1).every((row) => row.trimEnd().includes("\t"));
  }

  /** A sample of nothing but comments, or tokens that look like them, leaves only those to go by. */
  #rowsLikeComments(sample: readonly string[]): string[][] {
    const rows = sample.filter((row) => !KEYED_COMMENT.test(row)).map((row) => this.#split(row) ?? []);
    return commonestWidth(rows.filter((cells) => cells.length > 0));
  }

  /** Ends the current sentence, and gives it if there is one. */
  finish(): CorpusSentence | undefined {
    return this.#sentence.finish();
  }

  /** Goes on to the next run of whole lines. */
  feed(lines: string): void {
    this.#lines = lines;
    this.#offset = 0;
  }

  /** The next sentence that ends in the current run, if any. */
  next(): CorpusSentence | undefined {
    const lines = this.#lines;
    while (this.#offset < lines.length) {
      const start = this.#offset;
      const line = this.#line++;
      const plainEnd = this.#pushPlain(lines, start, line);
      const end = plainEnd >= 0 ? plainEnd : lines.indexOf("\n", start);
      this.#offset = end + 1;
      if (plainEnd >= 0) continue;
      const ended = isBlank(lines, start, end) ? this.finish() : this.#push(lines.slice(start, end), line);
      if (ended !== undefined) return ended;
    }
    return undefined;
  }

  /** Takes the row at `start` and gives its end, if it is plainly a token's. Otherwise gives -1. */
  #pushPlain(lines: string, start: number, line: number): number {
    const cells = this.#plainCells;
    const first = lines.charCodeAt(start);
    if (cells === undefined || this.#isFirst || first === HASH || first === QUOTE) return -1;
    const end = readPlainRow(lines, start, cells);
    if (end < 0 || end - start === this.#header?.length) return -1;
    const { words, chunk, ne } = this.#at;
    if ((first === HYPHEN && cells[0] === DOCUMENT_START) || (words > 0 && cells[words] === DOCUMENT_START)) return -1;
    if ((chunk >= 0 && !isChunkTag(cells[chunk]!)) || (ne >= 0 && !isChunkTag(cells[ne]!))) return -1;
    this.#sentence.add(cells, line);
    return end;
  }

  /** Takes a row that is not blank, and gives the sentence that it ends, if any. */
  #push(row: string, line: number): CorpusSentence | undefined {
    if (line <= this.#headerLine || row === this.#header) return this.finish();
    const cells = this.#split(row, this.#width);
    if (cells === undefined) throw malformedRow(row, "has a quote that is not closed.", line);
    const word = cells[this.#at.words];
    if (word === DOCUMENT_START || cells[0] === DOCUMENT_START) return this.finish();
    if (!word && cells.every((cell, i) => cell === "" || OPTIONAL_COLUMNS.includes(this.#types[i]!)))
      return this.finish();
    const fault =
      this.#faultOf(cells) ?? (this.#isFirst && row === this.#title ? "is unlike those below it." : undefined);
    if ((fault !== undefined || cells[0]![0] === "#") && this.#isComment(row, cells, fault)) return undefined;
    if (fault !== undefined) throw malformedRow(row, this.#isFirst ? `${fault} ${TITLE_REMEDY}` : fault, line);
    const id = this.#at.sentence < 0 ? "" : cells[this.#at.sentence]!;
    const ended = id !== "" && id !== this.#sentenceId ? this.finish() : undefined;
    if (id !== "") this.#sentenceId = id;
    this.#isFirst = false;
    this.#sentence.add(cells, line);
    return ended;
  }

  #faultOf(cells: readonly string[]): string | undefined {
    if (cells.length < this.#minWidth || (cells.length > this.#width && !this.#isRagged)) {
      return `has ${cells.length} ${cells.length === 1 ? "column" : "columns"}, where ${this.#width} are expected.`;
    }
    const { words, chunk, ne, pos } = this.#at;
    if (cells[words] === "") return "has no word.";
    if (pos >= 0 && cells[pos] === "") return `has no tag. Write ${NO_VALUE} for none.`;
    const bad = chunk >= 0 && !isChunkTag(cells[chunk]!) ? chunk : ne >= 0 && !isChunkTag(cells[ne]!) ? ne : -1;
    return bad < 0 ? undefined : `has ${show(cells[bad])} where O or a chunk tag such as B-NP belongs.`;
  }

  /** `#` is a token too. A row is a comment if it sets a key, or if it comes before a sentence and is no token's row. */
  #isComment(row: string, cells: readonly string[], fault: string | undefined): boolean {
    if (KEYED_COMMENT.test(row) || (this.#isFirst && DELIMITER_LINE.test(row))) return true;
    if (!PLAIN_COMMENT.test(row)) return false;
    if (this.#hasTabs) return !row.trimEnd().includes("\t");
    return this.#sentence.isEmpty && (fault !== undefined || (this.#hasPlainTags && isWordLike(cells[this.#at.pos]!)));
  }
}

/** The sentences of a table. Blank rows divide them, or the values of a `sentence` column. */
export function* readTable(pieces: TextPieces, options: TableOptions = {}): Generator<CorpusSentence> {
  const { lines: sample, all } = peekLines(pieces, SAMPLE_LENGTH);
  let reader: TableReader | undefined;
  for (const lines of wholeLines(all)) {
    reader ??= new TableReader(sample, options);
    reader.feed(lines);
    for (let sentence = reader.next(); sentence !== undefined; sentence = reader.next()) yield sentence;
  }
  const last = reader?.finish();
  if (last !== undefined) yield last;
}
