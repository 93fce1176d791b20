// A sentence as CoNLL-U. Its layers win, and the rows and comments that it was read from supply the rest.

import { NO_VALUE } from "../chunk/conll-text.ts";
import { spansToTags } from "../chunk/iob.ts";
import type { ConlluSentence, ConlluToken } from "../sentence/conllu-rows.ts";
import { hasOffsets, offsetsOf, onOneLine } from "../sentence/offsets.ts";
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import { isUpos } from "../tag/tagsets.ts";
import { headCell } from "./cells.ts";
import { commentValue, conlluWords, isWord, setsKey } from "./conllu.ts";
import { spansInMisc } from "./conllu-reading.ts";
import { spaceAttribute, spell } from "./conllu-spacing.ts";

/** How a sentence is written as CoNLL-U. */
export interface ConlluWriteOptions {
  /** The column that takes the tags. By default XPOS, unless they were read from UPOS. */
  readonly tagColumn?: "xpos" | "upos" | undefined;
  /** With `false`, a line end or a run of spaces counts as one space, so that MISC has no `SpacesAfter`. */
  readonly exactSpacing?: boolean | undefined;
}

function emptyRow(id: string, form: string, misc: string): ConlluToken {
  return { id, form, lemma: "_", upos: "_", xpos: "_", feats: "_", head: "_", deprel: "_", deps: "_", misc };
}

/** Rows that hold only the words and the space between them. Words that share a place make a multiword token. */
function spacedRows(sentence: CorpusSentence, isExact: boolean): ConlluToken[] {
  const { words } = sentence;
  const { text, starts, ends } = offsetsOf(sentence);
  const slice = (start: number, end: number) => text.slice(start - starts[0]!, end - starts[0]!);
  const rows: ConlluToken[] = [];
  for (let first = 0, next = 1; first < words.length; first = next++) {
    while (starts[next] === starts[first] && ends[next] === ends[first]) next++;
    const misc = next < words.length ? spaceAttribute(slice(ends[first]!, starts[next]!), isExact) : NO_VALUE;
    const isAlone = next === first + 1;
    if (!isAlone) rows.push(emptyRow(`${first + 1}-${next}`, slice(starts[first]!, ends[first]!), misc));
    for (let i = first; i < next; i++) rows.push(emptyRow(String(i + 1), words[i]!, isAlone ? misc : NO_VALUE));
  }
  return rows;
}

/** The column for the tags of a sentence that has rows: the one that they agree with more, which they were read from. */
function columnOfTags(tags: Column, rows: readonly ConlluToken[], asked: ConlluWriteOptions["tagColumn"]) {
  const agreement = (column: "xpos" | "upos") => rows.filter((row, i) => row[column] === (tags[i] ?? NO_VALUE)).length;
  const xpos = agreement("xpos");
  if (xpos === rows.length) return "xpos";
  if (asked !== undefined) return asked;
  const upos = agreement("upos");
  const areUpos = 2 * upos >= rows.length || tags.every((tag) => tag === null || isUpos(tag));
  return areUpos && upos >= xpos && rows.some((row) => row.upos !== NO_VALUE) ? "upos" : "xpos";
}

/** The attribute of MISC for each word, unless the rows already say the same, in whatever spelling. */
function spanAttributes(sentence: CorpusSentence, layer: "chunks" | "entities", source?: readonly ConlluToken[]) {
  const { [layer]: spans, words } = sentence;
  if (spans === undefined) return undefined;
  const tags = spansToTags(spans, words.length);
  const old = source && spansInMisc(source, layer);
  if (old !== undefined && spansToTags(old, words.length).every((tag, i) => tag === tags[i])) return undefined;
  return tags.map((tag) => `${layer === "chunks" ? "Chunk" : "NE"}=${tag}`);
}

/** MISC with one attribute in front, in place of any of that name. */
function withAttribute(misc: string, attribute: string | undefined): string {
  if (attribute === undefined || misc === NO_VALUE) return attribute ?? misc;
  const name = attribute.slice(0, attribute.indexOf("=") + 1);
  return [attribute, ...misc.split("|").filter((other) => !other.startsWith(name))].join("|");
}

const cell = (layer: Column | undefined, i: number, old: string) => (layer ? (layer[i] ?? NO_VALUE) : old);

/** The rows with the sentence's layers in them. `source` is their words, if they were read and not just made. */
function withLayers(
  rows: readonly ConlluToken[],
  sentence: CorpusSentence,
  source: readonly ConlluToken[] | undefined,
  tagColumn: ConlluWriteOptions["tagColumn"],
): ConlluToken[] {
  const { words, tags, upos, lemmas, features, heads, relations } = sentence;
  const areUpos = tags !== undefined && (source ? columnOfTags(tags, source, tagColumn) : tagColumn) === "upos";
  const chunks = spanAttributes(sentence, "chunks", source);
  const entities = spanAttributes(sentence, "entities", source);
  let count = 0;
  return rows.map((row) => {
    if (!isWord(row)) return row;
    const i = count++;
    return {
      id: row.id,
      form: words[i]!,
      lemma: cell(lemmas, i, row.lemma),
      // Where two layers were read from this column, the one that was edited wins.
      upos: cell(areUpos && cell(tags, i, row.upos) !== row.upos ? tags : upos, i, row.upos),
      xpos: cell(areUpos ? undefined : tags, i, row.xpos),
      feats: cell(features, i, row.feats),
      head: heads ? headCell(heads[i] ?? null) : row.head,
      deprel: cell(relations, i, row.deprel),
      deps: row.deps,
      misc: withAttribute(withAttribute(row.misc, entities?.[i]), chunks?.[i]),
    };
  });
}

/** The sentence with just one comment that sets this key, in the place of the first that did. */
function withComment(sentence: ConlluSentence, key: string, value: string | undefined): ConlluSentence {
  if (value === undefined) return sentence;
  const comments = sentence.comments.filter((comment) => !setsKey(comment, key));
  if (comments.length === sentence.comments.length - 1 && commentValue(sentence, key) === value) return sentence;
  const at = sentence.comments.findIndex((comment) => setsKey(comment, key));
  comments.splice(at < 0 ? comments.length : at, 0, `# ${key} = ${value}`.trimEnd());
  return { ...sentence, comments };
}

/** The text that the words and their spacing make, which is the sentence's own unless its words were edited. */
function textOf(sentence: CorpusSentence, rows: readonly ConlluToken[]): string {
  const { words } = sentence;
  const { text, starts } = offsetsOf(sentence);
  const isUnedited = words.every((word, i) => text.startsWith(word, starts[i]! - starts[0]!));
  return onOneLine(isUnedited ? text : spell(rows, words).text);
}

/** A sentence of any format as one of CoNLL-U. One that knows its text but has no `id` is named by its `number`. */
export function toConllu(sentence: CorpusSentence, options: ConlluWriteOptions, number: number): ConlluSentence {
  const { words, conllu, tree, id } = sentence;
  const read = conllu && conlluWords(conllu);
  // Rows are of no use once words have come or gone.
  const source = read?.length === words.length ? read : undefined;
  const rows = source ? conllu!.tokens : spacedRows(sentence, options.exactSpacing ?? true);
  const tokens = withLayers(rows, sentence, source, options.tagColumn);
  const keepsWords = source?.every(({ form }, i) => form === words[i]);
  let written: ConlluSentence = { comments: [], ...conllu, tokens };
  const name = id ?? (conllu === undefined && hasOffsets(sentence) ? String(number) : undefined);
  if (name !== commentValue(written, "sent_id")) written = withComment(written, "sent_id", name);
  if (!keepsWords) written = withComment(written, "text", textOf(sentence, tokens));
  return withComment(written, "constituency", tree?.pformat({ margin: Infinity }));
}
