// The English lemmatizer, from the lemmas of EWT and GUM, the uninflected words of MASC, a list of irregular forms, and
// as much of WordNet as its guesses need.
import { FreqDist } from "../src/probability/index.ts";
import { type LemmatizedToken, Lemmatizer } from "../src/stem/index.ts";
import { tableForm } from "../src/stem/lemma-table.ts";
import { classic, udSentences } from "./dependencies.ts";
import { irregularForms } from "./irregular-forms.ts";
import { mascTrees } from "./masc.ts";
import { capitalizedWords, pluralNames, type Reading, wordNetReadings } from "./wordnet-forms.ts";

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

/** The tokens but those that WordNet shows to be wrong: "mimicked" from "mimick", and "Rockies" from "Rocky". */
function withoutSlips(
  tokens: readonly LemmatizedToken[],
  readings: readonly Reading[],
  names: readonly LemmatizedToken[],
): LemmatizedToken[] {
  const lemmas = new Set(readings.map(({ lemma }) => lemma));
  const forms = new Set(readings.map(({ word, tag }) => `${word} ${tag}`));
  const plurals = new Set(names.map(([word]) => word));
  return tokens.filter(([word, tag, lemma]) => {
    if (tag === "NNPS") return !plurals.has(word);
    const isOwnLemma = tableForm(word) === tableForm(lemma);
    return isOwnLemma || lemmas.has(tableForm(lemma)) || !forms.has(`${tableForm(word)} ${tag}`);
  });
}

/** A word as `lemmatize` may be asked for it, and its likeliest readings then. */
interface Question {
  readonly word: string;
  readonly tag: string | null;
  readonly answers: Reading[];
}

/** The three ways to ask for a word with this tag: by the tag, by its class, and with neither. */
const waysToAsk = (tag: string | null) => [tag, CLASSES.find(([, tags]) => tags.includes(tag!))?.[0] ?? tag, null];

/** What WordNet can answer and the `known` tokens do not. The readings come likeliest first. */
function openQuestions(known: readonly LemmatizedToken[], readings: readonly Reading[]): Question[] {
  const settled = new Set(known.flatMap(([word, tag]) => waysToAsk(tag).map((way) => `${tableForm(word)} ${way}`)));
  const questions = new Map<string, Question>();
  for (const reading of readings) {
    for (const tag of waysToAsk(reading.tag)) {
      const key = `${reading.word} ${tag}`;
      if (settled.has(key)) continue;
      const answers = questions.get(key)?.answers;
      if (answers === undefined) questions.set(key, { word: reading.word, tag, answers: [reading] });
      else if (answers[0]!.weight === reading.weight) answers.push(reading);
    }
  }
  return [...questions.values()];
}

/**
 * WordNet's forms would make the model many times as large, and most are guessed rightly. So only a wrong guess adds
 * to it: first the base form, which mends all its inflections at once, and if that is not enough the form itself. Each
 * addition shifts other guesses, so this is repeated until nothing is left to add.
 */
export default function train(): Lemmatizer {
  const readings = wordNetReadings().sort((a, b) => b.weight - a.weight);
  const names = pluralNames();
  const listed = [...withoutSlips(treebankTokens(), readings, names), ...irregularForms()];
  const known = [...listed, ...baseForms(listed)];
  const questions = openQuestions(known, readings);
  const hasEntry = new Set(known.map(([word, tag]) => `${tableForm(word)} ${tag}`));
  const fixed = [...names, ...capitalizedWords()];
  const added = new Map<string, Reading>();
  for (;;) {
    const byWeight = [...added.values()].sort((a, b) => b.weight - a.weight);
    const tokens = byWeight.map(({ word, tag, lemma }): LemmatizedToken => [word, tag, lemma]);
    const lemmatizer = Lemmatizer.train([known], { classes: CLASSES, dictionary: [...tokens, ...fixed] });
    const isNew = ({ word, tag }: Reading): boolean => !hasEntry.has(`${word} ${tag}`) && !added.has(`${word} ${tag}`);
    const additions = questions.flatMap(({ word, tag, answers }) => {
      const guess = lemmatizer.lemmatize(word, tag).toLowerCase();
      if (answers.some(({ lemma }) => lemma === guess)) return [];
      const best = answers[0]!;
      return [{ ...best, word: best.lemma, tag: best.tag.slice(0, 2) }, best].find(isNew) ?? [];
    });
    if (additions.length === 0) return lemmatizer;
    for (const reading of additions) added.set(`${reading.word} ${reading.tag}`, reading);
  }
}
