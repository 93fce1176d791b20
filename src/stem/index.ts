export type { LemmatizedToken } from "./lemma-table.ts";
export { Lemmatizer, type LemmatizerOptions } from "./lemmatizer.ts";
export { type PorterMode, PorterStemmer, type PorterStemmerOptions } from "./porter.ts";
export type { Stemmer } from "./stemmer.ts";
