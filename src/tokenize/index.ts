export {
  type SentTokenizeOptions,
  sentSpans,
  sentTokenize,
  type WordTokenizeOptions,
  wordSpans,
  wordTokenize,
} from "./tokenize.ts";
export { type Span, Tokenizer } from "./tokenizer.ts";
