// A phrase tree as labelled spans. Phrases over the same words, such as an S of just a VP, are one span.
import { checkString } from "../core/arguments.ts";
import type { Matrix } from "../neural/matrix.ts";
import { Tree } from "../tree/tree.ts";
import { isTree, walk } from "../tree/walk.ts";

/** The words from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span and the labels of the phrases over it, outermost first. */
export interface Phrase extends Span {
  readonly labels: readonly string[];
}

/** Stands between the labels of a span in the name of its class. */
export const LABEL_JOINER = "\n";

/** The words of a tree, their tags, and its phrases, outer before inner. The first is over all the words. */
export function takeApart(tree: Tree): { words: string[]; tags: (string | null)[]; phrases: Phrase[] } {
  const words: string[] = [];
  const tags: (string | null)[] = [];
  const phrases: { start: number; end: number; labels: string[] }[] = [];
  const open: typeof phrases = [];
  const isTag = (node: Tree): boolean => node !== tree && node.children.length === 1 && !isTree(node.children[0]!);
  let continues = false;
  walk(tree, {
    enter(node) {
      const label = checkString("Each label of a tree", node.label);
      if (isTag(node)) return;
      if (!continues) phrases.push({ start: words.length, end: 0, labels: [] });
      phrases.at(-1)!.labels.push(label);
      open.push(phrases.at(-1)!);
      continues = node.children.length === 1;
    },
    leaf(word, _, parent) {
      words.push(word);
      tags.push(isTag(parent) ? parent.label : null);
      continues = false;
    },
    leave(node) {
      if (!isTag(node)) open.pop()!.end = words.length;
    },
  });
  return { words, tags, phrases };
}

/** The tree that `takeApart` would take apart into these. */
export function putTogether(
  words: readonly string[],
  tags: readonly (string | null)[],
  phrases: readonly Phrase[],
): Tree {
  const open: { phrase: Phrase; children: (Tree | string)[] }[] = [];
  let tree!: Tree;
  for (let i = 0, next = 0; i < words.length; i++) {
    while (phrases[next]?.start === i) open.push({ phrase: phrases[next++]!, children: [] });
    const tag = tags[i] ?? null;
    open.at(-1)!.children.push(tag === null ? words[i]! : new Tree(tag, [words[i]!]));
    while (open.at(-1)?.phrase.end === i + 1) {
      const { phrase, children } = open.pop()!;
      tree = new Tree(phrase.labels.at(-1)!, children);
      for (let k = phrase.labels.length - 2; k >= 0; k--) tree = new Tree(phrase.labels[k]!, [tree]);
      open.at(-1)?.children.push(tree);
    }
  }
  return tree;
}

/** The log odds from which a span is worth having. A little under even serves F1 best. */
export const THRESHOLD = -0.3;

/**
 * The spans, outer before inner, that do not cross and together lie furthest above the threshold; the first is the whole
 * sentence. This is CKY, but since only the few spans above the threshold can be split off, it takes quadratic time.
 */
export function bestSpans({ values: scores, rows: length, columns: stride }: Matrix): Span[] {
  const size = length + 1;
  // For the words from `start` up to `end`: the most that spans among them can gain, and where the first of the smaller ones ends.
  const gains = new Float32Array(size * size);
  const splits = new Int32Array(size * size);
  const gainOf = (start: number, end: number): number => scores[start * stride + end - 1]! - THRESHOLD;
  for (let start = length - 1; start >= 0; start--) {
    const ends: number[] = [];
    for (let end = start + 1; end <= length; end++) {
      let best = gains[(start + 1) * size + end]!;
      for (const split of ends) {
        const gain = gains[start * size + split]! + gains[split * size + end]!;
        if (gain > best) {
          best = gain;
          splits[start * size + end] = split;
        }
      }
      if (gainOf(start, end) > 0) ends.push(end);
      gains[start * size + end] = best + Math.max(0, gainOf(start, end));
    }
  }
  const spans: Span[] = [];
  const pending: Span[] = [{ start: 0, end: length }];
  for (let span = pending.pop(); span !== undefined; span = pending.pop()) {
    const { start, end } = span;
    if (spans.length === 0 || gainOf(start, end) > 0) spans.push(span);
    const split = splits[start * size + end]!;
    if (end - start > 1) pending.push({ start: split || start + 1, end });
    if (split > 0) pending.push({ start, end: split });
  }
  return spans;
}
