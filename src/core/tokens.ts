import { checkList, invalidArgument } from "./arguments.ts";
import { SyntagmaError, show } from "./errors.ts";

/** A word with its tag, which is `null` where none was given or found. */
export type TaggedToken = readonly [word: string, tag: string | null];

/** The words of one sentence: any iterable of strings except a string, which would be read letter by letter. */
export type Tokens = Iterable<string> & object;

/** The tagged words of one sentence. */
export type TaggedTokens = Iterable<TaggedToken>;

function refuseText(tokens: unknown, remedy: string): void {
  if (typeof tokens !== "string") return;
  throw new SyntagmaError(
    "INVALID_ARGUMENT",
    `Expected a list of tokens, but got the string ${show(tokens)}. ${remedy}`,
    {
      value: tokens,
    },
  );
}

/** The words of a sentence as an array, checked. An array is returned as it is, not copied. */
export function checkTokens(tokens: Tokens): readonly string[] {
  refuseText(tokens, "Split it first, as with wordTokenize(text).");
  const words = checkList("tokens", tokens);
  for (let i = 0; i < words.length; i++) {
    if (typeof words[i] !== "string") throw invalidArgument(`Token ${i}`, "a string", words[i]);
  }
  return words;
}

/** The tagged words of a sentence as an array, checked. An array is returned as it is, not copied. */
export function checkTaggedTokens(tokens: TaggedTokens): readonly TaggedToken[] {
  refuseText(tokens, "Split and tag it first, as with posTag(wordTokenize(text)).");
  const tagged = checkList("tokens", tokens);
  for (let i = 0; i < tagged.length; i++) {
    if (!isTaggedToken(tagged[i])) throw invalidArgument(`Token ${i}`, "a [word, tag] pair", tagged[i]);
  }
  return tagged;
}

/** Whether `value` is a `[word, tag]` pair. */
export function isTaggedToken(value: unknown): value is TaggedToken {
  return Array.isArray(value) && typeof value[0] === "string" && (typeof value[1] === "string" || value[1] === null);
}

/**
 * `[word, tag]`, for a hot loop. Once the arrays of a literal have lived long, V8 makes all its later ones in the old
 * generation, where those that are soon dropped cost twice as much. It keeps no such record for a rest parameter.
 */
export function taggedToken(...token: TaggedToken): TaggedToken {
  return token;
}
