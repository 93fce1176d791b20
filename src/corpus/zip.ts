// A zip archive, read in place through its central directory (PKWARE's APPNOTE, sections 4.3 and 4.5.3). The libraries
// for this are asynchronous or want the whole archive in memory.

import { checkInteger } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { concatBytes } from "../formats/decode.ts";
import { fileRange, inFile, statOf } from "./files.ts";
import { crc32, damaged, inflate } from "./inflate.ts";

/** How much an archive may hold. */
export interface ZipOptions {
  /** A zip that unpacks to more bytes than this is refused. By default, 2 GiB. */
  readonly maxUnpackedBytes?: number | undefined;
}

interface Entry {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where its local header lies. */
  readonly offset: number;
}

const MAX_UNPACKED_BYTES = 2 ** 31;
const [STORED, DEFLATED] = [0, 8];
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
const DIRECTORY_HEADER = { signature: 0x02014b50, length: 46 };
const END_RECORD = { signature: Buffer.from([0x50, 0x4b, 5, 6]), length: 22 };
const END_LOCATOR_64 = { signature: 0x07064b50, length: 20 };
const MAX_COMMENT_BYTES = 0xffff;
/** In a field of 32 bits, says that the value is in the entry's Zip64 field. */
const SEE_ZIP64 = 0xffffffff;

/** Whether a relative path, read by any platform's rules, leads out of the folder that it starts in. */
export function escapesRoot(path: string): boolean {
  return /^(?:[/\\]|[a-z]:[/\\])|(?:^|[/\\])\.\.(?:[/\\]|$)|\0/i.test(path);
}

/** Whether `path` is a file that is named as a zip is. */
export function isZip(path: string): boolean {
  return /\.zip$/i.test(path) && statOf(path)?.isFile() === true;
}

/** The size, packed size and offset of an entry, of which those too large for 32 bits are in an extra field. */
function widen(values: readonly number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return values.map((value) => (value === SEE_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value));
}

/** The files of a zip. Opening it reads only its directory. */
export class ZipArchive {
  readonly path: string;
  readonly #entries = new Map<string, Entry>();

  constructor(path: string, { maxUnpackedBytes = MAX_UNPACKED_BYTES }: ZipOptions = {}) {
    this.path = path;
    try {
      this.#readEntries(this.#directory());
    } catch (error) {
      throw error instanceof RangeError ? damaged("its directory is incomplete", path) : error;
    }
    const total = [...this.#entries.values()].reduce((sum, { size }) => sum + size, 0);
    if (total > checkInteger("maxUnpackedBytes", maxUnpackedBytes)) {
      const remedy = "If you trust it, raise maxUnpackedBytes.";
      const reason = `This zip unpacks to ${total} bytes, past the limit of ${maxUnpackedBytes}. ${remedy}`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { file: path, value: total });
    }
  }

  /** The paths of the files, with `/` between their parts. */
  names(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  /** The content of one of the files. No more than its stated size is ever given. */
  bytes(name: string): Iterable<Uint8Array> {
    return inFile(`${this.path}/${name}`, this.#unpack(this.#entries.get(name)!));
  }

  *#unpack({ isEncrypted, method, crc, size, packedSize, offset }: Entry): Generator<Uint8Array> {
    if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
      const fault = isEncrypted ? "has a password" : "is packed by another method than deflate";
      throw new SyntagmaError("CANNOT_READ", `This entry ${fault}. Unpack the zip first.`);
    }
    const header = this.#read(offset, LOCAL_HEADER.length);
    if (header.length < LOCAL_HEADER.length || header.readUInt32LE() !== LOCAL_HEADER.signature) {
      throw damaged("the entry is not where the directory says");
    }
    const start = offset + LOCAL_HEADER.length + header.readUInt16LE(26) + header.readUInt16LE(28);
    const packed = fileRange(this.path, start, start + packedSize);
    let [length, sum] = [0, 0];
    for (const piece of method === STORED || packedSize === 0 ? packed : inflate(packed, Math.max(size, packedSize))) {
      length += piece.length;
      if (length > size) throw damaged(`it unpacks past its stated size of ${size} bytes`);
      sum = crc32(piece, sum);
      yield piece;
    }
    if (length < size || sum !== crc) throw damaged("its checksum is wrong");
  }

  #read(start: number, length: number): Buffer {
    if (!Number.isSafeInteger(start + length)) throw damaged("its directory points outside it", this.path);
    return Buffer.from(concatBytes([...fileRange(this.path, start, start + length)]));
  }

  #directory(): Buffer {
    const size = statOf(this.path)?.size ?? 0;
    const tailLength = Math.min(size, END_LOCATOR_64.length + END_RECORD.length + MAX_COMMENT_BYTES);
    const tail = this.#read(size - tailLength, tailLength);
    const end = tail.lastIndexOf(END_RECORD.signature);
    if (end < 0) throw damaged("it does not end as a zip does", this.path);
    const locator = end - END_LOCATOR_64.length;
    if (locator < 0 || tail.readUInt32LE(locator) !== END_LOCATOR_64.signature) {
      return this.#read(tail.readUInt32LE(end + 16), tail.readUInt32LE(end + 12));
    }
    const record = this.#read(Number(tail.readBigUInt64LE(locator + 8)), 56);
    return this.#read(Number(record.readBigUInt64LE(48)), Number(record.readBigUInt64LE(40)));
  }

  #readEntries(directory: Buffer): void {
    for (let at = 0; at < directory.length; ) {
      const header = directory.subarray(at);
      if (header.readUInt32LE() !== DIRECTORY_HEADER.signature) throw damaged("its directory is garbled", this.path);
      const nameEnd = DIRECTORY_HEADER.length + header.readUInt16LE(28);
      const extraEnd = nameEnd + header.readUInt16LE(30);
      at += extraEnd + header.readUInt16LE(32);
      const name = header.toString("utf8", DIRECTORY_HEADER.length, nameEnd).replaceAll("\\", "/").replace(/^\.\//, "");
      if (escapesRoot(name)) {
        const reason = `The entry ${show(name)} leads outside the archive, so none of it is read.`;
        throw new SyntagmaError("OUTSIDE_ROOT", reason, { file: this.path, value: name });
      }
      if (name === "" || name.endsWith("/")) continue;
      if (this.#entries.has(name)) throw damaged(`two entries are called ${show(name)}`, this.path);
      const narrow = [24, 20, 42].map((field) => header.readUInt32LE(field));
      const [size = 0, packedSize = 0, offset = 0] = widen(narrow, header.subarray(nameEnd, extraEnd));
      const [flags, method, crc] = [header.readUInt16LE(8), header.readUInt16LE(10), header.readUInt32LE(16)];
      this.#entries.set(name, { isEncrypted: (flags & 1) === 1, method, crc, size, packedSize, offset });
    }
  }
}
