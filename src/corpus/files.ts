// From a path to bytes, and from bytes to text: the one way in for every file that the package reads.

import { closeSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { checkString } from "../core/arguments.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import { type Codec, concatBytes, type DecodeContext, type DecodeOptions, decodePieces } from "../formats/decode.ts";
import { gunzipIfCompressed } from "./inflate.ts";

/** A file, an entry of a zip or a stream. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  bytes(): Iterable<Uint8Array>;
}

const PIECE_BYTES = 1 << 16;
/** Just under the longest string that V8 can make. */
const MAX_WHOLE_LENGTH = 500_000_000;

const REMEDIES = new Map([
  ["EISDIR", "it is a folder. Give the name of a file"],
  ["EACCES", "permission was denied"],
  ["EPERM", "permission was denied"],
  ["ELOOP", "it is a link that leads back to itself"],
]);

/** The error for a path at which nothing is. */
export function notFound(path: string, remedy = "Check its name."): SyntagmaError {
  return new SyntagmaError("FILE_NOT_FOUND", `There is no such file or folder. ${remedy}`, { file: path, value: path });
}

const isAbsence = (error: unknown) => /^ENO(?:ENT|TDIR)$/.test((error as NodeJS.ErrnoException).code ?? "");

/** Runs a call of the file system on `path`, and puts its failure in plain words. */
export function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (isAbsence(cause)) throw notFound(path);
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const reason = `Cannot read this file: ${REMEDIES.get(code) ?? message}.`;
    throw new SyntagmaError("CANNOT_READ", reason, { file: path, value: path, cause });
  }
}

/** What is at `path`, if anything. */
export function statOf(path: string): Stats | undefined {
  return attempt(path, () => {
    try {
      return statSync(path, { throwIfNoEntry: false });
    } catch (error) {
      if (isAbsence(error)) return undefined;
      throw error;
    }
  });
}

function readPiece(path: string, descriptor: number, position: number | null, length: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(
    0,
    attempt(path, () => readSync(descriptor, buffer, 0, length, position)),
  );
}

/** The bytes of a file from `start` to `end`. It is closed between pieces, so a reader may stop anywhere. */
export function* fileRange(path: string, start: number, end: number): Generator<Uint8Array> {
  for (let position = start; position < end; ) {
    const descriptor = attempt(path, () => openSync(path, "r"));
    let piece: Uint8Array;
    try {
      piece = readPiece(path, descriptor, position, Math.min(PIECE_BYTES, end - position));
    } finally {
      closeSync(descriptor);
    }
    if (piece.length === 0) return;
    position += piece.length;
    yield piece;
  }
}

/** The bytes of a pipe or a device, which has no size and cannot be opened again at the same place. */
function* streamPieces(path: string): Generator<Uint8Array> {
  const descriptor = attempt(path, () => openSync(path, "r"));
  try {
    for (;;) {
      const piece = readPiece(path, descriptor, null, PIECE_BYTES);
      if (piece.length === 0) return;
      yield piece;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The file at `path`. */
export function fileSource(path: string): Source {
  checkString("path", path);
  return {
    name: path,
    bytes() {
      const stats = statOf(path);
      return stats?.isFile() && stats.size > 0 ? fileRange(path, 0, stats.size) : streamPieces(path);
    },
  };
}

/** The same items, with `file` named in any error that reading them throws. */
export function* inFile<T>(file: string, items: Iterable<T>): Generator<T> {
  try {
    yield* items;
  } catch (error) {
    within({ file }, () => {
      throw error;
    });
  }
}

function codecFor(encoding: string): Codec | undefined {
  // Loaded only for a named legacy encoding, since its tables would slow every start.
  const iconv: typeof Iconv = createRequire(import.meta.url)("iconv-lite");
  if (!iconv.encodingExists(encoding)) return undefined;
  const decoder = iconv.getDecoder(encoding);
  return { write: (bytes) => decoder.write(Buffer.from(bytes)), end: () => decoder.end() };
}

/** The text of a source in pieces, unpacked if it is gzip. */
export function textOf(
  source: Source,
  { encoding, onWarning, onEncoding, marksFaults }: DecodeContext = {},
): Iterable<string> {
  const bytes = inFile(source.name, gunzipIfCompressed(source.bytes()));
  return decodePieces(bytes, { encoding, onWarning, onEncoding, marksFaults, file: source.name, codecFor });
}

/** All the pieces of something that is wanted whole. */
export function gather<Piece extends string | Uint8Array>(file: string, pieces: Iterable<Piece>): Piece[] {
  let length = 0;
  return Array.from(pieces, (piece) => {
    length += piece.length;
    if (length <= MAX_WHOLE_LENGTH) return piece;
    const reason = "This is over 500 MB, too much to hold at once. Divide it, or read it through a view.";
    throw new SyntagmaError("LIMIT_EXCEEDED", reason, { file });
  });
}

/** The bytes of a file, as they are. */
export function readFileBytes(path: string): Uint8Array {
  return concatBytes(gather(path, fileSource(path).bytes()));
}

/** The text of a file in UTF-8, UTF-16, Windows-1252 or a named encoding, gzipped or not. Line ends stay as they are. */
export function readTextFile(path: string, options: DecodeOptions = {}): string {
  return gather(path, textOf(fileSource(path), options)).join("");
}
