// The entity markup of NIST's 1999 Information Extraction - Entity Recognition evaluation.

import { checkString } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { excerptAt, positionAt } from "../core/position.ts";
import type { Tree } from "../tree/tree.ts";
import { type ChunkSpan, type ChunkTreeOptions, chunkTypeTest, spansToTree } from "./iob.ts";

/** A news story with its entities. A header that it lacks is `null`; a missing headline has no words. */
export interface IeerDocument {
  readonly docno: string | null;
  readonly doctype: string | null;
  readonly dateTime: string | null;
  readonly headline: Tree;
  readonly text: Tree;
}

/** The words of a stretch of markup, the offset of each, and the entities over them. */
export interface IeerWords {
  readonly words: string[];
  readonly offsets: number[];
  readonly spans: ChunkSpan[];
}

const PIECE = /<[^<>\s][^<>\n]*>|<[^\s<]*|[^\s<]+/g;
const TYPE = /\stype\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/i;

function badMarkup(reason: string, text: string, offset: number): SyntagmaError {
  return new SyntagmaError("BAD_MARKUP", `${reason}\n${excerptAt(text, offset)}`, {
    value: text.slice(offset, offset + 40),
    ...positionAt(text, offset),
  });
}

/** Reads the markup from `start` to `end` of `text`. Tags other than those of entities are words. */
export function scanIeer(text: string, start: number, end: number): IeerWords {
  const found: IeerWords = { words: [], offsets: [], spans: [] };
  let open: { label: string; start: number; offset: number } | undefined;
  for (const { 0: piece, index } of text.slice(start, end).matchAll(PIECE)) {
    const offset = start + index;
    if (piece.startsWith("<b_")) {
      const label = TYPE.exec(piece)?.slice(1).join("");
      if (open) throw badMarkup("An entity begins inside another.", text, offset);
      if (!label) throw badMarkup('This entity has no type="…".', text, offset);
      open = { label, start: found.words.length, offset };
    } else if (piece.startsWith("<e_")) {
      if (!open) throw badMarkup("This tag ends no entity.", text, offset);
      found.spans.push({ label: open.label, start: open.start, end: found.words.length });
      open = undefined;
    } else {
      found.words.push(piece);
      found.offsets.push(offset);
    }
  }
  if (open) throw badMarkup("This entity never ends.", text, open.offset);
  return found;
}

/** Where the content of a document's element lies, if it has that element. */
export function ieerElement(text: string, name: string): [start: number, end: number] | undefined {
  const opening = text.indexOf(`<${name}>`);
  if (opening < 0) return undefined;
  const end = text.indexOf(`</${name}>`, opening);
  if (end < 0) throw badMarkup(`This <${name}> is never closed.`, text, opening);
  const second = text.indexOf(`<${name}>`, opening + 1);
  if (second >= 0) throw badMarkup(`This is a second <${name}>. Read one document at a time.`, text, second);
  return [opening + name.length + 2, end];
}

function toTree(text: string, [start, end]: readonly [number, number], options: ChunkTreeOptions): Tree {
  const { words, spans } = scanIeer(text, start, end);
  const keeps = chunkTypeTest(options.chunkTypes);
  const kept = spans.filter((span) => keeps(span.label));
  return spansToTree(words, kept, options.rootLabel);
}

/** Where the text of a document lies. It is an error if it has none. */
export function ieerBody(text: string): [start: number, end: number] {
  ieerElement(text, "DOC");
  const body = ieerElement(text, "TEXT");
  if (body === undefined) throw badMarkup("This document has no <TEXT>.", text, text.indexOf("<DOC>"));
  return body;
}

/** Reads a whole `<DOC>`. */
export function readIeerDocument(text: string, options: ChunkTreeOptions): IeerDocument {
  const header = (name: string) => {
    const place = ieerElement(text, name);
    return place === undefined ? null : text.slice(...place).trim();
  };
  return {
    docno: header("DOCNO"),
    doctype: header("DOCTYPE"),
    dateTime: header("DATE_TIME"),
    headline: toTree(text, ieerElement(text, "HEADLINE") ?? [0, 0], options),
    text: toTree(text, ieerBody(text), options),
  };
}

/** The entities of IEER markup: a document if the text is a whole `<DOC>`, else a tree of words and entities. */
export function ieerStrToTree(text: string, options: ChunkTreeOptions = {}): Tree | IeerDocument {
  if (checkString("text", text).includes("<DOC>")) return readIeerDocument(text, options);
  return toTree(text, [0, text.length], options);
}
