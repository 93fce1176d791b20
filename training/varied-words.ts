// Copies of sentences with rarer words, in the present tense, or cut down to headlines.
import type { Random } from "../src/core/random.ts";
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { once } from "./cache.ts";
import { inflect } from "./inflect.ts";
import { dictionary, type Reading } from "./knowledge/dictionary.ts";
import { gloveVectors } from "./knowledge/vectors.ts";
import { respell, splice } from "./splice.ts";

/** Words that no other of their part of speech can stand for. */
const IRREPLACEABLE =
  /^(be|have|do|get|go|let|say|know|think|want|seem|other|many|much|such|few|own|same|next|last|first|several|lot|today|tomorrow|yesterday|tonight)$/;

/** Words rarer than this in GloVe's order are not worth learning. */
const RAREST = 70_000;

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const one = (at: number) => ({ start: at, end: at + 1 });

function readingOf({ words, tags }: CorpusSentence, at: number): Reading | undefined {
  const readings = dictionary().get(words[at]!.toLowerCase()) ?? [];
  return readings.filter(({ tag }) => tag === tags![at]).sort((a, b) => b.weight - a.weight)[0];
}

/**
 * The words for each tag and class of meaning. A word stands there the more often, the more usual that reading is, and
 * twice as often if it can be both a noun and a verb.
 */
const substitutes = once(() => {
  const met = new Set(gloveVectors(RAREST).words);
  const pools = new Map<string, string[]>();
  for (const [word, readings] of dictionary()) {
    if (word.includes("-") || word.length < 3) continue;
    const most = Math.max(...readings.map(({ weight }) => weight));
    const isBoth = ["noun", "verb"].every((part) => readings.some((reading) => reading.part === part));
    for (const { base, tag, weight, files } of readings) {
      if (!met.has(word) || IRREPLACEABLE.test(base) || weight < most / 30) continue;
      const copies = Math.round((isBoth ? 2 : 1) * Math.log2(1 + weight) * Math.sqrt(weight / most) + 0.3);
      for (const file of new Set(files)) {
        if (!pools.has(`${tag} ${file}`)) pools.set(`${tag} ${file}`, []);
        pools.get(`${tag} ${file}`)!.push(...new Array(Math.ceil(copies / new Set(files).size)).fill(word));
      }
    }
  }
  return pools;
});

/** The sentence with about half of its nouns, verbs and adjectives replaced by others of a like meaning. */
export function withOtherWords(sentence: CorpusSentence, random: Random): CorpusSentence {
  const words = sentence.words.map((word, at) => {
    const reading = readingOf(sentence, at);
    if (reading === undefined || reading.part === "adv" || IRREPLACEABLE.test(reading.base) || random.below(2) === 0)
      return word;
    const other = random.pick(substitutes().get(`${reading.tag} ${random.pick(reading.files)}`) ?? [word]);
    return word === word.toLowerCase() ? other : capitalised(other);
  });
  return respell(sentence, (word, at) => {
    const isArticle = /^an?$/i.test(word) && words[at + 1] !== sentence.words[at + 1];
    return isArticle ? word[0] + (/^[aeiou]/i.test(words[at + 1]!) ? "n" : "") : words[at]!;
  });
}

/** Whether the subject that governs the verb at `at` is in the third person singular, if a subject can be found. */
function takesS(sentence: CorpusSentence, at: number): boolean | undefined {
  const { words, tags, heads, relations } = sentence;
  const dependent = (head: number, relation: RegExp) =>
    heads!.findIndex((own, i) => own === head && relation.test(relations![i]!));
  const subject = dependent(at, /^nsubj/);
  if (subject < 0) return /^(aux|cop|conj)/.test(relations![at]!) ? takesS(sentence, heads![at]!) : undefined;
  if (dependent(subject, /^conj/) >= 0 || /^NNP?S/.test(tags![subject]!) || /^(we|you|they)$/i.test(words[subject]!))
    return false;
  return /^NNP?$/.test(tags![subject]!) || /^(he|she|it|this)$/i.test(words[subject]!) ? true : undefined;
}

/** The sentence with its past tenses in the present. There is none if it has no past tense, or a verb's subject is unclear. */
export function inPresent(sentence: CorpusSentence): CorpusSentence | undefined {
  let present: CorpusSentence | undefined;
  for (const [at, tag] of sentence.tags!.entries()) {
    if (tag !== "VBD") continue;
    const base = sentence.words[at] === "were" ? "be" : readingOf(sentence, at)?.base;
    const isSingular = takesS(sentence, at);
    if (base === undefined || isSingular === undefined || at === 0) return undefined;
    const now = isSingular ? "VBZ" : "VBP";
    const features = sentence.features![at]?.replace("Tense=Past", "Tense=Pres");
    present = splice(present ?? sentence, one(at), [{ word: inflect(base, now)!, tag: now, features }]);
  }
  return present;
}

/** A statement about a noun without its articles and its full stop, or nothing for any other sentence. */
export function asHeadline(sentence: CorpusSentence): CorpusSentence | undefined {
  const { words, tags, heads, relations } = sentence;
  const root = heads!.indexOf(null);
  const hasSubject = heads!.some((head, i) => head === root && relations![i] === "nsubj" && tags![i]!.startsWith("NN"));
  if (!hasSubject || !/^VB[ZP]/.test(tags![root]!) || words.at(-1) !== ".") return undefined;
  let headline = sentence;
  for (let at = words.length - 1; at >= 0; at--) {
    if (at !== root && /^(an?|the|\.)$/i.test(words[at]!)) headline = splice(headline, one(at), []);
  }
  return respell(headline, (word, at) => (at === 0 ? capitalised(word) : word));
}

/** The sentence with a capital on every word, or on all but the small ones. */
export function inTitleCase(sentence: CorpusSentence, random: Random): CorpusSentence {
  const small = random.pick([/^(['’]|n['’]t)/, /^(['’]|(n['’]t|an?|the|and|or|of|in|on|at|to|for|by|as|with|from)$)/]);
  return respell(sentence, (word, at) => (at > 0 && small.test(word) ? word : capitalised(word)));
}

/** The sentence as it is typed in haste: without capitals, and perhaps without its last mark. */
export function inLowerCase(sentence: CorpusSentence, random: Random): CorpusSentence {
  const last = sentence.words.length - 1;
  const isCut =
    last > 1 && /^[.?]$/.test(sentence.words[last]!) && sentence.heads?.[last] !== null && random.below(2) === 0;
  return respell(isCut ? splice(sentence, one(last), []) : sentence, (word) => word.toLowerCase());
}
