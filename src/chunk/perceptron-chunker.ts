import { checkChoice } from "../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";
import { checkTaggedTokens, type TaggedTokens } from "../core/tokens.ts";
import type { Progress } from "../core/training.ts";
import { SequenceModel } from "../learn/sequence-model.ts";
import { trainSequenceModel } from "../learn/sequence-trainer.ts";
import { checkLabelCount } from "../learn/weight-table.ts";
import { ChunkParser } from "./chunk-parser.ts";
import { type ChunkSpan, type ChunkTree, spansToTree } from "./iob.ts";
import { decodeSpans, encodeSpans, labelCountFor, validSequence } from "./iobes.ts";
import { CHUNK_FEATURES, type ChunkerSettings, type ChunkFeatures, defaultSettings } from "./perceptron-features.ts";
import { TagInventory, TOKEN_COLUMNS } from "./token-columns.ts";
import { type ChunkedSentence, type ChunkedSentences, chunkedSentences } from "./training-data.ts";

/** How to train a `PerceptronChunker`. */
export interface PerceptronChunkerOptions {
  /** By default, `entities` if less than a quarter of the tokens are in chunks, and else `phrases`. */
  readonly features?: ChunkFeatures | undefined;
  /** Passes over the corpus. The default is 15. */
  readonly iterations?: number | undefined;
  /** Decides the order of the sentences in each pass. The default is 0. */
  readonly seed?: number | undefined;
  /** Called every few hundred sentences. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** An averaged perceptron that finds phrases or names. It searches only among label sequences that are whole chunks. */
export class PerceptronChunker extends ChunkParser {
  /** @internal */
  static readonly modelKind = "PerceptronChunker";
  /** @internal */
  static readonly modelVersion = 1;

  readonly #types: readonly string[];
  readonly #inventory: TagInventory;
  readonly #model: SequenceModel;

  private constructor(types: readonly string[], inventory: TagInventory, model: SequenceModel) {
    super();
    this.#types = types;
    this.#inventory = inventory;
    this.#model = model;
  }

  /** Learns from shallow trees, in any language, with tags or without. The same trees and seed give the same model. */
  static train(trees: ChunkedSentences, options: PerceptronChunkerOptions = {}): PerceptronChunker {
    const sentences = chunkedSentences(trees);
    const features = checkChoice("features", options.features ?? featuresFor(sentences), CHUNK_FEATURES);
    const settings = defaultSettings(features);
    const { iterations = settings.iterations, seed, onProgress } = options;
    return PerceptronChunker.trainWith(sentences, { ...settings, iterations, seed, onProgress });
  }

  /** @internal `train` with all the engine's settings. */
  static trainWith(sentences: readonly ChunkedSentence[], settings: ChunkerSettings): PerceptronChunker {
    const types = new SymbolTable();
    const labelled = sentences.map(({ tokens, spans }) => ({
      words: tokens.map((token) => token[0]),
      tags: tokens.map((token) => token[1]),
      labels: encodeSpans(spans, tokens.length, types),
    }));
    const labelCount = checkLabelCount(labelCountFor(types.size));
    const inventory = TagInventory.train(labelled, labelCount, settings.leastShare ?? 0);
    const examples = labelled.map(({ words, tags, labels }) => {
      const given = inventory.describe(words, tags).map((column) => column.slice(0, words.length));
      return { words, labels, given, candidates: inventory.candidates.slice(0, words.length) };
    });
    const allowed = validSequence(labelCount);
    const model = trainSequenceModel(examples, { ...settings, labelCount, given: TOKEN_COLUMNS, allowed });
    return new PerceptronChunker(types.symbols, inventory, model);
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
    return this.#inventory.tags.filter((tag) => tag !== null);
  }

  /** @internal The chunks alone, of words and tags that are already checked. */
  spansOf(words: readonly string[], tags: readonly (string | null)[]): ChunkSpan[] {
    const given = this.#inventory.describe(words, tags);
    return decodeSpans(this.#model.label(words, given, this.#inventory.candidates), words.length, this.#types);
  }

  /** @internal */
  toModel(): ModelRecord {
    const fields = { types: this.#types, inventory: this.#inventory.toFields(), model: this.#model.toFields() };
    return modelRecord(PerceptronChunker, fields);
  }

  /** @internal */
  static fromModel(fields: ModelReader): PerceptronChunker {
    const types = fields.strings("types");
    const labelCount = labelCountFor(types.length);
    const model = SequenceModel.fromFields(fields.group("model"), labelCount);
    return new PerceptronChunker(types, TagInventory.fromFields(fields.group("inventory"), labelCount), model);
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
