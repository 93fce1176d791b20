import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { checkTaggedTokens, type TaggedToken, type TaggedTokens } from "../core/tokens.ts";

/** A tag, or `null` for none. */
export type Tag = string | null;

/** All that is asked of a tagger wherever one is accepted: a `Tagger`, or any object with a `tag` method. */
export interface TaggerLike {
  tag(tokens: string[]): TaggedTokens;
  /** Whether the word was seen in training, if the tagger can tell. */
  knows?(word: string): boolean | null;
  /** The tags that the tagger can give, if it can list them. */
  tagset?(): Iterable<string>;
}

/** @internal */
export function isTagger(value: unknown): value is TaggerLike {
  return typeof (value as Partial<TaggerLike> | null | undefined)?.tag === "function";
}

/** @internal Returns `value` if it can tag. */
export function checkTagger<T extends TaggerLike>(name: string, value: T): T {
  if (!isTagger(value)) throw invalidArgument(name, "a tagger: an object with a tag(tokens) method", value);
  return value;
}

/** @internal What a tagger, which may be a user's own, makes of `words`, checked to be one pair a word. */
export function runTagger(tagger: TaggerLike, words: readonly string[]): readonly TaggedToken[] {
  const tagged = checkTaggedTokens(tagger.tag(words.slice()));
  if (tagged.length !== words.length) {
    throw new SyntagmaError(
      "LENGTH_MISMATCH",
      `A tagger was given ${words.length} words and returned ${tagged.length}. It must return one [word, tag] pair a word.`,
      { value: words },
    );
  }
  return tagged;
}

/** The words of a tagged sentence. */
export function untag(sentence: TaggedTokens): string[] {
  return checkTaggedTokens(sentence).map((token) => token[0]);
}

/** @internal */
export function isTag(value: unknown): value is string | null {
  return typeof value === "string" || value === null;
}

/** @internal Returns `value` if it is a tag. */
export function checkTag(name: string, value: unknown): string | null {
  if (!isTag(value)) throw invalidArgument(name, "a string or null", value);
  return value;
}
