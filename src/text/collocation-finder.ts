import { checkInteger, invalidArgument } from "../core/arguments.ts";
import { SampleTable } from "../core/sample-table.ts";
import { TupleCounts } from "../core/tuple-table.ts";
import { checkFreqDist, FreqDist } from "../probability/freq-dist.ts";
import { checkSamples, quoteSample, type Samples } from "../probability/samples.ts";
import { rankNgrams } from "./ranking.ts";

function checkFunction<T>(name: string, expected: string, value: T): T {
  if (typeof value !== "function") throw invalidArgument(name, expected, value);
  return value;
}

const checkMeasure = <Measure>(measure: Measure): Measure =>
  checkFunction("scoreFn", "a measure such as BigramAssocMeasures.pmi", measure);

/**
 * Ranks the n-grams of a text by how strongly their words attract each other. Filters take n-grams out of the running,
 * and leave the scores of the others as they were.
 */
export abstract class CollocationFinder<Word, Ngram extends readonly Word[], Measure> {
  /** @internal */
  protected readonly words: SampleTable<Word> = new SampleTable();
  /** @internal By the words' numbers. */
  protected readonly wordCounts: number[] = [];
  /** @internal Tuples of the words' numbers. The count of one that was filtered out is 0. */
  protected readonly ngrams: TupleCounts;
  /** @internal */
  protected total = 0;

  protected constructor(n: number, wordFd: FreqDist<Word>, ngramFd: FreqDist<Ngram>) {
    this.ngrams = new TupleCounts(n);
    for (const [word, count] of checkFreqDist("wordFd", wordFd)) this.countWord(word, count);
    this.countAll(this.ngrams, ngramFd);
  }

  /** @internal The score of the n-gram with this number. */
  protected abstract scoreOf(measure: Measure, ngram: number): number;

  /** @internal Counts the n-grams of one text, given its words' numbers. */
  protected abstract countNgrams(ids: Int32Array): void;

  /** @internal Counts a word, and returns its number. */
  protected countWord(word: Word, count: number): number {
    const id = this.words.intern(word);
    if (id === this.wordCounts.length) this.wordCounts.push(count);
    else this.wordCounts[id]! += count;
    this.total += count;
    return id;
  }

  /** @internal Copies ready counts into a table. */
  protected countAll(table: TupleCounts, counts: FreqDist<readonly Word[]>): void {
    for (const [ngram, count] of checkFreqDist("The counts of the n-grams", counts)) {
      if (!Array.isArray(ngram) || ngram.length !== table.width)
        throw invalidArgument("Each n-gram", `an array of ${table.width} words`, ngram);
      table.key.set(ngram.map((word) => this.countWord(word, 0)));
      table.add(checkInteger("The count of an n-gram", count));
    }
  }

  /** @internal Counts one more text. No n-gram reaches from one text into another. */
  addDocument(words: Samples<Word>, weight = 1): this {
    const list = checkSamples("words", words);
    const ids = new Int32Array(list.length);
    for (let i = 0; i < ids.length; i++) ids[i] = this.countWord(list[i]!, weight);
    this.countNgrams(ids);
    return this;
  }

  /** The number of words, which the measures get as their total. */
  get N(): number {
    return this.total;
  }

  /** A copy of the counts of the words. */
  get wordFd(): FreqDist<Word> {
    return new FreqDist(new Map(this.words.samples.map((word, id) => [word, this.wordCounts[id]!])));
  }

  /** A copy of the counts of the n-grams that the filters have left. */
  get ngramFd(): FreqDist<Ngram> {
    return this.freqDistOf(this.ngrams);
  }

  /** @internal */
  protected freqDistOf<Tuple extends readonly Word[]>(table: TupleCounts): FreqDist<Tuple> {
    const counts = new FreqDist<Tuple>();
    for (let id = 0; id < table.size; id++) counts.increment(this.#wordsOf(id, table), table.countOf(id));
    return counts;
  }

  #wordsOf<Tuple extends readonly Word[] = Ngram>(id: number, table = this.ngrams): Tuple {
    const words = new Array<Word>(table.width);
    for (let i = 0; i < words.length; i++) words[i] = this.words.samples[table.at(id, i)]!;
    return words as readonly Word[] as Tuple;
  }

  #drop(isUnwanted: (ngram: number) => boolean): this {
    const { counts } = this.ngrams;
    for (let id = 0; id < counts.length; id++) if (counts[id]! > 0 && isUnwanted(id)) counts[id] = 0;
    return this;
  }

  /** Drops the n-grams that occur fewer than `minFreq` times. */
  applyFreqFilter(minFreq: number): this {
    checkInteger("minFreq", minFreq);
    return this.#drop((id) => this.ngrams.countOf(id) < minFreq);
  }

  /** Drops the n-grams with a word for which `isUnwanted` is true. It is asked once about each distinct word. */
  applyWordFilter(isUnwanted: (word: Word) => boolean): this {
    checkFunction("The filter", "a function of a word", isUnwanted);
    const { ngrams } = this;
    const unwanted = this.words.samples.map((word) => isUnwanted(word));
    return this.#drop((id) => {
      for (let i = 0; i < ngrams.width; i++) if (unwanted[ngrams.at(id, i)]) return true;
      return false;
    });
  }

  /** Drops the n-grams for whose words `isUnwanted` is true. */
  applyNgramFilter(isUnwanted: (...words: Ngram) => boolean): this {
    checkFunction("The filter", "a function of an n-gram's words", isUnwanted);
    return this.#drop((id) => isUnwanted(...this.#wordsOf(id)));
  }

  #idOf(words: Ngram): number {
    const { key } = this.ngrams;
    if (words.length !== key.length) throw invalidArgument("The number of words", String(key.length), words.length);
    key.set(words.map((word) => this.words.idOf(word)));
    return this.ngrams.find();
  }

  /** How often an n-gram occurs; 0 if it was filtered out. */
  count(...words: Ngram): number {
    return this.ngrams.countOf(this.#idOf(words));
  }

  /** The score of one n-gram; `null` if it does not occur or was filtered out. */
  scoreNgram(scoreFn: Measure, ...words: Ngram): number | null {
    const id = this.#idOf(words);
    return this.ngrams.countOf(id) === 0 ? null : this.scoreOf(checkMeasure(scoreFn), id);
  }

  /** Every n-gram with its score, from the highest down. Ties are in the order of the words' code points. */
  scoreNgrams(scoreFn: Measure): [ngram: Ngram, score: number][] {
    return this.#best(scoreFn, Infinity);
  }

  /** The `n` n-grams with the highest scores. */
  nbest(scoreFn: Measure, n: number): Ngram[] {
    return this.#best(scoreFn, checkInteger("n", n)).map(([ngram]) => ngram);
  }

  /** The n-grams whose score is over `minScore`, from the highest down. */
  aboveScore(scoreFn: Measure, minScore: number): Ngram[] {
    if (typeof minScore !== "number") throw invalidArgument("minScore", "a number", minScore);
    return this.scoreNgrams(scoreFn).flatMap(([ngram, score]) => (score > minScore ? [ngram] : []));
  }

  #best(measure: Measure, n: number): [ngram: Ngram, score: number][] {
    checkMeasure(measure);
    const { counts } = this.ngrams;
    const scores = new Float64Array(counts.length);
    for (let id = 0; id < counts.length; id++) {
      if (counts[id] === 0) continue;
      scores[id] = this.scoreOf(measure, id);
      if (Number.isNaN(scores[id]))
        throw invalidArgument(`The score of ${quoteSample(this.#wordsOf(id))}`, "a number", NaN);
    }
    const ids = rankNgrams(this.ngrams, this.words.samples, scores, n);
    const best = new Array<[Ngram, number]>(ids.length);
    for (let i = 0; i < ids.length; i++) best[i] = [this.#wordsOf(ids[i]!), scores[ids[i]!]!];
    return best;
  }
}
