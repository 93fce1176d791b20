export { TreebankWordDetokenizer } from "./detokenizer.ts";
export type { NltkPunktFiles, PunktParameters } from "./punkt/parameters.ts";
export { type PunktOptions, PunktSentenceTokenizer } from "./punkt/tokenizer.ts";
export type { PunktTrainingOptions } from "./punkt/trainer.ts";
export {
  BlanklineTokenizer,
  blanklineTokenize,
  RegexpTokenizer,
  type RegexpTokenizerOptions,
  regexpTokenize,
  WhitespaceTokenizer,
  WordPunctTokenizer,
  wordpunctTokenize,
} from "./regexp.ts";
export { LineTokenizer, type LineTokenizerOptions, lineTokenize, SpaceTokenizer, TabTokenizer } from "./simple.ts";
export {
  type SentTokenizeOptions,
  sentSpans,
  sentTokenize,
  type WordTokenizeOptions,
  wordSpans,
  wordTokenize,
} from "./tokenize.ts";
export { type Span, Tokenizer } from "./tokenizer.ts";
export { NLTKWordTokenizer, type TreebankOptions, TreebankWordTokenizer } from "./treebank.ts";
