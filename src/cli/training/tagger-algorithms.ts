// What `train tagger` builds for each `--algorithm`.

import { type Progress, trainingSentences } from "../../core/training.ts";
import { FreqDist } from "../../probability/freq-dist.ts";
import { AffixTagger } from "../../tag/affix.ts";
import type { Rule } from "../../tag/brill/rule.ts";
import { BrillTagger } from "../../tag/brill/tagger.ts";
import { TEMPLATE_SETS } from "../../tag/brill/template-sets.ts";
import { BrillTaggerTrainer } from "../../tag/brill/trainer.ts";
import type { Sentences } from "../../tag/gold.ts";
import { HiddenMarkovModelTagger } from "../../tag/hmm/tagger.ts";
import { BigramTagger, NgramTagger, TrigramTagger, UnigramTagger } from "../../tag/ngram.ts";
import { PerceptronTagger } from "../../tag/perceptron.ts";
import { DefaultTagger, RegexpTagger } from "../../tag/sequential.ts";
import type { Tagger } from "../../tag/tagger.ts";
import type { Tag } from "../../tag/tagging.ts";

/** The settings of all the algorithms. */
export interface TaggerSettings {
  readonly seed: number;
  readonly iterations: number;
  readonly order: number;
  readonly cutoff: number;
  readonly templates: string;
  readonly maxRules: number;
  readonly minScore: number;
  readonly minAcc?: number;
  /** Rules to take as they are, in place of learning any. */
  readonly givenRules?: readonly Rule[] | undefined;
}

type Algorithm = (sentences: Sentences, settings: TaggerSettings, onProgress: (progress: Progress) => void) => Tagger;

/** The algorithms by name; the first is the default. */
export const TAGGER_ALGORITHMS: ReadonlyMap<string, Algorithm> = new Map<string, Algorithm>([
  [
    "perceptron",
    (sentences, { iterations, seed }, onProgress) =>
      PerceptronTagger.train(sentences, { iterations, seed, onProgress }),
  ],
  ["brill", trainBrill],
  ["hmm", (sentences) => HiddenMarkovModelTagger.train(sentences)],
  ["ngram", trainNgrams],
]);

function trainNgrams(
  sentences: Sentences,
  { order, cutoff }: TaggerSettings,
  onProgress: (progress: Progress) => void,
): Tagger {
  let backoff = guesser(sentences);
  for (let n = 1; n <= order; n++) {
    onProgress({ done: n, total: order + 1 });
    const named = [UnigramTagger, BigramTagger, TrigramTagger][n - 1];
    backoff = named?.train(sentences, { backoff, cutoff }) ?? NgramTagger.train(n, sentences, { backoff, cutoff });
  }
  return backoff;
}

function trainBrill(sentences: Sentences, settings: TaggerSettings, onProgress: (progress: Progress) => void): Tagger {
  const { templates, maxRules, minScore, minAcc, givenRules } = settings;
  const initial = UnigramTagger.train(sentences, { backoff: guesser(sentences) });
  if (givenRules !== undefined) return new BrillTagger(initial, givenRules);
  const [makeTemplates] = TEMPLATE_SETS.get(templates)!;
  return new BrillTaggerTrainer(initial, makeTemplates()).train(sentences, { maxRules, minScore, minAcc, onProgress });
}

/** A shape decides a word's tag only if it does so for most of the rare words that have it. */
const SHAPES = [/\d[\d.,:/\\-]*$/y, /\p{Lu}/uy, /.+-./y];
const LONGEST_SUFFIX = 4;

/** A tagger of unseen words, which goes by their shapes and endings. It learns from the words that are seen once. */
function guesser(sentences: Sentences): Tagger {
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
