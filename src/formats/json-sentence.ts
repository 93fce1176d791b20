// The sentence in a JSON value: in any of our dialects, or in a shape that other tools commonly write. Words, tags,
// chunks, entities and trees must be well formed. Other tools give the names of the other layers to things of their
// own, so there a field that is not in our shape is passed over.

import { isChunkTag, tagsToSpans } from "../chunk/iob.ts";
import { invalidArgument } from "../core/arguments.ts";
import { isTaggedToken } from "../core/tokens.ts";
import { alignWords, type Offsets } from "../sentence/offsets.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan, PhraseValue, ValueSpan } from "../sentence/spans.ts";
import { wordTokenize } from "../tokenize/tokenize.ts";
import { Tree } from "../tree/tree.ts";
import { treeToSentence } from "./penn.ts";
import { ifWellFormed } from "./sentence.ts";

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
function readSpans(name: string, spans: unknown, length: number): ValueSpan[] {
  if (!Array.isArray(spans)) throw invalidArgument(`"${name}"`, "an array", spans);
  let previousEnd = 0;
  return spans.map((span: unknown) => {
    const fields = isObject(span) ? span : {};
    const { label, confidence, value, tokenStart: start = fields.start, tokenEnd: end = fields.end } = fields;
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
    return {
      label,
      start,
      end,
      ...(typeof confidence === "number" && { confidence }),
      ...(name === "values" && value !== undefined && { value: value as PhraseValue }),
    };
  });
}

function readTree(value: unknown): Tree {
  if (typeof value === "string") return Tree.fromString(value, { removeEmptyTopBracketing: true });
  const tree = Tree.fromJSON(value as Tree);
  const isText = (item: unknown) => typeof item === "string";
  if (tree.leaves().every(isText) && tree.subtrees().every(({ label }) => isText(label))) return tree;
  throw invalidArgument('"tree"', "a tree whose labels and leaves are strings", value);
}

const isName = (value: unknown): value is string | null => value === null || typeof value === "string";
const isNumber = (value: unknown): value is number => typeof value === "number";
const isOffset = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

/** The layers that have a value for each token: a list beside the tokens, or else a member of each. */
function readColumns(fields: Fields, tokens: readonly unknown[], words: readonly string[]): Partial<CorpusSentence> {
  const hasMembers = tokens.some(isObject);
  function column<T>(name: string, key: string, fits: (value: unknown) => value is T): T[] | undefined {
    const member = (token: unknown) => (isObject(token) ? token[key] : undefined);
    const isInline = hasMembers && tokens.some((token) => member(token) !== undefined);
    const values = isInline ? tokens.map((token) => member(token) ?? null) : fields[name];
    return Array.isArray(values) && values.length === tokens.length && values.every(fits) ? values : undefined;
  }
  const isHead = (value: unknown): value is number | null =>
    value === null || (isOffset(value) && value < words.length);
  const heads = column("heads", "head", isHead);
  return {
    ...readOffsets(words, fields.text, column("starts", "start", isOffset), column("ends", "end", isOffset)),
    confidences: column("confidences", "confidence", isNumber),
    upos: column("upos", "upos", isName),
    features: column("features", "features", isName),
    lemmas: column("lemmas", "lemma", isName),
    // Heads with a number for the root are counted in some other way.
    heads: heads?.includes(null) ? heads : undefined,
    relations: column("relations", "relation", isName),
  };
}

/** The offsets that are given, if they fit the text; or else those that the text shows. */
function readOffsets(words: readonly string[], text: unknown, starts?: number[], ends?: number[]): Offsets | undefined {
  if (typeof text !== "string") return undefined;
  if (starts && ends && ends.at(-1)! - starts[0]! === text.length) {
    if (starts.every((start, i) => start <= ends[i]! && start >= (starts[i - 1] ?? 0))) return { text, starts, ends };
  }
  return alignWords(words, text);
}

/** The sentence that a JSON value describes. */
export function sentenceFromJson(value: unknown, line?: number): CorpusSentence {
  const fields: Fields = isObject(value) ? value : { [typeof value === "string" ? "text" : "tokens"]: value };
  const given = (...names: string[]) => names.find((name) => fields[name] !== undefined && fields[name] !== null);
  const [best] = Array.isArray(fields.trees) ? fields.trees : [];
  const tree = given("tree", "children")
    ? readTree(fields.tree ?? fields)
    : best
      ? ifWellFormed(() => readTree(best))
      : undefined;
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
  const words = tokens.map(([word]) => word);
  return {
    words,
    ...readColumns(fields, list, words),
    tags: tagsName ? readTags(tagsName, fields[tagsName], tokens.length) : (inlineTags ?? treeTags),
    chunks: spans("chunks", "chunk_tags"),
    entities: spans("entities", ["ner_tags", "ner", "labels"].find((name) => areChunkTags(fields[name])) ?? "ner_tags"),
    values: given("values") ? ifWellFormed(() => readSpans("values", fields.values, words.length)) : undefined,
    tree,
    line,
    id: typeof fields.id === "string" ? fields.id : undefined,
  };
}

/** The sentences of a line: the one that it is, or those that an annotating command has added to a record. */
export function sentencesFromJson(value: unknown, line: number): CorpusSentence[] {
  const added = isObject(value) ? value.sentences : undefined;
  const isSentence = (item: unknown) => isObject(item) && Array.isArray(item.tokens);
  return (Array.isArray(added) && added.every(isSentence) ? added : [value]).map((item) =>
    sentenceFromJson(item, line),
  );
}
