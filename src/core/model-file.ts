/*
 * The envelope of every saved model. Numbers are little-endian, and each section starts at a multiple of 8 bytes, so
 * that typed arrays are read in place.
 *
 *    0  "SYNTAGMA"
 *    8  u32  version of this envelope
 *   12  u32  length of the file
 *   16  u32  MurmurHash3 of everything from byte 20 on
 *   20  u32  length of the JSON
 *   24  the model's record as UTF-8 JSON, where {"$array": type, "offset", "length"} stands for a typed array
 *    …  the arrays' bytes; offsets count from here
 */
import { invalidArgument } from "./arguments.ts";
import { SyntagmaError } from "./errors.ts";
import { avalanche, mix } from "./hash.ts";
import { damagedModel, type ModelArrays, type ModelRecord, newerModel } from "./model.ts";

const MAGIC = "SYNTAGMA";
const FORMAT_VERSION = 1;
const AT = { version: 8, fileLength: 12, checksum: 16, jsonLength: 20, json: 24 } as const;

interface ArrayType {
  new (buffer: ArrayBuffer, offset: number, length: number): ModelArrays[keyof ModelArrays];
  readonly BYTES_PER_ELEMENT: number;
}

const ARRAY_TYPES = new Map<unknown, ArrayType>([
  ["u8", Uint8Array],
  ["i8", Int8Array],
  ["u16", Uint16Array],
  ["i16", Int16Array],
  ["i32", Int32Array],
  ["f32", Float32Array],
  ["f64", Float64Array],
]);

const aligned = (length: number): number => Math.ceil(length / 8) * 8;

function checksum(file: Uint8Array): number {
  const words = new Int32Array(file.buffer, file.byteOffset + AT.jsonLength, (file.length - AT.jsonLength) >> 2);
  let hash = 0;
  for (let i = 0; i < words.length; i++) hash = mix(hash, words[i]!);
  return avalanche(hash ^ words.byteLength) >>> 0;
}

/** The bytes of a model file that holds `record`. */
export function writeModelFile(record: ModelRecord): Uint8Array {
  const arrays: { offset: number; bytes: Uint8Array }[] = [];
  let arraysLength = 0;
  const text = JSON.stringify(record, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const [name, type] = [...ARRAY_TYPES].find(([, candidate]) => value instanceof candidate)!;
    const offset = arraysLength;
    arrays.push({ offset, bytes: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) });
    arraysLength += aligned(value.byteLength);
    return { $array: name, offset, length: value.byteLength / type.BYTES_PER_ELEMENT };
  });
  const json = new TextEncoder().encode(text);
  const arraysStart = aligned(AT.json + json.length);
  const file = new Uint8Array(arraysStart + arraysLength);
  file.set(new TextEncoder().encode(MAGIC));
  file.set(json, AT.json);
  for (const { offset, bytes } of arrays) file.set(bytes, arraysStart + offset);
  const header = new DataView(file.buffer);
  header.setUint32(AT.version, FORMAT_VERSION, true);
  header.setUint32(AT.fileLength, file.length, true);
  header.setUint32(AT.jsonLength, json.length, true);
  header.setUint32(AT.checksum, checksum(file), true);
  return file;
}

/** Whether `bytes`, the start of a file, begin as a model file does. */
export function isModelFile(bytes: Uint8Array): boolean {
  return bytes.length > 0 && MAGIC.startsWith(String.fromCharCode(...bytes.subarray(0, MAGIC.length)));
}

/** The length that a model file gives for itself in `start`, its first bytes; 0 if they are too few or not a model's. */
export function declaredLength(start: Uint8Array): number {
  if (start.length < AT.json || !isModelFile(start)) return 0;
  return new DataView(start.buffer, start.byteOffset).getUint32(AT.fileLength, true);
}

function foreignFile(bytes: Uint8Array): SyntagmaError {
  const binaryPickle = bytes[0] === 0x80 && bytes[1]! >= 2 && bytes[1]! <= 5;
  const textPickle = /^(c[\w.]+\r?\n\w+\r?\n|\([dl]p\d+\r?\n)/.test(String.fromCharCode(...bytes.subarray(0, 80)));
  if (binaryPickle || textPickle) {
    return new SyntagmaError(
      "MODEL_IS_PICKLE",
      "This is a Python pickle, which only Python can load. Train the model again here, or import NLTK's newer " +
        "files (averaged_perceptron_tagger_eng, punkt_tab).",
    );
  }
  const what = bytes.length === 0 ? "This file is empty, so it is" : "This is";
  return new SyntagmaError("MODEL_FOREIGN", `${what} not a syntagma model file. Give one that syntagma saved.`);
}

function truncatedFile(detail: string): SyntagmaError {
  return new SyntagmaError("MODEL_TRUNCATED", `The model file is truncated: ${detail}. Copy or download it again.`);
}

/** Checks the envelope, and returns the file in a buffer of its own, which is aligned and which no caller can change. */
function verified(bytes: Uint8Array, isPrivate: boolean): Uint8Array<ArrayBuffer> {
  if (!(bytes instanceof Uint8Array)) throw invalidArgument("bytes", "a Uint8Array", bytes);
  if (!isModelFile(bytes)) throw foreignFile(bytes);
  if (bytes.length < AT.json) throw truncatedFile("it ends inside its header");
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  const file = isPrivate && isWhole ? new Uint8Array(bytes.buffer as ArrayBuffer) : new Uint8Array(bytes);
  const header = new DataView(file.buffer);
  const version = header.getUint32(AT.version, true);
  if (version > FORMAT_VERSION) throw newerModel(`it has format version ${version}`);
  const length = declaredLength(file);
  if (file.length < length) throw truncatedFile(`it has ${file.length} of its ${length} bytes`);
  if (version === 0 || file.length > length) throw damagedModel("its header does not match its content");
  if (header.getUint32(AT.checksum, true) !== checksum(file)) throw damagedModel("its checksum does not match");
  return file;
}

/** Replaces the references to arrays, wherever they lie in `value`, by views of `buffer`. */
function attachArrays(value: unknown, buffer: ArrayBuffer, arraysStart: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  const type = ARRAY_TYPES.get(fields.$array);
  if (type !== undefined) return new type(buffer, arraysStart + Number(fields.offset), Number(fields.length));
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    if (typeof fields[key] === "object") fields[key] = attachArrays(fields[key], buffer, arraysStart);
  }
  return value;
}

/** The record in a model file, for `restoreModel` to check and build. Private bytes, which nobody else holds, need no copy. */
export function readModelFile(
  bytes: Uint8Array,
  { isPrivate }: { isPrivate: boolean } = { isPrivate: false },
): unknown {
  const file = verified(bytes, isPrivate);
  const jsonEnd = AT.json + new DataView(file.buffer).getUint32(AT.jsonLength, true);
  try {
    const record: unknown = JSON.parse(new TextDecoder().decode(file.subarray(AT.json, jsonEnd)));
    return attachArrays(record, file.buffer, aligned(jsonEnd));
  } catch {
    throw damagedModel("its table of contents cannot be read");
  }
}
