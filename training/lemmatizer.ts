// The English lemmatizer, from the lemmas of EWT and GUM, the uninflected words of MASC, and a list of irregular forms.
import { FreqDist } from "../src/probability/index.ts";
import { type LemmatizedToken, Lemmatizer } from "../src/stem/index.ts";
import { tableForm } from "../src/stem/lemma-table.ts";
import { classic, udSentences } from "./dependencies.ts";
import { irregularForms } from "./irregular-forms.ts";
import { mascTrees } from "./masc.ts";

const NOUNS = ["NN", "NNS"];
const VERBS = ["VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD"];
const ADJECTIVES = ["JJ", "JJR", "JJS"];
const ADVERBS = ["RB", "RBR", "RBS", "WRB"];

/** The universal tags of both kinds, and WordNet's letters, for the classes whose words inflect. */
const CLASSES = Object.entries({
  NOUN: NOUNS,
  PROPN: ["NNP", "NNPS"],
  VERB: VERBS,
  AUX: VERBS,
  ADJ: ADJECTIVES,
  ADV: ADVERBS,
  PRON: ["PRP", "PRP$", "WP", "WP$", "EX"],
  DET: ["DT", "PDT", "WDT"],
  n: NOUNS,
  v: VERBS,
  a: ADJECTIVES,
  s: ADJECTIVES,
  r: ADVERBS,
});

const INFLECTED = /^(NNP?S|VB[DGNPZ]|(JJ|RB)[RS])$/;

/** A lemma seen this often is no slip. */
const COMMON = 3;

/** Addresses and numbers stay out of the model, but for decades. */
const isWord = (word: string): boolean => /^((?=.*\p{L})[\p{L}'’.-]{1,24}|\d*0s)$/u.test(word);

/**
 * The treebanks also use the lemma to mend spelling and to spell out abbreviations, which is not a lemmatizer's job.
 * So an uninflected word keeps a lemma other than itself only if that is common, as with "n't" and "an", and a name
 * never does. A rare capital on a noun or verb is not trusted either.
 */
function treebankTokens(): LemmatizedToken[] {
  const tokens = [...udSentences("ewt", "train"), ...udSentences("gum", "train")]
    .flatMap(classic)
    .filter(({ word, lemma }) => isWord(word) && lemma !== "_");
  const counts = new FreqDist(tokens.map(({ word, tag, lemma }) => [tableForm(word), tag, lemma]));
  return tokens
    .filter(({ word, tag, lemma }) => {
      const isOwnLemma = tableForm(word) === tableForm(lemma);
      if (tag === "NNP" || tag === "CD") return isOwnLemma;
      if (counts.get([tableForm(word), tag, lemma]) >= COMMON) return true;
      return (isOwnLemma || INFLECTED.test(tag)) && (lemma === lemma.toLowerCase() || tag === "JJ" || tag === "NNPS");
    })
    .map(({ word, tag, lemma }) => [word, tag, lemma]);
}

/** MASC has no lemmas, but a verb, noun or adjective that is not inflected is its own. */
function baseForms(known: readonly LemmatizedToken[]): LemmatizedToken[] {
  const seen = new FreqDist(known.map(([word, tag]) => [tableForm(word), tag]));
  const inflected = new Set(known.filter(([word, , lemma]) => word !== lemma).map(([word]) => word));
  const tagged = mascTrees("train").flatMap((tree) => tree.pos());
  const counts = new FreqDist(tagged.map(([word, tag]) => [word, tag === "VBP" ? "VB" : tag] as const));
  const isTrusted = (word: string, tag: string): boolean =>
    counts.get([word, tag]) > 1 || (tag === "VB" && !/^.{0,2}$|(ed|ing|[^s]s)$/.test(word));
  return counts
    .keys()
    .filter(([word, tag]) => /^(VB|NN|JJ)$/.test(tag) && /^[a-z]+$/.test(word) && isTrusted(word, tag))
    .filter(([word, tag]) => !inflected.has(word) && !seen.has([word, tag]))
    .map(([word, tag]) => [word, tag, word]);
}

export default function train(): Lemmatizer {
  const known = [...treebankTokens(), ...irregularForms()];
  return Lemmatizer.train([known, baseForms(known)], { classes: CLASSES });
}
