// Replaces a stretch of a sentence by other words, and keeps every layer true of the result.
import type { ChunkSpan, CorpusSentence } from "../src/sentence/sentence.ts";
import { Tree } from "../src/tree/tree.ts";

/** A word to put in. What it leaves unsaid is as for the head of the stretch that it replaces. */
export interface NewWord {
  readonly word: string;
  readonly tag?: string | undefined;
  readonly upos?: string | undefined;
  readonly features?: string | null | undefined;
  readonly lemma?: string | undefined;
  readonly relation?: string | undefined;
}

/** The word of a stretch that is nearest to the root, or else its last. */
export function headOf({ heads }: CorpusSentence, start: number, end: number): number {
  const depth = (at: number | null): number => (at === null || heads === undefined ? 0 : 1 + depth(heads[at]!));
  let head = end - 1;
  for (let at = end - 2; at >= start; at--) if (depth(at) < depth(head)) head = at;
  return head;
}

/** The sentence with `words` from `start` to `end`. Number `chief` of them takes the old head's place, and heads the rest. */
export function splice(
  sentence: CorpusSentence,
  { start, end }: { readonly start: number; readonly end: number },
  words: readonly NewWord[],
  chief: number = words.length - 1,
): CorpusSentence {
  const head = headOf(sentence, start, end);
  const growth = words.length - (end - start);
  const column = <Value>(
    values: readonly Value[] | undefined,
    given: (word: NewWord, i: number) => Value | undefined,
  ) =>
    values && [
      ...values.slice(0, start),
      ...words.map((word, i) => {
        const own = given(word, i);
        return own === undefined ? values[head]! : own;
      }),
      ...values.slice(end),
    ];
  const moved = (at: number | null): number | null => {
    if (at === null || at < start) return at;
    if (at >= end) return at + growth;
    return words.length > 0 ? start + chief : moved(sentence.heads![head]!);
  };
  const spans = (old: readonly ChunkSpan[] | undefined) =>
    old?.flatMap((span, i) => {
      const overlaps = ({ start: from, end: to }: ChunkSpan): boolean => from < end && to > start;
      if (!overlaps(span))
        return span.end <= start ? span : { ...span, start: span.start + growth, end: span.end + growth };
      const isPartOnly = span.start >= start && span.end <= end && span.end - span.start < end - start;
      const grown = { ...span, start: Math.min(span.start, start), end: Math.max(span.end, end) + growth };
      return isPartOnly || grown.start === grown.end || old.findIndex(overlaps) < i ? [] : grown;
    });
  const tags = column(sentence.tags, ({ tag }) => tag);
  const leaves = words.map(({ word }, i) => new Tree(tags?.[start + i] ?? "", [word]));
  return {
    words: column(sentence.words, ({ word }) => word)!,
    tags,
    upos: column(sentence.upos, ({ upos }) => upos),
    features: column(sentence.features, ({ features }) => features),
    lemmas: column(sentence.lemmas, ({ word, lemma }) => lemma ?? word),
    heads: column(sentence.heads?.map(moved), (_, i) => (i === chief ? undefined : start + chief)),
    relations: column(sentence.relations, ({ relation }) => relation),
    chunks: spans(sentence.chunks),
    entities: spans(sentence.entities),
    tree:
      sentence.tree &&
      withLeaves(sentence.tree, (leaf, at) => (at === head ? leaves : at >= start && at < end ? [] : [leaf])),
  };
}

/** The tree with each tagged word replaced by any number of others, and without the phrases that this leaves empty. */
function withLeaves(tree: Tree, replace: (leaf: Tree, at: number) => Tree[]): Tree | undefined {
  let at = 0;
  const visit = (node: Tree): Tree[] => {
    if (typeof node.children[0] === "string") return replace(node, at++);
    const children = (node.children as Tree[]).flatMap(visit);
    return children.length === 0 ? [] : [new Tree(node.label, children)];
  };
  return visit(tree)[0];
}

/** The sentence with each word spelt anew. */
export function respell(sentence: CorpusSentence, spell: (word: string, at: number) => string): CorpusSentence {
  const words = sentence.words.map(spell);
  const tree = sentence.tree && withLeaves(sentence.tree, ({ label }, at) => [new Tree(label, [words[at]!])]);
  return { ...sentence, words, tree };
}
