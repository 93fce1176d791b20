// The shapes in which the rest of the library holds a sentence, each as a `CorpusSentence` that can be written.

import { type ChunkSpan, leafToToken, treeToSpans } from "../chunk/iob.ts";
import { checkList, invalidArgument } from "../core/arguments.ts";
import { checkTokens, type TaggedToken } from "../core/tokens.ts";
import { type AnnotatedSentence, fromAnnotated } from "../sentence/annotated.ts";
import { type CorpusSentence, WORD_LAYERS } from "../sentence/sentence.ts";
import { Tree } from "../tree/tree.ts";
import { treeToSentence } from "./penn.ts";

/** A sentence with its layers, as `annotate` gives it, or as its words or tagged words, its chunk tree or its parse tree. */
export type SentenceLike =
  CorpusSentence | AnnotatedSentence | (Iterable<string | TaggedToken> & object) | Tree<string, string | TaggedToken>;

function fromTokens(items: readonly (string | TaggedToken)[]): CorpusSentence {
  const tokens = items.map(leafToToken);
  const isBare = items.length > 0 && items.every((item) => typeof item === "string");
  return { words: tokens.map(([word]) => word), tags: isBare ? undefined : tokens.map(([, tag]) => tag) };
}

/** A tree of bare words is a parse, unless it is shallow and has words outside its phrases, as a tree of entities has. */
function fromTree(tree: Tree<string, string | TaggedToken>): CorpusSentence {
  const hasBareWords = tree.leaves().every((leaf) => typeof leaf === "string");
  const isShallow = tree.height() <= 3 && tree.children.some((child) => !(child instanceof Tree));
  if (hasBareWords && !isShallow) return treeToSentence(tree as Tree);
  const { leaves, spans } = treeToSpans(tree);
  return { ...fromTokens(leaves), chunks: spans, tree: hasBareWords ? (tree as Tree) : undefined };
}

function checkSpans(name: string, spans: readonly ChunkSpan[], length: number): void {
  let previousEnd = 0;
  for (const span of checkList(name, spans)) {
    if (
      !(typeof span?.label === "string" && previousEnd <= span.start && span.start <= span.end && span.end <= length)
    ) {
      throw invalidArgument(`Each of ${name}`, "a labelled span of the words that follows the one before", span);
    }
    previousEnd = span.end;
  }
}

/** Any sentence as a `CorpusSentence` whose layers fit its words. */
export function toCorpusSentence(sentence: SentenceLike): CorpusSentence {
  if (sentence instanceof Tree) return fromTree(sentence);
  if (typeof sentence === "object" && sentence !== null && Symbol.iterator in sentence)
    return fromTokens([...sentence]);
  if (isAnnotated(sentence)) return toCorpusSentence(fromAnnotated(sentence));
  if (!Array.isArray(sentence?.words)) {
    throw invalidArgument("A sentence", "a list of tokens, a tree, or an object with words or tokens", sentence);
  }
  const { words, tags, chunks = [], entities = [] } = sentence;
  const { length } = checkTokens(words);
  if (tags !== undefined && tags?.length !== length) throw invalidArgument("tags", `an array of ${length}`, tags);
  checkSpans("chunks", chunks, length);
  checkSpans("entities", entities, length);
  // Whoever cuts the words and tags of a sentence need not know what other columns its source had.
  const stale = WORD_LAYERS.filter((layer) => sentence[layer] !== undefined && sentence[layer]?.length !== length);
  return stale.length === 0
    ? sentence
    : { ...sentence, ...Object.fromEntries(stale.map((layer) => [layer, undefined])) };
}

function isAnnotated(sentence: CorpusSentence | AnnotatedSentence): sentence is AnnotatedSentence {
  const { words, tokens } = (sentence ?? {}) as Partial<CorpusSentence & AnnotatedSentence>;
  return words === undefined && Array.isArray(tokens) && tokens.every((token) => typeof token?.text === "string");
}
