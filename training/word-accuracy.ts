import type { PennToken } from "./harmonise.ts";

const NEWER_TAGS = new Set(["HYPH", "NFP", "ADD", "AFX", "GW", "XX"]);

/**
 * Whether a word was given its tag. There is no verdict where the classic and the newer Penn guidelines disagree: on
 * tokens with no letter or digit, and on tags that only the newer have. Any tag on "to" counts as right.
 */
export function isRightTag({ word, tag }: PennToken, given: unknown): boolean | undefined {
  return /[\p{L}\p{N}]/u.test(word) && !NEWER_TAGS.has(tag) ? given === tag || word.toLowerCase() === "to" : undefined;
}

/** The percentage of the words with a verdict that have the right one of `tags`. */
export function wordAccuracy(gold: readonly (readonly PennToken[])[], tags: readonly (readonly unknown[])[]): number {
  const verdicts = gold.flatMap((sentence, i) => sentence.flatMap((token, k) => isRightTag(token, tags[i]![k]) ?? []));
  return (100 * verdicts.filter(Boolean).length) / verdicts.length;
}
