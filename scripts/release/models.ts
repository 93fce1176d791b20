// Small models for a release's pins. They learn from a few sentences that the bundled models label, and so are unsure
// of most others: a change to any feature then shows in what they predict.
import { readFileSync } from "node:fs";
import * as s from "syntagma";
import { defaultSettings } from "../../src/chunk/perceptron-features.ts";
import { readModelFile } from "../../src/core/model-file.ts";
import type { SequenceSettings } from "../../src/learn/sequence-trainer.ts";
import { UposConverter } from "../../src/tag/upos.ts";
import { featuresOf, type Probe } from "../../test/release/predictions.ts";

/** The features and the search of a bundled model, as its file records them. */
function settingsOf(name: string) {
  type Recorded = Pick<SequenceSettings, "templates" | "beam" | "screening">;
  const record = readModelFile(readFileSync(`models/english-${name}.model`)) as { fields: { model: Recorded } };
  const { templates, beam, screening } = record.fields.model;
  return { templates, beam, screening, closedAfter: 5, margin: 40, prune: 1, iterations: 3 };
}

const columnsOf = (tokens: Probe) => ({ words: s.untag(tokens), tags: tokens.map(([, tag]) => tag) });

function spansOf(tree: s.ChunkTree): s.ChunkSpan[] {
  return tree
    .spans()
    .filter(({ parent }) => parent !== null)
    .map(({ tree: { label }, start, end }) => ({ label, start, end }));
}

/** A model like each bundled one, under its name. */
function likeBundled(sentences: readonly Probe[]): Record<string, object> {
  const chunker = (name: string, find: (tokens: Probe) => s.ChunkTree, more: object) =>
    s.PerceptronChunker.trainWith(
      sentences.map((tokens) => ({ tokens, spans: spansOf(find(tokens)) })),
      { ...settingsOf(name), tagShare: 0.002, ...more },
    );
  const withUpos = sentences.map((tokens) => ({
    ...columnsOf(tokens),
    upos: s.posTag(s.untag(tokens), { tagset: "upos" }).map(([, tag]) => tag),
  }));
  const withLemmas = sentences.map((tokens) =>
    tokens.map(([word, tag]) => [word, tag, s.lemmatize(word, tag)] as const),
  );
  return {
    "english-tagger": s.PerceptronTagger.trainWith(sentences.map(columnsOf), settingsOf("tagger")),
    "english-upos": UposConverter.train(withUpos, settingsOf("upos")),
    "english-lemmatizer": s.Lemmatizer.train(withLemmas, { classes: [["NOUN", ["NN", "NNS"]]] }),
    "english-chunker": chunker("chunker", s.chunk, {}),
    "english-entities": chunker("entities", s.neChunk, { ...defaultSettings("entities"), runShare: 0.004 }),
    "english-parser": s.TreebankParser.trainOnTagged(
      sentences.map((tokens) => ({ tokens, tree: s.parseSentence(tokens) })),
      { iterations: 3 },
    ),
  };
}

/** Models that have only the features which seldom decide among all the others. */
function withRareFeatures(sentences: readonly Probe[]): Record<string, object> {
  const only = (...columns: string[]) => ({
    closedAfter: Infinity,
    margin: 40,
    beam: 60,
    prune: 0,
    iterations: 8,
    templates: columns.map((column) => `${column}[0]`),
  });
  const withTags = sentences.map(columnsOf).map((columns) => ({ ...columns, upos: columns.tags }));
  const chunked = sentences.map((tokens) => ({ tokens, spans: spansOf(s.chunk(tokens)) }));
  return {
    "rare-tagger": s.PerceptronTagger.trainWith(
      sentences.map(columnsOf),
      only("head", "tail", "tailClass", "stemClass", "quote"),
    ),
    "rare-upos": UposConverter.train(withTags, only("nextVerb")),
    "rare-chunker": s.PerceptronChunker.trainWith(
      chunked,
      only("groupBefore", "groupAfter", "pathBefore", "pathAfter"),
    ),
  };
}

/** The models to pin, by the names of their files. */
export function smallModels(sentences: readonly Probe[], text: string): Record<string, object> {
  const chunked = sentences.map((tokens) => s.chunk(tokens));
  const trees = sentences.map((tokens) => s.parseSentence(tokens));
  const examples = sentences.flat().map(([word, tag]) => [featuresOf(word), tag[0]!] as const);
  const patterns = new s.RegexpTagger(
    [
      ["^\\d", "CD"],
      [/ING$/i, "VBG"],
    ],
    { backoff: new s.DefaultTagger("NN") },
  );
  const affixes = s.AffixTagger.train(sentences, { backoff: patterns });
  const bigrams = s.BigramTagger.train(sentences, { backoff: s.UnigramTagger.train(sentences, { backoff: affixes }) });
  const productions = trees.flatMap((tree) => new s.Tree("TOP", [tree]).productions());
  return {
    ...likeBundled(sentences),
    ...withRareFeatures(sentences),
    backoff: s.NgramTagger.train(4, sentences, { backoff: s.TrigramTagger.train(sentences, { backoff: bigrams }) }),
    hmm: s.HiddenMarkovModelTagger.train(sentences),
    brill: new s.BrillTaggerTrainer(patterns, s.fntbl37()).train(sentences, { maxRules: 30 }),
    phrases: s.PerceptronChunker.train(chunked, { iterations: 2 }),
    "tagger-chunker": s.TaggerChunker.train(chunked, (pairs) => s.UnigramTagger.train(pairs)),
    pcfg: s.inducePcfg("TOP", productions, { unknownWords: true }),
    "naive-bayes": s.NaiveBayesClassifier.train(examples),
    linear: s.LinearClassifier.train(examples),
    punkt: s.PunktSentenceTokenizer.train(text, { abbreviations: ["dr", "prof"] }),
  };
}
