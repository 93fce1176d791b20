import { tagStrToTree } from "../../chunk/bracketed-text.ts";
import { type ChunkSpan, type ChunkTree, leafToToken } from "../../chunk/iob.ts";
import { invalidArgument } from "../../core/arguments.ts";
import { within } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { tagConverter } from "../../formats/retag.ts";
import { chunkedLines } from "../../formats/tagged.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { Tree } from "../../tree/tree.ts";
import type { FileIds } from "../file-ids.ts";
import { cutSentences, type InParagraph, inLineParagraphs, paragraphBlocks } from "../paragraphs.ts";
import { blocksOf, type Choice } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import type { TagsetOption } from "./sentences.ts";
import { TaggedCorpusReader, type TaggedReaderOptions } from "./tagged.ts";

/** How to read chunked text. */
export interface ChunkedReaderOptions<Leaf = TaggedToken> extends Omit<TaggedReaderOptions, "wordTokenizer"> {
  /** Turns the text of a sentence into its tree, whose leaves are words or tagged words. By default, `tagStrToTree`. */
  readonly strToChunkTree?: ((text: string) => Tree<string, Leaf>) | undefined;
}

/** Reads text with chunks in square brackets. Paragraphs, sentences and trees can each be found by a function of yours. */
export class ChunkedCorpusReader<Leaf extends TaggedToken | string = TaggedToken> extends TaggedCorpusReader {
  readonly #options: ChunkedReaderOptions<Leaf>;

  constructor(root: string, fileids?: FileIds, options: ChunkedReaderOptions<Leaf> = {}) {
    super(root, fileids, options);
    this.#options = options;
  }

  /** The chunks, and the words outside them. */
  chunkedWords(...choice: Choice<TagsetOption>): CorpusView<Tree<string, Leaf> | Leaf> {
    const convert = this.#retagged(choice);
    return this.view(choice, (pieces, file) => blocksOf(this.#trees(pieces, file), (each) => convert(each).children));
  }

  /** The sentences, as trees of chunks. */
  chunkedSents(...choice: Choice<TagsetOption>): CorpusView<Tree<string, Leaf>> {
    const convert = this.#retagged(choice);
    return this.view(choice, (pieces, file) => blocksOf(this.#trees(pieces, file), (each) => [convert(each)]));
  }

  /** The paragraphs, as lists of trees of chunks. */
  chunkedParas(...choice: Choice<TagsetOption>): CorpusView<Tree<string, Leaf>[]> {
    const convert = this.#retagged(choice);
    return this.view(choice, (pieces, file) => paragraphBlocks(this.#trees(pieces, file), convert));
  }

  protected override *read(pieces: Iterable<string>, file: string): Generator<InParagraph<CorpusSentence>> {
    for (const { tree, line, paragraph } of this.#trees(pieces, file)) {
      const tokens: TaggedToken[] = [];
      const chunks: ChunkSpan[] = [];
      for (const child of tree.children) {
        const start = tokens.length;
        for (const leaf of child instanceof Tree ? child.leaves() : [child]) tokens.push(leafToToken(leaf));
        if (child instanceof Tree) chunks.push({ label: child.label, start, end: tokens.length });
      }
      yield { words: tokens.map(([word]) => word), tags: tokens.map(([, tag]) => tag), chunks, line, paragraph };
    }
  }

  #retagged(choice: Choice<TagsetOption>): (sentence: { tree: Tree<string, Leaf> }) => Tree<string, Leaf> {
    const convert = tagConverter(this.retagging(choice));
    if (convert === undefined) return ({ tree }) => tree;
    const retag = (leaf: Leaf) => (typeof leaf === "string" || leaf[1] === null ? leaf : [leaf[0], convert(leaf[1])]);
    return ({ tree }) => tree.mapLeaves(retag) as Tree<string, Leaf>;
  }

  *#trees(pieces: Iterable<string>, file: string): Generator<InParagraph<{ tree: Tree<string, Leaf>; line: number }>> {
    const { sep, strToChunkTree, sentTokenizer, paraBlockReader } = this.#options;
    const parse: (text: string) => Tree<string, Leaf> | ChunkTree =
      strToChunkTree ?? ((text) => tagStrToTree(text, { sep }));
    const isCustom = strToChunkTree || sentTokenizer || paraBlockReader;
    const sentences = isCustom
      ? cutSentences(pieces, file, this.#options)
      : inLineParagraphs(chunkedLines(pieces, sep ?? "/"));
    for (const { text, line, paragraph } of sentences) {
      const tree = within({ line }, () => parse(text));
      if (!(tree instanceof Tree)) throw invalidArgument("The result of strToChunkTree", "a Tree", tree);
      yield { tree: tree as Tree<string, Leaf>, line, paragraph };
    }
  }
}
