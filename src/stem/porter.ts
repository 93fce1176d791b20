// Porter, "An algorithm for suffix stripping" (1980). The steps have the paper's numbers.
import { checkChoice, checkOptions, checkString, ignoreIndex } from "../core/arguments.ts";
import type { Stemmer } from "./stemmer.ts";

const MODES = ["NLTK_EXTENSIONS", "MARTIN_EXTENSIONS", "ORIGINAL_ALGORITHM"] as const;

/** The algorithm as NLTK improves it, as its author later revised it, or as the paper has it. */
export type PorterMode = (typeof MODES)[number];

/** Which version of the algorithm to follow. */
export interface PorterStemmerOptions {
  /** The default is `NLTK_EXTENSIONS`. */
  readonly mode?: PorterMode | undefined;
}

type Rule = readonly [suffix: string, replacement: string];

/** Rules by the code of their last letter. Only the first that matches is tried, so a longer suffix comes first. */
type Rules = readonly (readonly Rule[] | undefined)[];

/** Reads rules written `suffix>replacement`, or `suffix` for one that is dropped. */
function readRules(text: string): Rules {
  const rules: Rule[][] = [];
  for (const rule of text.split(/\s+/)) {
    const [suffix = "", replacement = ""] = rule.split(">");
    const last = suffix.charCodeAt(suffix.length - 1);
    rules[last] = [...(rules[last] ?? []), [suffix, replacement]];
  }
  return rules;
}

const STEP_2 = `ational>ate tional>tion enci>ence anci>ance izer>ize alli>al entli>ent eli>e ousli>ous ization>ize
  ation>ate ator>ate alism>al iveness>ive fulness>ful ousness>ous aliti>al iviti>ive biliti>ble`;
const STEP_2_BY_MODE: Readonly<Record<PorterMode, string>> = {
  ORIGINAL_ALGORITHM: "abli>able",
  MARTIN_EXTENSIONS: "bli>ble logi>log",
  NLTK_EXTENSIONS: "bli>ble fulli>ful logi>log",
};
const STEP_3 = "icate>ic ative alize>al iciti>ic ical>ic ful ness";
const STEP_4 = "al ance ence er ic able ible ant ement ment ent ion ou ism ate iti ous ive ize";

/** The words that NLTK's mode keeps from the rules, with their stems. */
const IRREGULAR: readonly Rule[] = [
  ["sky", "sky"],
  ["skies", "sky"],
  ["dying", "die"],
  ["lying", "lie"],
  ["tying", "tie"],
  ["news", "news"],
  ["inning", "inning"],
  ["innings", "inning"],
  ["outing", "outing"],
  ["outings", "outing"],
  ["canning", "canning"],
  ["cannings", "canning"],
  ["howe", "howe"],
  ["proceed", "proceed"],
  ["exceed", "exceed"],
  ["succeed", "succeed"],
];

/** Whether `letter` is a vowel where it stands. A y is one after a consonant. */
function isVowel(letter: string | undefined, afterConsonant: boolean): boolean {
  return (
    letter === "a" ||
    letter === "e" ||
    letter === "i" ||
    letter === "o" ||
    letter === "u" ||
    (letter === "y" && afterConsonant)
  );
}

function isConsonantAt(word: string, index: number): boolean {
  let start = index;
  while (start > 0 && word[start] === "y") start--;
  // Along a run of y's, consonant and vowel take turns.
  return isVowel(word[start], false) === ((index - start) % 2 === 1);
}

/** The paper's m for the first `length` letters: how often a consonant follows a vowel. */
function measure(word: string, length: number): number {
  let count = 0;
  let afterVowel = false;
  for (let i = 0; i < length; i++) {
    const vowel = isVowel(word[i], i > 0 && !afterVowel);
    if (afterVowel && !vowel) count++;
    afterVowel = vowel;
  }
  return count;
}

function hasVowel(word: string, length: number): boolean {
  for (let i = 0; i < length; i++) if (isVowel(word[i], i > 0)) return true;
  return false;
}

function ruleFor(word: string, rules: Rules): Rule | undefined {
  const last = word.charCodeAt(word.length - 1);
  return last < rules.length ? rules[last]?.find((rule) => word.endsWith(rule[0])) : undefined;
}

/** Porter's stemmer for English. */
export class PorterStemmer implements Stemmer {
  /** The version of the algorithm. */
  readonly mode: PorterMode;
  readonly #isNltk: boolean;
  readonly #irregular: ReadonlyMap<string, string>;
  readonly #step2Rules: Rules;
  readonly #step3Rules = readRules(STEP_3);
  readonly #step4Rules = readRules(STEP_4);

  /** The mode may be given bare. */
  constructor(options: PorterStemmerOptions | PorterMode = {}) {
    this.mode = checkChoice(
      "mode",
      typeof options === "object" ? (checkOptions(options, ["mode"]).mode ?? MODES[0]) : options,
      MODES,
    );
    this.#isNltk = this.mode === "NLTK_EXTENSIONS";
    this.#irregular = new Map(this.#isNltk ? IRREGULAR : []);
    this.#step2Rules = readRules(`${STEP_2} ${STEP_2_BY_MODE[this.mode]}`);
  }

  /** The stem of a word, which is first put in lower case unless `toLowercase` is false. */
  stem(word: string, options?: { readonly toLowercase?: boolean | undefined }): string {
    checkString("word", word);
    const { toLowercase } = checkOptions(ignoreIndex(options), ["toLowercase"]);
    const form = toLowercase === false ? word : word.toLowerCase();
    if (form.length <= 2 && this.mode !== "ORIGINAL_ALGORITHM") return form;
    const irregular = this.#irregular.get(form);
    if (irregular !== undefined) return irregular;
    const uninflected = this.#step1c(this.#step1b(this.#step1a(form)));
    return this.#step5(this.#step4(this.#step3(this.#step2(uninflected))));
  }

  /** Plurals. */
  #step1a(word: string): string {
    if (word[word.length - 1] !== "s" || word.endsWith("ss")) return word;
    const keepsE = this.#isNltk && word.length === 4;
    return word.slice(0, word.endsWith("sses") || (word.endsWith("ies") && !keepsE) ? -2 : -1);
  }

  /** -ed and -ing. */
  #step1b(word: string): string {
    const last = word[word.length - 1];
    if (last !== "d" && last !== "g") return word;
    if (this.#isNltk && word.endsWith("ied")) return word.slice(0, word.length === 4 ? -1 : -2);
    if (word.endsWith("eed")) return measure(word, word.length - 3) > 0 ? word.slice(0, -1) : word;
    const length = word.length - (word.endsWith("ed") ? 2 : word.endsWith("ing") ? 3 : 0);
    if (length === word.length || !hasVowel(word, length)) return word;
    const stem = word.slice(0, length);
    if (stem.endsWith("at") || stem.endsWith("bl") || stem.endsWith("iz")) return `${stem}e`;
    const final = stem[length - 1]!;
    if (final === stem[length - 2] && isConsonantAt(stem, length - 1))
      return "lsz".includes(final) ? stem : stem.slice(0, -1);
    return measure(stem, length) === 1 && this.#endsShort(stem, length) ? `${stem}e` : stem;
  }

  /** A final y. */
  #step1c(word: string): string {
    const length = word.length - 1;
    if (word[length] !== "y") return word;
    const changes = this.#isNltk ? length > 1 && isConsonantAt(word, length - 1) : hasVowel(word, length);
    return changes ? `${word.slice(0, length)}i` : word;
  }

  /** Double suffixes become single ones. */
  #step2(word: string): string {
    const rule = ruleFor(word, this.#step2Rules);
    if (rule === undefined) return word;
    const [suffix, replacement] = rule;
    const length = word.length - suffix.length;
    // NLTK's mode counts the l of -logi with the stem, so that "geologi" goes the way of "archaeologi".
    if (measure(word, this.#isNltk && suffix === "logi" ? length + 1 : length) === 0) return word;
    const shorter = word.slice(0, length) + replacement;
    return this.#isNltk && suffix === "alli" ? this.#step2(shorter) : shorter;
  }

  /** -ful, -ness and their like. */
  #step3(word: string): string {
    const rule = ruleFor(word, this.#step3Rules);
    if (rule === undefined) return word;
    const length = word.length - rule[0].length;
    return measure(word, length) > 0 ? word.slice(0, length) + rule[1] : word;
  }

  /** The last suffix of a long stem. */
  #step4(word: string): string {
    const rule = ruleFor(word, this.#step4Rules);
    if (rule === undefined) return word;
    const length = word.length - rule[0].length;
    if (rule[0] === "ion" && word[length - 1] !== "s" && word[length - 1] !== "t") return word;
    return measure(word, length) > 1 ? word.slice(0, length) : word;
  }

  /** A final e, and a double l. */
  #step5(word: string): string {
    let length = word.length;
    if (word[length - 1] === "e") {
      const m = measure(word, length - 1);
      if (m > 1 || (m === 1 && !this.#endsShort(word, length - 1))) length--;
    }
    if (word[length - 1] === "l" && word[length - 2] === "l" && measure(word, length) > 1) length--;
    return word.slice(0, length);
  }

  /** The paper's *o for the first `length` letters: they end in consonant, vowel, consonant, as "hop" does. */
  #endsShort(word: string, length: number): boolean {
    if (length < 2 || !isConsonantAt(word, length - 1) || isConsonantAt(word, length - 2)) return false;
    return length === 2 ? this.#isNltk : isConsonantAt(word, length - 3) && !"wxy".includes(word[length - 1]!);
  }
}
