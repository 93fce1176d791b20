import { checkChoice, checkEnglish, checkList, checkOptions, ignoreIndex, type OrIndex } from "../core/arguments.ts";
import type { Tokens } from "../core/tokens.ts";
import { PerceptronTagger } from "../tag/perceptron.ts";
import { tagMapper } from "../tag/tagsets.ts";
import { UposConverter } from "../tag/upos.ts";
import { bundledModel } from "./bundled.ts";
import { checkWords } from "./words.ts";

/** The tags that `posTag` can give: the Penn Treebank's 45, NLTK's 12 universal ones, or the 17 of Universal Dependencies. */
export type EnglishTagset = "penn" | "universal" | "upos";

export const ENGLISH_TAGSETS: readonly EnglishTagset[] = ["penn", "universal", "upos"];

/** Which tags to give. */
export interface PosTagOptions {
  /** The default is `penn`. */
  readonly tagset?: EnglishTagset | undefined;
}

/** The bundled English tagger, which gives Penn tags. */
export function englishTagger(): PerceptronTagger {
  return bundledModel("tag", PerceptronTagger);
}

/** The bundled model that turns Penn tags into those of Universal Dependencies. */
export function englishUposConverter(): UposConverter {
  return bundledModel("upos", UposConverter);
}

/** The Penn tag of each word. The bundled tagger leaves none untagged. */
export function pennTags(words: readonly string[]): string[] {
  return englishTagger().tagsOf(words) as string[];
}

/** The UD tag of each word, given its Penn tag. */
export function uposTags(words: readonly string[], tags: readonly (string | null)[]): string[] {
  return englishUposConverter().convert(words, tags);
}

/** Gives each token of an English sentence its part of speech. */
export function posTag(tokens: Tokens, options?: OrIndex<PosTagOptions>): [word: string, tag: string][] {
  const chosen = checkOptions(ignoreIndex(options), ["tagset"]);
  checkEnglish(chosen, "For another, train a PerceptronTagger on a corpus of it.");
  const tagset = checkChoice("tagset", chosen.tagset ?? "penn", ENGLISH_TAGSETS);
  const words = checkWords(tokens);
  let tags = pennTags(words);
  if (tagset === "universal") tags = tags.map(tagMapper("en-ptb", tagset));
  else if (tagset === "upos") tags = uposTags(words, tags);
  return words.map((word, i) => [word, tags[i]!]);
}

/** `posTag` for each of several sentences. */
export function posTagSents(sentences: Iterable<Tokens>, options?: PosTagOptions): [word: string, tag: string][][] {
  return checkList("sentences", sentences).map((sentence) => posTag(sentence, options));
}
