// One sentence's chunks in three forms: a shallow tree, a list of spans, and a tag for each token. Spans are the hub.
// The tagging schemes are those of Ramshaw and Marcus (1995) and Ratinov and Roth (2009).

import { checkChoice, checkList, checkOptions, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { sharedSlice } from "../core/short-strings.ts";
import { isTaggedToken, type TaggedToken } from "../core/tokens.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import { Tree } from "../tree/tree.ts";

export type { ChunkSpan };

/** A sentence whose children are tagged tokens and chunks of them. */
export type ChunkTree = Tree<string, TaggedToken>;

/** A word with its part of speech and its chunk tag, such as `B-NP`. */
export type IobToken = readonly [word: string, tag: string | null, chunkTag: string];

/**
 * How chunks are spelled as tags. `iob2` begins every chunk with `B-`; `iob1` only one that touches another of its type;
 * `iobes` also marks last tokens (`E-`) and one-token chunks (`S-`); `bilou` calls those two `L-` and `U-`.
 */
export type ChunkScheme = "iob1" | "iob2" | "iobes" | "bilou";

export const CHUNK_SCHEMES: readonly ChunkScheme[] = ["iob1", "iob2", "iobes", "bilou"];

/** What to keep of a sentence's chunks, and what to call the whole. */
export interface ChunkTreeOptions {
  /** The types of chunk to keep; the words of the others stay, outside any chunk. By default, all. */
  readonly chunkTypes?: Iterable<string> | undefined;
  /** The label of the root. By default, `S`. */
  readonly rootLabel?: string | undefined;
}

/** How to read chunk tags. Without `strict`, every scheme is read without being named. */
export interface ChunkTagOptions {
  /** Refuses a sequence that `scheme` cannot produce, such as `O I-NP` or one with `null` for a tag. */
  readonly strict?: boolean | undefined;
  /** The scheme that `strict` checks. By default `iobes` or `bilou` if one of their tags occurs, else `iob2`. */
  readonly scheme?: ChunkScheme | undefined;
}

const HYPHEN = 0x2d;
const B = 0x42;
const E = 0x45;
const I = 0x49;
const L = 0x4c;
const O = 0x4f;
const S = 0x53;
const U = 0x55;

/** Whether `tag` is `O`, or a prefix of any scheme with a type. */
export function isChunkTag(tag: string): boolean {
  const prefix = tag.charCodeAt(0);
  if (tag.length < 3 || tag.charCodeAt(1) !== HYPHEN) return tag.length === 1 && prefix === O;
  return prefix === B || prefix === I || prefix === E || prefix === S || prefix === L || prefix === U;
}

function badChunkTag(reason: string, tags: readonly (string | null)[], index: number): SyntagmaError {
  return new SyntagmaError("BAD_CHUNK_TAG", `The chunk tag ${show(tags[index])} of token ${index} ${reason}.`, {
    value: tags[index],
  });
}

/** The chunks that tags of any scheme describe. `null` is `O`. A tag that cannot continue a chunk begins one. */
export function tagsToSpans(tags: readonly (string | null)[], options: ChunkTagOptions = {}): ChunkSpan[] {
  const spans: ChunkSpan[] = [];
  let open: { label: string; start: number; end: number } | undefined;
  for (let i = 0; i < tags.length; i++) {
    const tag = tags[i] ?? "O";
    if (typeof tag !== "string" || !isChunkTag(tag)) {
      throw badChunkTag("is neither O nor one of B-, I-, E-, S-, L- and U- with a type", tags, i);
    }
    const prefix = tag.charCodeAt(0);
    if (prefix === O) {
      open = undefined;
      continue;
    }
    const label = sharedSlice(tag, 2, tag.length);
    const begins = prefix === B || prefix === S || prefix === U;
    if (!begins && open?.label === label) open.end++;
    else {
      open = { label, start: i, end: i + 1 };
      spans.push(open);
    }
    if (prefix !== B && prefix !== I) open = undefined;
  }
  if (options.strict) checkSequence(tags, spans, options.scheme ?? schemeOf(tags));
  return spans;
}

function schemeOf(tags: readonly (string | null)[]): ChunkScheme {
  if (tags.some((tag) => tag?.[0] === "E" || tag?.[0] === "S")) return "iobes";
  return tags.some((tag) => tag?.[0] === "L" || tag?.[0] === "U") ? "bilou" : "iob2";
}

/** A sequence is valid in a scheme exactly if the scheme writes its chunks back the same. */
function checkSequence(tags: readonly (string | null)[], spans: readonly ChunkSpan[], scheme: ChunkScheme): void {
  const valid = spansToTags(spans, tags.length, scheme);
  const index = valid.findIndex((tag, i) => tag !== tags[i]);
  if (index >= 0) throw badChunkTag(`is out of sequence: ${scheme} has ${show(valid[index])} there`, tags, index);
}

/** The tags of a sentence of `length` tokens with these chunks, which are in order and do not overlap. */
export function spansToTags(spans: readonly ChunkSpan[], length: number, scheme: ChunkScheme = "iob2"): string[] {
  checkChoice("scheme", scheme, CHUNK_SCHEMES);
  const tags = new Array<string>(length).fill("O");
  let previous: ChunkSpan | undefined;
  for (const span of spans) {
    const { label, start, end } = span;
    if (start === end) continue;
    tags.fill(`I-${label}`, start, end);
    if (scheme !== "iob1" || (previous?.end === start && previous.label === label)) tags[start] = `B-${label}`;
    if (scheme === "iobes") tags[end - 1] = `${end - start === 1 ? "S" : "E"}-${label}`;
    if (scheme === "bilou") tags[end - 1] = `${end - start === 1 ? "U" : "L"}-${label}`;
    previous = span;
  }
  return tags;
}

/**
 * The test that a `chunkTypes` option stands for. A lone string is one type, not a list of letters. With a `chunker`,
 * a type that it never finds is an error.
 */
export function chunkTypeTest(
  chunkTypes: Iterable<string> | undefined,
  chunker?: { chunkTypes(): string[] },
): (label: string) => boolean {
  if (chunkTypes === undefined || chunkTypes === null) return () => true;
  const kept = new Set(typeof chunkTypes === "string" ? [chunkTypes] : checkList("chunkTypes", chunkTypes));
  if (chunker !== undefined) for (const type of kept) checkChoice("Each of chunkTypes", type, chunker.chunkTypes());
  return (label) => kept.has(label);
}

/** The function that keeps the spans which a `chunkTypes` option asks for. */
export function spanFilter(
  chunkTypes: Iterable<string> | undefined,
): (spans: readonly ChunkSpan[]) => readonly ChunkSpan[] {
  if (chunkTypes === undefined) return (spans) => spans;
  const keeps = chunkTypeTest(chunkTypes);
  return (spans) => spans.filter(({ label }) => keeps(label));
}

/** The shallow tree over `leaves` with these chunks, which are in order and do not overlap. */
export function spansToTree<Leaf>(
  leaves: readonly Leaf[],
  spans: readonly ChunkSpan[],
  rootLabel = "S",
): Tree<string, Leaf> {
  // A copy of the leaves is about the right size for the root's children, and saves growing a list.
  const children: (Leaf | Tree<string, Leaf>)[] = leaves.slice();
  let size = 0;
  let next = 0;
  for (let i = 0; i < spans.length; i++) {
    const { label, start, end } = spans[i]!;
    while (next < start) children[size++] = leaves[next++]!;
    children[size++] = new Tree<string, Leaf>(label, leaves, start, end);
    next = end;
  }
  while (next < leaves.length) children[size++] = leaves[next++]!;
  return new Tree<string, Leaf>(rootLabel, children, 0, size);
}

/** The leaves of a shallow tree and the spans of its chunks. A chunk inside a chunk is an error. */
export function treeToSpans<Leaf>(tree: Tree<string, Leaf>): { leaves: Leaf[]; spans: ChunkSpan[] } {
  if (!(tree instanceof Tree)) throw invalidArgument("tree", "a Tree", tree);
  const leaves: Leaf[] = [];
  const spans: ChunkSpan[] = [];
  for (const child of tree.children) {
    if (!(child instanceof Tree)) {
      leaves.push(child);
      continue;
    }
    spans.push({ label: child.label, start: leaves.length, end: leaves.length + child.children.length });
    for (const leaf of child.children) {
      if (leaf instanceof Tree) {
        throw new SyntagmaError(
          "NESTED_CHUNKS",
          `The chunk ${show(child.label)} holds a chunk ${show(leaf.label)}, but chunk tags describe one level only. Flatten it first.`,
          { value: child },
        );
      }
      leaves.push(leaf);
    }
  }
  return { leaves, spans };
}

/** A leaf of a chunk tree as a tagged token. A bare word has the tag `null`. */
export function leafToToken(leaf: TaggedToken | string): TaggedToken {
  if (typeof leaf === "string") return [leaf, null];
  if (isTaggedToken(leaf)) return leaf;
  throw invalidArgument("A leaf", "a word or a [word, tag] pair", leaf);
}

/** The chunk tree of `[word, tag, chunkTag]` triples in IOB1, IOB2, IOBES or BILOU. */
export function conllTagsToTree(
  sentence: Iterable<readonly [word: string, tag: string | null, chunkTag: string | null]>,
  options: ChunkTreeOptions & ChunkTagOptions = {},
): ChunkTree {
  const rows = checkList("sentence", sentence);
  const leaves = rows.map((row, i): TaggedToken => {
    if (row?.length === 3 && isTaggedToken(row)) return [row[0], row[1]];
    throw invalidArgument(`Token ${i}`, "a [word, tag, chunkTag] triple", row);
  });
  const chunkTags = rows.map((row) => row[2]);
  const { chunkTypes } = checkOptions(ignoreIndex(options), ["chunkTypes", "rootLabel", "strict", "scheme"]);
  const spans = spanFilter(chunkTypes)(tagsToSpans(chunkTags, options));
  return spansToTree(leaves, spans, options.rootLabel);
}

/** How to write chunks as tags. */
export interface ChunkWriteOptions extends Pick<ChunkTreeOptions, "chunkTypes"> {
  /** By default, `iob2`. */
  readonly scheme?: ChunkScheme | undefined;
}

/** The `[word, tag, chunkTag]` triples of a chunk tree. */
export function treeToConllTags(tree: Tree<string, TaggedToken | string>, options: ChunkWriteOptions = {}): IobToken[] {
  const { leaves, spans } = treeToSpans(tree);
  const chunkTags = spansToTags(
    spanFilter(checkOptions(ignoreIndex(options), ["scheme", "chunkTypes"]).chunkTypes)(spans),
    leaves.length,
    options.scheme,
  );
  return leaves.map(leafToToken).map(([word, tag], i) => [word, tag, chunkTags[i]!]);
}
