// Sentences as rows of CoNLL or CSV.

import { joinRows, NO_VALUE } from "../chunk/conll-text.ts";
import { type ChunkScheme, spansToTags } from "../chunk/iob.ts";
import { formatCsvCell } from "./cells.ts";
import type { CorpusSentence } from "./sentence.ts";

/** The named columns that a sentence has the layers for. */
function columnsOf(sentence: CorpusSentence, scheme?: ChunkScheme): [name: string, values: readonly string[]][] {
  const { words, tags, chunks, entities } = sentence;
  const columns: [string, readonly string[]][] = [["word", words]];
  if (tags) columns.push(["pos", tags.map((tag) => tag ?? NO_VALUE)]);
  if (chunks) columns.push(["chunk", spansToTags(chunks, words.length, scheme)]);
  if (entities) columns.push(["ne", spansToTags(entities, words.length, scheme)]);
  return columns;
}

function rowsOf(sentence: CorpusSentence, scheme?: ChunkScheme): string[][] {
  const columns = columnsOf(sentence, scheme);
  return sentence.words.map((_, i) => columns.map(([, values]) => values[i]!));
}

/** A sentence as CoNLL rows: the word, then those of tag, chunk tag and entity tag that it has. */
export function formatConllRows(sentence: CorpusSentence, scheme?: ChunkScheme, separator = " "): string {
  return joinRows(rowsOf(sentence, scheme), separator);
}

/** The header of a CSV table of sentences like this one. */
export function formatCsvHeader(sentence: CorpusSentence): string {
  return ["sentence", ...columnsOf(sentence).map(([name]) => name)].join(",");
}

/** A sentence as rows of CSV that begin with its number, which survives sorting and filtering in a spreadsheet. */
export function formatCsvRows(sentence: CorpusSentence, number: number, scheme?: ChunkScheme): string {
  const rows = rowsOf(sentence, scheme).map((cells) => [String(number), ...cells.map(formatCsvCell)]);
  return joinRows(rows, "\t").replaceAll("\t", ",");
}
