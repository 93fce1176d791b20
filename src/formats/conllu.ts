// CoNLL-U, the format of Universal Dependencies: https://universaldependencies.org/format.html

import { joinRows, malformedRow, NO_VALUE, splitRow } from "../chunk/conll-text.ts";
import { type ChunkSpan, spansToTags, tagsToSpans } from "../chunk/iob.ts";
import { checkChoice, checkList, checkString, invalidArgument } from "../core/arguments.ts";
import { within } from "../core/errors.ts";
import type { ConlluSentence, ConlluToken } from "../sentence/conllu-rows.ts";
import { blankLineBlocks, lookAhead, type TextPieces } from "./blocks.ts";
import { type CorpusSentence, type FormatOptions, TITLE_REMEDY } from "./sentence.ts";

type Row = [string, string, string, string, string, string, string, string, string, string];

const WIDTH = 10;
const RANGE_OR_EMPTY_NODE = /^\d+[-.]\d+$/;
const HEADER_ROW = /^\s*ID\s+FORM\s/i;
/** How many sentences are searched for an XPOS tag before a file is taken to have none. */
const XPOS_SEARCH = 200;

function readToken(row: string, line: number, isFirst: boolean): ConlluToken {
  let cells = row.split("\t");
  if (cells.length !== WIDTH || cells.includes("") || row.includes(" ")) cells = splitRow(row, WIDTH);
  if (cells.length !== WIDTH) {
    const count = splitRow(row).length;
    throw malformedRow(row, `has ${count} columns, where CoNLL-U has 10.${isFirst ? ` ${TITLE_REMEDY}` : ""}`, line);
  }
  const [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = cells as Row;
  return { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc };
}

/** A sentence with the line of its first word. */
interface Located {
  readonly sentence: ConlluSentence;
  readonly line: number;
}

/** Comments that stand apart go with the sentence after them, or else the last. So each waits for the next to begin. */
function* scan(pieces: TextPieces): Generator<Located> {
  let previous: Located | undefined;
  let comments: string[] = [];
  let isFirst = true;
  for (const block of blankLineBlocks(pieces)) {
    const tokens: ConlluToken[] = [];
    let nextId = 1;
    let firstLine = block.line;
    for (const [index, row] of block.text.split("\n").entries()) {
      const line = block.line + index;
      if (row.trimStart().startsWith("#")) comments.push(row.trimStart());
      else if (!(isFirst && HEADER_ROW.test(row))) {
        if (previous !== undefined) yield previous;
        previous = undefined;
        const token = readToken(row, line, isFirst);
        if (token.id === String(nextId)) nextId++;
        else if (!RANGE_OR_EMPTY_NODE.test(token.id)) {
          throw malformedRow(row, `should have the ID ${nextId}. Is a row or a blank line missing, or extra?`, line);
        }
        if (tokens.push(token) === 1) firstLine = line;
        isFirst = false;
      }
    }
    if (tokens.length === 0) continue;
    previous = { sentence: { comments, tokens }, line: firstLine };
    comments = [];
  }
  if (comments.length > 0) {
    const { sentence = { comments: [], tokens: [] }, line = 0 } = previous ?? {};
    previous = { sentence: { ...sentence, trailingComments: comments }, line };
  }
  if (previous !== undefined) yield previous;
}

/** The sentences of a CoNLL-U text, with nothing lost. A text of only comments gives one without tokens. */
export function parseConllu(text: string): ConlluSentence[] {
  return Array.from(scan(checkString("text", text)), ({ sentence }) => sentence);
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

// CoNLL-U has no column for chunks or entities, so they travel in MISC.
const CHUNK_IN_MISC = /(?:^|\|)Chunk=(O|[BIESLU]-[^|]+)(?:\||$)/;
const ENTITY_IN_MISC = /(?:^|\|)(?:NE|NER|ner)=(O|[BIESLU]-[^|]+)(?:\||$)/;

function spansInMisc(words: readonly ConlluToken[], pattern: RegExp): ChunkSpan[] | undefined {
  if (!words.some(({ misc }) => misc.length > 1 && pattern.test(misc))) return undefined;
  return tagsToSpans(words.map(({ misc }) => pattern.exec(misc)?.[1] ?? null));
}

/** The sentences of CoNLL-U text, with the tags of one column. */
export function* readConllu(pieces: TextPieces, { tagColumn }: FormatOptions = {}): Generator<CorpusSentence> {
  const hasXpos = ({ sentence }: Located) => sentence.tokens.some(({ xpos }) => xpos !== NO_VALUE);
  let searched = 0;
  const { head, all } = lookAhead(scan(pieces), (item) => hasXpos(item) || ++searched === XPOS_SEARCH);
  const column = checkChoice("tagColumn", tagColumn ?? (head.some(hasXpos) ? "xpos" : "upos"), ["xpos", "upos"]);
  let isTagged = head.some(({ sentence }) => sentence.tokens.some((token) => token[column] !== NO_VALUE));
  for (const { sentence, line } of all) {
    const words = conlluWords(sentence);
    if (words.length === 0) continue;
    const tags = words.map((word) => (word[column] === NO_VALUE ? null : word[column]));
    isTagged ||= tags.some((tag) => tag !== null);
    yield within({ line }, () => ({
      words: words.map(({ form }) => form),
      tags: isTagged ? tags : undefined,
      chunks: spansInMisc(words, CHUNK_IN_MISC),
      entities: spansInMisc(words, ENTITY_IN_MISC),
      conllu: sentence,
      line,
    }));
  }
}

/** A sentence of any format as one of CoNLL-U, with its tags in `tagColumn`. */
export function toConllu(sentence: CorpusSentence, tagColumn: "xpos" | "upos" = "xpos"): ConlluSentence {
  if (sentence.conllu !== undefined) return sentence.conllu;
  const { words, tags, chunks, entities } = sentence;
  const chunkTags = chunks && spansToTags(chunks, words.length).map((tag) => `Chunk=${tag}`);
  const entityTags = entities && spansToTags(entities, words.length).map((tag) => `NE=${tag}`);
  const empty = { lemma: "_", upos: "_", xpos: "_", feats: "_", head: "_", deprel: "_", deps: "_" };
  const tokens = words.map((form, i) => ({
    id: String(i + 1),
    form,
    ...empty,
    [tagColumn]: tags?.[i] ?? NO_VALUE,
    misc: [chunkTags?.[i], entityTags?.[i]].filter(Boolean).join("|") || NO_VALUE,
  }));
  return { comments: [`# text = ${words.join(" ")}`], tokens };
}
