// Records of JSON Lines. A record is parsed only to read one field: what is written out is its own text with one more
// member spliced in, so that its numbers, escapes, order and spacing stay as they were.

import { SyntagmaError, show } from "../../core/errors.ts";
import { sentenceFromJson } from "../../formats/json-sentence.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { AnnotatingFlags, Sink } from "./annotator.ts";

const DEFAULT_FIELD = "text";

function badRecord(fault: string, value: unknown): SyntagmaError {
  return new SyntagmaError("BAD_RECORD", fault, { value });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The member that `name` names, or else the one at the end of the path that its dots spell. */
function memberAt(record: Record<string, unknown>, name: string): unknown {
  const member = (value: unknown, key: string) =>
    isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return Object.hasOwn(record, name) ? record[name] : name.split(".").reduce(member, record);
}

/** Data sets often list the numbers of some other tokenizer's tokens beside their text. */
function isTokenList(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] !== "number";
}

/** What there is to annotate in a record: raw text, or a sentence that is already tokenized. */
export function readRecord(text: string, { field, outField, format }: AnnotatingFlags): string | CorpusSentence {
  const record = parseObject(text);
  // JSON never holds a raw NUL, and the decoder puts one for each byte that it cannot read.
  if (text.includes("\0")) {
    throw badRecord(
      "The line has bytes that are not text in its encoding. Mend it, or name the encoding with --encoding.",
      text,
    );
  }
  if (record === undefined)
    throw badRecord(`The line ${show(text)} is not a JSON object. Mend it, or give --keep-going.`, text);
  if (format === "jsonl" && Object.hasOwn(record, outField)) {
    throw badRecord(`The record already has a field ${show(outField)}. Name another with --out-field.`, outField);
  }
  if (field === undefined && [record.words, record.tokens].some(isTokenList)) return sentenceFromJson(record);

  const name = field ?? DEFAULT_FIELD;
  const value = memberAt(record, name);
  if (typeof value === "string") return value;
  if (Array.isArray(value) && value.every((word) => typeof word === "string")) return { words: value };
  if (value !== undefined) {
    throw badRecord(`The field ${show(name)} holds ${show(value)}, not text. Mend it, or give --keep-going.`, value);
  }
  const names = Object.keys(record).slice(0, 8).map(show).join(", ") || "none";
  throw badRecord(`The record has no field ${show(name)}; it has ${names}. Name the text's with --field.`, name);
}

/** The text of a JSON object up to its closing brace, and then the name of one more member. */
function reopened(object: string, name: string): string {
  const body = object.slice(0, object.lastIndexOf("}"));
  return `${body}${body.trim() === "{" ? "" : ","}${JSON.stringify(name)}:`;
}

/** How much of a record's result is held back, so that a failure can still replace it. */
const HELD_LENGTH = 1 << 20;

/** Writes the line of one record, with a list of results as one more member. The line may be longer than a string can be. */
export class RecordWriter {
  readonly #record: string;
  readonly #field: string;
  readonly #sink: Sink;
  #held = "";
  #separator = "";
  #hasBegun = false;

  constructor(record: string, field: string, sink: Sink) {
    this.#record = record;
    this.#field = field;
    this.#sink = sink;
  }

  /** Adds the values of some JSON Lines to the list. */
  add(lines: string): void {
    if (lines === "") return;
    this.#held += this.#separator + lines.trimEnd().replaceAll("\n", ",");
    this.#separator = ",";
    if (this.#held.length > HELD_LENGTH) this.#flush("");
  }

  end(): void {
    this.#flush("]}\n");
  }

  /** Ends the line with an error. A text that cannot take that member is wrapped in an object that has it. */
  fail(line: number, { code, reason }: SyntagmaError): void {
    const error = { code, line, message: reason };
    if (this.#hasBegun) {
      this.#flush(`],"error":${JSON.stringify(error)}}\n`);
      return;
    }
    const fields = parseObject(this.#record);
    const hasRoom = fields !== undefined && !Object.hasOwn(fields, "error");
    const text = hasRoom
      ? `${reopened(this.#record, "error")}${JSON.stringify(error)}}`
      : JSON.stringify({ error, input: this.#record });
    this.#sink.write(`${text}\n`);
  }

  #flush(ending: string): void {
    if (!this.#hasBegun) this.#sink.write(`${reopened(this.#record, this.#field)}[`);
    this.#hasBegun = true;
    this.#sink.write(this.#held + ending);
    this.#held = "";
  }
}
