// Scoring phrases and names, by their spans and labels.

import { ChunkParser } from "../chunk/chunk-parser.ts";
import { spanFilter } from "../chunk/iob.ts";
import { outerChunks } from "../chunk/outer-chunks.ts";
import { ChunkScore } from "../chunk/score.ts";
import { SyntagmaError } from "../core/errors.ts";
import { englishChunker, englishEntityChunker } from "../english/chunker.ts";
import { tagSource } from "../english/tag-source.ts";
import { chunksOf, wordsWithTags } from "../formats/sentence.ts";
import { isPhraseType } from "../formats/table-layout.ts";
import { bootstrapInterval } from "../metrics/resampling.ts";
import { fMeasureOfCounts } from "../metrics/scores.ts";
import { Confusions } from "../report/confusions.ts";
import { chunkerSummary } from "../report/summaries.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { Notes } from "./notes.ts";
import { contrastLabels, formatChunkScore, MistakeGroups } from "./span-report.ts";
import { type Scorer, type Scores, type Setting, type System, type Task, TOP } from "./task.ts";

interface SpanScores extends Scores {
  readonly score: ChunkScore;
}

type SpanLayer = "chunks" | "entities";

export const chunkTask: Task<SpanScores> = spanTask("chunk", "chunks");
export const entitiesTask: Task<SpanScores> = spanTask("entities", "entities");

function spanTask(name: "chunk" | "entities", layer: SpanLayer): Task<SpanScores> {
  return {
    name,
    measure: "F1",
    statistic: fMeasureOfCounts,
    owns: (model) => model instanceof ChunkParser && model.chunkTypes().some(isPhraseType) === (layer === "chunks"),
    layerOf: ({ [layer]: spans }) => (layer === "chunks" || spans?.length ? spans : undefined),
    prepare: (sentences) => sentences,
    predictor: (system, setting) => predictor(layer, system, setting),
    scorer: (system, setting) => scorer(layer, system, setting),
    contrast: (first, second) => contrastLabels(first.score, second.score),
  };
}

/** A guess has the tags that the chunker read, since those are what its mistakes are grouped by. */
function predictor(layer: SpanLayer, { model, grammar }: System, { options, notes }: Setting) {
  const isBundled = model === undefined;
  const chunker =
    (model as ChunkParser | undefined) ?? (layer === "chunks" ? englishChunker() : englishEntityChunker());
  const source = tagSource(options, { chunker, isBundled, ...(typeof grammar === "object" && { grammar }) });
  let count = 0;
  return (gold: CorpusSentence): CorpusSentence => {
    if (count++ === 0) source.checkGrammar(gold, notes);
    // A model of the user's may have learnt from the only spans that a source has, but the bundled one needs names.
    if (isBundled && layer === "entities") chunksOf(gold, "ne");
    const { tokens, chunks } = outerChunks(chunker.parse(source.tokensOf(gold, notes)));
    return { words: gold.words, tags: tokens.map((token) => token[1]), [layer]: chunks };
  };
}

function scorer(layer: SpanLayer, { predicted }: System, { options, notes }: Setting): Scorer<SpanScores> {
  const keep = spanFilter(options.chunkTypes);
  /** A sentence's spans of the layer, or else the only ones that it has. */
  const spansOf = (sentence: CorpusSentence) => keep(sentence[layer] ?? chunksOf(sentence));
  const score = new ChunkScore({ maxTpExamples: 0, maxFpExamples: 0, maxFnExamples: 0 });
  const groups = new MistakeGroups(options.examples);
  const confusions = new Confusions(options.examples);
  const counts: number[][] = [];
  return {
    add(gold, guess) {
      const tokens = wordsWithTags(predicted ? gold : guess);
      const [correct, guessed] = [spansOf(gold), spansOf(guess)];
      const one = new ChunkScore({ maxTpExamples: 0 });
      one.scoreSpans(tokens, correct, guessed);
      score.merge(one);
      const mistakes = one.mistakes();
      for (const mistake of mistakes) groups.add(mistake, counts.length, gold);
      confusions.addSpans(tokens, correct, guessed);
      counts.push([(correct.length + guessed.length - mistakes.length) / 2, correct.length, guessed.length]);
    },
    finish() {
      remarkOnLabels(score, notes);
      const interval = bootstrapInterval(counts, fMeasureOfCounts, options);
      const mistakes = groups.commonestFirst();
      const text = options.conlleval
        ? score.formatConllEval()
        : formatChunkScore(score, interval, mistakes, options.top ?? TOP);
      const summary = () => chunkerSummary(score, layer === "chunks" ? "chunk" : "name", interval, confusions);
      return { text, json: { ...score.toJSON(), interval, mistakes }, summary, counts, score };
    },
  };
}

/** A score over labels that only one side has is seldom the one that was wanted. */
function remarkOnLabels(score: ChunkScore, notes: Notes): void {
  const labels = [...score.perLabel()];
  const gold = labels.filter(([, { gold }]) => gold > 0).map(([label]) => label);
  const guessed = labels.filter(([, { guessed }]) => guessed > 0).map(([label]) => label);
  const shared = gold.filter((label) => guessed.includes(label));
  if (gold.length === 0) {
    throw new SyntagmaError("NO_GOLD_DATA", "The gold data has no chunks to score. Check the corpus and chunkTypes.");
  }
  if (guessed.length > 0 && shared.length === 0) {
    notes.warn(`The system's labels (${guessed.join(", ")}) are none of the gold data's (${gold.join(", ")}).`);
  } else if (shared.length > 0 && labels.some(([, row]) => row.guessed === 0 && row.gold > score.length / 10)) {
    notes.note(`The system finds only ${guessed.join(", ")}. To score those alone, give chunkTypes ${shared}.`);
  }
}
