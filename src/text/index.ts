export {
  type AssocMeasures,
  BigramAssocMeasures,
  type BigramMeasure,
  TrigramAssocMeasures,
  type TrigramMeasure,
} from "./association.ts";
export type { CollocationFinder } from "./collocation-finder.ts";
export { BigramCollocationFinder, TrigramCollocationFinder } from "./collocations.ts";
export {
  ConcordanceIndex,
  type ConcordanceIndexOptions,
  type ConcordanceLine,
  type ConcordanceOptions,
} from "./concordance.ts";
export {
  bigrams,
  type EverygramOptions,
  everygrams,
  type NgramOptions,
  ngrams,
  type Padded,
  skipgrams,
  trigrams,
} from "./ngrams.ts";
export { englishStopwords } from "./stopwords.ts";
export { Text, type TextCollocationOptions } from "./text.ts";
