// Deflated bytes, unpacked a little at a time. Node's zlib streams only asynchronously, so fflate does the work.

import { createRequire } from "node:module";
import { SyntagmaError } from "../core/errors.ts";
import { concatBytes, peekBytes } from "../formats/decode.ts";

/** Deflate expands at most 1,032 times, so this much input never makes more than some 16 MB at once. */
const STEP_BYTES = 1 << 14;
const AT_ONCE_BYTES = 1 << 18;
/** A gzip member ends with the CRC-32 and the length of what it holds. */
const TRAILER_BYTES = 8;

// Both are loaded on first use: most runs meet no compressed file.
const fflate = (): typeof import("fflate") => createRequire(import.meta.url)("fflate");
const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

/** The CRC-32 of some bytes, continued from that of the bytes before them. */
export function crc32(bytes: Uint8Array, before: number): number {
  return bytes.length === 0 ? before : zlib().crc32(bytes, before);
}

/** The error for compressed data that cannot be unpacked. */
export function damaged(fault: string, file?: string): SyntagmaError {
  return new SyntagmaError("DAMAGED_FILE", `This file is damaged or cut short: ${fault}. Fetch it again.`, { file });
}

/** Feeds `push` in small steps, and yields what each has put in `output`. */
function* pump(
  pieces: Iterable<Uint8Array>,
  output: Uint8Array[],
  push: (bytes: Uint8Array, isLast: boolean) => void,
): Generator<Uint8Array> {
  const step = (bytes: Uint8Array, isLast: boolean) => {
    try {
      push(bytes, isLast);
    } catch (error) {
      throw error instanceof SyntagmaError ? error : damaged((error as Error).message);
    }
    return output.splice(0).filter((piece) => piece.length > 0);
  };
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += STEP_BYTES) yield* step(piece.subarray(at, at + STEP_BYTES), false);
  }
  yield* step(new Uint8Array(0), true);
}

/** What a raw deflate stream holds, which is said to be `size` bytes. zlib is faster where that is little enough. */
export function inflate(pieces: Iterable<Uint8Array>, size: number): Iterable<Uint8Array> {
  const output: Uint8Array[] = [];
  if (size <= AT_ONCE_BYTES) {
    try {
      return [zlib().inflateRawSync(concatBytes([...pieces]), { maxOutputLength: size + 1 })];
    } catch (error) {
      throw damaged(
        error instanceof RangeError ? `it unpacks past its stated size of ${size} bytes` : (error as Error).message,
      );
    }
  }
  const inflater = new (fflate().Inflate)((bytes) => output.push(bytes));
  return pump(pieces, output, (bytes, isLast) => inflater.push(bytes, isLast));
}

/** What a gzip stream holds. fflate passes over each member's checksum, so that is checked here. */
function gunzip(pieces: Iterable<Uint8Array>): Iterable<Uint8Array> {
  const output: Uint8Array[] = [];
  let crc = 0;
  // The last of the `length` bytes pushed so far.
  let recent: Uint8Array = new Uint8Array(0);
  let length = 0;
  const checkMemberEnd = (offset: number) => {
    const at = recent.length - (length - offset) - TRAILER_BYTES;
    if (at < 0 || Buffer.from(recent.subarray(at, at + 4)).readUInt32LE() !== crc)
      throw damaged("its checksum is wrong");
    crc = 0;
  };
  const inflater = new (fflate().Gunzip)((bytes) => {
    crc = crc32(bytes, crc);
    output.push(bytes);
  });
  inflater.onmember = checkMemberEnd;
  return pump(pieces, output, (bytes, isLast) => {
    recent = concatBytes([recent.subarray(-STEP_BYTES), bytes]);
    length += bytes.length;
    inflater.push(bytes, isLast);
    if (isLast) checkMemberEnd(length);
  });
}

/** The same bytes, unpacked if they begin as gzip does. */
export function* gunzipIfCompressed(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  const { head, all } = peekBytes(pieces, 2);
  yield* head[0] === 0x1f && head[1] === 0x8b ? gunzip(all) : all;
}
