// Bytes to text, a piece at a time. A byte-order mark, UTF-16's zero bytes and valid UTF-8 are certain. What is none of
// them is taken for Windows-1252 if it reads as a Western European language, and is otherwise refused, never guessed.

import { checkOptions, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import { withCapacity } from "../core/buffers.ts";
import { formatPlace, SyntagmaError, show } from "../core/errors.ts";
import { checkBlockLength, lookAhead } from "./blocks.ts";

/** Decodes a stream. It may hold bytes back until `end`, and gives U+FFFD for those that it cannot read. */
export interface Codec {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

/** How to turn bytes into text. */
export interface DecodeOptions {
  /** The encoding, such as `koi8-r`. By default UTF-8, UTF-16 or Windows-1252, whichever the bytes are. */
  readonly encoding?: string | undefined;
  /** Told of a file that mixes UTF-8 and Windows-1252 lines. Without anyone to tell, such a file is refused. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** What a decoder needs from the place where it runs. */
export interface DecodeContext extends DecodeOptions {
  readonly file?: string | undefined;
  /** Gives the codec of an encoding that is not built in. By default, the platform's `TextDecoder` is asked. */
  readonly codecFor?: ((encoding: string) => Codec | undefined) | undefined;
  /** Gives NUL for what is not UTF-8, and lets NUL pass, for a caller that refuses records one at a time. */
  readonly marksFaults?: boolean | undefined;
  /** Told which encoding the bytes turn out to have. */
  readonly onEncoding?: ((encoding: string) => void) | undefined;
}

const LF = 0x0a;
const CR = 0x0d;
const SNIFF_LENGTH = 1024;
const REMEDY = "Name its encoding with the option encoding, such as windows-1251, gbk or shift_jis.";
/** The characters of bytes 0x80 to 0x9f. Node 20's `TextDecoder` gives control characters for them. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
/**
 * What other code pages look like when they are read as Windows-1252: an unassigned byte, a run of four signs that are
 * not all alike or not just quotes and dashes, or a whole word of three accented letters.
 */
const FOREIGN =
  /\ufffd|([^\0-\x7f\xa0–—‘’“”…«»•])(?!\1{3})[^\0-\x7f\xa0–—‘’“”…«»•]{3}|(?<![a-zA-Z])(?!ää)[À-ÿ]{3}(?![a-zA-ZÀ-ÿ])/;

/** XML names its encoding. A declaration that can be read a byte at a time is not in UTF-16, whatever it says. */
const XML_ENCODING = /^<\?xml\s[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i;

const MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const SIGNATURES: readonly (readonly [signature: RegExp, kind: string])[] = [
  [/^%PDF-\d/, "a PDF file: extract its text first"],
  [/^PK\p{Cc}(?<!\s)\p{Cc}/u, "a zip archive, such as a .docx or .xlsx file: unpack it, or save it as text or CSV"],
  [/^\{\\rtf/, "an RTF document: save it as plain text"],
  [/^(?:BZh\d1AY|ý7zXZ|\(µ\/ý)/, "compressed by another program than gzip: unpack it first"],
];

/** The pieces as one array. */
export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0]!;
  const all = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}

/** At least the first `length` bytes of a stream that has so many, and the whole stream to read from its start. */
export function peekBytes(
  pieces: Iterable<Uint8Array>,
  length: number,
): { head: Uint8Array; all: Iterable<Uint8Array> } {
  let seen = 0;
  const { head, all } = lookAhead(pieces, (piece) => {
    seen += piece.length;
    return seen >= length;
  });
  return { head: concatBytes(head), all };
}

function fromWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes);
  for (let i = 0; i < units.length; i++) if (units[i]! >> 5 === 4) units[i] = WINDOWS_1252.charCodeAt(units[i]! - 0x80);
  let text = "";
  for (let i = 0; i < units.length; i += 8192)
    text += Reflect.apply(String.fromCharCode, null, units.subarray(i, i + 8192));
  return text;
}

/** UTF-16 without a mark has a zero in the same half of every space, line end and Latin letter. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, SNIFF_LENGTH) & ~1;
  for (let i = 0; i < length; i++) if (head[i] === 0 && head[i ^ 1]! >= 9 && head[i ^ 1]! < 0x7f) zeros[i & 1]!++;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) * 50 < length || Math.max(even, odd) <= Math.min(even, odd) * 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function platformCodec(encoding: string): Codec | undefined {
  try {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  } catch {
    return undefined;
  }
}

/** Decodes one stream, counting its lines for messages. */
class Decoder {
  readonly #context: DecodeContext;
  readonly #utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  /** The line on which the next text begins. */
  #line = 1;
  /** The first line that is beyond ASCII in each of the two encodings, or 0. */
  #utf8Line = 0;
  #legacyLine = 0;

  constructor(context: DecodeContext) {
    this.#context = context;
  }

  *decode(pieces: Iterable<Uint8Array>): Generator<string> {
    const { head, all } = peekBytes(pieces, 4);
    const marked = MARKS.find(([, mark]) => mark.every((byte, i) => head[i] === byte))?.[0];
    const named = this.#context.encoding?.toLowerCase().replace(/^utf[-_]?(8|16|32)(?:[-_]sig)?[-_]?/, "utf-$1");
    const start = fromWindows1252(head.subarray(0, 128));
    const kind = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
    if (kind !== undefined) throw this.#error("BINARY_FILE", `This is not text but ${kind}.`);
    const guessed = named === undefined || named === "utf-16" ? unmarkedUtf16(head) : undefined;
    const declared = XML_ENCODING.exec(start)?.[1]?.toLowerCase();
    const encoding = marked ?? guessed ?? named ?? declared;
    this.#context.onEncoding?.(encoding ?? "utf-8");
    const isGuess = (marked ?? named ?? declared) === undefined;
    const texts =
      encoding === undefined || encoding === "utf-8"
        ? this.#byLines(all, isGuess)
        : this.#withCodec(all, encoding, isGuess);
    let isFirst = true;
    for (const text of texts) {
      this.#checkNotBinary(text);
      if (text !== "") yield isFirst && text[0] === "\ufeff" ? text.slice(1) : text;
      isFirst &&= text === "";
      this.#line = this.#lineAt(text, text.length);
    }
  }

  #error(code: string, reason: string, line?: number): SyntagmaError {
    return new SyntagmaError(code, reason, { file: this.#context.file, line });
  }

  #lineAt(text: string, offset: number): number {
    const end = text.includes("\n") ? "\n" : "\r";
    let line = this.#line;
    for (let at = text.indexOf(end); at >= 0 && at < offset; at = text.indexOf(end, at + 1)) line++;
    return line;
  }

  #checkNotBinary(text: string): void {
    if (this.#context.marksFaults) return;
    const controls = this.#line === 1 ? (text.slice(0, SNIFF_LENGTH).match(/[^\P{Cc}\s]/gu)?.length ?? 0) : 0;
    if (!text.includes("\0") && (controls < 4 || controls * 25 < Math.min(text.length, SNIFF_LENGTH))) return;
    const line = this.#line === 1 ? undefined : this.#lineAt(text, text.indexOf("\0"));
    throw this.#error("BINARY_FILE", "This is binary data, not text.", line);
  }

  *#withCodec(pieces: Iterable<Uint8Array>, encoding: string, isGuess: boolean): Generator<string> {
    const isUnicode = /^utf-(?:16|32)/.test(encoding);
    const codec = /^(?:windows|cp)[-_]?1252$/.test(encoding)
      ? { write: fromWindows1252, end: () => "" }
      : ((/^utf-16[lb]e$/.test(encoding) ? undefined : this.#context.codecFor?.(encoding)) ?? platformCodec(encoding));
    if (codec === undefined)
      throw invalidArgument("encoding", "the name of an encoding, such as utf-8 or latin1", encoding);
    const checked = (text: string, isExact: boolean) => {
      if (isExact || !text.includes("\ufffd")) return text;
      if (isGuess) throw this.#error("BINARY_FILE", "This is binary data, not text.");
      throw this.#error(
        "BAD_ENCODING",
        `This line is not ${encoding}. ${REMEDY}`,
        this.#lineAt(text, text.indexOf("\ufffd")),
      );
    };
    // In Unicode U+FFFD can be the text's own; there only bytes left over at the end are a fault.
    for (const piece of pieces) yield checked(codec.write(piece), isUnicode && !isGuess);
    yield checked(codec.end() ?? "", false);
  }

  /** Decodes up to the last line end or space of what has come, where neither encoding is inside a character. */
  *#byLines(pieces: Iterable<Uint8Array>, mayBeLegacy: boolean): Generator<string> {
    // One buffer serves for all the pieces, since fresh memory costs more than decoding does.
    let held = new Uint8Array(0);
    let heldLength = 0;
    const hold = (bytes: Uint8Array): Uint8Array => {
      held = withCapacity(held, heldLength + bytes.length);
      held.set(bytes, heldLength);
      heldLength += bytes.length;
      return held.subarray(0, heldLength);
    };
    for (const piece of pieces) {
      let end = piece.lastIndexOf(LF) + 1 || piece.lastIndexOf(CR) + 1;
      if (end === 0 && heldLength > 2 ** 16) end = piece.findLastIndex((byte) => byte < 0x80) + 1;
      if (end > 0) {
        const whole = piece.subarray(0, end);
        yield this.#lines(heldLength === 0 ? whole : hold(whole), mayBeLegacy);
        heldLength = 0;
      }
      hold(piece.subarray(end));
      checkBlockLength(heldLength, this.#line);
    }
    if (heldLength > 0) yield this.#lines(held.subarray(0, heldLength), mayBeLegacy);
  }

  #asUtf8(bytes: Uint8Array): string | undefined {
    try {
      return this.#utf8.decode(bytes);
    } catch {
      return undefined;
    }
  }

  #lines(bytes: Uint8Array, mayBeLegacy: boolean): string {
    const text = this.#asUtf8(bytes);
    if (text !== undefined) {
      if (text.length < bytes.length && this.#utf8Line === 0)
        this.#saw("utf-8", this.#lineAt(text, text.search(/[^\0-\x7f]/)));
      return text;
    }
    const legacy = fromWindows1252(bytes);
    this.#checkNotBinary(legacy);
    let line = this.#line;
    // In Windows-1252 offsets in the text are offsets in the bytes.
    return legacy.replace(/[^\r\n]*(?:\r\n?|\n|$)/g, (row: string, at: number) => {
      line++;
      return /[^\0-\x7f]/.test(row) ? this.#row(bytes.subarray(at, at + row.length), row, line - 1, mayBeLegacy) : row;
    });
  }

  /** Decodes a line that is beyond ASCII. `legacy` is how it reads in Windows-1252. */
  #row(bytes: Uint8Array, legacy: string, line: number, mayBeLegacy: boolean): string {
    // Only a line that has a lead byte before a trail byte can be UTF-8, and trying the others would be slow.
    const mayBeUtf8 = bytes.some((byte, i) => byte >= 0xc2 && (bytes[i + 1] ?? 0) >> 6 === 2);
    const text = mayBeUtf8 ? this.#asUtf8(bytes) : undefined;
    if (text !== undefined) {
      this.#saw("utf-8", line);
      return text;
    }
    const excerpt = () => show(legacy.slice(Math.max(0, legacy.search(/[^\0-\x7f]/) - 20)).trim());
    const isDamaged = !mayBeLegacy || /[ÂÃ][\xa1-\xbf]|â€/.test(legacy);
    if (isDamaged || FOREIGN.test(legacy)) {
      if (this.#context.marksFaults) return new TextDecoder().decode(bytes).replaceAll("\ufffd", "\0");
      const fault = isDamaged
        ? `The line ${excerpt()} is damaged, or is not UTF-8.`
        : `This is not UTF-8, and as Windows-1252 it reads ${excerpt()}.`;
      throw this.#error("BAD_ENCODING", `${fault} ${REMEDY}`, line);
    }
    this.#saw("windows-1252", line);
    return legacy;
  }

  #saw(encoding: "utf-8" | "windows-1252", line: number): void {
    if ((encoding === "utf-8" ? this.#utf8Line : this.#legacyLine) > 0) return;
    if (encoding === "utf-8") this.#utf8Line = line;
    else this.#legacyLine = line;
    const { file, onEncoding, onWarning } = this.#context;
    onEncoding?.(encoding);
    if (this.#utf8Line === 0 || this.#legacyLine === 0) return;
    const fact = `Line ${this.#utf8Line} is UTF-8, but line ${this.#legacyLine} is not.`;
    if (onWarning === undefined) {
      const remedy =
        "Name one encoding with encoding, or pass onWarning to have each line read as UTF-8 or Windows-1252.";
      throw this.#error("BAD_ENCODING", `${fact} ${remedy}`, line);
    }
    onWarning(`${formatPlace({ file, line })}${fact} Lines that are not UTF-8 are read as Windows-1252.`);
  }
}

/** The text of a stream of bytes, in pieces, without a byte-order mark. Line ends stay as they are. */
export function decodePieces(pieces: Iterable<Uint8Array>, context: DecodeContext = {}): Iterable<string> {
  return new Decoder(context).decode(pieces);
}

/** The text of a file's bytes. A byte-order mark outranks `encoding`, and is dropped. Binary data is an error. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): string {
  if (!(bytes instanceof Uint8Array)) throw invalidArgument("bytes", "a Uint8Array", bytes);
  return [...decodePieces([bytes], checkOptions(ignoreIndex(options), ["encoding", "onWarning"]))].join("");
}
