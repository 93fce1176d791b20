import type { TaggedToken } from "../../core/tokens.ts";
import { type Retagging, retagger } from "../../formats/retag.ts";
import { taggedTokensOf } from "../../formats/sentence.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { Tagset } from "../../tag/tagsets.ts";
import type { FileIds } from "../file-ids.ts";
import { blocksOf, type Choice, CorpusReader, type CorpusReaderOptions, optionsOf } from "../reader.ts";
import type { CorpusView } from "../view.ts";

/** What a reader of tagged sentences can be told. */
export interface SentenceReaderOptions extends CorpusReaderOptions {
  /** The tagset of the files, such as `en-ptb`, so that a method can be asked for another. */
  readonly tagset?: Tagset | undefined;
  /** Gives tags in capitals. By default they keep their case. */
  readonly upperCaseTags?: boolean | undefined;
}

/** Which tags a method gives. */
export interface TagsetOption {
  /** `universal`, for the twelve universal tags. By default, the corpus's own. */
  readonly tagset?: string | undefined;
}

/** A reader of sentences with tags. To read a new format, extend this class and implement `read`. */
export abstract class SentenceCorpusReader extends CorpusReader {
  readonly #options: SentenceReaderOptions;

  constructor(root: string, fileids?: FileIds, options: SentenceReaderOptions = {}) {
    super(root, fileids, options);
    this.#options = options;
  }

  /** The sentences of one file, from its text in pieces and its path. */
  protected abstract read(pieces: Iterable<string>, file: string): Iterable<CorpusSentence>;

  /** The sentences with all their layers, and the file and line of each: what `formatCorpus` writes. */
  sentences(...choice: Choice<TagsetOption>): CorpusView<CorpusSentence> {
    return this.sentenceView(choice, (sentence, file) => [{ ...sentence, file }]);
  }

  /** The words. */
  words(...choice: Choice): CorpusView<string> {
    return this.sentenceView(choice, ({ words }) => words);
  }

  /** The sentences, as lists of words. */
  sents(...choice: Choice): CorpusView<string[]> {
    return this.sentenceView(choice, ({ words }) => [[...words]]);
  }

  /** The words with their tags. */
  taggedWords(...choice: Choice<TagsetOption>): CorpusView<TaggedToken> {
    return this.sentenceView(choice, taggedTokensOf);
  }

  /** The sentences, as lists of words with their tags. */
  taggedSents(...choice: Choice<TagsetOption>): CorpusView<TaggedToken[]> {
    return this.sentenceView(choice, (sentence) => [taggedTokensOf(sentence)]);
  }

  /** @internal What a method's arguments ask to have done to the tags. */
  protected retagging(choice: Choice<TagsetOption>): Retagging {
    return { source: this.#options.tagset, target: optionsOf(choice).tagset, upperCase: this.#options.upperCaseTags };
  }

  /** @internal A view of what `convert` makes of each sentence, once its tags are those that were asked for. */
  protected sentenceView<T>(
    choice: Choice<TagsetOption>,
    convert: (sentence: CorpusSentence, file: string) => readonly T[],
  ): CorpusView<T> {
    const retag = retagger(this.retagging(choice));
    return this.view(choice, (pieces, file) => blocksOf(this.read(pieces, file), (each) => convert(retag(each), file)));
  }
}
