import type { TaggedToken } from "../core/tokens.ts";
import { Tree } from "../tree/tree.ts";
import { fold } from "../tree/walk.ts";
import { type ChunkSpan, type ChunkTree, leafToToken, spansToTree } from "./iob.ts";

/** A top-level chunk. `tree` is absent if the sentence came as tags. */
export interface Chunk extends ChunkSpan {
  readonly tree?: ChunkTree;
}

/** The tokens of a tree, and the spans of the subtrees directly below its root. */
export function outerChunks(tree: ChunkTree): { tokens: TaggedToken[]; chunks: Chunk[] } {
  const tokens: TaggedToken[] = [];
  const chunks: Chunk[] = [];
  for (const child of tree.children) {
    const start = tokens.length;
    for (const leaf of child instanceof Tree ? child.leaves() : [child]) tokens.push(leafToToken(leaf));
    if (child instanceof Tree) chunks.push({ label: String(child.label), start, end: tokens.length, tree: child });
  }
  return { tokens, chunks };
}

/** The tree that `outerChunks` took apart. */
export function nestedTree(tokens: readonly TaggedToken[], chunks: readonly Chunk[]): ChunkTree {
  const flat = spansToTree(tokens, chunks);
  if (chunks.every(({ tree }) => tree === undefined)) return flat;
  let next = 0;
  return new Tree(
    flat.label,
    flat.children.map((child) => (child instanceof Tree ? (chunks[next++]!.tree ?? child) : child)),
  );
}

/** Some chunks and all those inside them, each before its parts. */
export function allChunks(chunks: readonly Chunk[]): Chunk[] {
  return chunks.flatMap((chunk) =>
    chunk.tree === undefined
      ? [chunk]
      : Array.from(chunk.tree.spans(), ({ tree, start, end }) => ({
          label: tree.label,
          start: chunk.start + start,
          end: chunk.start + end,
        })),
  );
}

/** Some chunks without those of other labels, at any depth. What was inside those stays. */
export function keepChunks(chunks: readonly Chunk[], keeps: (label: string) => boolean): Chunk[] {
  type Pieces = (TaggedToken | ChunkTree)[];
  return chunks.flatMap((chunk): Chunk[] => {
    if (chunk.tree === undefined) return keeps(chunk.label) ? [chunk] : [];
    const pieces = fold<string, TaggedToken, Pieces, Pieces>(
      chunk.tree,
      (token) => [token],
      ({ label }, below) => (keeps(label) ? [new Tree(label, below.flat())] : below.flat()),
    );
    const kept = outerChunks(new Tree("", pieces)).chunks;
    return kept.map((part) => ({ ...part, start: chunk.start + part.start, end: chunk.start + part.end }));
  });
}
