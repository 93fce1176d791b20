import { SyntagmaError, show } from "../core/errors.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";

/** The end of a sentence: a mark straight after a word, a quote or a bracket, and then any that close. */
const SENTENCE_END = /[\p{L}\p{N}"'”’)][.!?…]+["'”’)]*$/u;
/** The period of "St. Kitts Co." or "10 a.m." ends no sentence. */
const ABBREVIATED = /(?:^|[\s.])(?:\p{L}|Co|Corp|Inc|Ltd|Jr|Sr|St|Ave|al|etc)\.$/u;
/** More words than any name has. */
const MANY_WORDS = /^(?:\S+\s+){9}\S/;

/** A token may hold a space, as "New York" does, so only one that reads as a sentence counts. */
function isSentence(token: string): boolean {
  if (!/\S\s+\S/.test(token.slice(0, 200))) return false;
  const end = token.slice(-20);
  return MANY_WORDS.test(token) || (SENTENCE_END.test(end) && !ABBREVIATED.test(end));
}

/** The words of an English sentence, checked. A list of sentences is refused, since each would be taken for one word. */
export function checkWords(tokens: Tokens): readonly string[] {
  const words = checkTokens(tokens);
  // Few sentences are of one word, so the first two and the last nearly always tell.
  if (!(words[0]?.includes(" ") || words[1]?.includes(" ") || words.at(-1)?.includes(" "))) return words;
  const sentences = words.filter(isSentence);
  if (2 * sentences.length < words.length) return words;
  const reason =
    `Expected the words of one sentence, but got sentences, such as ${show(sentences[0])}. ` +
    "Split each into words first, as with posTagSents(sentTokenize(text).map(wordTokenize)).";
  throw new SyntagmaError("INVALID_ARGUMENT", reason, { value: sentences[0] });
}
