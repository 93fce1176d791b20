import { lineBlocks } from "../../formats/blocks.ts";
import { WordPunctTokenizer } from "../../tokenize/regexp.ts";
import { sentTokenize } from "../../tokenize/tokenize.ts";
import type { FileIds } from "../file-ids.ts";
import { cutSentences, type ParagraphOptions, paragraphBlocks, type TokenizerLike, tokenizing } from "../paragraphs.ts";
import { blocksOf, type Choice, CorpusReader, type CorpusReaderOptions } from "../reader.ts";
import type { CorpusView } from "../view.ts";

/** How to read running text. */
export interface PlaintextReaderOptions extends CorpusReaderOptions, ParagraphOptions {
  /** Cuts text into words. By default a `WordPunctTokenizer`, as in NLTK; `wordTokenize` suits a tagger better. */
  readonly wordTokenizer?: TokenizerLike | undefined;
}

/** Reads running text. */
export class PlaintextCorpusReader extends CorpusReader {
  readonly #split: (text: string) => readonly string[];
  readonly #cutting: ParagraphOptions;

  constructor(root: string, fileids?: FileIds, options: PlaintextReaderOptions = {}) {
    super(root, fileids, options);
    this.#split = tokenizing("wordTokenizer", options.wordTokenizer ?? new WordPunctTokenizer());
    this.#cutting = { paraBlockReader: options.paraBlockReader, sentTokenizer: options.sentTokenizer ?? sentTokenize };
  }

  /** The words, found line by line. */
  words(...choice: Choice): CorpusView<string> {
    return this.view(choice, (pieces) => blocksOf(lineBlocks(pieces), ({ text }) => this.#split(text)));
  }

  /** The sentences, as lists of words. */
  sents(...choice: Choice): CorpusView<string[]> {
    return this.view(choice, (pieces, file) =>
      blocksOf(cutSentences(pieces, file, this.#cutting), ({ text }) => [[...this.#split(text)]]),
    );
  }

  /** The paragraphs, as lists of sentences. */
  paras(...choice: Choice): CorpusView<string[][]> {
    return this.view(choice, (pieces, file) =>
      paragraphBlocks(cutSentences(pieces, file, this.#cutting), ({ text }) => [...this.#split(text)]),
    );
  }
}
