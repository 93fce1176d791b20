// Records of JSON Lines. A record is parsed only to read one field: what is written out is its own text with one more
// member spliced in, so that its numbers, escapes, order and spacing stay as they were.

import { SyntagmaError, show } from "../../core/errors.ts";
import { sentenceFromJson } from "../../formats/jsonl.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import type { AnnotatingFlags } from "./annotator.ts";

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

/** What there is to annotate in a record: raw text, or a sentence that is already tokenized. */
export function readRecord(text: string, { field, outField, format }: AnnotatingFlags): string | CorpusSentence {
  const record = parseObject(text);
  if (record === undefined)
    throw badRecord(`The line ${show(text)} is not a JSON object. Mend it, or give --keep-going.`, text);
  if (format === "jsonl" && Object.hasOwn(record, outField)) {
    throw badRecord(`The record already has a field ${show(outField)}. Name another with --out-field.`, outField);
  }
  if (field === undefined && (Array.isArray(record.words) || Array.isArray(record.tokens)))
    return sentenceFromJson(record);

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

/**
 * The line of a record with one more member, a list of the values that `rendered` holds as JSON Lines. It comes in parts,
 * since the whole may be longer than a string can be.
 */
export function* withList(record: string, name: string, rendered: readonly string[]): Generator<string> {
  const parts = rendered.filter((part) => part !== "");
  yield `${reopened(record, name)}[`;
  for (const [i, part] of parts.entries()) yield (i + 1 < parts.length ? part : part.trimEnd()).replaceAll("\n", ",");
  yield "]}\n";
}

/** What is written for a bad record: itself with its error, or if that cannot be done, its text with its error. */
export function failedRecord(text: string, line: number, { code, reason }: SyntagmaError): string {
  const error = { code, line, message: reason };
  const record = parseObject(text);
  if (record === undefined || Object.hasOwn(record, "error")) return JSON.stringify({ error, input: text });
  return `${reopened(text, "error")}${JSON.stringify(error)}}`;
}
