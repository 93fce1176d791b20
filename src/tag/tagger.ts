import { checkList } from "../core/arguments.ts";
import type { TaggedToken, Tokens } from "../core/tokens.ts";

/** Gives each word of a sentence a tag. A subclass writes `tag` and inherits the rest. */
export abstract class Tagger {
  /** The words of one sentence, each with its tag, or with `null` where the tagger has none to give. */
  abstract tag(tokens: Tokens): TaggedToken[];

  /** Tags each of several sentences. */
  tagSents(sentences: Iterable<Tokens>): TaggedToken[][] {
    return checkList("sentences", sentences).map((sentence) => this.tag(sentence));
  }
}
