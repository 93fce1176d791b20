// WordNet's single words in all their forms, with Penn tags and lemmas.
import type { LemmatizedToken } from "../src/stem/index.ts";
import { inflect, regularForm } from "./inflect.ts";
import { baseForms, exceptions, PARTS_OF_SPEECH, type PartOfSpeech, synsets } from "./wordnet.ts";

/** One way to read a word. Of two readings, that of the greater weight is the likelier. */
export interface Reading {
  readonly word: string;
  readonly tag: string;
  readonly lemma: string;
  readonly weight: number;
}

/** The tag of the base form comes first. */
const TAGS = {
  noun: ["NN", "NNS"],
  verb: ["VB", "VBP", "VBZ", "VBG", "VBD", "VBN"],
  adj: ["JJ", "JJR", "JJS"],
  adv: ["RB"],
} as const;

const wordsOf = (part: PartOfSpeech): Set<string> => new Set(synsets(part).flatMap(({ words }) => words));

/** The exception lists have no tags, but the endings tell. */
function tagsOfException(form: string, part: PartOfSpeech): string[] {
  if (part === "noun") return ["NNS"];
  if (part === "verb") return /ing$/.test(form) ? ["VBG"] : /s$/.test(form) ? ["VBZ"] : ["VBD", "VBN"];
  const degree = /st$/.test(form) ? "S" : "R";
  return [TAGS[part][0] + degree];
}

/** The usual form, and the American "traveled" beside "travelled". */
function spellingsOf(base: string, tag: string): string[] {
  const form = inflect(base, tag);
  if (form === undefined) return [];
  const mayUndouble = /[aeiou][^aeiou]+[aeiou]+l$/.test(base) && form.startsWith(`${base}l`);
  return mayUndouble ? [form, base + form.slice(base.length + 1)] : [form];
}

/** As "scissors" and "physics" do, and "iris" and "glass" do not. */
const looksPlural = (noun: string): boolean => /[^aiosu]s$/.test(noun);

/** WordNet lists "words" and "earnings" alike. The singular is the lemma if there is one that is as common. */
function isOwnLemma(plural: string, counts: ReadonlyMap<string, number>): boolean {
  const singulars = [plural.slice(0, -1), plural.replace(/ies$/, "y"), plural.replace(/(?<=[sxh])es$/, "")];
  return singulars.every((word) => word === plural || (counts.get(word) ?? -1) < counts.get(plural)!);
}

/** What settles a tie between lemmas that are equally common. */
const BONUS = { listed: 0.2, endsInIe: 0.3 };
/** The weight of "singed" as a form of "sing": it counts only if it can be nothing else, as "cactuses" can. */
const LAST_RESORT = -1;

function* readingsOf(part: PartOfSpeech): Generator<Reading> {
  const words = wordsOf(part);
  const listed = exceptions(part);
  const counts = new Map([...baseForms(part)].filter(([base]) => /^[a-z][a-z-]+$/.test(base) && words.has(base)));
  for (const [lemma, count] of counts) {
    const weight = count + (lemma.endsWith("ie") ? BONUS.endsInIe : 0);
    // WordNet has entries for "later" and "felt", which are far likelier to be inflected, whatever their tag.
    const isInflected =
      part === "adv"
        ? /(er|est|worse|worst)$/.test(lemma)
        : part !== "noun" && count === 0 && listed.get(lemma)?.every((base) => base !== lemma);
    if (lemma.includes("-") || isInflected) continue;
    if (part === "noun" && looksPlural(lemma)) {
      if (isOwnLemma(lemma, counts)) for (const tag of TAGS.noun) yield { word: lemma, tag, lemma, weight };
      continue;
    }
    // Of the adjectives that no tagged text has, few are ever graded, and the exceptions list those.
    for (const tag of part === "adj" && count === 0 ? ["JJ"] : TAGS[part]) {
      const spellings = spellingsOf(lemma, tag);
      for (const word of spellings) yield { word, tag, lemma, weight };
      const regular = regularForm(lemma, tag);
      if (regular !== undefined && !spellings.includes(regular))
        yield { word: regular, tag, lemma, weight: LAST_RESORT };
    }
    // Short verbs such as "bid", "fit" and "wet" may be their own past, which no list says.
    if (part === "verb" && /^[^aeiou]+[aeiou][dt]$/.test(lemma))
      for (const tag of ["VBD", "VBN"]) yield { word: lemma, tag, lemma, weight: LAST_RESORT };
  }
  for (const [word, lemmas] of listed) {
    for (const lemma of lemmas.filter((lemma) => lemma !== word && counts.has(lemma) && !word.includes(" "))) {
      // "Dive" is more often a noun itself than the plural of "diva".
      if (part === "noun" && (counts.get(word) ?? 0) > counts.get(lemma)!) continue;
      const weight = counts.get(lemma)! + (counts.has(word) ? 0 : BONUS.listed);
      for (const tag of tagsOfException(word, part)) yield { word, tag, lemma, weight };
    }
  }
}

/** Every form of every word in lower case, weighted by how often WordNet's tagged texts have its lemma. */
export function wordNetReadings(): Reading[] {
  return PARTS_OF_SPEECH.flatMap((part) => [...readingsOf(part)]);
}

const CAPITALIZED = /^[A-Z][a-z]+$/;

/** Adjectives such as "Peruvian", and nouns for kinds of people such as "Democrat", that are never without a capital. */
export function capitalizedWords(): LemmatizedToken[] {
  const all = new Set(PARTS_OF_SPEECH.flatMap((part) => [...wordsOf(part)]));
  const people = synsets("noun").filter(({ file, isInstance }) => file === "noun.person" && !isInstance);
  const tokens = (words: Iterable<string>, tag: string): LemmatizedToken[] =>
    [...words]
      .filter((word) => CAPITALIZED.test(word) && !all.has(word.toLowerCase()))
      .map((word) => [word, tag, word]);
  return [...tokens(wordsOf("adj"), "JJ"), ...tokens(new Set(people.flatMap(({ words }) => words)), "NN")];
}

/** Places and groups whose names are plural, such as "Alps" and "Beatles". */
export function pluralNames(): LemmatizedToken[] {
  const nouns = synsets("noun");
  const people = new Set(
    nouns.flatMap(({ file, isInstance, words }) => (file === "noun.person" && !isInstance ? words : [])),
  );
  const names = nouns
    .filter(({ file, isInstance }) => isInstance && /^noun\.(group|location|object)$/.test(file))
    .flatMap(({ words }) => words)
    .filter((word) => CAPITALIZED.test(word) && /[^isu]s$/.test(word) && !people.has(word.slice(0, -1)));
  return [...new Set(names)].map((word) => [word, "NNPS", word]);
}
