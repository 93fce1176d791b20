// Copies of sentences with other names in them.
import type { Random } from "../src/core/random.ts";
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { once } from "./cache.ts";
import { dictionary } from "./knowledge/dictionary.ts";
import { nameLists, wordsOfName } from "./knowledge/names.ts";
import { type NewWord, splice } from "./splice.ts";

/** The names that are written after "the". */
const TAKES_THE =
  / of | for |^(United|National|International|World|European|American|Royal|Federal) .*[^.]$|. (Union|Party|Council|Commission|Agency|Association|Organi[sz]ation|Foundation|Institute|Society|Office|Service|League|Times|Republic|Islands|Sea|Ocean|River|Mountains|Desert)$|^(US|USA|UK|UN|EU|BBC|FBI|CIA|WHO|IMF)$/;

/** Lists to draw from, each as often as it stands here. */
const pools = once(() => {
  const lists = nameLists();
  const isNoWord = (name: string): boolean => !dictionary().has(name.toLowerCase());
  const byArticle = (sources: readonly string[][]) => ({
    the: sources.map((names) => names.filter((name) => TAKES_THE.test(name))).filter((names) => names.length > 0),
    bare: sources.map((names) => names.filter((name) => !TAKES_THE.test(name))),
  });
  const { places, organisations } = lists;
  return {
    LOC: byArticle([places, places, lists.lesserPlaces.filter(isNoWord)]),
    ORG: byArticle([...new Array(9).fill(organisations), lists.lesserOrganisations.filter(isNoWord)]),
    people: lists.people,
    given: lists.givenNames.filter((name) => isNoWord(name) && !name.includes(" ")),
    surnames: lists.surnames.filter(isNoWord),
  };
});

const PARTICLES = ["da", "de", "del", "di", "van", "von", "van der", "bin"];

function personLike(length: number, random: Random): string {
  const { people, given, surnames } = pools();
  const famous = random.pick(people);
  if (length === 1)
    return random.pick([famous.split(" ").at(-1)!, random.pick(given), random.pick(given), random.pick(surnames)]);
  if (random.below(3) === 0) return famous;
  return [random.pick(given), ...(random.below(20) === 0 ? [random.pick(PARTICLES)] : []), random.pick(surnames)].join(
    " ",
  );
}

/** A star stands for one more partner. */
const COMPANY_ENDINGS = [
  "Inc.",
  "Ltd",
  "Corp.",
  "Group",
  "& Co.",
  "& Sons",
  "& Partners",
  "& *",
  "& *",
  "LLP",
  "Holdings",
];

/** A firm that is named after its founders. */
function partnership(random: Random): string {
  const partner = (): string => random.pick(pools().surnames);
  const ending = random.pick(COMPANY_ENDINGS);
  const others = ending.startsWith("&") ? ["", `, ${partner()}`] : ["", ` & ${partner()}`];
  return `${partner()}${random.pick(others)} ${ending.replace("*", partner)}`;
}

function nameLike(label: string, length: number, hasArticle: boolean, random: Random): string {
  if (label === "PER") return personLike(length, random);
  if (label === "ORG" && !hasArticle && random.below(8) === 0) return partnership(random);
  const { the, bare } = pools()[label as "LOC" | "ORG"];
  return random.pick(random.pick(hasArticle && random.below(4) > 0 ? the : bare));
}

/** The small words inside names, with their layers. */
const LINKS: readonly [RegExp, Omit<NewWord, "word">][] = [
  [/^(of|for|on|in|at)$/, { tag: "IN", upos: "ADP", features: null }],
  [/^(and|&)$/, { tag: "CC", upos: "CCONJ", features: null }],
  [/^the$/, { tag: "DT", upos: "DET", features: "Definite=Def|PronType=Art" }],
  [/^,$/, { tag: ",", upos: "PUNCT", features: null }],
  [/^['’]s?$/, { tag: "POS", upos: "PART", features: null }],
  [/^\d+$/, { tag: "CD", upos: "NUM", features: "NumForm=Digit|NumType=Card" }],
];

/** The sentence with most of its names replaced by others of their types. */
export function withOtherNames(sentence: CorpusSentence, random: Random): CorpusSentence {
  let varied = sentence;
  let isPlain = true;
  for (const span of (sentence.entities ?? []).toReversed()) {
    const { label, start, end } = span;
    const isNoun = sentence.tags?.slice(start, end).some((tag) => tag?.startsWith("NNP")) ?? true;
    if (!isNoun || random.below(5) === 0) continue;
    const words = wordsOfName(nameLike(label, end - start, /^the$/i.test(sentence.words[start - 1] ?? ""), random));
    const chief = label === "PER" ? 0 : words.length - 1;
    const parts = words.map((word, i): NewWord => {
      const isPlural = label !== "PER" && words.length > 1 && dictionary().get(word.toLowerCase())?.[0]?.tag === "NNS";
      const link = LINKS.find(([pattern]) => words.length > 1 && pattern.test(word))?.[1];
      isPlain &&= link === undefined;
      return {
        word,
        tag: isPlural ? "NNPS" : "NNP",
        upos: "PROPN",
        features: isPlural ? "Number=Plur" : "Number=Sing",
        ...link,
        relation: i === chief ? undefined : label === "PER" ? "flat" : "compound",
      };
    });
    varied = splice(varied, span, parts, chief);
  }
  // A name such as "Bank of England" has a structure of its own, which is not known here.
  return isPlain ? varied : { ...varied, heads: undefined, relations: undefined, tree: undefined, chunks: undefined };
}
