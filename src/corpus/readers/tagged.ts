import type { TaggedToken } from "../../core/tokens.ts";
import { peekLines } from "../../formats/blocks.ts";
import { recognizeLines } from "../../formats/recognize.ts";
import { retagger } from "../../formats/retag.ts";
import { taggedTokensOf } from "../../formats/sentence.ts";
import { readTable } from "../../formats/table.ts";
import { readTagged, splitWords, tokensToSentence } from "../../formats/tagged.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { checkSeparator } from "../../tag/tuples.ts";
import type { FileIds } from "../file-ids.ts";
import {
  cutSentences,
  type InParagraph,
  inLineParagraphs,
  type ParagraphOptions,
  paragraphBlocks,
  type TokenizerLike,
  tokenizing,
} from "../paragraphs.ts";
import type { Choice } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import { SentenceCorpusReader, type SentenceReaderOptions, type TagsetOption } from "./sentences.ts";

/** How to read tagged text. */
export interface TaggedReaderOptions extends SentenceReaderOptions, ParagraphOptions {
  /** What stands between word and tag. By default `/`, or `_` where a file plainly uses that. */
  readonly sep?: string | undefined;
  /** Cuts a sentence into its `word/TAG` tokens. By default, white space does. */
  readonly wordTokenizer?: TokenizerLike | undefined;
}

const SAMPLE_LENGTH = 1024;

/** Reads `word/TAG` text with a sentence on each line and blank lines between paragraphs, or a table of words and tags. */
export class TaggedCorpusReader extends SentenceCorpusReader {
  readonly #options: TaggedReaderOptions;

  constructor(root: string, fileids?: FileIds, options: TaggedReaderOptions = {}) {
    super(root, fileids, options);
    this.#options = options;
  }

  /** The paragraphs, as lists of sentences. */
  paras(...choice: Choice): CorpusView<string[][]> {
    return this.view(choice, (pieces, file) => paragraphBlocks(this.read(pieces, file), ({ words }) => [...words]));
  }

  /** The paragraphs, as lists of tagged sentences. */
  taggedParas(...choice: Choice<TagsetOption>): CorpusView<TaggedToken[][]> {
    const retag = retagger(this.retagging(choice));
    const convert = (sentence: CorpusSentence) => taggedTokensOf(retag(sentence));
    return this.view(choice, (pieces, file) => paragraphBlocks(this.read(pieces, file), convert));
  }

  protected *read(pieces: Iterable<string>, file: string): Generator<InParagraph<CorpusSentence>> {
    const { sep, wordTokenizer, sentTokenizer, paraBlockReader } = this.#options;
    if (!wordTokenizer && !sentTokenizer && !paraBlockReader) {
      const { lines, all } = peekLines(pieces, SAMPLE_LENGTH);
      const hasSeparators = lines.slice(0, 3).every((line) => line.includes(sep ?? "/") || line.trim() === "");
      const isTable = !hasSeparators && ["csv", "conll"].includes(recognizeLines(lines));
      yield* inLineParagraphs(isTable ? readTable(all) : readTagged(all, { sep }));
      return;
    }
    const split = tokenizing("wordTokenizer", wordTokenizer ?? splitWords);
    for (const { text, line, paragraph } of cutSentences(pieces, file, this.#options)) {
      yield { paragraph, ...tokensToSentence(split(text), checkSeparator(sep), line) };
    }
  }
}
