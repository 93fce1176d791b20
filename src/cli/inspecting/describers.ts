// What `inspect` says of each kind of model.

import { ChunkParser } from "../../chunk/chunk-parser.ts";
import { PerceptronChunker } from "../../chunk/perceptron-chunker.ts";
import { TaggerChunker } from "../../chunk/tagger-chunker.ts";
import { Classifier } from "../../classify/classifier.ts";
import { NaiveBayesClassifier } from "../../classify/naive-bayes.ts";
import { PCFG } from "../../grammar/pcfg.ts";
import { formatPercent } from "../../metrics/score-text.ts";
import { TreebankParser } from "../../parse/treebank/parser.ts";
import { quoteSample } from "../../probability/samples.ts";
import { Lemmatizer } from "../../stem/lemmatizer.ts";
import { BrillTagger } from "../../tag/brill/tagger.ts";
import { ContextTagger } from "../../tag/context-tagger.ts";
import { SequentialBackoffTagger } from "../../tag/sequential.ts";
import { Tagger } from "../../tag/tagger.ts";
import { PunktSentenceTokenizer } from "../../tokenize/punkt/tokenizer.ts";

/** What a user wants to know of a model: `{ contexts: 45 }` is printed as `contexts  45`, and a list with its length. */
export type Facts = Readonly<Record<string, number | string | readonly string[]>>;

/** What `inspect` says of a model. */
export interface Description {
  readonly facts: Facts;
  /** The models inside it by their role, such as `backoff`. */
  readonly parts?: Readonly<Record<string, object | null>>;
}

function describeTagger(model: object): Description | undefined {
  if (!(model instanceof Tagger)) return undefined;
  const tags = [...model.tagset()].sort();
  if (model instanceof BrillTagger) {
    return { facts: { tags, ...brillFacts(model) }, parts: { "initial tagger": model.initialTagger } };
  }
  const facts = { tags, ...(model instanceof ContextTagger && { contexts: model.size() }) };
  return { facts, parts: { backoff: model instanceof SequentialBackoffTagger ? model.backoff : null } };
}

function brillFacts(tagger: BrillTagger): Facts {
  const rules = tagger.rules().map(String);
  const stats = tagger.trainStats();
  if (stats === null) return { rules };
  return {
    templates: stats.templateCount,
    "training words": stats.tokenCount,
    "training accuracy": `${formatPercent(stats.initialAcc)} before the rules, ${formatPercent(stats.finalAcc)} after`,
    rules,
  };
}

function describeChunker(model: object): Description | undefined {
  if (!(model instanceof ChunkParser)) return undefined;
  const facts = { "chunk types": model.chunkTypes().sort() };
  if (model instanceof PerceptronChunker) return { facts: { ...facts, "tags read": model.tagset().sort() } };
  return model instanceof TaggerChunker ? { facts, parts: { tagger: model.tagger } } : { facts };
}

function describeGrammar(model: object): Description | undefined {
  if (!(model instanceof PCFG)) return undefined;
  const { names, words, rules } = model.numbered;
  return {
    facts: {
      start: String(model.start()),
      rules: rules.length,
      words: words.size,
      categories: names.symbols.toSorted(),
    },
  };
}

function describeParser(parser: object): Description | undefined {
  if (!(parser instanceof TreebankParser)) return undefined;
  const { actions, weights, width } = parser.model.guide;
  const { phrases, chains } = actions.labels;
  return {
    facts: { phrases: [...new Set([...phrases, ...chains.flat()])].sort(), beam: width, weights: weights.cells.length },
    parts: { tagger: parser.tagger },
  };
}

function describeSentenceModel(model: object): Description | undefined {
  if (!(model instanceof PunktSentenceTokenizer)) return undefined;
  const { abbreviations, collocations, sentenceStarters, orthography } = model.parameters;
  return {
    facts: {
      words: orthography.size,
      abbreviations: [...abbreviations].sort(),
      "sentence starters": [...sentenceStarters].sort(),
      collocations: collocations.size,
    },
  };
}

function describeLemmatizer(model: object): Description | undefined {
  return model instanceof Lemmatizer ? { facts: model.summary() } : undefined;
}

function describeClassifier(model: object): Description | undefined {
  if (!(model instanceof Classifier)) return undefined;
  const labels = model.labels().map(String);
  if (!(model instanceof NaiveBayesClassifier)) return { facts: { labels } };
  const informative = model.mostInformativeFeatures(10).map(([name, value]) => `${name}=${quoteSample(value)}`);
  return { facts: { labels, "most informative": informative } };
}

/** Each describes the kinds of model that it knows, and gives `undefined` for the rest, of which only the kind is told. */
export const DESCRIBERS: readonly ((model: object) => Description | undefined)[] = [
  describeTagger,
  describeChunker,
  describeGrammar,
  describeParser,
  describeSentenceModel,
  describeLemmatizer,
  describeClassifier,
];
