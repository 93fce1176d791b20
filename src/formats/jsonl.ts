// JSON Lines: a sentence on each line, in one of three dialects.

import { malformedRow } from "../chunk/conll-text.ts";
import { checkChoice } from "../core/arguments.ts";
import { within } from "../core/errors.ts";
import { toAnnotated } from "../sentence/annotated.ts";
import { hasOffsets } from "../sentence/offsets.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { lineBlocks, type TextPieces } from "./blocks.ts";
import { sentencesFromJson } from "./json-sentence.ts";
import { TITLE_REMEDY } from "./sentence.ts";

/** `words` has a list for each layer, `annotated` is what `annotate` gives, and `parses` what the command `parse` writes. */
export type JsonDialect = "words" | "annotated" | "parses";

export const JSON_DIALECTS: readonly JsonDialect[] = ["words", "annotated", "parses"];

/** The value of each line of JSON Lines. */
function* jsonLines(pieces: TextPieces): Generator<{ value: unknown; line: number }> {
  let isFirst = true;
  for (const { text, line } of lineBlocks(pieces)) {
    let value: unknown;
    try {
      value = JSON.parse(text.trim());
    } catch {
      const remedy = isFirst && !/^\s*[{[]/.test(text) ? TITLE_REMEDY : "JSON Lines has one whole value on each line.";
      throw malformedRow(text, `is not JSON. ${remedy}`, line);
    }
    isFirst = false;
    yield { value, line };
  }
}

/** The sentences of JSON Lines. */
export function* readJsonl(pieces: TextPieces): Generator<CorpusSentence> {
  for (const { value, line } of jsonLines(pieces)) yield* within({ line }, () => sentencesFromJson(value, line));
}

/** The layers as they are, but the tree in brackets, which any depth survives. */
function layersOf(sentence: CorpusSentence): object {
  const { words, tags, chunks, entities, tree, upos, lemmas, features, heads, relations, confidences, values, id } =
    sentence;
  return {
    ...{ words, tags, chunks, entities, tree: tree?.pformat({ margin: Infinity }) },
    ...{ upos, lemmas, features, heads, relations, confidences, values, id },
    ...(hasOffsets(sentence) && {
      text: sentence.text,
      starts: Array.from(sentence.starts),
      ends: Array.from(sentence.ends),
    }),
  };
}

/** A sentence as one line of JSON. */
export function formatJsonLine(sentence: CorpusSentence, dialect: JsonDialect = "words"): string {
  if (checkChoice("dialect", dialect, JSON_DIALECTS) === "parses") {
    return `{"tokens":${JSON.stringify(sentence.words)},"trees":[${sentence.tree?.formatJson() ?? ""}]}`;
  }
  return JSON.stringify(dialect === "words" ? layersOf(sentence) : toAnnotated(sentence));
}
