// Files of IEER documents.

import { malformedRow } from "../chunk/conll-text.ts";
import { flatSpans, type IeerWords, ieerBody, ieerElement, scanIeer } from "../chunk/ieer-text.ts";
import type { ChunkSpan } from "../chunk/iob.ts";
import { SyntagmaError, show, within } from "../core/errors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { checkBlockLength, lineBlocks, type TextBlock, type TextPieces } from "./blocks.ts";
import { TITLE_REMEDY } from "./sentence.ts";

const WRAPPER = /^\s*<(?:\/?IEER_DOC|\?xml|!)/;
const ENTITY_TAG = /<[be]_/;

/** Each `<DOC>` of a file. Outside documents, a line with entities is a block of its own. */
export function* ieerBlocks(pieces: TextPieces): Generator<TextBlock> {
  let document: { text: string; line: number; lastLine: number } | undefined;
  let hasDocuments = false;
  let loose: TextBlock | undefined;
  for (const block of lineBlocks(pieces)) {
    const { text, line } = block;
    if (document !== undefined) {
      document.text += "\n".repeat(line - document.lastLine) + text;
      document.lastLine = line;
      checkBlockLength(document.text.length, document.line);
    } else if (text.includes("<DOC>")) {
      document = { text, line, lastLine: line };
      hasDocuments = true;
    } else if (!WRAPPER.test(text)) {
      if (!ENTITY_TAG.test(text)) loose ??= block;
      if (!hasDocuments || loose === undefined) yield block;
    }
    if (hasDocuments && loose) throw malformedRow(loose.text, `is outside any <DOC>. ${TITLE_REMEDY}`, loose.line);
    if (document !== undefined && text.includes("</DOC>")) {
      yield document;
      document = undefined;
    }
  }
  if (document !== undefined) yield document;
}

/** Divides words into paragraphs, which begin on an indented line or after a blank one, but never inside an entity. */
function paragraphs({ text, line }: TextBlock, scanned: IeerWords): CorpusSentence[] {
  const { words, offsets } = scanned;
  const spans = flatSpans(text, scanned);
  const found: { words: string[]; entities: ChunkSpan[]; line: number }[] = [];
  let next = 0;
  let entityEnd = 0;
  let first = 0;
  let wordLine = line;
  for (const [i, word] of words.entries()) {
    const gap = text.slice(offsets[i - 1] ?? 0, offsets[i]);
    wordLine += gap.split("\n").length - 1;
    if (i === 0 || (i >= entityEnd && /\n\s/.test(gap))) {
      found.push({ words: [], entities: [], line: wordLine });
      first = i;
    }
    const paragraph = found.at(-1)!;
    paragraph.words.push(word);
    for (; spans[next]?.start === i; next++) {
      entityEnd = spans[next]!.end;
      paragraph.entities.push({ label: spans[next]!.label, start: i - first, end: entityEnd - first });
    }
  }
  return found;
}

/** The headlines and paragraphs of IEER markup, which marks no sentences. */
export function* readIeer(pieces: TextPieces): Generator<CorpusSentence> {
  for (const block of ieerBlocks(pieces)) {
    const { text } = block;
    yield* within(block, () => {
      const parts = text.includes("<DOC>") ? [ieerElement(text, "HEADLINE"), ieerBody(text)] : [[0, text.length]];
      return parts.flatMap((part) => (part ? paragraphs(block, scanIeer(text, part[0]!, part[1]!)) : []));
    });
  }
}

function elementFor(label: string): string {
  if (/^(?:DATE|TIME|DURATION)$/.test(label)) return "timex";
  return /^(?:CARDINAL|MEASURE|MONEY|PERCENT)$/.test(label) ? "numex" : "enamex";
}

function checkWritable(text: string, forbidden: RegExp): string {
  if (text !== "" && !forbidden.test(text)) return text;
  throw new SyntagmaError("UNWRITABLE", `IEER markup has no way to write ${show(text)}. Write CoNLL instead.`, {
    value: text,
  });
}

/** Words and their entities as an indented paragraph of IEER markup. */
export function formatIeerParagraph(words: readonly string[], spans: readonly ChunkSpan[]): string {
  const pieces = words.map((word) => checkWritable(word, /\s|.<|^<[be]_|^<\/?(?:DOC|TEXT|HEADLINE)|^<.*>./));
  for (const { label, start, end } of spans) {
    if (start === end) continue;
    pieces[start] = `<b_${elementFor(label)} type="${checkWritable(label, /["<>\n\r]/)}">${pieces[start]}`;
    pieces[end - 1] += `<e_${elementFor(label)}>`;
  }
  // A word that begins with "<" ends its line, or a later ">" would make a tag of all between them.
  return `\t${pieces.map((piece, i) => piece + (words[i]![0] === "<" ? "\n" : " ")).join("")}`.trimEnd();
}
