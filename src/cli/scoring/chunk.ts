import { Option } from "commander";
import { ChunkParser } from "../../chunk/chunk-parser.ts";
import { conllEval } from "../../chunk/conlleval.ts";
import { type ChunkSpan, chunkTypeTest, spansToTree } from "../../chunk/iob.ts";
import { outerChunks } from "../../chunk/outer-chunks.ts";
import { ChunkScore } from "../../chunk/score.ts";
import { SyntagmaError, within } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { readTextFile } from "../../corpus/files.ts";
import { englishChunker, englishEntityChunker } from "../../english/chunker.ts";
import { type CorpusSentence, chunksOf, withChunkColumn } from "../../formats/sentence.ts";
import { isPhraseType } from "../../formats/table-layout.ts";
import { checkAligned } from "../../metrics/aligned.ts";
import { bootstrapInterval } from "../../metrics/resampling.ts";
import { holdsChunkRules } from "../../node/grammar-files.ts";
import { chunkerSummary } from "../../report/summaries.ts";
import { grammarChunker, type NamedChunker, tagSource } from "../chunking/chunkers.ts";
import {
  chunkTypesOption,
  type GrammarFlags,
  grammarOptions,
  type TaggingFlags,
  taggingOptions,
} from "../chunking/options.ts";
import type { Reporter } from "../cli.ts";
import { contrastLabels, formatChunkScore, mistakeGroups } from "./chunk-report.ts";
import { unnamed } from "./tag-conventions.ts";
import type { Scores, ScoringFlags, System, Task } from "./task.ts";

interface Flags extends ScoringFlags, TaggingFlags, GrammarFlags {
  readonly chunkTypes?: readonly string[];
  readonly conlleval?: boolean;
  readonly encoding?: string;
}

interface ChunkScores extends Scores {
  readonly score: ChunkScore;
}

type Layer = "chunks" | "entities";

/** What a system made of one sentence, and the tokens that it read. */
interface Guess {
  readonly tokens: readonly TaggedToken[];
  readonly chunks: readonly ChunkSpan[];
}

const fMeasure = ([hits = 0, gold = 0, guessed = 0]: readonly number[]) => (2 * hits) / (gold + guessed) || 0;
const layerOfTypes = (labels: readonly string[]): Layer => (labels.some(isPhraseType) ? "chunks" : "entities");

/** Phrases, by their spans and labels. */
export const chunkTask: Task<Flags, ChunkScores> = {
  ...spanTask("chunk", "chunks"),
  options: () => [
    chunkTypesOption(),
    ...taggingOptions(),
    ...grammarOptions(),
    new Option("--conlleval", "print the report of the CoNLL-2000 scorer instead"),
  ],
};

/** Names, which are scored as phrases are and heed the same flags. */
export const entitiesTask: Task<Flags, ChunkScores> = spanTask("entities", "entities");

function spanTask(name: string, layer: Layer): Task<Flags, ChunkScores> {
  return {
    name,
    measure: "F1",
    statistic: fMeasure,
    ownsModel: (model) => model instanceof ChunkParser && layerOfTypes(model.chunkTypes()) === layer,
    ownsGrammar: (path) => layerOfGrammar(path) === layer,
    // Phrases in the column of the names are another tool's guesses.
    layerOf: ({ [layer]: spans }) =>
      layer === "chunks" || (spans?.length && !spans.some(({ label }) => isPhraseType(label))) ? spans : undefined,
    score: (system, corpus, flags, reporter) => scoreSystem(layer, system, corpus, flags, reporter),
    contrast: (first, second) => contrastLabels(first.score, second.score),
  };
}

/** What a file's rules find, if they are chunk rules. Only the labels are read, as a fault is reported later. */
function layerOfGrammar(path: string): Layer | undefined {
  const text = readTextFile(path);
  if (!holdsChunkRules(path, text)) return undefined;
  return layerOfTypes(Array.from(text.matchAll(/^[ \t]*([^\s:#]+)[ \t]*:/gm), (match) => match[1]!));
}

function scoreSystem(
  layer: Layer,
  system: System,
  corpus: readonly CorpusSentence[],
  flags: Flags,
  reporter: Reporter,
): ChunkScores {
  if (system.kind === "bundled" && layer === "entities") withChunkColumn(corpus[0]!, "ne");
  const gold = spansOf(corpus, holdsGuesses(corpus) ? "chunks" : layer);
  const guesses = guess(layer, system, corpus, flags, reporter);
  const keeps = chunkTypeTest(flags.chunkTypes);
  const score = new ChunkScore();
  const counts = guesses.map(({ tokens, chunks }, i) => {
    const treeOf = (spans: readonly ChunkSpan[]) =>
      spansToTree(
        tokens,
        spans.filter(({ label }) => keeps(label)),
      );
    const one = new ChunkScore();
    one.score(treeOf(gold[i]!), treeOf(chunks));
    score.merge(one);
    const figures = one.toJSON();
    return [figures.hits, figures.gold, figures.guessed];
  });
  remarkOnLabels(score, reporter);
  const interval = bootstrapInterval(counts, fMeasure, flags);
  const mistakes = mistakeGroups(score, corpus, flags.examples);
  const text = flags.conlleval
    ? conllEvalReport(score, system, flags)
    : formatChunkScore(score, interval, mistakes, flags.top);
  const summary = () => chunkerSummary(score, layer === "chunks" ? "chunk" : "name", interval, flags.examples);
  return { text, json: { ...score.toJSON(), interval, mistakes }, summary, counts, score };
}

/** Whether a corpus has two columns of one kind, as `conlleval` reads: gold as `chunks`, and guesses as `entities`. */
function holdsGuesses(corpus: readonly CorpusSentence[]): boolean {
  const labelsOf = (layer: Layer) => corpus.flatMap((sentence) => sentence[layer]?.map(({ label }) => label) ?? []);
  const [first, second] = [labelsOf("chunks"), labelsOf("entities")];
  return first.length > 0 && second.length > 0 && layerOfTypes(first) === layerOfTypes(second);
}

/** Each sentence's spans of one layer, or else the only ones that it has. */
function spansOf(corpus: readonly CorpusSentence[], layer: Layer): (readonly ChunkSpan[])[] {
  return corpus.map((sentence) => sentence[layer] ?? chunksOf(sentence));
}

/** The scorer's token accuracy compares the tags as they are written, which only a file in its own format can give. */
function conllEvalReport(score: ChunkScore, system: System, flags: Flags): string {
  if (system.kind !== "predicted" || flags.chunkTypes || !holdsGuesses(system.sentences))
    return score.formatConllEval();
  const literal = within({ file: system.name }, () => conllEval(readTextFile(system.name, flags)));
  const agrees = literal.length === score.length && literal.fMeasure() === score.fMeasure();
  return (agrees ? literal : score).formatConllEval();
}

function guess(
  layer: Layer,
  system: System,
  gold: readonly CorpusSentence[],
  flags: Flags,
  reporter: Reporter,
): Guess[] {
  if (system.kind === "predicted") {
    const spelled = (sentence: CorpusSentence) => ({ ...sentence, words: sentence.words.map(unnamed) });
    checkAligned(system.sentences.map(spelled), gold.map(spelled));
    const spans = spansOf(system.sentences, holdsGuesses(system.sentences) ? "entities" : layer);
    return gold.map(({ words, tags }, i) => ({
      tokens: words.map((word, k) => [word, tags?.[k] ?? null]),
      chunks: spans[i]!,
    }));
  }
  const named = chunkerOf(layer, system, flags);
  const supply = tagSource(flags, named);
  if (gold[0]) supply.checkGrammar(gold[0], reporter);
  return gold.map((sentence) => outerChunks(named.chunker.parse(supply.tokensOf(sentence, reporter))));
}

function chunkerOf(layer: Layer, system: System, flags: Flags): NamedChunker {
  if (system.kind === "grammar") return grammarChunker(system.name, flags);
  if (system.kind === "model") return { chunker: system.model as ChunkParser };
  return { chunker: layer === "chunks" ? englishChunker() : englishEntityChunker(), isBundled: true };
}

/** A score over labels that only one side has is seldom the one that was wanted. */
function remarkOnLabels(score: ChunkScore, reporter: Reporter): void {
  const labels = [...score.perLabel()];
  const gold = labels.filter(([, { gold }]) => gold > 0).map(([label]) => label);
  const guessed = labels.filter(([, { guessed }]) => guessed > 0).map(([label]) => label);
  const shared = gold.filter((label) => guessed.includes(label));
  if (gold.length === 0) {
    throw new SyntagmaError(
      "NO_GOLD_DATA",
      "The gold data has no chunks to score. Check the corpus and --chunk-types.",
    );
  }
  if (guessed.length > 0 && shared.length === 0) {
    reporter.warn(`The system's labels (${guessed.join(", ")}) are none of the gold data's (${gold.join(", ")}).`);
  } else if (shared.length > 0 && labels.some(([, row]) => row.guessed === 0 && row.gold > score.length / 10)) {
    reporter.note(`The system finds only ${guessed.join(", ")}. To score those alone, give --chunk-types ${shared}.`);
  }
}
