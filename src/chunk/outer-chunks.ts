import type { TaggedToken } from "../core/tokens.ts";
import { Tree } from "../tree/tree.ts";
import { type ChunkSpan, type ChunkTree, leafToToken } from "./iob.ts";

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
