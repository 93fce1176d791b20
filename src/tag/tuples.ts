import { checkOptions, checkString, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { sharedSlice } from "../core/short-strings.ts";
import { isTaggedToken, type TaggedToken } from "../core/tokens.ts";

/** How a word is joined to its tag. */
export interface SeparatorOptions {
  /** What stands between word and tag. By default, `/`. */
  readonly sep?: string | undefined;
}

/** Returns `sep`, or its default, if it can stand between a word and a tag. */
export function checkSeparator(sep: string = "/"): string {
  if (checkString("sep", sep) === "") throw invalidArgument("sep", "at least one character", sep);
  return sep;
}

/** `strToTuple` for arguments that are already checked. */
export function splitTagged(text: string, sep: string): TaggedToken {
  const at = text.lastIndexOf(sep);
  // With nothing before it or after it, the separator is part of the word: "/" alone is a slash.
  return at <= 0 || at + sep.length === text.length
    ? [text, null]
    : [sharedSlice(text, 0, at), sharedSlice(text, at + sep.length, text.length)];
}

/** Splits `word/TAG` at its last separator. The tag keeps its case; without one it is `null`. */
export function strToTuple(text: string, options: SeparatorOptions = {}): TaggedToken {
  return splitTagged(checkString("text", text), checkSeparator(checkOptions(ignoreIndex(options), ["sep"]).sep));
}

/** Joins a tagged token into `word/TAG`. An untagged one is the word alone. */
export function tupleToStr(token: TaggedToken, options: SeparatorOptions = {}): string {
  if (!isTaggedToken(token)) throw invalidArgument("token", "a [word, tag] pair", token);
  const sep = checkSeparator(checkOptions(ignoreIndex(options), ["sep"]).sep);
  const [word, tag] = token;
  return tag === null ? word : word + sep + checkTag(tag, sep);
}

/** Returns `tag` if it can be told from its word when `sep` joins them. */
export function checkTag(tag: string, sep: string): string {
  if (!tag.includes(sep)) return tag;
  const reason = `The tag ${show(tag)} holds the separator ${show(sep)}. Choose another sep.`;
  throw new SyntagmaError("UNWRITABLE", reason, { value: tag });
}
