// The training corpora follow the newer Penn guidelines, each in its own way. NLTK's users expect the classic ones,
// which `wordTokenize` follows too: hyphenated words whole, "to" always TO, and no tags beyond the original 45.

/** A word and its Penn tag. */
export interface PennToken {
  readonly word: string;
  readonly tag: string;
}

const PUNCTUATION_TAGS: readonly [RegExp, string][] = [
  [/^([([{]|-L[RSC]B-)$/, "("],
  [/^([)\]}]|-R[RSC]B-)$/, ")"],
  [/^,$/, ","],
  [/^([:;]|[-–—]+|\.{2,}|…)$/, ":"],
  [/^[.?!]+$/, "."],
  [/^#$/, "#"],
  [/^[$£€¥]$/, "$"],
];

const RENAMED = new Map([
  ["ADD", "NN"],
  ["AFX", "JJ"],
  ["GW", "NN"],
  ["XX", "NN"],
  ["NFP", "SYM"],
  ["HYPH", "SYM"],
  ["-LRB-", "SYM"],
  ["-RRB-", "SYM"],
]);

/** The classic tag of a word that has `tag` in a newer treebank. */
export function classicTag(word: string, tag: string): string {
  if (word.toLowerCase() === "to") return "TO";
  const fixed = PUNCTUATION_TAGS.find(([pattern]) => pattern.test(word));
  if (fixed !== undefined) return fixed[1];
  // The web treebank gives "," to any separator, such as a slash.
  if (tag === "," || tag === ":") return /[\p{L}\p{N}]/u.test(word) ? "NN" : "SYM";
  return RENAMED.get(tag) ?? tag;
}

/** What the newer treebanks do not split from the rest of a hyphenated word. */
export const PREFIX: RegExp =
  /^(anti|co|counter|de|e|ex|inter|mid|mini|multi|neo|non|over|post|pre|pro|re|semi|sub|un|under|vice)$/i;

/**
 * The classic tag of a hyphenated word, from the tags of its parts and of the word after it. As in the original Penn
 * Treebank, a compound that modifies a noun is an adjective.
 */
export function compoundTag(parts: readonly PennToken[], nextTag = ""): string {
  const first = parts[0]!;
  const { tag } = parts.at(-1)!;
  const modifies = /^(NN|JJ)/.test(nextTag);
  if (parts.every((part) => part.tag === tag) && /^(CD|UH|FW|NNPS?)$/.test(tag)) return tag;
  if (first.tag === "AFX" || PREFIX.test(first.word)) {
    return modifies && /^(anti|inter|mid|multi|non|post|pre|pro)$/i.test(first.word) ? "JJ" : classicTag("", tag);
  }
  if (tag.startsWith("NNP") || (first.tag === "NNP" && tag === "CD")) return tag === "CD" ? "NNP" : tag;
  if (modifies) return "JJ";
  if (/^(NNS?|CD|VB[DPZ]?)$/.test(tag)) return tag;
  if (/^(VB|NN)$/.test(first.tag) && /^(RP|IN|RB)$/.test(tag)) return "NN";
  if (tag === "VBG" && first.tag.startsWith("NN")) return "NN";
  return tag === "RB" ? "RB" : "JJ";
}

/** An e-mail address, a web address or a telephone number made impersonal; any other word as it is. */
export function anonymous(word: string): string {
  if (/^(https?:|www\.)/i.test(word)) return word.replace(/^(https?:\/*|www\.).*/i, "$1example.org/page");
  if (/.@./.test(word)) return /@.*\./.test(word) ? "name@example.org" : "name@example";
  return /^[\d\s()+./-]{7,}$/.test(word) ? word.replace(/\d/g, "0") : word;
}
