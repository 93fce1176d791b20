// The entity markup of NIST's 1999 Information Extraction - Entity Recognition evaluation.

import { checkOptions, checkString, ignoreIndex } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { excerptAt, positionAt } from "../core/position.ts";
import { Tree } from "../tree/tree.ts";
import { type ChunkSpan, type ChunkTreeOptions, chunkTypeTest } from "./iob.ts";

/** A news story with its entities. A header that it lacks is `null`; a missing headline has no words. */
export interface IeerDocument {
  readonly docno: string | null;
  readonly doctype: string | null;
  readonly dateTime: string | null;
  readonly headline: Tree;
  readonly text: Tree;
}

/** The words of a stretch of markup, the offset of each, and the entities over them in the order of their opening. */
export interface IeerWords {
  readonly words: string[];
  readonly offsets: number[];
  readonly spans: IeerSpan[];
}

/** An entity, with the offset of its tag and the number of entities around it. */
interface IeerSpan extends ChunkSpan {
  end: number;
  readonly offset: number;
  readonly depth: number;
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
  const open: IeerSpan[] = [];
  for (const { 0: piece, index } of text.slice(start, end).matchAll(PIECE)) {
    const offset = start + index;
    if (piece.startsWith("<b_")) {
      const label = TYPE.exec(piece)?.slice(1).join("");
      if (!label) throw badMarkup('This entity has no type="…".', text, offset);
      const span = { label, start: found.words.length, end: 0, offset, depth: open.length };
      open.push(span);
      found.spans.push(span);
    } else if (piece.startsWith("<e_")) {
      const span = open.pop();
      if (!span) throw badMarkup("This tag ends no entity.", text, offset);
      span.end = found.words.length;
    } else {
      found.words.push(piece);
      found.offsets.push(offset);
    }
  }
  if (open[0]) throw badMarkup("This entity never ends.", text, open[0].offset);
  return found;
}

/** The entities as one level of chunks. One that is marked twice counts once; any other inside another is an error. */
export function flatSpans(text: string, { spans }: IeerWords): ChunkSpan[] {
  const flat: ChunkSpan[] = [];
  for (const { label, start, end, offset, depth } of spans) {
    const outer = flat.at(-1);
    if (depth === 0) flat.push({ label, start, end });
    else if (outer?.label !== label || outer.start !== start || outer.end !== end) {
      throw badMarkup(
        "This entity lies inside another, which only a tree can hold. Read it with parsedDocs.",
        text,
        offset,
      );
    }
  }
  return flat;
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
  const keeps = chunkTypeTest(checkOptions(ignoreIndex(options), ["chunkTypes", "rootLabel"]).chunkTypes);
  // The root, and the entities that are open around the next word.
  const open = [{ label: options.rootLabel ?? "S", end: words.length, depth: -1, children: [] as (Tree | string)[] }];
  let next = 0;
  const fill = (end: number) => {
    while (next < end) open.at(-1)!.children.push(words[next++]!);
  };
  const close = () => {
    fill(open.at(-1)!.end);
    const { label, children } = open.pop()!;
    const tree = new Tree(label, children);
    open.at(-1)?.children.push(tree);
    return tree;
  };
  for (const span of spans) {
    while (open.at(-1)!.depth >= span.depth) close();
    fill(span.start);
    if (keeps(span.label)) open.push({ ...span, children: [] });
  }
  while (open.length > 1) close();
  return close();
}

/** Where the text of a document lies. It is an error if it has none. */
export function ieerBody(text: string): [start: number, end: number] {
  ieerElement(text, "DOC");
  const body = ieerElement(text, "TEXT");
  if (body === undefined) throw badMarkup("This document has no <TEXT>.", text, Math.max(0, text.indexOf("<DOC>")));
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
