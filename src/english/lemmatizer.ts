import { ignoreIndex, type OrIndex } from "../core/arguments.ts";
import { Lemmatizer } from "../stem/lemmatizer.ts";
import { bundledModel } from "./bundled.ts";

/** The bundled English lemmatizer. */
export function englishLemmatizer(): Lemmatizer {
  return bundledModel("lemma", Lemmatizer);
}

/**
 * The dictionary form of an English word. `tag` is a Penn tag, as `posTag` gives, a universal one such as `VERB`, or
 * one of WordNet's letters `n`, `v`, `a` and `r`. Without one, the word's most common use decides.
 */
export function lemmatize(word: string, tag: OrIndex<string | null> = null): string {
  return englishLemmatizer().lemmatize(word, ignoreIndex(tag));
}
