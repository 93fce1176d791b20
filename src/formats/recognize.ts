// Tells a text's format from its first lines. Every test goes by most of the lines, not all, so that a title or a
// malformed row is reported by the right reader; what passes none is running text.

import { checkString } from "../core/arguments.ts";
import { splitTagged } from "../tag/tuples.ts";
import { peekLines } from "./blocks.ts";
import type { CorpusFormat } from "./sentence.ts";
import { isKnownTag, shareOf } from "./table-layout.ts";
import { tableFormat } from "./table-recognition.ts";
import { PARAGRAPH_RULE, separatorOf, splitWords } from "./tagged.ts";

/** How much of a text recognition looks at. */
export const RECOGNITION_LENGTH = 8192;

function isIeer(lines: readonly string[]): boolean {
  return lines.some((line) => /<IEER_DOC\b|<b_(?:enamex|numex|timex)\b|^\s*<DOCNO>/.test(line));
}

function isJsonl(lines: readonly string[]): boolean {
  // JSON that is spread over lines is claimed too, so that it is refused with the reason.
  if (/^\s*(?:\[\s*)?\{\s*"[^"]*"\s*:/.test(lines.slice(0, 3).join(""))) return true;
  // The tag of a quotation mark in tagged text is never a comma, so `[ "/`` …` is not taken for an array.
  return (
    shareOf(lines, (line) => /^\s*(?:\{\s*"[^"]*"\s*:|\[[\s[]*(?:\{\s*"|"(?:[^"\\]|\\.)*"\s*[,\]]))/.test(line)) >= 0.5
  );
}

function isConllu(lines: readonly string[]): boolean {
  const rows = lines.filter((line) => !line.trimStart().startsWith("#"));
  if (rows.length === 0) return lines.some((line) => /^# (?:sent_id|newdoc|global\.columns)\b/.test(line));
  const isRow = (row: string) =>
    /^\s*\d+(?:[-.]\d+)?\s+(?:\S+\s+){5,8}(?:\d+|_)\s+\S+\s+\S+(?:\s|$)/.test(row) && /\t|\s_(?:\s|$)|\w=\w/.test(row);
  return shareOf(rows, isRow) >= 0.5;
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
