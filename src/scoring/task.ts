// What scoring needs to know of each kind of annotation.

import type { NamedChunker, TaggingOptions } from "../english/tag-source.ts";
import type { EnglishTagset } from "../english/tagger.ts";
import type { SentenceLike } from "../formats/sentence-like.ts";
import type { ResamplingOptions, SentenceCounts, Statistic } from "../metrics/resampling.ts";
import type { Summary } from "../report/summaries.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import type { Disagreements } from "../tag/comparison.ts";
import type { Notes } from "./notes.ts";

/** The kinds of annotation that can be scored. */
export type TaskName = "tag" | "chunk" | "entities" | "parse";

/** What is scored: a model, or what one predicted. With neither, it is the bundled English model. */
export interface System {
  /** A tagger, a chunker, a parser or a `PCFG`. */
  readonly model?: object | undefined;
  /** The gold data's sentences, in order, with the layer that some tool gave them. */
  readonly predicted?: Iterable<SentenceLike> | undefined;
  /** What reports call it. */
  readonly name?: string | undefined;
  /** @internal Whether the model was made from a grammar's file, and for chunk rules how to check them. */
  readonly grammar?: NamedChunker["grammar"] | true;
}

/** What to score, and how. Each task heeds the options that concern it. */
export interface ScoringOptions extends ResamplingOptions, TaggingOptions {
  /** By default, the one that the model, or else the data, shows. */
  readonly task?: TaskName | undefined;
  /** How many kinds of mistake the text lists. Default 10. */
  readonly top?: number | undefined;
  /** How many examples to give of each. */
  readonly examples?: number | undefined;
  /** Hears each note and warning as it arises. The result has them all. */
  readonly onNote?: ((text: string) => void) | undefined;
  /** Tags: converts the system's Penn tags to the gold data's tagset. */
  readonly tagset?: EnglishTagset | undefined;
  /** Tags: keeps empty elements, and tells `-LRB-` from `(`. */
  readonly literal?: boolean | undefined;
  /** Tags: ends the text with the whole confusion matrix. */
  readonly matrix?: boolean | undefined;
  /** Chunks and names: scores only those of these types. */
  readonly chunkTypes?: readonly string[] | undefined;
  /** Chunks and names: makes the text the report of the CoNLL-2000 scorer. */
  readonly conlleval?: boolean | undefined;
  /** Trees: scores only the sentences of at most this many words. */
  readonly maxLength?: number | undefined;
  /** Trees: gives the parser the gold tags. */
  readonly useTags?: boolean | undefined;
  /** Trees: matches brackets whatever their labels. */
  readonly unlabelled?: boolean | undefined;
  /** Trees: a sentence that needs a larger chart of a `PCFG` counts as unparsed. */
  readonly maxChartSize?: number | undefined;
}

/** What every step of one scoring is handed. */
export interface Setting {
  readonly options: ScoringOptions;
  readonly notes: Notes;
}

/** A result in both its forms: lines for a reader, and plain data that holds everything. */
export interface Findings {
  readonly text: string;
  readonly json: object;
}

/** How one system did. */
export interface Scores extends Findings {
  /** A row of counters for each gold sentence, whose sums the task's `statistic` turns into its main score. */
  readonly counts: SentenceCounts;
  /** What a page shows. */
  summary(): Summary;
}

/** Adds up one system's scores. It keeps counters and a few examples, never the corpus. */
export interface Scorer<Result extends Scores> {
  /** `guess` is a second sentence of the same words. */
  add(gold: CorpusSentence, guess: CorpusSentence): void;
  finish(): Result;
}

/** One kind of annotation, such as tags or trees. */
export interface Task<Result extends Scores = Scores> {
  readonly name: TaskName;
  /** The name of the main score, such as "F1". */
  readonly measure: string;
  readonly statistic: Statistic;
  owns(model: object): boolean;
  /** The annotation that the task scores, as data fit for JSON; `undefined` if the sentence has none. */
  layerOf(sentence: CorpusSentence): unknown;
  /** Gold or predicted sentences as the task's conventions have them. It is an error if one lacks the layer. */
  prepare(sentences: Iterable<CorpusSentence>, setting: Setting): Iterable<CorpusSentence>;
  /** Whether a gold sentence is left out of the scores. */
  skips?(gold: CorpusSentence, options: ScoringOptions): boolean;
  /** The function that makes a second sentence of a gold one, by the system's model or else the bundled one. */
  predictor(system: System, setting: Setting): (gold: CorpusSentence) => CorpusSentence;
  scorer(system: System, setting: Setting): Scorer<Result>;
  /** Where two systems differ, beyond their main scores. */
  contrast?(
    first: Result,
    second: Result,
    options: ScoringOptions,
  ): Findings & { readonly disagreements?: Disagreements };
}

/** How many kinds of mistake a text lists, unless it is told. */
export const TOP = 10;
