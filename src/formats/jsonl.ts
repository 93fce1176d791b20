// JSON Lines: a sentence on each line. We write one shape, and read those that other tools commonly write as well.

import { malformedRow } from "../chunk/conll-text.ts";
import { type ChunkSpan, isChunkTag, tagsToSpans } from "../chunk/iob.ts";
import { invalidArgument } from "../core/arguments.ts";
import { within } from "../core/errors.ts";
import { isTaggedToken } from "../core/tokens.ts";
import { wordTokenize } from "../tokenize/tokenize.ts";
import { Tree } from "../tree/tree.ts";
import { lineBlocks, type TextPieces } from "./blocks.ts";
import { treeToSentence } from "./penn.ts";
import { type CorpusSentence, TITLE_REMEDY } from "./sentence.ts";

type Fields = Readonly<Record<string, unknown>>;

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A token as a word and a tag, which is `undefined` where the token has no place for one. */
function readToken(token: unknown, index: number): readonly [string, string | null | undefined] {
  if (typeof token === "string") return [token, undefined];
  if (isTaggedToken(token)) return token;
  if (isObject(token)) {
    const word = token.text ?? token.word ?? token.form;
    const tag = "tag" in token ? token.tag : (token.xpos ?? token.pos ?? token.upos);
    if (typeof word === "string" && (tag === undefined || tag === null || typeof tag === "string")) return [word, tag];
  }
  throw invalidArgument(`Token ${index}`, 'a string, a [word, tag] pair or an object with a "text"', token);
}

function readTags(name: string, tags: unknown, length: number): (string | null)[] {
  if (!Array.isArray(tags) || tags.length !== length) {
    throw invalidArgument(`"${name}"`, `an array of ${length} strings, one for each word`, tags);
  }
  const odd = tags.findIndex((tag) => tag !== null && typeof tag !== "string");
  if (odd >= 0) throw invalidArgument(`Each of "${name}"`, "the name of a tag, not its number", tags[odd]);
  return tags;
}

function areChunkTags(tags: unknown): boolean {
  return Array.isArray(tags) && tags.length > 0 && tags.every((tag) => typeof tag === "string" && isChunkTag(tag));
}

/** Spans of tokens. In what `annotate` writes, `start` and `end` count characters, and `tokenStart` tokens. */
function readSpans(name: string, spans: unknown, length: number): ChunkSpan[] {
  if (!Array.isArray(spans)) throw invalidArgument(`"${name}"`, "an array", spans);
  let previousEnd = 0;
  return spans.map((span: unknown) => {
    const fields = isObject(span) ? span : {};
    const { label, tokenStart: start = fields.start, tokenEnd: end = fields.end } = fields;
    const isIndex = (value: unknown): value is number => Number.isInteger(value) && (value as number) <= length;
    if (
      typeof label !== "string" ||
      !label ||
      !isIndex(start) ||
      !isIndex(end) ||
      start < previousEnd ||
      end <= start
    ) {
      const expected = "an object with a label, and a start and an end that count words and follow the span before";
      throw invalidArgument(`Each of "${name}"`, expected, span);
    }
    previousEnd = end;
    return { label, start, end };
  });
}

function readTree(value: unknown): Tree {
  if (typeof value === "string") return Tree.fromString(value, { removeEmptyTopBracketing: true });
  const tree = Tree.fromJSON(value as Tree);
  const isText = (item: unknown) => typeof item === "string";
  if (tree.leaves().every(isText) && tree.subtrees().every(({ label }) => isText(label))) return tree;
  throw invalidArgument('"tree"', "a tree whose labels and leaves are strings", value);
}

/** The sentence that a JSON value describes. */
export function sentenceFromJson(value: unknown, line?: number): CorpusSentence {
  const fields: Fields = isObject(value) ? value : { [typeof value === "string" ? "text" : "tokens"]: value };
  const given = (...names: string[]) => names.find((name) => fields[name] !== undefined && fields[name] !== null);
  const tree = given("tree") ? readTree(fields.tree) : given("children") ? readTree(fields) : undefined;
  const parsed = tree && treeToSentence(tree);
  const text = typeof fields.text === "string" && !given("words", "tokens") ? fields.text : undefined;
  const list = fields.words ?? fields.tokens ?? parsed?.words ?? (text === undefined ? text : wordTokenize(text));
  if (!Array.isArray(list))
    throw invalidArgument("A line", 'an object with "words", "tokens", "tree" or "text"', value);
  const tokens = list.map(readToken);
  const spans = (name: string, tagsName: string): ChunkSpan[] | undefined => {
    if (given(name)) return readSpans(name, fields[name], tokens.length);
    return given(tagsName) ? tagsToSpans(readTags(tagsName, fields[tagsName], tokens.length)) : undefined;
  };
  const tagsName = given("tags", "pos_tags", "pos");
  const inlineTags = tokens.some(([, tag]) => tag !== undefined) ? tokens.map(([, tag]) => tag ?? null) : undefined;
  const treeTags = parsed?.words.length === tokens.length ? parsed.tags : undefined;
  return {
    words: tokens.map(([word]) => word),
    tags: tagsName ? readTags(tagsName, fields[tagsName], tokens.length) : (inlineTags ?? treeTags),
    chunks: spans("chunks", "chunk_tags"),
    entities: spans("entities", ["ner_tags", "ner", "labels"].find((name) => areChunkTags(fields[name])) ?? "ner_tags"),
    tree,
    line,
  };
}

/** The value of each line of JSON Lines. */
function* jsonLines(pieces: TextPieces): Generator<{ value: unknown; line: number }> {
  let isFirst = true;
  for (const { text, line } of lineBlocks(pieces)) {
    let value: unknown;
    try {
      value = JSON.parse(text.trim());
    } catch {
      const remedy = isFirst && !/^\s*[{[]/.test(text) ? TITLE_REMEDY : "JSON Lines has one whole value on each line.";
      throw malformedRow(text, `is not JSON. ${remedy}`, line);
    }
    isFirst = false;
    yield { value, line };
  }
}

/** The sentences of JSON Lines. */
export function* readJsonl(pieces: TextPieces): Generator<CorpusSentence> {
  for (const { value, line } of jsonLines(pieces)) yield within({ line }, () => sentenceFromJson(value, line));
}

/** A sentence as one line of JSON. Its tree is in brackets, which any depth survives. */
export function formatJsonLine({ words, tags, chunks, entities, tree }: CorpusSentence): string {
  return JSON.stringify({ words, tags, chunks, entities, tree: tree?.pformat({ margin: Infinity }) });
}
