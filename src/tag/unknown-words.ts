import type { TaggedTokens } from "../core/tokens.ts";
import { trainingSentences } from "../core/training.ts";
import { FreqDist } from "../probability/freq-dist.ts";
import { AffixTagger } from "./affix.ts";
import { DefaultTagger, RegexpTagger } from "./sequential.ts";
import type { Tagger } from "./tagger.ts";
import type { Tag } from "./tagging.ts";

/** A shape decides a word's tag only if it does so for most of the rare words that have it. */
const SHAPES = [/\d[\d.,:/\\-]*$/y, /\p{Lu}/uy, /.+-./y];
const LONGEST_SUFFIX = 4;

/** A backoff for unseen words, which goes by their shapes and endings. It learns from the words that are seen once. */
export function unknownWordTagger(sentences: Iterable<TaggedTokens>): RegexpTagger {
  const tokens = trainingSentences(sentences).flat();
  const counts = new FreqDist(tokens.map(([word]) => word));
  const once = tokens.filter(([word]) => counts.get(word) === 1);
  let sample = once.length > 0 ? once : tokens;

  const patterns: [RegExp, Tag][] = [];
  for (const shape of SHAPES) {
    const fits = (word: string) => word.search(shape) === 0;
    const tags = new FreqDist(sample.filter(([word]) => fits(word)).map(([, tag]) => tag));
    if (tags.N() === 0 || tags.N() === sample.length || tags.freq(tags.max()) <= 0.5) continue;
    patterns.push([shape, tags.max()]);
    sample = sample.filter(([word]) => !fits(word));
  }
  let backoff: Tagger = new DefaultTagger(new FreqDist(sample.map(([, tag]) => tag)).max());
  for (let length = 1; length <= LONGEST_SUFFIX; length++) {
    backoff = AffixTagger.train([sample], { affixLength: -length, minStemLength: 1, cutoff: 1, backoff });
  }
  return new RegexpTagger(patterns, { backoff });
}
