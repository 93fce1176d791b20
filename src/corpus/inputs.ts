// What a command is given to read: files, folders, zips, names of corpora, or standard input.

import type { DecodeOptions } from "../formats/decode.ts";
import { readFormat, withFormat } from "../formats/read.ts";
import type { CorpusFormat, CorpusSentence, FormatOptions } from "../formats/sentence.ts";
import { inFile, notFound, type Source, textOf } from "./files.ts";
import { sourcesAt } from "./root.ts";
import type { ZipOptions } from "./zip.ts";

/** How to read inputs. */
export interface InputOptions extends FormatOptions, DecodeOptions, ZipOptions {
  /** What is read for the name `-`, and when there are no names. */
  readonly stdin?: Iterable<Uint8Array> | undefined;
}

/** One file that has been opened. It is read once, by one of its two methods. */
export interface Input {
  readonly name: string;
  readonly format: CorpusFormat;
  /** Its text in pieces. */
  text(): Iterable<string>;
  /** Its sentences, each with its file and line. */
  sentences(): Iterable<CorpusSentence>;
}

/** The same sentences, each with the name of its file. */
export function* fromFile(file: string, sentences: Iterable<CorpusSentence>): Generator<CorpusSentence> {
  for (const sentence of inFile(file, sentences)) yield { ...sentence, file };
}

/** Opens a source, reading no more of it than it takes to tell its format. */
export function openSource(source: Source, options: InputOptions): Input {
  const { name } = source;
  const { format, pieces } = withFormat(textOf(source, options), options);
  return { name, format, text: () => pieces, sentences: () => fromFile(name, readFormat(pieces, format, options)) };
}

/** Each file that the paths name, opened when its turn comes. A path that names nothing is an error before any is. */
export function* openInputs(paths: readonly string[], options: InputOptions = {}): Generator<Input> {
  const stdin: Source = { name: "<stdin>", bytes: () => options.stdin ?? [] };
  const sources = (paths.length === 0 ? ["-"] : paths).flatMap((path) => {
    const found = path === "-" ? [stdin] : sourcesAt(path, options);
    if (found === undefined) throw notFound(path);
    return found;
  });
  for (const source of sources) yield openSource(source, options);
}

/** The sentences of all the files that the paths name, one at a time. */
export function* readSentences(paths: readonly string[], options: InputOptions = {}): Generator<CorpusSentence> {
  for (const input of openInputs(paths, options)) yield* input.sentences();
}
