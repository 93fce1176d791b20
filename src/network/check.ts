import { invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import type { Column, CorpusSentence } from "../sentence/sentence.ts";
import type { ChunkSpan } from "../sentence/spans.ts";
import { Tree } from "../tree/tree.ts";
import { CLASS_LAYERS, FLAT_LAYERS } from "./labels.ts";

/** Returns `sentence` if it has a list of words. */
export function checkWords(sentence: CorpusSentence): CorpusSentence {
  if (Array.isArray(sentence?.words) && sentence.words.every((word) => typeof word === "string")) return sentence;
  throw invalidArgument("Each sentence", 'an object such as { words: ["Hello", "!"] }', sentence);
}

export function malformedSentence({ words, file, line }: CorpusSentence, fault: string): SyntagmaError {
  const value = words.slice(0, 12).join(" ");
  const reason = `The sentence ${show(value)} ${fault}. Correct it or leave it out.`;
  return new SyntagmaError("INVALID_ARGUMENT", reason, { value, file, line });
}

function isColumn(column: Column, length: number): boolean {
  return (
    Array.isArray(column) &&
    column.length === length &&
    column.every((item) => item === null || typeof item === "string")
  );
}

function areSpans(spans: readonly ChunkSpan[], length: number): boolean {
  const isSpan = (span: ChunkSpan, i: number): boolean =>
    typeof span?.label === "string" &&
    Number.isInteger(span.start) &&
    Number.isInteger(span.end) &&
    span.start >= (spans[i - 1]?.end ?? 0) &&
    span.start < span.end &&
    span.end <= length;
  return Array.isArray(spans) && spans.every(isSpan);
}

/** Returns `sentence` if each layer that a network learns fits its words. */
export function checkLayers(sentence: CorpusSentence): CorpusSentence {
  const { length } = checkWords(sentence).words;
  for (const layer of [...CLASS_LAYERS, "relations"] as const) {
    if (sentence[layer] !== undefined && !isColumn(sentence[layer], length)) {
      throw malformedSentence(sentence, `has ${layer} that are not a string or null for each of its ${length} words`);
    }
  }
  for (const layer of FLAT_LAYERS) {
    if (sentence[layer] !== undefined && !areSpans(sentence[layer], length)) {
      throw malformedSentence(sentence, `has ${layer} that overlap, are out of order or lie outside its words`);
    }
  }
  const { heads, tree } = sentence;
  const isHead = (head: number | null, word: number): boolean =>
    head === null || (Number.isInteger(head) && head >= 0 && head < length && head !== word);
  if (heads !== undefined && !(Array.isArray(heads) && heads.length === length && heads.every(isHead))) {
    throw malformedSentence(sentence, "has heads that are not, for each word, null or the index of another from 0");
  }
  if (tree !== undefined && !(tree instanceof Tree)) throw malformedSentence(sentence, "has a tree that is not a Tree");
  return sentence;
}
