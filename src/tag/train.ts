// A good tagger of each kind, from a corpus and nothing else.

import { checkChoice, checkInteger, checkOptions } from "../core/arguments.ts";
import type { TaggedTokens } from "../core/tokens.ts";
import { trainingSentences } from "../core/training.ts";
import type { Rule } from "./brill/rule.ts";
import { BrillTagger } from "./brill/tagger.ts";
import type { Template } from "./brill/template.ts";
import { fntbl37 } from "./brill/template-sets.ts";
import { BrillTaggerTrainer, type BrillTrainingOptions } from "./brill/trainer.ts";
import type { Sentences } from "./gold.ts";
import { HiddenMarkovModelTagger } from "./hmm/tagger.ts";
import { BigramTagger, NgramTagger, TrigramTagger, UnigramTagger } from "./ngram.ts";
import { PerceptronTagger, type PerceptronTaggerOptions } from "./perceptron.ts";
import type { Tagger } from "./tagger.ts";
import { unknownWordTagger } from "./unknown-words.ts";

/** The kinds of tagger that `trainTagger` makes. */
export type TaggerAlgorithm = "perceptron" | "brill" | "hmm" | "ngram";

export const TAGGER_ALGORITHMS: readonly TaggerAlgorithm[] = ["perceptron", "brill", "hmm", "ngram"];

/** Which tagger to train. Each algorithm heeds the options that concern it. */
export interface TrainTaggerOptions
  extends Pick<PerceptronTaggerOptions, "iterations" | "seed" | "onProgress">,
    Pick<BrillTrainingOptions, "maxRules" | "minScore" | "minAcc"> {
  /** By default, `perceptron`. */
  readonly algorithm?: TaggerAlgorithm | undefined;
  /** The longest n-gram of the backoff chain. Default 3. */
  readonly order?: number | undefined;
  /** An n-gram is kept only if it is seen with its tag more often than this. Default 0. */
  readonly cutoff?: number | undefined;
  /** The shapes of a Brill tagger's rules. By default, `fntbl37()`. */
  readonly templates?: readonly Template[] | undefined;
  /** Brill rules to take as they are, in place of learning any. */
  readonly rules?: readonly Rule[] | undefined;
}

function trainNgrams(sentences: Sentences, { order = 3, cutoff = 0, onProgress }: TrainTaggerOptions): Tagger {
  checkInteger("order", order, 1);
  let backoff: Tagger = unknownWordTagger(sentences);
  for (let n = 1; n <= order; n++) {
    onProgress?.({ done: n, total: order + 1 });
    const named = [UnigramTagger, BigramTagger, TrigramTagger][n - 1];
    backoff = named?.train(sentences, { backoff, cutoff }) ?? NgramTagger.train(n, sentences, { backoff, cutoff });
  }
  return backoff;
}

function trainBrill(sentences: Sentences, options: TrainTaggerOptions): Tagger {
  const { templates = fntbl37(), rules } = options;
  const initial = trainNgrams(sentences, { order: 1 });
  return rules ? new BrillTagger(initial, rules) : new BrillTaggerTrainer(initial, templates).train(sentences, options);
}

/** The tagger that `syntagma train tagger` makes. Brill and n-gram taggers back off to `unknownWordTagger`. */
export function trainTagger(sentences: Iterable<TaggedTokens>, options: TrainTaggerOptions = {}): Tagger {
  const { algorithm = "perceptron" } = checkOptions(options, [
    "algorithm",
    "iterations",
    "seed",
    "onProgress",
    "maxRules",
    "minScore",
    "minAcc",
    "order",
    "cutoff",
    "templates",
    "rules",
  ]);
  const trainers: Record<TaggerAlgorithm, (sentences: Sentences, options: TrainTaggerOptions) => Tagger> = {
    perceptron: (corpus) => PerceptronTagger.train(corpus, options),
    brill: trainBrill,
    hmm: (corpus) => HiddenMarkovModelTagger.train(corpus),
    ngram: trainNgrams,
  };
  return trainers[checkChoice("algorithm", algorithm, TAGGER_ALGORITHMS)](trainingSentences(sentences), options);
}
