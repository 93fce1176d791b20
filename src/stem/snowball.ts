import snowball from "snowball-stemmers";
import { checkChoice, checkOptions, checkString } from "../core/arguments.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import type { Stemmer } from "./stemmer.ts";

const LANGUAGES = [
  "arabic",
  "armenian",
  "basque",
  "catalan",
  "czech",
  "danish",
  "dutch",
  "english",
  "finnish",
  "french",
  "german",
  "hungarian",
  "irish",
  "italian",
  "norwegian",
  "porter",
  "portuguese",
  "romanian",
  "russian",
  "slovene",
  "spanish",
  "swedish",
  "tamil",
  "turkish",
] as const;

/** A language that has a Snowball stemmer. `porter` is Porter's first algorithm for English, and `english` his second. */
export type SnowballLanguage = (typeof LANGUAGES)[number];

/** What a `SnowballStemmer` leaves alone. */
export interface SnowballStemmerOptions {
  /** Words that are put in lower case, but not stemmed. */
  readonly stopwords?: Tokens | undefined;
}

/** The Snowball project's stemmer for a language. */
export class SnowballStemmer implements Stemmer {
  /** Every language that the constructor takes. */
  static readonly languages: readonly SnowballLanguage[] = LANGUAGES;

  /** The language of the words. */
  readonly language: SnowballLanguage;
  readonly #algorithm: Stemmer;
  readonly #stopwords: ReadonlySet<string>;

  constructor(language: SnowballLanguage, options: SnowballStemmerOptions = {}) {
    const { stopwords = [] } = checkOptions(options, ["stopwords"]);
    this.language = checkChoice("language", language, LANGUAGES);
    this.#algorithm = snowball.newStemmer(language);
    this.#stopwords = new Set(checkTokens(stopwords).map((word) => this.#fold(word)));
  }

  /** The stem of a word, in lower case. */
  stem(word: string): string {
    const form = this.#fold(checkString("word", word));
    return this.#stopwords.has(form) ? form : this.#algorithm.stem(form);
  }

  /** The algorithms expect small letters, each composed with its accents. Turkish pairs its two i's in its own way. */
  #fold(word: string): string {
    return (this.language === "turkish" ? word.toLocaleLowerCase("tr") : word.toLowerCase()).normalize();
  }
}
