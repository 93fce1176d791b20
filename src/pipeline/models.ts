// What each stage asks of its model. The library's classes have these methods, and so may any object of a user's.

import type { ChunkParserLike } from "../chunk/chunk-parser.ts";
import type { TaggedToken } from "../core/tokens.ts";
import type { Stemmer } from "../stem/stemmer.ts";
import type { Tokenizer } from "../tokenize/tokenizer.ts";
import type { Tree } from "../tree/tree.ts";

/** Your own model for any of the stages, in place of the bundled English one. */
export interface StageModels {
  /** Finds the sentences, as a `PunktSentenceTokenizer` does. In a stream, a blank line must end one. */
  readonly sentences?: Pick<Tokenizer, "spanTokenize"> | undefined;
  /** Finds the words of a sentence, as a `RegexpTokenizer` does. */
  readonly tokens?: Pick<Tokenizer, "spanTokenize"> | undefined;
  /** A `Tagger`. */
  readonly tag?: { tag(words: readonly string[]): readonly TaggedToken[] } | undefined;
  /** A `Lemmatizer` or a stemmer. */
  readonly lemma?: { lemmatize(word: string, tag: string | null): string } | Stemmer | undefined;
  /** A `ChunkParser`. Of chunks inside chunks, the outermost are given. */
  readonly chunk?: ChunkParserLike | undefined;
  /** A `ChunkParser`. */
  readonly entities?: ChunkParserLike | undefined;
  /** A `TreebankParser`, or a parser with a grammar. A sentence that it cannot parse has no tree. */
  readonly parse?: { parseOne(words: readonly string[]): Tree | null } | undefined;
}

/** The kind of model that a stage takes. */
export type ModelFor<Name extends keyof StageModels> = NonNullable<StageModels[Name]>;
