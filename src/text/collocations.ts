import { checkInteger } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { TupleCounts } from "../core/tuple-table.ts";
import { FreqDist } from "../probability/freq-dist.ts";
import { checkSamples, type LoneNumber, loneNumber, type Samples } from "../probability/samples.ts";
import type { BigramMeasure, TrigramMeasure } from "./association.ts";
import { CollocationFinder } from "./collocation-finder.ts";

/** The most n-grams that may start at one word. Beyond it the counts outgrow any memory long before they mean anything. */
const MAX_NGRAMS_PER_WORD = 5000;
const MAX_RESERVED_NGRAMS = 1 << 16;

function checkWindow(given: LoneNumber<"windowSize"> | undefined, n: number): number {
  const size = checkInteger("windowSize", loneNumber("windowSize", given) ?? n, n);
  if (ngramsPerWord(size, n) <= MAX_NGRAMS_PER_WORD) return size;
  throw new SyntagmaError(
    "LIMIT_EXCEEDED",
    `A window of ${size} words starts over ${MAX_NGRAMS_PER_WORD} n-grams at each word. Make it smaller.`,
    { value: size },
  );
}

const ngramsPerWord = (window: number, n: number): number => (n === 2 ? window - 1 : ((window - 1) * (window - 2)) / 2);

function pairKey(table: TupleCounts, first: number, second: number): TupleCounts {
  table.key[0] = first;
  table.key[1] = second;
  return table;
}

/** A short text has nearly as many distinct n-grams as words. A long one has far fewer, and its table is left to grow. */
function makeRoom(table: TupleCounts, ids: Int32Array): void {
  table.reserve(Math.min(ids.length, MAX_RESERVED_NGRAMS));
}

/** Counts the pairs of words that are from `nearest` to `farthest` places apart. */
function countPairs(
  table: TupleCounts,
  ids: Int32Array,
  nearest: number,
  farthest: number,
  weightOf: (distance: number) => number,
): void {
  makeRoom(table, ids);
  for (let first = 0; first < ids.length; first++) {
    for (let distance = nearest; distance <= farthest && first + distance < ids.length; distance++) {
      pairKey(table, ids[first]!, ids[first + distance]!).add(weightOf(distance));
    }
  }
}

/** Finds the pairs of words that go together. A word may be any sample, such as a tagged token. */
export class BigramCollocationFinder<Word = string> extends CollocationFinder<
  Word,
  readonly [Word, Word],
  BigramMeasure
> {
  /** The number of neighbouring words that a pair is drawn from. */
  readonly windowSize: number;

  /** Starts from ready counts. */
  constructor(
    wordFd: FreqDist<Word>,
    bigramFd: FreqDist<readonly [Word, Word]>,
    windowSize?: LoneNumber<"windowSize">,
  ) {
    super(2, wordFd, bigramFd);
    this.windowSize = checkWindow(windowSize, 2);
  }

  /** Counts the pairs of one text. A `windowSize` above 2 lets other words come between the two. */
  static fromWords<Word>(words: Samples<Word>, windowSize?: LoneNumber<"windowSize">): BigramCollocationFinder<Word> {
    return BigramCollocationFinder.fromDocuments([words], windowSize);
  }

  /** Counts the pairs of several texts or sentences. None reaches from one into the next. */
  static fromDocuments<Word>(
    documents: Samples<Samples<Word>>,
    windowSize?: LoneNumber<"windowSize">,
  ): BigramCollocationFinder<Word> {
    const finder = new BigramCollocationFinder<Word>(new FreqDist(), new FreqDist(), windowSize);
    for (const words of checkSamples("documents", documents)) finder.addDocument(words);
    return finder;
  }

  /** @internal */
  protected countNgrams(ids: Int32Array): void {
    countPairs(this.ngrams, ids, 1, this.windowSize - 1, () => 1);
  }

  /** @internal A wider window gives each word more pairs, which their counts are scaled for (Church and Hanks 1990). */
  protected scoreOf(measure: BigramMeasure, id: number): number {
    const { ngrams, wordCounts } = this;
    const count = ngrams.countOf(id) / (this.windowSize - 1);
    return measure(count, [wordCounts[ngrams.at(id, 0)]!, wordCounts[ngrams.at(id, 1)]!], this.total);
  }
}

/** Finds the triples of words that go together. A word may be any sample, such as a tagged token. */
export class TrigramCollocationFinder<Word = string> extends CollocationFinder<
  Word,
  readonly [Word, Word, Word],
  TrigramMeasure
> {
  /** The first and second words of each triple, and its first and third. */
  readonly #bigrams = new TupleCounts(2);
  readonly #wildcards = new TupleCounts(2);
  #windowSize = 3;

  /** Starts from ready counts. `wildcardFd` counts the pairs that have one word between them. */
  constructor(
    wordFd: FreqDist<Word>,
    bigramFd: FreqDist<readonly [Word, Word]>,
    wildcardFd: FreqDist<readonly [Word, Word]>,
    trigramFd: FreqDist<readonly [Word, Word, Word]>,
  ) {
    super(3, wordFd, trigramFd);
    this.countAll(this.#bigrams, bigramFd);
    this.countAll(this.#wildcards, wildcardFd);
  }

  /** Counts the triples of one text. A `windowSize` above 3 lets other words come between the three. */
  static fromWords<Word>(words: Samples<Word>, windowSize?: LoneNumber<"windowSize">): TrigramCollocationFinder<Word> {
    return TrigramCollocationFinder.fromDocuments([words], windowSize);
  }

  /** Counts the triples of several texts or sentences. None reaches from one into the next. */
  static fromDocuments<Word>(
    documents: Samples<Samples<Word>>,
    windowSize?: LoneNumber<"windowSize">,
  ): TrigramCollocationFinder<Word> {
    const finder = new TrigramCollocationFinder<Word>(new FreqDist(), new FreqDist(), new FreqDist(), new FreqDist());
    finder.#windowSize = checkWindow(windowSize, 3);
    for (const words of checkSamples("documents", documents)) finder.addDocument(words);
    return finder;
  }

  /** A finder for the pairs of the same text. */
  bigramFinder(): BigramCollocationFinder<Word> {
    return new BigramCollocationFinder(this.wordFd, this.freqDistOf(this.#bigrams));
  }

  /** @internal A word, like a pair, is counted once for each triple of the window that it starts. */
  override addDocument(words: Samples<Word>): this {
    return super.addDocument(words, ngramsPerWord(this.#windowSize, 3));
  }

  /** @internal The tables are filled one after another, since all three at once would not stay in cache. */
  protected countNgrams(ids: Int32Array): void {
    const window = this.#windowSize;
    // A pair counts once for each place of the window in which the triple's other word can stand.
    countPairs(this.#bigrams, ids, 1, window - 2, (distance) => window - 1 - distance);
    countPairs(this.#wildcards, ids, 2, window - 1, (distance) => distance - 1);
    const { ngrams } = this;
    makeRoom(ngrams, ids);
    for (let first = 0; first < ids.length; first++) {
      const end = Math.min(ids.length, first + window);
      for (let second = first + 1; second < end; second++) {
        for (let third = second + 1; third < end; third++) {
          ngrams.key[2] = ids[third]!;
          pairKey(ngrams, ids[first]!, ids[second]!).add();
        }
      }
    }
  }

  /** @internal */
  protected scoreOf(measure: TrigramMeasure, id: number): number {
    const { ngrams, wordCounts } = this;
    const first = ngrams.at(id, 0);
    const second = ngrams.at(id, 1);
    const third = ngrams.at(id, 2);
    return measure(
      ngrams.countOf(id),
      [
        pairCount(this.#bigrams, first, second),
        pairCount(this.#wildcards, first, third),
        pairCount(this.#bigrams, second, third),
      ],
      [wordCounts[first]!, wordCounts[second]!, wordCounts[third]!],
      this.total,
    );
  }
}

function pairCount(table: TupleCounts, first: number, second: number): number {
  return table.countOf(pairKey(table, first, second).find());
}
