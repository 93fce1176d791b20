// Measures of how strongly words attract each other. Section numbers are those of Manning and Schütze, "Foundations of
// Statistical Natural Language Processing" (1999).
import { naturalLog } from "./logarithm.ts";

/** Scores two words from the count of the pair, the count of each word, and the count of all words. */
export type BigramMeasure = (count: number, words: readonly [number, number], total: number) => number;

/** Scores three words. `pairs` are the counts of the first with the second, the first with the third, and the last two. */
export type TrigramMeasure = (
  count: number,
  pairs: readonly [number, number, number],
  words: readonly [number, number, number],
  total: number,
) => number;

/** The measures that n-grams of any length have. */
export interface AssocMeasures<Measure> {
  /** The n-gram's share of the text. */
  readonly rawFreq: Measure;
  /** Pointwise mutual information, in bits (5.4). It favours rare words, so filter by frequency first. */
  readonly pmi: Measure;
  /** Student's t against the words being independent (5.3.1). */
  readonly studentT: Measure;
  /** Pearson's chi-square (5.3.3). */
  readonly chiSq: Measure;
  /** Dunning's log-likelihood ratio (5.3.4), which is sound for rare and common words alike. */
  readonly likelihoodRatio: Measure;
  /** Dice's coefficient: the n-gram's count over the mean count of its words. */
  readonly dice: Measure;
  /** Jaccard's index: the n-gram's count over the count of places where any of its words stands. */
  readonly jaccard: Measure;
  /** The cube of the n-gram's count over the product of its words' counts. */
  readonly miLike: Measure;
  /** Stirling's approximation to the Poisson measure. */
  readonly poissonStirling: Measure;
}

/** What NLTK adds to a divisor against its being 0. It shows in the scores of rare triples, and so in their order. */
const TINY = 1e-20;

/**
 * A contingency table. Bit `i` of a cell's index is set where word `i` is absent, so cell 0 counts the n-gram itself
 * and the last cell the places with none of its words.
 */
type Table = readonly number[];

const bigramTable = (count: number, words: readonly [number, number], total: number): Table => {
  const onlySecond = words[1] - count;
  const onlyFirst = words[0] - count;
  return [count, onlySecond, onlyFirst, total - count - onlySecond - onlyFirst];
};

const trigramTable = (count: number, pairs: readonly number[], words: readonly number[], total: number): Table => {
  const notFirst = pairs[2]! - count;
  const notSecond = pairs[1]! - count;
  const notThird = pairs[0]! - count;
  const onlyFirst = words[0]! - count - notSecond - notThird;
  const onlySecond = words[1]! - count - notFirst - notThird;
  const onlyThird = words[2]! - count - notFirst - notSecond;
  const none = total - count - notFirst - notSecond - notThird - onlyFirst - onlySecond - onlyThird;
  return [count, notFirst, notSecond, onlyThird, notThird, onlySecond, onlyFirst, none];
};

function product(words: readonly number[]): number {
  let result = 1;
  for (let i = 0; i < words.length; i++) result *= words[i]!;
  return result;
}

/** What divides a product of the words' counts to give the count that chance would. */
const chanceDivisor = (words: readonly number[], total: number): number => (words.length === 2 ? total : total * total);

/** The count that a cell would have if the words were independent. */
function expectedAt(cell: number, words: readonly number[], total: number): number {
  let ways = 1;
  for (let i = 0; i < words.length; i++) ways *= cell & (1 << i) ? total - words[i]! : words[i]!;
  return ways / chanceDivisor(words, total);
}

/** A cell falls below 0 where one word makes up nearly all the text, since it is then counted in several places. */
function likelihoodRatio(table: Table, words: readonly number[], total: number): number {
  let sum = 0;
  for (let cell = 0; cell < table.length; cell++) {
    const observed = table[cell]!;
    const expected = expectedAt(cell, words, total);
    if (observed > 0 && expected > 0) sum += observed * naturalLog(observed / (expected + TINY));
  }
  return 2 * sum;
}

function chiSquare(table: Table, words: readonly number[], total: number): number {
  let sum = 0;
  for (let cell = 0; cell < table.length; cell++) {
    const expected = expectedAt(cell, words, total);
    if (expected > 0) sum += (table[cell]! - expected) ** 2 / (expected + TINY);
  }
  return sum;
}

const pmi = (count: number, words: readonly number[], total: number): number =>
  Math.log2(count * chanceDivisor(words, total)) - Math.log2(product(words));

const studentT = (count: number, words: readonly number[], total: number): number =>
  (count - expectedAt(0, words, total)) / Math.sqrt(count + TINY);

const poissonStirling = (count: number, words: readonly number[], total: number): number =>
  count * (Math.log2(count / expectedAt(0, words, total)) - 1);

const phiSq: BigramMeasure = (count, words, total) => {
  const [both, onlySecond, onlyFirst, none] = bigramTable(count, words, total) as [number, number, number, number];
  const margins = words[1] * words[0] * (onlyFirst + none) * (onlySecond + none);
  return margins === 0 ? 0 : (both * none - onlySecond * onlyFirst) ** 2 / margins;
};

/** The measures for a `BigramCollocationFinder`. `phiSq` is the square of Pearson's correlation. */
export const BigramAssocMeasures: AssocMeasures<BigramMeasure> & { readonly phiSq: BigramMeasure } = {
  rawFreq: (count, _, total) => count / total,
  pmi,
  studentT,
  phiSq,
  chiSq: (count, words, total) => total * phiSq(count, words, total),
  likelihoodRatio: (count, words, total) => likelihoodRatio(bigramTable(count, words, total), words, total),
  dice: (count, words) => (2 * count) / (words[0] + words[1]),
  jaccard: (count, words) => count / (words[0] + words[1] - count),
  miLike: (count, words) => count ** 3 / product(words),
  poissonStirling,
};

/** The measures for a `TrigramCollocationFinder`. */
export const TrigramAssocMeasures: AssocMeasures<TrigramMeasure> = {
  rawFreq: (count, _pairs, _words, total) => count / total,
  pmi: (count, _, words, total) => pmi(count, words, total),
  studentT: (count, _, words, total) => studentT(count, words, total),
  chiSq: (count, pairs, words, total) => chiSquare(trigramTable(count, pairs, words, total), words, total),
  likelihoodRatio: (count, pairs, words, total) =>
    likelihoodRatio(trigramTable(count, pairs, words, total), words, total),
  dice: (count, _, words) => (3 * count) / (words[0] + words[1] + words[2]),
  jaccard: (count, pairs, words, total) => count / (total - trigramTable(count, pairs, words, total)[7]!),
  miLike: (count, _, words) => count ** 3 / product(words),
  poissonStirling: (count, _, words, total) => poissonStirling(count, words, total),
};
