import { type Command, Option } from "commander";
import type { ChunkParser } from "../../chunk/chunk-parser.ts";
import { type ChunkTree, chunkTypeTest, spansToTree } from "../../chunk/iob.ts";
import { PerceptronChunker } from "../../chunk/perceptron-chunker.ts";
import { CHUNK_FEATURES, type ChunkFeatures } from "../../chunk/perceptron-features.ts";
import { TaggerChunker } from "../../chunk/tagger-chunker.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { tagSource } from "../../english/tag-source.ts";
import { chunksOf } from "../../formats/sentence.ts";
import { formatPercent } from "../../metrics/score-text.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { BigramTagger, TrigramTagger, UnigramTagger } from "../../tag/ngram.ts";
import type { Tagger } from "../../tag/tagger.ts";
import { loadTagging } from "../chunking/chunkers.ts";
import { chunkTypesOption, type TaggingFlags, taggingOptions } from "../chunking/options.ts";
import type { Cli } from "../cli.ts";
import { addExamples, wholeNumber } from "../options.ts";
import {
  addHeldOutOptions,
  algorithmOption,
  checkAlgorithmFlags,
  type HeldOutFlags,
  type TrainingFlags,
  trainAndScore,
  trainingCommand,
} from "./frame.ts";

interface Flags extends TrainingFlags, HeldOutFlags, TaggingFlags {
  readonly algorithm: "perceptron" | keyof typeof TAGGERS;
  readonly chunkTypes?: readonly string[];
  readonly features?: ChunkFeatures;
  readonly iterations?: number;
}

/** Taggers from parts of speech to chunk tags. Each backs off to the one before it. */
const TAGGERS = {
  unigram: (pairs: TaggedToken[][]): Tagger => UnigramTagger.train(pairs),
  bigram: (pairs: TaggedToken[][]): Tagger => BigramTagger.train(pairs, { backoff: TAGGERS.unigram(pairs) }),
  trigram: (pairs: TaggedToken[][]): Tagger => TrigramTagger.train(pairs, { backoff: TAGGERS.bigram(pairs) }),
};

export function defineChunker(command: Command, cli: Cli): void {
  addHeldOutOptions(trainingCommand(command).addOption(algorithmOption(["perceptron", ...Object.keys(TAGGERS)])));
  for (const option of [chunkTypesOption(), ...taggingOptions()]) command.addOption(option);
  const perceptron = [
    new Option("--iterations <n>", "passes over the corpus (default: 12)").argParser(wholeNumber(1)),
    new Option("--features <kind>", "what the chunks are, if their share of the text misleads").choices(CHUNK_FEATURES),
  ];
  for (const option of perceptron) command.addOption(option.helpGroup("With --algorithm perceptron:"));
  addExamples(
    command,
    "syntagma train chunker conll2000/train.txt --out chunker.model",
    "syntagma train chunker names.iob2 --retag --dev dev.iob2 --out names.model",
  );
  command.action((corpus: string[], flags: Flags) => {
    checkAlgorithmFlags(command, { iterations: ["perceptron"], features: ["perceptron"] });
    trainChunker(corpus, flags, cli);
  });
}

function trainChunker(corpus: string[], flags: Flags, cli: Cli): void {
  const { algorithm, features, iterations, seed } = flags;
  const supply = tagSource(loadTagging(flags));
  const keeps = chunkTypeTest(flags.chunkTypes);
  const treeOf = (sentence: CorpusSentence): ChunkTree =>
    spansToTree(
      supply.tokensOf(sentence, cli),
      chunksOf(sentence).filter(({ label }) => keeps(label)),
    );
  const train = (trees: readonly ChunkTree[], label: string): ChunkParser =>
    algorithm === "perceptron"
      ? PerceptronChunker.train(trees, { features, iterations, seed, onProgress: cli.progress(label).update })
      : TaggerChunker.train(trees, TAGGERS[algorithm]);
  trainAndScore({ prepare: (sentences) => Array.from(sentences, treeOf), train, score }, corpus, flags, cli);
}

function score(chunker: ChunkParser, gold: readonly ChunkTree[]): string {
  const { fMeasure, precision, recall } = chunker.accuracy(gold).toJSON();
  return `F1 ${formatPercent(fMeasure)} (precision ${formatPercent(precision)}, recall ${formatPercent(recall)})`;
}
