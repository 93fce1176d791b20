import { lstatSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { checkString } from "../../core/arguments.ts";
import { afterSkipping, readFormat, withFormat } from "../../formats/read.ts";
import type { CorpusFormat, FormatOptions } from "../../formats/sentence.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { FileIds } from "../file-ids.ts";
import { attempt, statOf } from "../files.ts";
import { isZipEntry } from "../root.ts";
import { isZip } from "../zip.ts";
import { LayeredCorpusReader, type LayeredReaderOptions } from "./layered.ts";

/** What `openCorpus` can be told, where the content does not settle it. */
export interface OpenCorpusOptions extends LayeredReaderOptions, FormatOptions {
  /** The files to read of a folder or zip. By default, all but its README, licence and the like. */
  readonly fileids?: FileIds | undefined;
}

/** Reads each file in the format that its content shows. */
export class RecognizingCorpusReader extends LayeredCorpusReader {
  readonly #options: OpenCorpusOptions;

  constructor(root: string, fileids?: FileIds, options: OpenCorpusOptions = {}) {
    super(root, fileids, options);
    this.#options = options;
  }

  /** The format of the first file. */
  get format(): CorpusFormat {
    const [id] = this.fileids();
    return withFormat(id === undefined ? [] : afterSkipping(this.text(id), this.#options.skipLines), this.#options)
      .format;
  }

  protected read(text: Iterable<string>): Iterable<CorpusSentence> {
    const { format, pieces } = withFormat(text, this.#options);
    return readFormat(pieces, format, { ...this.#options, chunkColumn: undefined });
  }
}

/** Opens a file, a folder or a zip in any corpus format, which is recognised from the content of each file. */
export function openCorpus(path: string, options: OpenCorpusOptions = {}): RecognizingCorpusReader {
  const stats = statOf(checkString("path", path));
  const isOneFile = stats === undefined ? isZipEntry(path, options) : !stats.isDirectory() && !isZip(path);
  if (!isOneFile) return new RecognizingCorpusReader(path, options.fileids, options);
  // A link that the caller names may lead anywhere.
  const file = attempt(path, () => (stats && lstatSync(path).isSymbolicLink() ? realpathSync(path) : path));
  return new RecognizingCorpusReader(dirname(file), [basename(file)], options);
}
