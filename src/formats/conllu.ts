// CoNLL-U, the format of Universal Dependencies: https://universaldependencies.org/format.html

import { joinRows, malformedRow, splitRow } from "../chunk/conll-text.ts";
import { checkList, checkString, invalidArgument } from "../core/arguments.ts";
import type { ConlluSentence, ConlluToken } from "../sentence/conllu-rows.ts";
import { isBlank, type TextPieces, wholeLines } from "./blocks.ts";
import { readPlainRow } from "./cells.ts";
import { TITLE_REMEDY } from "./sentence.ts";

type Row = [string, string, string, string, string, string, string, string, string, string];

const WIDTH = 10;
const RANGE_OR_EMPTY_NODE = /^\d+[-.]\d+$/;
const HEADER_ROW = /^\s*ID\s+FORM\s/i;
const HASH = 0x23;

function tokenOf([id, form, lemma, upos, xpos, feats, head, deprel, deps, misc]: Row): ConlluToken {
  return { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc };
}

function cellsOf(row: string, line: number, isFirst: boolean): Row {
  const cells = splitRow(row, WIDTH);
  if (cells.length === WIDTH) return cells as Row;
  const count = splitRow(row).length;
  throw malformedRow(row, `has ${count} columns, where CoNLL-U has 10.${isFirst ? ` ${TITLE_REMEDY}` : ""}`, line);
}

/** A sentence with the line of its first word. */
export interface LocatedConllu {
  readonly sentence: ConlluSentence;
  readonly line: number;
}

/** Comments that stand apart go with the sentence after them, or else the last. So each waits for the next to begin. */
export function* scanConllu(pieces: TextPieces): Generator<LocatedConllu> {
  const plain = new Array<string>(WIDTH).fill("") as Row;
  let latest: LocatedConllu | undefined;
  let comments: string[] = [];
  let tokens: ConlluToken[] = [];
  let nextId = 1;
  let line = 1;
  for (const lines of wholeLines(pieces)) {
    for (let start = 0, end = 0; start < lines.length; start = end + 1, line++) {
      end = latest === undefined || lines.charCodeAt(start) === HASH ? -1 : readPlainRow(lines, start, plain);
      const isPlain = end >= 0;
      if (!isPlain) {
        end = lines.indexOf("\n", start);
        if (isBlank(lines, start, end)) {
          if (tokens.length > 0) [comments, tokens, nextId] = [[], [], 1];
          continue;
        }
        const row = lines.slice(start, end).trimStart();
        if (row.charCodeAt(0) === HASH) comments.push(row);
        if (row.charCodeAt(0) === HASH || (latest === undefined && HEADER_ROW.test(row))) continue;
      }
      const isFirst = latest === undefined;
      if (tokens.length === 0) {
        if (latest !== undefined) yield latest;
        latest = { sentence: { comments, tokens }, line };
      }
      const token = tokenOf(isPlain ? plain : cellsOf(lines.slice(start, end), line, isFirst));
      if (token.id === String(nextId)) nextId++;
      else if (!RANGE_OR_EMPTY_NODE.test(token.id)) {
        const fault = `should have the ID ${nextId}. Is a row or a blank line missing, or extra?`;
        throw malformedRow(lines.slice(start, end), fault, line);
      }
      tokens.push(token);
    }
  }
  if (tokens.length === 0 && comments.length > 0) {
    const { sentence = { comments: [], tokens: [] }, line = 0 } = latest ?? {};
    latest = { sentence: { ...sentence, trailingComments: comments }, line };
  }
  if (latest !== undefined) yield latest;
}

/** The sentences of a CoNLL-U text, with nothing lost. A text of only comments gives one without tokens. */
export function parseConllu(text: string): ConlluSentence[] {
  return Array.from(scanConllu(checkString("text", text)), ({ sentence }) => sentence);
}

function commentLine(comment: string): string {
  return `${comment.replace(/[\r\n]+/g, " ").replace(/^(?!#)/, "# ")}\n`;
}

/** Sentences as CoNLL-U. What `parseConllu` read from a valid file is written back byte for byte. */
export function formatConllu(sentences: Iterable<ConlluSentence>): string {
  let text = "";
  for (const sentence of checkList("sentences", sentences)) {
    if (!Array.isArray(sentence?.tokens))
      throw invalidArgument("A sentence", "an object with comments and tokens", sentence);
    const { comments = [], tokens, trailingComments = [] } = sentence as ConlluSentence;
    const rows = tokens.map((t) => [t.id, t.form, t.lemma, t.upos, t.xpos, t.feats, t.head, t.deprel, t.deps, t.misc]);
    text += comments.map(commentLine).join("");
    if (rows.length > 0) text += `${joinRows(rows, "\t")}\n\n`;
    else if (comments.length > 0) text += "\n";
    text += trailingComments.map(commentLine).join("");
  }
  return text;
}

/** Whether a row is a word: neither a multiword token nor an empty node. */
export function isWord({ id }: ConlluToken): boolean {
  return !id.includes("-") && !id.includes(".");
}

/** The words of a sentence: its tokens without the multiword tokens and empty nodes. */
export function conlluWords(sentence: ConlluSentence): ConlluToken[] {
  return sentence.tokens.filter(isWord);
}

/** The values of a sentence's `# key = value` comments, such as `sent_id` and `text`. */
export function conlluMetadata(sentence: ConlluSentence): Map<string, string> {
  const metadata = new Map<string, string>();
  for (const comment of sentence.comments) {
    const at = comment.indexOf("=");
    if (at > 0) metadata.set(comment.slice(1, at).trim(), comment.slice(at + 1).trim());
  }
  return metadata;
}

/** The value of the last `# key = value` comment with this key. */
export function commentValue({ comments }: ConlluSentence, key: string): string | undefined {
  const comment = comments.findLast((each) => setsKey(each, key));
  return comment?.slice(comment.indexOf("=") + 1).trim();
}

/** Whether a comment is `# key = value`. */
export function setsKey(comment: string, key: string): boolean {
  const at = comment.indexOf("=");
  return at > key.length && comment.slice(1, at).trim() === key;
}
