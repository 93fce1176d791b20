import { PerceptronChunker } from "../chunk/perceptron-chunker.ts";
import { TaggerChunker } from "../chunk/tagger-chunker.ts";
import { LinearClassifier } from "../classify/linear.ts";
import { NaiveBayesClassifier } from "../classify/naive-bayes.ts";
import type { ModelKind } from "../core/model.ts";
import { PCFG } from "../grammar/pcfg.ts";
import { TreebankParser } from "../parse/treebank/parser.ts";
import { Lemmatizer } from "../stem/lemmatizer.ts";
import { AffixTagger } from "../tag/affix.ts";
import { BrillTagger } from "../tag/brill/tagger.ts";
import { HiddenMarkovModelTagger } from "../tag/hmm/tagger.ts";
import { BigramTagger, NgramTagger, TrigramTagger, UnigramTagger } from "../tag/ngram.ts";
import { PerceptronTagger } from "../tag/perceptron.ts";
import { DefaultTagger, RegexpTagger } from "../tag/sequential.ts";
import { UposConverter } from "../tag/upos.ts";
import { PunktSentenceTokenizer } from "../tokenize/punkt/tokenizer.ts";

/** The classes that the first release could save, which open at once on every platform. New ones go in later-kinds.ts. */
export const MODEL_KINDS: readonly ModelKind[] = [
  PCFG,
  TreebankParser,
  DefaultTagger,
  RegexpTagger,
  AffixTagger,
  UnigramTagger,
  BigramTagger,
  TrigramTagger,
  NgramTagger,
  HiddenMarkovModelTagger,
  BrillTagger,
  PerceptronTagger,
  PerceptronChunker,
  TaggerChunker,
  UposConverter,
  Lemmatizer,
  NaiveBayesClassifier,
  LinearClassifier,
  PunktSentenceTokenizer,
];
