// Puts n-grams in order of their scores. Most of a text's n-grams tie with many others, so that a sort by comparison
// would spend its time on their words. Here only the distinct words and the distinct scores are ever compared.
import { SymbolTable } from "../core/symbols.ts";
import type { TupleCounts } from "../core/tuple-table.ts";
import { compareSamples } from "../probability/samples.ts";

/**
 * The numbers of the `n` best n-grams whose count is not 0, from the highest score down, and then by their words.
 * An n-gram is a tuple of indices into `words`.
 */
export function rankNgrams(
  ngrams: TupleCounts,
  words: readonly unknown[],
  scores: Float64Array,
  n: number,
): Int32Array {
  let ids = contenders(ngrams.counts, scores, n);
  // One stable sort for each key, from the least significant to the most.
  const keys = new Int32Array(ids.length);
  const wordOrder = wordsOf(ngrams, ids, words.length).sort((a, b) => compareSamples(words[a], words[b]));
  for (let place = ngrams.width - 1; place >= 0; place--) {
    for (let i = 0; i < ids.length; i++) keys[i] = ngrams.at(ids[i]!, place);
    ids = sortByKey(ids, keys, wordOrder, words.length);
  }
  const distinct = new SymbolTable<number>();
  for (let i = 0; i < ids.length; i++) keys[i] = distinct.intern(scores[ids[i]!]!);
  const scoreOrder = Array.from(new Float64Array(distinct.symbols).sort().reverse(), (score) => distinct.idOf(score));
  return sortByKey(ids, keys, scoreOrder, distinct.size).subarray(0, n);
}

/** The distinct words of some n-grams. */
function wordsOf(ngrams: TupleCounts, ids: Int32Array, wordCount: number): number[] {
  const isFound = new Uint8Array(wordCount);
  const found: number[] = [];
  for (let i = 0; i < ids.length; i++) {
    for (let place = 0; place < ngrams.width; place++) {
      const word = ngrams.at(ids[i]!, place);
      if (isFound[word] === 0) found.push(word);
      isFound[word] = 1;
    }
  }
  return found;
}

/** The n-grams whose score is at least the `n`th best. */
function contenders(counts: Int32Array, scores: Float64Array, n: number): Int32Array {
  const least = n < counts.length ? nthBest(counts, scores, n) : -Infinity;
  const ids = new Int32Array(counts.length);
  let size = 0;
  for (let id = 0; id < counts.length; id++) if (counts[id]! > 0 && scores[id]! >= least) ids[size++] = id;
  return ids.subarray(0, size);
}

/** The best scores so far are cut down to `n` whenever they have doubled, and from then on few others get in. */
function nthBest(counts: Int32Array, scores: Float64Array, n: number): number {
  const best = new Float64Array(2 * n).fill(-Infinity);
  let least = n === 0 ? Infinity : -Infinity;
  let size = 0;
  for (let id = 0; id < counts.length; id++) {
    if (counts[id] === 0 || scores[id]! <= least) continue;
    best[size++] = scores[id]!;
    if (size === n) [least, size] = [best.sort()[n]!, 0];
  }
  return best.sort()[n] ?? Infinity;
}

/** A stable counting sort. `keys[i]`, which is below `keyCount`, is the key of `ids[i]`, and `order` lists the keys. */
function sortByKey(ids: Int32Array, keys: Int32Array, order: readonly number[], keyCount: number): Int32Array {
  const next = new Int32Array(keyCount);
  for (let i = 0; i < keys.length; i++) next[keys[i]!]!++;
  let start = 0;
  for (const key of order) {
    const count = next[key]!;
    next[key] = start;
    start += count;
  }
  const sorted = new Int32Array(ids.length);
  for (let i = 0; i < ids.length; i++) sorted[next[keys[i]!]!++] = ids[i]!;
  return sorted;
}
