import { checkList } from "../../core/arguments.ts";
import { readConllu } from "../../formats/conllu-reading.ts";
import type { FormatOptions } from "../../formats/sentence.ts";
import { readTable } from "../../formats/table.ts";
import { type ColumnType, checkColumns } from "../../formats/table-layout.ts";
import type { ConlluSentence } from "../../sentence/conllu-rows.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { FileIds } from "../file-ids.ts";
import type { Choice } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import { LayeredCorpusReader, type LayeredReaderOptions } from "./layered.ts";
import { SentenceCorpusReader, type SentenceReaderOptions } from "./sentences.ts";

/** How to read columns. */
export interface ConllReaderOptions extends LayeredReaderOptions {
  /** What divides the columns. By default tabs or spaces, or what a spreadsheet's export plainly uses. */
  readonly separator?: string | undefined;
}

/** Reads files with a token on each row, its annotations in columns, and a blank row after each sentence. */
export class ConllCorpusReader extends LayeredCorpusReader {
  readonly #columns: readonly ColumnType[] | undefined;
  readonly #separator: string | undefined;

  /** `columntypes` says what each column holds. Without it, that is told from a header or from the rows. */
  constructor(root: string, fileids?: FileIds, columntypes?: Iterable<ColumnType>, options: ConllReaderOptions = {}) {
    super(root, fileids, options);
    this.#columns = columntypes === undefined ? undefined : checkColumns(checkList("columntypes", columntypes));
    this.#separator = options.separator;
  }

  protected read(pieces: Iterable<string>): Iterable<CorpusSentence> {
    return readTable(pieces, { columns: this.#columns, separator: this.#separator });
  }
}

/** Reads the columns of CoNLL-2000, 2002 and 2003: a word, its tag, and a chunk tag, an entity tag or both. */
export class ConllChunkCorpusReader extends LayeredCorpusReader {
  readonly #separator: string | undefined;

  constructor(root: string, fileids?: FileIds, options: ConllReaderOptions = {}) {
    super(root, fileids, options);
    this.#separator = options.separator;
  }

  protected read(pieces: Iterable<string>): Iterable<CorpusSentence> {
    return readTable(pieces, { likelyColumns: ["words", "pos", "chunk"], separator: this.#separator });
  }
}

/** How to read CoNLL-U. */
export interface ConlluReaderOptions extends SentenceReaderOptions, Pick<FormatOptions, "tagColumn"> {}

/** Reads CoNLL-U. Its words are the syntactic ones: no multiword tokens, and no empty nodes. */
export class ConlluCorpusReader extends SentenceCorpusReader {
  readonly #tagColumn: FormatOptions["tagColumn"];

  constructor(root: string, fileids?: FileIds, options: ConlluReaderOptions = {}) {
    super(root, fileids, options);
    this.#tagColumn = options.tagColumn;
  }

  /** The sentences with their comments and every row and column: what `formatConllu` writes. */
  conlluSents(...choice: Choice): CorpusView<ConlluSentence> {
    return this.sentenceView(choice, ({ conllu }) => [conllu!]);
  }

  protected read(pieces: Iterable<string>): Iterable<CorpusSentence> {
    return readConllu(pieces, { tagColumn: this.#tagColumn });
  }
}
