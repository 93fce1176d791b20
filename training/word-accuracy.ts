import type { PennToken } from "./harmonise.ts";

const NEWER_TAGS = new Set(["HYPH", "NFP", "ADD", "AFX", "GW", "XX"]);

/**
 * The percentage of words that `tag` gets right, leaving out what the classic and the newer Penn guidelines disagree
 * on: tokens with no letter or digit, and tags that only the newer have. Any tag on "to" counts as right.
 */
export function wordAccuracy(gold: readonly (readonly PennToken[])[], tags: readonly (readonly unknown[])[]): number {
  const verdicts = gold.flatMap((sentence, i) =>
    sentence.flatMap(({ word, tag }, k) =>
      /[\p{L}\p{N}]/u.test(word) && !NEWER_TAGS.has(tag) ? [tags[i]![k] === tag || word.toLowerCase() === "to"] : [],
    ),
  );
  return (100 * verdicts.filter(Boolean).length) / verdicts.length;
}
