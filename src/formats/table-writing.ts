// Sentences as rows of CoNLL or CSV.

import { joinRows, NO_VALUE } from "../chunk/conll-text.ts";
import { type ChunkScheme, spansToTags } from "../chunk/iob.ts";
import { checkChoice, checkList } from "../core/arguments.ts";
import type { CorpusSentence, Layer } from "../sentence/sentence.ts";
import { formatCsvCell, headCell } from "./cells.ts";
import { missingLayer } from "./sentence.ts";
import { type ColumnType, checkColumns } from "./table-layout.ts";

/** The name of a column that can be written. */
type WritableColumn = Exclude<ColumnType, "tree" | "sentence" | "srl" | "ignore">;

/** The layer that each column holds, in the order in which they are written unless another is asked for. */
const LAYERS = {
  words: "words",
  pos: "tags",
  chunk: "chunks",
  ne: "entities",
  upos: "upos",
  lemma: "lemmas",
  feats: "features",
  head: "heads",
  deprel: "relations",
} as const satisfies Record<WritableColumn, Layer | "words">;

export const WRITABLE_COLUMNS: readonly WritableColumn[] = Object.keys(LAYERS) as WritableColumn[];

/** Those of the CoNLL shared tasks of 2000 to 2003, which other tools expect. */
const USUAL_COLUMNS: readonly WritableColumn[] = ["words", "pos", "chunk", "ne"];

/** How a sentence is written as a table. */
export interface TableWriteOptions {
  /** The columns of CoNLL or CSV, or `all` that a sentence has. By default, those it has of words, pos, chunk and ne. */
  readonly columns?: readonly string[] | "all" | undefined;
  /** What divides CoNLL's columns. By default a space, or a tab in a sentence that has a word with a space. */
  readonly separator?: string | undefined;
  readonly scheme?: ChunkScheme | undefined;
}

/** The columns that are written for a sentence. */
export function columnsFor(sentence: CorpusSentence, { columns }: TableWriteOptions): readonly WritableColumn[] {
  if (columns === undefined || columns === "all") {
    return (columns ? WRITABLE_COLUMNS : USUAL_COLUMNS).filter((column) => sentence[LAYERS[column]] !== undefined);
  }
  const named = checkList("columns", columns).map((column) => checkChoice("A column", column, WRITABLE_COLUMNS));
  checkColumns(named);
  return named;
}

function cellsOf(sentence: CorpusSentence, column: WritableColumn, scheme?: ChunkScheme): readonly string[] {
  const layer = LAYERS[column];
  if (sentence[layer] === undefined) throw missingLayer(layer, "CoNLL-U, or what `annotate` writes", sentence);
  if (layer === "chunks" || layer === "entities") return spansToTags(sentence[layer]!, sentence.words.length, scheme);
  return layer === "heads" ? sentence.heads!.map(headCell) : sentence[layer]!.map((value) => value ?? NO_VALUE);
}

function rowsOf(sentence: CorpusSentence, options: TableWriteOptions): string[][] {
  const columns = columnsFor(sentence, options).map((column) => cellsOf(sentence, column, options.scheme));
  return sentence.words.map((_, i) => columns.map((cells) => cells[i]!));
}

/** A sentence as rows of CoNLL. */
export function formatConllRows(sentence: CorpusSentence, options: TableWriteOptions): string {
  return joinRows(rowsOf(sentence, options), options.separator ?? " ");
}

/**
 * A sentence as rows of CSV, under a header if it is the first. Each begins with the sentence's number, which survives
 * sorting and filtering in a spreadsheet.
 */
export function formatCsvRows(sentence: CorpusSentence, options: TableWriteOptions, number: number): string {
  const rows = rowsOf(sentence, options).map((cells) => [String(number), ...cells.map(formatCsvCell)]);
  if (number === 1) rows.unshift(["sentence", ...columnsFor(sentence, options).map(headingOf)]);
  return joinRows(rows, "\t").replaceAll("\t", ",");
}

/** The name of a column in a header. */
export function headingOf(column: WritableColumn): string {
  return column === "words" ? "word" : column;
}
