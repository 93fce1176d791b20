// English lemmas in a sentence, where the words around decide what a word and its tag cannot.
import { contractionLemma } from "./contractions.ts";
import { isCapitalized, tableForm } from "./lemma-table.ts";
import { hasInnerCapital, type Lemmatizer } from "./lemmatizer.ts";
import { plainLetters } from "./plain-letters.ts";

type Tags = readonly (string | null)[];

/** What gives the lemmas of single words, and better ones for a whole sentence. */
export interface SentenceLemmatizer {
  lemmatize(word: string, tag: string | null): string;
  lemmasOf(words: readonly string[], tags: Tags): string[];
}

const FIRST_LETTER = "A".charCodeAt(0);
/** Numbers and punctuation, which are their own lemmas. */
const NO_LETTERS = /^[ -@]+$/;

/** The lemmas of a sentence with Penn tags, by a lemmatizer of English. */
export function englishLemmas(words: readonly string[], tags: Tags, lemmatizer: Lemmatizer): string[] {
  let isHeadline: boolean | undefined;
  return words.map((word, at) => {
    const tag = tags[at] ?? null;
    if (word.charCodeAt(0) < FIRST_LETTER && NO_LETTERS.test(word)) return word;
    if ((tag === "NNPS" || tag === "NNS") && isCapitalized(word) && isInLongerName(words, tags, at)) {
      // In a headline a capital says nothing, and the tag must be trusted.
      isHeadline ??= !words.some((other, i) => /^\p{Ll}/u.test(other) && /^(NN|VB|JJ|PRP)/.test(tags[i] ?? ""));
      if ((tag === "NNPS" || !isHeadline) && !namesPeople(words, at, lemmatizer)) return plainLetters(word);
    }
    return contractionLemma(words, tags, at, lemmatizer) ?? lemmatizer.lemmatize(word, tag);
  });
}

/** What joins the parts of "League of Nations", "Centers for Disease Control" and "Marks & Spencer". */
const LINK = /^(of|for|&)$/;

const TITLES = /^(Senator|Representative|President|Governor|Minister|Professor|General|Judge|Justice|Officer)s$/;

/** Whether the word has another part of a name beside it, or beyond a link. */
function isInLongerName(words: readonly string[], tags: Tags, at: number): boolean {
  const isName = (i: number): boolean => tags[i] === "NNP" || tags[i] === "NNPS";
  const hasCapital = (i: number): boolean => i > 0 && tags[i] !== "PRP" && isCapitalized(words[i] ?? "");
  // "Sony TVs" and "Senators Lee and Park" are plurals beside a name.
  if (hasInnerCapital(words[at]!) || (TITLES.test(words[at]!) && isName(at + 1))) return false;
  if (isName(at - 1) || hasCapital(at - 1)) return true;
  // A capital at the start of the sentence is no sign of a name: "Residents of Paris".
  if (at === 0 && tags[at] === "NNS") return false;
  if (hasCapital(at + 1) || (LINK.test(words[at - 1] ?? "") && isName(at - 2))) return true;
  return LINK.test(words[at + 1] ?? "") && isName(words[at + 2] === "the" ? at + 3 : at + 2);
}

const REGION_OR_WING =
  /^((north|south|east|west)(ern)?|central|native|black|white|senate|house|conservative|moderate)$/;

const PARTY_MEMBER = /^(Democrat|Republican|Conservative|Liberal|Socialist|Communist)$/;

/** Whether the plural counts people, as in "African Americans" and "Senate Democrats" but not "Minnesota Vikings". */
function namesPeople(words: readonly string[], at: number, lemmatizer: Lemmatizer): boolean {
  const hasCapital = (word: string, tag: string): boolean => isCapitalized(lemmatizer.lemmatize(tableForm(word), tag));
  const singular = lemmatizer.lemmatize(words[at]!, "NNPS");
  if (!hasCapital(singular, "NN") && !PARTY_MEMBER.test(singular)) return false;
  const before = words[at - 1] ?? "";
  return !isCapitalized(before) || REGION_OR_WING.test(tableForm(before)) || hasCapital(before, "JJ");
}
