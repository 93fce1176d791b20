import { invalidArgument } from "../../core/arguments.ts";
import { WordPunctTokenizer } from "../../tokenize/regexp.ts";
import type { FileIds } from "../file-ids.ts";
import { gather } from "../files.ts";
import { type TokenizerLike, tokenizing } from "../paragraphs.ts";
import { blocksOf, type Choice, CorpusReader, type CorpusReaderOptions } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import { XmlElement } from "../xml/element.ts";
import type { XmlOptions } from "../xml/read.ts";

/** How to read XML. */
export interface XmlReaderOptions extends CorpusReaderOptions, XmlOptions {
  /** Cuts text into words. By default, a `WordPunctTokenizer`. */
  readonly wordTokenizer?: TokenizerLike | undefined;
}

/** Reads XML documents, each held whole, in the encodings that they declare. */
export class XmlCorpusReader extends CorpusReader {
  readonly #options: XmlOptions;
  readonly #split: (text: string) => readonly string[];

  constructor(root: string, fileids?: FileIds, options: XmlReaderOptions = {}) {
    super(root, fileids, options);
    this.#options = options;
    this.#split = tokenizing("wordTokenizer", options.wordTokenizer ?? new WordPunctTokenizer());
  }

  /** The root element of a document. The file id can be left out if there is only one. */
  xml(...choice: Choice): XmlElement {
    const ids = this.select(choice);
    if (ids.length !== 1) throw invalidArgument("fileid", "the id of one file", ids);
    return this.view([ids], (pieces, file) => [[this.#parse(pieces, file)]]).at(0)!;
  }

  /** The words of all the text, without the markup. */
  words(...choice: Choice): CorpusView<string> {
    return this.view(choice, (pieces, file) => blocksOf(this.#parse(pieces, file).iterText(), this.#split));
  }

  #parse(pieces: Iterable<string>, file: string): XmlElement {
    return XmlElement.fromString(gather(file, pieces).join(""), this.#options);
  }
}
