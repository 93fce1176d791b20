// Corpora are of a few kinds of text, and hold few of the words and names that users bring. Varied copies make up for it.
import { Random } from "../src/core/random.ts";
import type { Variation } from "../src/learn/sequence-corpus.ts";
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { respell } from "./splice.ts";
import { withOtherNames } from "./varied-names.ts";
import { asHeadline, inLowerCase, inPresent, inTitleCase, withOtherWords } from "./varied-words.ts";

/** A sentence to learn from. */
export type Lesson = CorpusSentence & Variation;

/** How many copies of each kind a sentence gets on average, if it suits them. */
export interface Rates {
  readonly names: number;
  readonly words: number;
  /** In the present tense, and as a headline. */
  readonly present: number;
  readonly lowerCase: number;
}

/** Only short sentences are like those that the copies are to teach. */
const SHORT = 16;
/** The share of the copies with other names where the table of word knowledge seems to know none of them. */
const HIDDEN_SHARE = 0.3;

/** The sentences, each followed by its copies, so that any cut into folds keeps them together. */
export function* withCopies(sentences: Iterable<CorpusSentence>, rates: Rates, seed = 0): Generator<Lesson> {
  const random = new Random(seed);
  for (const original of sentences) {
    const sentence = withOtherAddresses(original, random);
    yield sentence;
    // The sentences that were written for this purpose are few, and worth more.
    const share = sentence.file?.startsWith("written") ? 5 : 1;
    for (let n = 0; n < share; n++)
      for (const copy of copiesOf(sentence, rates, random)) yield { ...copy, isVaried: true };
  }
}

/** The corpora's addresses were all made one, which a model would learn by heart rather than by its form. */
function withOtherAddresses(sentence: CorpusSentence, random: Random): CorpusSentence {
  const isAddress = (word: string): boolean => /[@./]example\b/.test(word);
  if (!sentence.words.some(isAddress)) return sentence;
  const madeUp = (part: string): string => {
    const letters = Array.from({ length: 4 + random.below(6) }, () => random.pick([..."abcdeeghiiklmnooprstu"])).join(
      "",
    );
    return random.below(4) === 0 && part === "name" ? letters[0]!.toUpperCase() + letters.slice(1) : letters;
  };
  const domain = random.pick([".com", ".com", ".org", ".net", ".co.uk"]);
  return respell(sentence, (word) =>
    isAddress(word) ? word.replace(/name|example|page/g, madeUp).replace(".org", domain) : word,
  );
}

function* copiesOf(sentence: CorpusSentence, rates: Rates, random: Random): Generator<Lesson> {
  const times = (rate: number): number => Math.floor(rate + random.next());
  const isShort = sentence.words.length <= SHORT;

  for (let n = sentence.entities?.length ? times(isShort ? rates.names : rates.names / 4) : 0; n > 0; n--) {
    const copy = withOtherNames(sentence, random);
    const named = copy.entities!.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i));
    if (random.next() < HIDDEN_SHARE) yield { ...copy, hidden: named };
    else yield random.below(6) === 0 ? inLowerCase(copy, random) : copy;
  }
  if (times(rates.lowerCase) > 0) yield inLowerCase(sentence, random);
  if (!isShort || sentence.heads === undefined) return;

  for (let n = times(rates.words); n > 0; n--) yield withOtherWords(sentence, random);
  for (let n = times(rates.present); n > 0; n--) {
    const present = inPresent(sentence);
    if (present !== undefined) yield withOtherWords(present, random);
    const headline = asHeadline(present ?? sentence);
    if (headline === undefined) continue;
    yield withOtherWords(headline, random);
    yield inTitleCase(withOtherWords(headline, random), random);
  }
}
