// In a headline every word has a capital, which then says nothing of names. Saved models depend on what is done here.
import { CLAUSE_EDGE } from "../learn/clauses.ts";
import type { WordKnowledge } from "../learn/word-knowledge.ts";

const FEWEST_WORDS = 3;
/** Title case leaves articles, conjunctions and short prepositions as they are. */
const LONGEST_SMALL_WORD = 4;
const CAPITALISED = /^\p{Lu}[\p{L}-]*$/u;

/**
 * The words of a sentence in title case or in capitals as they would be written in running text, where all that a
 * tagger knows of them applies. There are none for any other sentence, nor for a mere name, which has no verb in it.
 */
export function inRunningCase(words: readonly string[], knowledge: WordKnowledge): string[] | undefined {
  if (words.length < FEWEST_WORDS || words.some((word) => word.length > LONGEST_SMALL_WORD && /^[a-z]/.test(word)))
    return undefined;
  let hasVerb = false;
  const running: string[] = [];
  for (const word of words) {
    const { verb, capital } = knowledge.factsOf(word);
    const mayBeVerb = verb > 0 && verb < CLAUSE_EDGE;
    if (mayBeVerb && /^[a-z]/.test(word)) return undefined;
    const isCommon = capital > 0 && capital < 4 && word !== "I" && CAPITALISED.test(word);
    hasVerb ||= mayBeVerb && isCommon && running.length > 0;
    running.push(isCommon ? word.toLowerCase() : word);
  }
  return hasVerb ? running : undefined;
}
