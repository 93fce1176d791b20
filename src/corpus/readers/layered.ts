import { type ChunkTree, type ChunkTreeOptions, type IobToken, spanFilter, treeToConllTags } from "../../chunk/iob.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { chunksOf, chunkTreeWith, treeOf } from "../../formats/sentence.ts";
import type { Tree } from "../../tree/tree.ts";
import type { FileIds } from "../file-ids.ts";
import { type Choice, optionsOf } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import { SentenceCorpusReader, type SentenceReaderOptions, type TagsetOption } from "./sentences.ts";

/** Which tags and chunks a method gives. */
export interface ChunkViewOptions extends TagsetOption, Pick<ChunkTreeOptions, "chunkTypes"> {
  /** The layer to read where a file has both: `chunk`, the default, or `ne` for the entities. */
  readonly chunkColumn?: "chunk" | "ne" | undefined;
}

/** What a reader of sentences with several layers can be told. Its methods may overrule what concerns chunks. */
export interface LayeredReaderOptions
  extends SentenceReaderOptions,
    ChunkTreeOptions,
    Pick<ChunkViewOptions, "chunkColumn"> {}

/** A reader of sentences that may have chunks, entities and trees. It is an error to ask for a layer that one lacks. */
export abstract class LayeredCorpusReader extends SentenceCorpusReader {
  readonly #options: LayeredReaderOptions;
  readonly #keep: ReturnType<typeof spanFilter>;

  constructor(root: string, fileids?: FileIds, options: LayeredReaderOptions = {}) {
    super(root, fileids, options);
    this.#options = options;
    this.#keep = spanFilter(options.chunkTypes);
  }

  /** The chunks, and the tagged words outside them. */
  chunkedWords(...choice: Choice<ChunkViewOptions>): CorpusView<ChunkTree | TaggedToken> {
    return this.#chunkView(choice, (tree) => tree.children);
  }

  /** The sentences, as trees of chunks. */
  chunkedSents(...choice: Choice<ChunkViewOptions>): CorpusView<ChunkTree> {
    return this.#chunkView(choice, (tree) => [tree]);
  }

  /** The words with their tags and IOB2 chunk tags. */
  iobWords(...choice: Choice<ChunkViewOptions>): CorpusView<IobToken> {
    return this.#chunkView(choice, (tree) => treeToConllTags(tree));
  }

  /** The sentences, as lists of words with their tags and IOB2 chunk tags. */
  iobSents(...choice: Choice<ChunkViewOptions>): CorpusView<IobToken[]> {
    return this.#chunkView(choice, (tree) => [treeToConllTags(tree)]);
  }

  /** The sentences, as parse trees. */
  parsedSents(...choice: Choice): CorpusView<Tree> {
    return this.sentenceView(choice, (sentence) => [treeOf(sentence)]);
  }

  #chunkView<T>(choice: Choice<ChunkViewOptions>, convert: (tree: ChunkTree) => readonly T[]): CorpusView<T> {
    const { chunkTypes, chunkColumn = this.#options.chunkColumn } = optionsOf(choice);
    const keep = chunkTypes === undefined ? this.#keep : spanFilter(chunkTypes);
    return this.sentenceView(choice, (sentence) => {
      const chunks = chunksOf(sentence, chunkColumn);
      return convert(chunkTreeWith(sentence, keep(chunks), this.#options.rootLabel));
    });
  }
}
