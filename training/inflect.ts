// From a base form to the form that a Penn tag asks for.
import type { LemmatizedToken } from "../src/stem/index.ts";
import { irregularForms } from "./irregular-forms.ts";
import { exceptions } from "./wordnet.ts";

const AUXILIARIES: readonly LemmatizedToken[] = [
  ["is", "VBZ", "be"],
  ["are", "VBP", "be"],
  ["was", "VBD", "be"],
  ["been", "VBN", "be"],
  ["being", "VBG", "be"],
  ["has", "VBZ", "have"],
  ["had", "VBD", "have"],
  ["had", "VBN", "have"],
  ["did", "VBD", "do"],
  ["done", "VBN", "do"],
];

/** By tag and base form. Of two forms, such as "farther" and "further", the first stands. */
const IRREGULAR = new Map(
  [...AUXILIARIES, ...irregularForms()].map(([form, tag, base]) => [`${tag} ${base}`, form] as const).reverse(),
);
const IRREGULAR_VERBS = irregularForms().flatMap(([, tag, base]) => (tag === "VBD" ? [base] : []));

/** WordNet's lists tell "admitted" from "edited", which the spelling alone cannot. */
const LISTED = { noun: exceptions("noun"), verb: exceptions("verb"), adj: exceptions("adj") };

/** Nouns in "-man" that are no compounds of "man". */
const NOT_MEN = /(human|shaman|talisman|ottoman|caiman|cayman|german|roman|doberman|dolman|walkman)$/;
/** Nouns whose "ch" is a "k". */
const HARD_CH = /(stomach|[ir]arch|monarch|oligarch|epoch|eunuch|loch|tech|czech)$/;
/** One syllable with a short vowel and one consonant after it, which is then doubled. */
const SHORT_SYLLABLE = /^(qu|[^aeiou])*[aeiou][bdgklmnprtv]$/;

type Part = keyof typeof LISTED;

const isListed = (form: string, base: string, part: Part): boolean => LISTED[part].get(form)?.includes(base) ?? false;

/** Adds "ed", "ing", "er" or "est". */
function withSuffix(base: string, suffix: string, part: Part): string {
  const doubled = base + (base.endsWith("c") ? "k" : base.at(-1)) + suffix;
  if (SHORT_SYLLABLE.test(base) || isListed(doubled, base, part)) return doubled;
  if (suffix !== "ing") return base.replace(/e$/, "").replace(/(?<=[^aeiou])y$/, "i") + suffix;
  if (base.endsWith("ie")) return `${base.slice(0, -2)}ying`;
  return /[^eoy]e$/.test(base) && base !== "singe" ? base.slice(0, -1) + suffix : base + suffix;
}

function withS(base: string, part: Part): string {
  const listed = [`${base}${base.at(-1)}es`, `${base}es`].find((form) => isListed(form, base, part));
  if (listed !== undefined) return listed;
  if (/(s|x|z|sh|ch)$/.test(base) && !HARD_CH.test(base)) return `${base}es`;
  if (part === "verb" && /[dg]o$/.test(base)) return `${base}es`;
  return `${base.replace(/(?<=[^aeiou]|qu)y$/, "ie")}s`;
}

function compoundPlural(base: string): string | undefined {
  if (base.endsWith("man") && !NOT_MEN.test(base)) return base.replace(/an$/, "en");
  if (base.endsWith("sis")) return base.replace(/is$/, "es");
  if (base.endsWith("child")) return `${base}ren`;
  const compound = [base.replace(/fe?$/, "ves"), base.replace(/oo(?=t$|th$)/, "ee")];
  return compound.find((form) => form !== base && isListed(form, base, "noun"));
}

/** A verb such as "outshine" follows the one that it ends in, if WordNet has its past so. */
function compoundPast(base: string, tag: string): string | undefined {
  for (const verb of IRREGULAR_VERBS.filter((verb) => base.endsWith(verb))) {
    const formFor = (tag: string): string => base.slice(0, -verb.length) + IRREGULAR.get(`${tag} ${verb}`);
    if (isListed(formFor("VBD"), base, "verb")) return formFor(tag);
  }
  return undefined;
}

/** Only adjectives of one syllable, and those in "-y" or "-le" that are short or listed, do without "more" and "most". */
function graded(base: string, suffix: string): string | undefined {
  const form = withSuffix(base, suffix, "adj");
  const syllables = base.replace(/e$/, "").match(/[aeiouy]+/g)?.length;
  return syllables === 1 || isListed(form, base, "adj") ? form : undefined;
}

/** The form by the rules of spelling alone, which many irregular words have too: "cactuses", "dreamed". */
export function regularForm(base: string, tag: string): string | undefined {
  switch (tag) {
    case "NNS":
      return withS(base, "noun");
    case "VBZ":
      return withS(base, "verb");
    case "VBG":
      return withSuffix(base, "ing", "verb");
    case "VBD":
    case "VBN":
      return withSuffix(base, "ed", "verb");
    case "JJR":
    case "RBR":
      return graded(base, "er");
    case "JJS":
    case "RBS":
      return graded(base, "est");
    default:
      return base;
  }
}

/**
 * The form of a lower-case base form under a Penn tag: "panic" as VBD is "panicked". A tag that does not inflect gives
 * the base form back, and a comparative or superlative that takes two words gives `undefined`.
 */
export function inflect(base: string, tag: string): string | undefined {
  const irregular = IRREGULAR.get(`${tag.replace(/^RB/, "JJ")} ${base}`);
  if (irregular !== undefined) return irregular;
  if (tag === "NNS") return compoundPlural(base) ?? regularForm(base, tag);
  if (tag === "VBD" || tag === "VBN") return compoundPast(base, tag) ?? regularForm(base, tag);
  return regularForm(base, tag);
}
