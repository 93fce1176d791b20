// Builds the table of word knowledge that the bundled models learn with, and so gives its bytes their meaning.
import { CLAUSE_EDGE } from "../../src/learn/clauses.ts";
import { type ListedName, type WordFacts, WordKnowledge } from "../../src/learn/word-knowledge.ts";
import { cachedFields, once } from "../cache.ts";
import { dependencyTreebank, phraseTreebank } from "../gold.ts";
import { wikipediaSentences } from "../named-sentences.ts";
import { isNatural, linesOf, sourceNames } from "../teacher/texts.ts";
import { PARTS_OF_SPEECH } from "../wordnet.ts";
import { dictionary, type Reading } from "./dictionary.ts";
import { nameLists, wordsOfName } from "./names.ts";
import { classifierOf, clustersOf, directions, gloveVectors } from "./vectors.ts";

/** The table has the commonest words, and of the rarer ones those that a dictionary or a list has. */
const COMMONEST = 100_000;
const CLUSTERS = 255;

const KINDS = ["common", "PER", "LOC", "ORG", "other name"];
const PART_BITS = [/^NN$/, /^NNS/, /^VB$/, /^VBZ/, /^VB[DN]/, /^VBG/, /^JJ/, /^RB/];
const FINITE = /^(VB[DPZ]|MD)$/;
const OPENS_CLAUSE =
  /^(and|but|that|which|who|whom|whose|what|when|where|why|how|if|because|while|although|whether|;|:)$/;

/** How often each word was met with each label. */
class Tally {
  readonly #counts = new Map<string, Map<string, number>>();

  add(word: string, label: string, count = 1): void {
    const counts = this.#counts.get(word.toLowerCase()) ?? new Map<string, number>();
    this.#counts.set(word.toLowerCase(), counts.set(label, (counts.get(label) ?? 0) + count));
  }

  count(word: string, isWanted: (label: string) => boolean = () => true): number {
    return [...(this.#counts.get(word) ?? [])].reduce(
      (sum, [label, count]) => (isWanted(label) ? sum + count : sum),
      0,
    );
  }
}

const bitsOf = (tests: readonly boolean[]): number => tests.reduce((bits, test, i) => bits | (Number(test) << i), 0);
const weightOf = (readings: readonly Reading[]): number => readings.reduce((sum, { weight }) => sum + weight, 0);

/** The likeliest part of speech, and whether it is much the likeliest. */
function leanOf(readings: readonly Reading[]): number {
  const weights = PARTS_OF_SPEECH.map((part) => Math.max(0, ...readings.map((r) => (r.part === part ? r.weight : 0))));
  const [best, second] = weights.toSorted((a, b) => b - a) as [number, number];
  return best === 0 ? 0 : 1 + 2 * weights.indexOf(best) + Number(best >= 3 * second);
}

/** From 0 for a word that is hardly ever a finite verb to 3 for one that nearly always is. The corpora outweigh WordNet. */
function verbOf(word: string, readings: readonly Reading[], tags: Tally): number {
  if (OPENS_CLAUSE.test(word)) return CLAUSE_EDGE;
  const guess = weightOf(readings.filter(({ tag }) => FINITE.test(tag))) / (weightOf(readings) || 1);
  const share = (tags.count(word, (tag) => FINITE.test(tag)) + 3 * guess) / (tags.count(word) + 3);
  return [0.05, 0.3, 0.75].filter((step) => share >= step).length;
}

/** How each word is written inside the sentences that are in neither lower nor title case. */
function caseTally(): Tally {
  const tally = new Tally();
  for (const line of sourceNames().filter(isNatural).flatMap(linesOf)) {
    if (!/^\p{Lu}.*\b\p{Ll}{4}/u.test(line)) continue;
    for (const [word] of line.matchAll(/(?<=[\p{L},] )\p{L}+(?:-\p{L}+)*/gu))
      tally.add(word, /^\p{Lu}/u.test(word) ? "capital" : "small");
  }
  return tally;
}

/** The fact `capital`. `guess` is the share of capitals to expect of a word that the texts lack. */
function capitalOf(word: string, guess: number, cases: Tally): number {
  const share = (cases.count(word, (label) => label === "capital") + 2 * guess) / (cases.count(word) + 2);
  return 1 + [0.15, 0.55, 0.9].filter((step) => share >= step).length;
}

/** The likeliest kind, how sure that is, and the next kind if it has a chance. */
function kindOf(probabilities: readonly number[]): number {
  const [best, second] = [...probabilities.keys()].sort((a, b) => probabilities[b]! - probabilities[a]!) as [
    number,
    number,
  ];
  const grade = probabilities[best]! > 0.93 ? 0 : probabilities[best]! > 0.7 ? 1 : 2 + second;
  return 1 + best * (2 + KINDS.length) + grade;
}

/** What the corpora, the lists and the dictionary say of the kind of each word. */
function kindTally(): Tally {
  const tally = new Tally();
  const lists = nameLists();
  for (const { words, entities = [] } of [...dependencyTreebank("ewt", "train"), ...wikipediaSentences()]) {
    for (const word of words) if (/^[a-z]/.test(word)) tally.add(word, "common");
    for (const { label, start, end } of entities) {
      if (label === "PER" || end - start === 1) for (const word of words.slice(start, end)) tally.add(word, label);
    }
  }
  for (const [word, readings] of dictionary())
    if (weightOf(readings) > 1) tally.add(word, "common", weightOf(readings) / 2);
  const add = (names: readonly string[], label: string, count: number): void => {
    for (const name of names) tally.add(name, label, count);
  };
  add([...lists.givenNames, ...lists.surnames, ...lists.people.flatMap((name) => name.split(" "))], "PER", 1);
  add([...lists.places, ...lists.lesserPlaces], "LOC", 2);
  add(lists.organisations, "ORG", 10);
  add(lists.otherCapitals, "other name", 1);
  return tally;
}

/** The names of several words, with their hyphens whole and split. */
function longNames(): ListedName[] {
  const lists = nameLists();
  const byType = [
    [...lists.people, ...lists.historicPeople],
    [...lists.places, ...lists.lesserPlaces],
    [...lists.organisations, ...lists.lesserOrganisations],
  ];
  return byType
    .flatMap((names, type) =>
      names
        .flatMap((name) => [name, name.replaceAll("-", " - ")])
        .map((name) => ({ words: wordsOfName(name), types: 1 << type })),
    )
    .filter(({ words }) => words.length > 1);
}

function build(): WordKnowledge {
  const lists = nameLists();
  const listed = [
    lists.givenNames,
    lists.surnames,
    lists.people.map((name) => name.split(" ").at(-1)!),
    lists.historicPeople,
    lists.places,
    lists.lesserPlaces,
    lists.organisations,
    lists.lesserOrganisations,
  ].map((names) => new Set(names.filter((name) => !name.includes(" ")).map((name) => name.toLowerCase())));

  const tags = new Tally();
  for (const sentence of [...dependencyTreebank("ewt", "train"), ...phraseTreebank("train")]) {
    sentence.words.forEach((word, i) => void tags.add(word, sentence.tags![i]!));
  }

  const glove = gloveVectors();
  const rows = directions(glove);
  const ranks = new Map(glove.words.map((word, rank) => [word, rank]));
  const isKept = (word: string, rank: number): boolean =>
    rank < COMMONEST || listed.some((list) => list.has(word)) || (dictionary().has(word) && !word.includes("-"));
  const kept = glove.words.filter(isKept);
  const clusters = clustersOf(
    kept.map((word) => rows[ranks.get(word)!]!),
    CLUSTERS,
    50_000,
  );
  const clusterOf = new Map(kept.map((word, i) => [word, 1 + clusters[i]!]));

  const [kinds, cases] = [kindTally(), caseTally()];
  const classify = classifierOf(
    kept.flatMap((word) => {
      if (kinds.count(word) === 0) return [];
      const shares = KINDS.map((kind) => kinds.count(word, (label) => label === kind) / kinds.count(word));
      // Organisations are the rarest kind in the sources, though not in text.
      return new Array(shares[KINDS.indexOf("ORG")]! > 0.5 ? 3 : 1).fill({ row: rows[ranks.get(word)!]!, shares });
    }),
  );

  const verbForms = [...dictionary()].flatMap(([word, readings]) =>
    readings.some(({ part }) => part === "verb") ? word : [],
  );
  const clitics = ["'s", "'m", "'re", "'ve", "'d", "'ll"];
  const words = new Set([...kept, ...clitics, ...verbForms, ...[2, 4, 6, 7].flatMap((list) => [...listed[list]!])]);
  const factsOf = (word: string): WordFacts => {
    const readings = dictionary().get(word) ?? [];
    const probabilities = clusterOf.has(word) ? classify(rows[ranks.get(word)!]!) : undefined;
    const nameShare = probabilities ? 1 - probabilities[0]! : Number(readings.length === 0);
    return {
      parts: bitsOf(PART_BITS.map((pattern) => readings.some(({ tag }) => pattern.test(tag)))),
      lean: leanOf(readings),
      kind: probabilities ? kindOf(probabilities) : 0,
      listed: bitsOf(listed.map((list) => list.has(word))),
      cluster: clusterOf.get(word) ?? 0,
      capital: capitalOf(word, readings.length > 0 ? nameShare / 2 : nameShare, cases),
      verb: verbOf(word, readings, tags),
    };
  };
  return WordKnowledge.of(new Map([...words].map((word) => [word, factsOf(word)])), longNames());
}

/** The table, which takes half a minute to build. */
export const wordKnowledge: () => WordKnowledge = once(() =>
  WordKnowledge.fromFields(cachedFields("word-knowledge", () => build().toFields())),
);
