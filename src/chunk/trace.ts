import type { GrammarSpan } from "../grammar/problems.ts";
import { formatChunks, type TokenRange } from "./chunk-string.ts";
import type { ChunkTree } from "./iob.ts";

/** One rule's turn. */
export interface ChunkTraceStep {
  /** The rule as it prints, such as `<ChunkRule: '<DT><NN>'>`. */
  readonly rule: string;
  /** The rule's description, which in a grammar is its comment. */
  readonly description: string;
  /** Where the grammar has the rule, if it came from one. */
  readonly place: GrammarSpan | undefined;
  /** The chunks after the rule, as ranges of the stage's tokens. */
  readonly chunks: readonly TokenRange[];
}

/** One stage's turn. Its tokens are the words that are still unchunked and the chunks of the stages before. */
export interface ChunkTraceStage {
  /** The label that the stage gives its chunks. */
  readonly label: string;
  /** Which time round the stages this is, from 1. */
  readonly pass: number;
  /** The word of each token; for an earlier chunk, its words with spaces between. */
  readonly words: readonly string[];
  /** The tag of each token; for an earlier chunk, its label. */
  readonly tags: readonly (string | null)[];
  /** What each rule left, in order. */
  readonly steps: readonly ChunkTraceStep[];
}

/** How rules chunked one sentence, step by step. */
export class ChunkTrace {
  /** The stages, in the order that they ran. */
  readonly stages: readonly ChunkTraceStage[];
  /** The result. */
  readonly tree: ChunkTree;
  /** How much `toString` shows: at 1 each rule's description, from 2 the rule too. */
  readonly level: number;

  /** @internal */
  constructor(stages: readonly ChunkTraceStage[], tree: ChunkTree, level: number) {
    this.stages = stages;
    this.tree = tree;
    this.level = level;
  }

  /** The trace as NLTK prints it. */
  toString(): string {
    return this.stages
      .flatMap(({ tags, steps }) => [
        "# Input:",
        formatChunks(tags, [], " "),
        ...steps.flatMap(({ rule, description, chunks }) => [
          this.level > 1 ? `# ${description} (${rule}):` : `# ${description}:`,
          formatChunks(tags, chunks, " "),
        ]),
      ])
      .join("\n");
  }
}
