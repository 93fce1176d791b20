// Tells a text's format from its first lines. Every test goes by most of the lines, not all, so that a title or a
// malformed row is reported by the right reader; what passes none is running text.

import { splitRow } from "../chunk/conll-text.ts";
import { isChunkTag } from "../chunk/iob.ts";
import { checkString } from "../core/arguments.ts";
import { mapTag } from "../tag/tagsets.ts";
import { splitTagged } from "../tag/tuples.ts";
import { peekLines } from "./blocks.ts";
import { delimiterOf, spreadsheetSplitter } from "./cells.ts";
import type { CorpusFormat } from "./sentence.ts";
import { commonestWidth, dataRows, headerIndex } from "./table.ts";
import { shareOf } from "./table-layout.ts";
import { PARAGRAPH_RULE, separatorOf, splitWords } from "./tagged.ts";

/** How much of a text recognition looks at. */
export const RECOGNITION_LENGTH = 8192;

const UNIVERSAL_TAG = /^(?:ADJ|ADP|ADV|AUX|[CS]?CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PRT|PUNCT|SYM|VERB)$/;

function isKnownTag(tag: string): boolean {
  return isChunkTag(tag) || UNIVERSAL_TAG.test(tag) || mapTag("en-ptb", "universal", tag) !== "X";
}

function isIeer(lines: readonly string[]): boolean {
  return lines.some((line) => /<IEER_DOC\b|<b_(?:enamex|numex|timex)\b|^\s*<DOCNO>/.test(line));
}

function isJsonl(lines: readonly string[]): boolean {
  // The tag of a quotation mark in tagged text is never a comma, so `[ "/`` …` is not taken for an array.
  return (
    shareOf(lines, (line) => /^\s*(?:\{\s*"[^"]*"\s*:|\[[\s[]*(?:\{\s*"|"(?:[^"\\]|\\.)*"\s*[,\]]))/.test(line)) >= 0.5
  );
}

function isConllu(lines: readonly string[]): boolean {
  const rows = lines.filter((line) => !line.trimStart().startsWith("#"));
  if (rows.length === 0) return lines.some((line) => /^# (?:sent_id|newdoc|global\.columns)\b/.test(line));
  return shareOf(rows, (row) => /^\s*\d+(?:[-.]\d+)?\s+(?:\S+\s+){5,8}(?:\d+|_)\s+\S+\s+\S+(?:\s|$)/.test(row)) >= 0.5;
}

/** Trees begin within a few lines, and bracket most of their words: prose in brackets has few, and no labels. */
function isPenn(lines: readonly string[]): boolean {
  const rows = lines.filter((line) => !/^(?:\*x\*|#|;|%%|\/\/)/.test(line));
  const first = rows.slice(0, 4).findIndex((line) => line.trimStart().startsWith("("));
  const text = first < 0 ? "" : rows.slice(first).join(" ");
  if (/^\s*\((?:\s*|[A-Z][^\s()]*\s*)\([A-Z.,:`'$#-][^\s()a-z]*[\s(]/.test(text)) return true;
  const labelled = text.match(/\([^\s()]+\s/g)?.length ?? 0;
  const isNested =
    /^\s*\([^\s()]*\s*\([^\s()]+\s/.test(text) || /^\s*\([A-Z]+ [^()]*\([A-Z]+ [^()]*\)\s*[()]/.test(text);
  return (isNested && labelled * 4 >= splitWords(text).length) || /^\s*(?:\((?:S|NP|VP) [^()]+\)\s*)+$/.test(text);
}

function taggedFormat(lines: readonly string[]): CorpusFormat | undefined {
  const sep = separatorOf(lines);
  const rows = lines.filter((line) => !PARAGRAPH_RULE.test(line) && !/^(?:\*x\*|# )/.test(line));
  const tagsOf = (row: string) =>
    splitWords(row)
      .filter((token) => token !== "[" && token !== "]")
      .map((token) => (token.includes("://") && !/\/[A-Z]+\]?$/.test(token) ? null : splitTagged(token, sep)[1]));
  const isTag = (tag: string | null) => tag !== null && !/^\d|\.\w+$/.test(tag);
  // A first line without any tag may be a title, which should not outvote a short text.
  const tags = rows.filter((row, i) => i > 0 || rows.length === 1 || tagsOf(row).some(isTag)).flatMap(tagsOf);
  if (shareOf(tags, isTag) < 0.7) return undefined;
  if (
    tags.length < 3 &&
    !tags.some((tag) => tag !== null && /^[A-Z]/.test(tag) && (tags.length > 1 || isKnownTag(tag)))
  ) {
    return undefined;
  }
  const opensChunk = (token: string) => token[0] === "[" && !token.startsWith(`[${sep}`);
  return rows.some((row) => splitWords(row).some(opensChunk) && /(?<!\\)\](?:\s|$)/.test(row)) ? "chunked" : "tagged";
}

/** Whether a column is tags: ones that we know, or a few short labels used again and again. */
function isTagColumn(values: readonly string[], hasDelimiter: boolean): boolean {
  const letters = values.filter((value) => /\p{L}/u.test(value));
  if (letters.length === 0 || shareOf(values, (value) => value.length > 40 || /\s/.test(value)) > 0.1) return false;
  if (shareOf(letters, isKnownTag) > 0.6) return true;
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
  return columns.slice(1, 12).some((values) => isTagColumn(values, hasDelimiter) && isLikely(values));
}

function tableFormat(lines: readonly string[]): CorpusFormat | undefined {
  const rows = dataRows(lines);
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

/** The format of a text that begins with these lines. */
export function recognizeLines(sample: readonly string[]): CorpusFormat {
  const lines = sample.filter((line) => line.trim() !== "");
  if (lines.length === 0) return "text";
  if (isJsonl(lines)) return "jsonl";
  if (isConllu(lines)) return "conllu";
  if (isIeer(lines)) return "ieer";
  if (isPenn(lines)) return "penn";
  return taggedFormat(lines) ?? tableFormat(lines) ?? "text";
}

/** The format of a text, told from its first few thousand characters. What is no corpus format is `text`. */
export function recognizeFormat(text: string): CorpusFormat {
  return recognizeLines(peekLines(checkString("text", text), RECOGNITION_LENGTH).lines);
}
