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
