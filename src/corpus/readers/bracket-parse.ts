import { readPennTrees } from "../../formats/penn.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { Tree } from "../../tree/tree.ts";
import { walk } from "../../tree/walk.ts";
import type { FileIds } from "../file-ids.ts";
import { blocksOf, type Choice } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import { SentenceCorpusReader, type SentenceReaderOptions } from "./sentences.ts";

/** How to read a treebank. */
export interface BracketParseReaderOptions extends SentenceReaderOptions {
  /** What begins a comment line, even inside a tree. Between trees, the usual marks need not be named. */
  readonly commentChar?: string | undefined;
}

/** Reads trees in the Penn Treebank's brackets, however they are laid out. A word's tag is the label above it. */
export class BracketParseCorpusReader extends SentenceCorpusReader {
  readonly #commentChar: string | undefined;

  constructor(root: string, fileids?: FileIds, options: BracketParseReaderOptions = {}) {
    super(root, fileids, options);
    this.#commentChar = options.commentChar || undefined;
  }

  /** The trees, without the unlabelled bracket around each. */
  parsedSents(...choice: Choice): CorpusView<Tree> {
    return this.view(choice, (pieces) => blocksOf(readPennTrees(pieces, this.#commentChar), ({ tree }) => [tree]));
  }

  protected *read(pieces: Iterable<string>): Generator<CorpusSentence> {
    for (const { tree, line } of readPennTrees(pieces, this.#commentChar)) {
      const words: string[] = [];
      const tags: string[] = [];
      walk(tree, {
        leaf(word, _, parent) {
          words.push(word);
          tags.push(parent.label);
        },
      });
      yield { words, tags, tree, line };
    }
  }
}
