import { checkList } from "../core/arguments.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { noTrainingData } from "../core/training.ts";
import type { Variation } from "../learn/sequence-corpus.ts";
import type { Tree } from "../tree/tree.ts";
import { type ChunkSpan, leafToToken, treeToSpans } from "./iob.ts";

/** Sentences to learn from: shallow trees over tagged tokens or bare words. */
export type ChunkedSentences = Iterable<Tree<string, TaggedToken> | Tree<string, string>>;

export interface ChunkedSentence extends Variation {
  readonly tokens: readonly TaggedToken[];
  readonly spans: readonly ChunkSpan[];
}

/** A chunked corpus, checked, without its empty sentences and chunks. A corpus with no other sentences is an error. */
export function chunkedSentences(trees: ChunkedSentences): ChunkedSentence[] {
  const sentences = checkList("sentences", trees)
    .map((tree) => treeToSpans<TaggedToken | string>(tree as Tree<string, TaggedToken | string>))
    .filter(({ leaves }) => leaves.length > 0)
    .map(({ leaves, spans }) => ({
      tokens: leaves.map(leafToToken),
      spans: spans.filter(({ start, end }) => start < end),
    }));
  if (sentences.length === 0) throw noTrainingData("sentences");
  if (sentences.every(({ spans }) => spans.length === 0)) throw noTrainingData("chunks");
  return sentences;
}
