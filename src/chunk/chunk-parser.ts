import { checkList, invalidArgument } from "../core/arguments.ts";
import type { TaggedToken, TaggedTokens } from "../core/tokens.ts";
import { Tree } from "../tree/tree.ts";
import { type ChunkTree, leafToToken } from "./iob.ts";
import { ChunkScore, type ChunkScoreOptions } from "./score.ts";

/** All that is asked of a chunker wherever one is accepted: a `ChunkParser`, or any object with this method. */
export interface ChunkParserLike {
  parse(tokens: TaggedToken[]): ChunkTree;
}

/** Groups the tagged words of a sentence into chunks. A subclass writes `parse` and inherits the rest. */
export abstract class ChunkParser {
  /** A tree whose leaves are the tokens, and whose subtrees are the chunks. */
  abstract parse(tokens: TaggedTokens): ChunkTree;

  /** Chunks each of several sentences. */
  parseSents(sentences: Iterable<TaggedTokens>): ChunkTree[] {
    return checkList("sentences", sentences).map((sentence) => this.parse(sentence));
  }

  /** The labels that it can give a chunk, as far as it can list them. */
  chunkTypes(): string[] {
    return [];
  }

  /** Chunks the tokens of each gold tree afresh, and scores the results against the trees. */
  accuracy(gold: Iterable<ChunkTree>, options: ChunkScoreOptions = {}): ChunkScore {
    return scoreChunker(this, gold, options);
  }
}

/** The share of tokens to which `chunker` gives the IOB tag that they have in the gold trees. */
export function chunkAccuracy(chunker: ChunkParserLike, gold: Iterable<ChunkTree>): number {
  if (typeof chunker?.parse !== "function") throw invalidArgument("chunker", "an object with a parse method", chunker);
  return scoreChunker(chunker, gold, { maxTpExamples: 0, maxFpExamples: 0, maxFnExamples: 0 }).accuracy();
}

function scoreChunker(chunker: ChunkParserLike, gold: Iterable<ChunkTree>, options: ChunkScoreOptions): ChunkScore {
  const score = new ChunkScore(options);
  if (gold instanceof Tree) throw invalidArgument("gold", "a list of trees, such as [tree]", gold);
  for (const tree of checkList("gold", gold)) {
    if (!(tree instanceof Tree)) throw invalidArgument("Each gold sentence", "a Tree", tree);
    score.score(tree, chunker.parse(tree.leaves().map(leafToToken)));
  }
  return score;
}
