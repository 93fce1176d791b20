export { type PorterMode, PorterStemmer, type PorterStemmerOptions } from "./porter.ts";
export type { Stemmer } from "./stemmer.ts";
