import { checkChoice, checkOptions } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { checkTaggedTokens, type TaggedTokens } from "../core/tokens.ts";
import type { Progress } from "../core/training.ts";
import { type SequenceInput, SequenceModel } from "../learn/sequence-model.ts";
import { trainSequenceModel } from "../learn/sequence-trainer.ts";
import { checkLabelCount } from "../learn/weight-table.ts";
import { CandidateLabels } from "./candidate-labels.ts";
import { ChunkParser } from "./chunk-parser.ts";
import { type ChunkSpan, type ChunkTree, spansToTree } from "./iob.ts";
import { decodeSpans, encodeSpans, labelCountFor, labelsOfChunk, validSequence } from "./iobes.ts";
import { CHUNK_FEATURES, type ChunkerSettings, type ChunkFeatures, defaultSettings } from "./perceptron-features.ts";
import { foreignTag, NAME, NEW_TAG, TOKEN_COLUMNS, TokenColumns, UNLISTED } from "./token-columns.ts";
import { type ChunkedSentence, type ChunkedSentences, chunkedSentences } from "./training-data.ts";

/** How to train a `PerceptronChunker`. */
export interface PerceptronChunkerOptions {
  /** By default, `entities` if less than a quarter of the tokens are in chunks, and else `phrases`. */
  readonly features?: ChunkFeatures | undefined;
  /** Passes over the corpus. The default is 12. */
  readonly iterations?: number | undefined;
  /** Decides the order of the sentences in each pass. The default is 0. */
  readonly seed?: number | undefined;
  /** Called every few hundred sentences. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** The labels of an untagged token, unless the training data had such tokens. */
const ONLY_OUTSIDE = Uint16Array.of(0);

/** An averaged perceptron that finds phrases or names. It searches only among label sequences that are whole chunks. */
export class PerceptronChunker extends ChunkParser {
  /** @internal */
  static readonly modelKind = "PerceptronChunker";
  /** @internal */
  static readonly modelVersion = 2;

  readonly #types: readonly string[];
  readonly #columns: TokenColumns;
  readonly #candidates: CandidateLabels;
  readonly #model: SequenceModel;

  private constructor(
    types: readonly string[],
    columns: TokenColumns,
    candidates: CandidateLabels,
    model: SequenceModel,
  ) {
    super();
    this.#types = types;
    this.#columns = columns;
    this.#candidates = candidates;
    this.#model = model;
  }

  /** Learns from shallow trees, in any language, with tags or without. The same trees and seed give the same model. */
  static train(trees: ChunkedSentences, options: PerceptronChunkerOptions = {}): PerceptronChunker {
    checkOptions(options, ["features", "iterations", "seed", "onProgress"]);
    const sentences = chunkedSentences(trees);
    const features = checkChoice("features", options.features ?? featuresFor(sentences), CHUNK_FEATURES);
    const settings = defaultSettings(features);
    const { iterations = settings.iterations, seed, onProgress } = options;
    return PerceptronChunker.trainWith(sentences, { ...settings, iterations, seed, onProgress });
  }

  /** @internal `train` with all the engine's settings. */
  static trainWith(sentences: readonly ChunkedSentence[], settings: ChunkerSettings): PerceptronChunker {
    const types = new SymbolTable();
    const allTags = sentences.flatMap(({ tokens }) => tokens.map((token) => token[1]));
    const columns = new TokenColumns(allTags, settings.templates, settings.knowledge);
    const described = sentences.map(({ tokens, spans, isVaried, hidden }) => {
      const [words, tags] = [tokens.map((token) => token[0]), tokens.map((token) => token[1])];
      const given = columns.describe(words, tags).map((column) => column.slice(0, words.length));
      for (const i of hidden ?? []) given[NAME]![i] = UNLISTED;
      return { words, given, tags: given[0]!, labels: encodeSpans(spans, words.length, types), isVaried, hidden };
    });
    const labelCount = checkLabelCount(labelCountFor(types.size));
    const candidates = CandidateLabels.train(described, labelCount, settings);
    const examples = described.map((example) => ({
      ...example,
      candidates: candidates.of(example.words, example.given, "run"),
    }));
    const allowed = validSequence(labelCount);
    const model = trainSequenceModel(examples, { ...settings, labelCount, given: TOKEN_COLUMNS, allowed });
    return new PerceptronChunker(types.symbols, columns, candidates, model);
  }

  override parse(tokens: TaggedTokens): ChunkTree {
    const tagged = checkTaggedTokens(tokens);
    const words = tagged.map((token) => token[0]);
    const tags = tagged.map((token) => token[1]);
    return spansToTree(tagged, this.spansOf(words, tags));
  }

  override chunkTypes(): string[] {
    return [...this.#types];
  }

  /** The tags of its training data, which are the ones to give it. There are none if it learnt from words alone. */
  tagset(): string[] {
    return this.#columns.tags.filter((tag) => tag !== null);
  }

  /** @internal One of a sentence's tags that training never met, if most of them are such. */
  foreignTag(tags: readonly (string | null)[]): string | null | undefined {
    return foreignTag(tags, this.#columns);
  }

  /** @internal The chunks alone, of words and tags that are already checked. Those in `fixed` stand, and the others heed them. */
  spansOf(words: readonly string[], tags: readonly (string | null)[], fixed: readonly ChunkSpan[] = []): ChunkSpan[] {
    const search = (by: "run" | "tag"): ChunkSpan[] | undefined =>
      decodeSpans(this.#model.label(this.#input(words, tags, fixed, by)), words.length, this.#types);
    const found = search("run") ?? search("tag") ?? [];
    const foreign = fixed.filter(({ label }) => !this.#types.includes(label));
    return foreign.length === 0 ? found : [...found, ...foreign].sort((a, b) => a.start - b.start);
  }

  /** @internal Whether its probabilities were fitted to held-out data, so that decisions can rest on them. */
  get isCalibrated(): boolean {
    return this.#model.isCalibrated;
  }

  /** @internal Each of `spans` with the probability that just those words make a chunk of that type. */
  withConfidences(
    words: readonly string[],
    tags: readonly (string | null)[],
    spans: readonly ChunkSpan[],
    fixed: readonly ChunkSpan[] = [],
  ): ChunkSpan[] {
    if (spans.length === 0) return [];
    const posterior = this.#model.weigh(this.#input(words, tags, fixed, "tag"));
    return spans.map((span) => ({ ...span, confidence: posterior.probability(span.start, this.#labelsOf(span)) }));
  }

  #labelsOf({ label, start, end }: ChunkSpan): number[] {
    return labelsOfChunk(this.#types.indexOf(label), end - start);
  }

  #input(
    words: readonly string[],
    tags: readonly (string | null)[],
    fixed: readonly ChunkSpan[],
    by: "run" | "tag",
  ): SequenceInput {
    const given = this.#columns.describe(words, tags);
    const numbers = given[0]!;
    const candidates = this.#candidates.of(words, given, by);
    for (let i = 0; i < words.length; i++) if (numbers[i] === NEW_TAG && tags[i] === null) candidates[i] = ONLY_OUTSIDE;
    const input = { words, given, candidates, unscreened: (i: number) => given[NAME]![i]! > UNLISTED };
    if (fixed.length === 0) return input;
    const labels = new Array<number | undefined>(words.length);
    for (const span of fixed) for (const [i, label] of this.#labelsOf(span).entries()) labels[span.start + i] = label;
    return this.#model.fix(input, labels);
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(PerceptronChunker, {
      types: this.#types,
      tags: this.#columns.tags,
      candidates: this.#candidates.toFields(),
      model: this.#model.toFields(),
    });
  }

  /** @internal */
  static fromModel(fields: ModelReader): PerceptronChunker {
    const types = fields.strings("types");
    const tags = fields.list("tags", (tag) => tag === null || typeof tag === "string");
    const labelCount = labelCountFor(types.length);
    const candidates = CandidateLabels.fromFields(fields.group("candidates"), labelCount);
    const model = SequenceModel.fromFields(fields.group("model"), labelCount);
    return new PerceptronChunker(types, new TokenColumns(tags, model.templates, model.knowledge), candidates, model);
  }
}

function featuresFor(sentences: readonly ChunkedSentence[]): ChunkFeatures {
  let chunked = 0;
  let all = 0;
  for (const { tokens, spans } of sentences) {
    all += tokens.length;
    for (const { start, end } of spans) chunked += end - start;
  }
  return chunked < all / 4 ? "entities" : "phrases";
}
