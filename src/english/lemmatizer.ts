import { ignoreIndex, type OrIndex } from "../core/arguments.ts";
import { englishLemmas, type SentenceLemmatizer } from "../stem/english-context.ts";
import { Lemmatizer } from "../stem/lemmatizer.ts";
import { bundledModel } from "./bundled.ts";

/** The bundled English lemmatizer, which in a sentence goes by the context too. */
export function englishLemmatizer(): SentenceLemmatizer {
  const model = bundledModel("lemma", Lemmatizer);
  return {
    lemmatize: (word, tag) => model.lemmatize(word, tag),
    lemmasOf: (words, tags) => englishLemmas(words, tags, model),
  };
}

/**
 * The dictionary form of an English word. `tag` is a Penn tag, as `posTag` gives, a universal one such as `VERB`, or
 * one of WordNet's letters `n`, `v`, `a` and `r`. Without one, the word's most common use decides.
 */
export function lemmatize(word: string, tag: OrIndex<string | null> = null): string {
  return bundledModel("lemma", Lemmatizer).lemmatize(word, ignoreIndex(tag));
}
