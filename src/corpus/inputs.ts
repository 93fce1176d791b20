// What a command is given to read: files, folders, zips, names of corpora, or standard input.

import type { DecodeContext, DecodeOptions } from "../formats/decode.ts";
import { afterSkipping, readFormat, withFormat } from "../formats/read.ts";
import type { CorpusFormat, FormatOptions } from "../formats/sentence.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { inFile, type Source, statOf, textOf } from "./files.ts";
import { isKnownCorpus, type KnownCorpora, loadCorpus } from "./load.ts";
import { PlaintextCorpusReader } from "./readers/plaintext.ts";
import { SentenceCorpusReader } from "./readers/sentences.ts";
import { sourcesAt } from "./root.ts";
import type { ZipOptions } from "./zip.ts";

/** How to read inputs. */
export interface InputOptions extends FormatOptions, DecodeOptions, ZipOptions, Pick<DecodeContext, "marksFaults"> {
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

function* fromFile(file: string, sentences: Iterable<CorpusSentence>): Generator<CorpusSentence> {
  for (const sentence of inFile(file, sentences)) yield { ...sentence, file };
}

/** Opens a text, reading no more of it than it takes to tell its format. */
function openText(name: string, text: Iterable<string>, options: InputOptions): Input {
  const { format, pieces } = withFormat(afterSkipping(text, options.skipLines), options);
  return { name, format, text: () => pieces, sentences: () => fromFile(name, readFormat(pieces, format, options)) };
}

/** The files of one of NLTK's corpora, as its own reader has them: all, one, or those of one folder or category. */
function corpusOpeners(name: keyof KnownCorpora, part: string, options: InputOptions): (() => Input)[] {
  const reader = loadCorpus(name, { maxUnpackedBytes: options.maxUnpackedBytes });
  const ids = part === "" ? reader.fileids() : reader.categories().includes(part) ? reader.fileids(part) : [part];
  const format = options.format ?? (reader instanceof PlaintextCorpusReader ? "text" : undefined);
  return ids.map((id) => {
    const file = reader.abspath(id);
    return () => {
      const input = openText(file, reader.text(id), { ...options, format });
      const usesReader = reader instanceof SentenceCorpusReader && !options.format && !options.chunkColumn;
      return usesReader ? { ...input, sentences: () => reader.sentences(id) } : input;
    };
  });
}

function openersOf(path: string, options: InputOptions): (() => Input)[] {
  const [name = "", ...part] = path.split("/");
  if (isKnownCorpus(name) && statOf(name) === undefined) return corpusOpeners(name, part.join("/"), options);
  const sources: Source[] =
    path === "-" ? [{ name: "<stdin>", bytes: () => options.stdin ?? [] }] : sourcesAt(path, options);
  return sources.map((source) => () => openText(source.name, textOf(source, options), options));
}

/**
 * Each file that the paths name, opened when its turn comes. A path that names nothing is an error before any is.
 * Where there is no such file, `brown`, `brown/news` and `conll2000/test.txt` name NLTK's corpora and their parts.
 */
export function* openInputs(paths: readonly string[], options: InputOptions = {}): Generator<Input> {
  for (const open of (paths.length === 0 ? ["-"] : paths).flatMap((path) => openersOf(path, options))) yield open();
}

/** The sentences of all the files that the paths name, one at a time. */
export function* readSentences(paths: readonly string[], options: InputOptions = {}): Generator<CorpusSentence> {
  for (const input of openInputs(paths, options)) yield* input.sentences();
}
