// Sentences with their chunks marked.

import type { ChunkSpan, ChunkTree } from "../chunk/iob.ts";
import { outerChunks } from "../chunk/outer-chunks.ts";
import { ChunkScore } from "../chunk/score.ts";
import { checkList, checkOptions, checkString, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { Tree } from "../tree/tree.ts";
import { describePhrase, describeTag } from "./glossary.ts";
import { type Content, type Html, html } from "./html.ts";
import { pageEnd, pageStart } from "./page.ts";

/** How to show a sentence. */
export interface HtmlSentenceOptions {
  /** Shows each word's tag beneath it. By default the tag appears when the word is pointed at. */
  readonly tags?: boolean | undefined;
  /** The right chunks. They are shown above the sentence's own, with the missed and the wrong ones marked. */
  readonly gold?: ChunkTree | undefined;
  /** What stands between each word and the one before it. By default, a space. */
  readonly spaces?: readonly string[] | undefined;
}

/** How to show a text. */
export interface HtmlTextOptions extends Pick<HtmlSentenceOptions, "tags"> {
  /** The heading of the page. */
  readonly title?: string | undefined;
}

/** A stretch of words to mark. One that has been judged takes the colour of its verdict, and any other its label's. */
export interface Mark extends ChunkSpan {
  readonly verdict?: "right" | "missed" | "wrong";
}

/** The labels that are often seen together have hues that are far apart. */
const HUES: ReadonlyMap<string, number> = new Map([
  ["NP", 245],
  ["VP", 150],
  ["PP", 70],
  ["ADJP", 335],
  ["ADVP", 295],
  ["SBAR", 30],
  ["PER", 320],
  ["LOC", 165],
  ["ORG", 55],
]);

function hueOf(label: string): number {
  return HUES.get(label) ?? [...label].reduce((hue, char) => (hue * 31 + char.codePointAt(0)! * 47) % 360, 0);
}

function openMark({ label, verdict }: Mark): Html {
  const colour = verdict ? html`class="${verdict}"` : html`style="--hue:${hueOf(label)}"`;
  const title = [verdict, describePhrase(label) ?? label].filter(Boolean).join(": ");
  return html`<mark ${colour} data-label="${label}" title="${title}">`;
}

function closeMark({ label }: Mark): Html {
  return html`${label !== "" && html`<small>${label}</small>`}</mark>`;
}

function markToken([word, tag]: TaggedToken, showsTag: boolean): Content {
  const title = tag !== null && html` title="${[tag, describeTag(tag)].filter(Boolean).join(": ")}"`;
  if (showsTag) return html`<span class="token"${title}>${word}<small>${tag}</small></span>`;
  return title ? html`<span${title}>${word}</span>` : word;
}

/** A sentence with marks that nest or lie apart, given in the order in which they open. */
export function markSentence(
  tokens: readonly TaggedToken[],
  marks: readonly Mark[],
  { tags = false, spaces }: Omit<HtmlSentenceOptions, "gold"> = {},
): Html {
  const waiting = marks.filter(({ start, end }) => start < end).reverse();
  const open: Mark[] = [];
  const parts: Content[] = [];
  for (const [i, token] of tokens.entries()) {
    if (i > 0) parts.push(spaces?.[i] ?? " ");
    while (waiting.at(-1)?.start === i) {
      parts.push(openMark(waiting.at(-1)!));
      open.push(waiting.pop()!);
    }
    parts.push(markToken(token, tags));
    while (open.at(-1)?.end === i + 1) parts.push(closeMark(open.pop()!));
  }
  return html`<p class="sentence${tags && " tagged"}" dir="auto">${parts}</p>`;
}

/** The gold chunks above those found. Only the outermost are shown, as only they are scored. */
function markAgainst(gold: ChunkTree, found: ChunkTree, options: HtmlSentenceOptions): Html {
  const score = new ChunkScore();
  score.score(gold, found);
  const mistakes = new Set(score.mistakes().map(({ kind, start }) => `${kind} ${start}`));
  const side = (tree: ChunkTree, kind: string, fault: "missed" | "wrong") => {
    const { tokens, chunks } = outerChunks(tree);
    const judged = (chunk: ChunkSpan): Mark => ({
      ...chunk,
      verdict: mistakes.has(`${kind} ${chunk.start}`) ? fault : "right",
    });
    return html`<dd>${markSentence(tokens, chunks.map(judged), options)}</dd>`;
  };
  const [above, below] = [side(gold, "missed", "missed"), side(found, "incorrect", "wrong")];
  return html`<dl class="versus"><dt>Gold</dt>${above}<dt>Found</dt>${below}</dl>`;
}

/** One sentence as a piece of HTML with its chunks marked, for a page that has `HTML_STYLES`. */
export function htmlSentence(sentence: ChunkTree, options: HtmlSentenceOptions = {}): string {
  checkOptions(ignoreIndex(options), ["tags", "gold", "spaces"]);
  if (!(sentence instanceof Tree)) throw invalidArgument("sentence", "a Tree, such as a chunker gives", sentence);
  if (options.gold !== undefined) return markAgainst(options.gold, sentence, options).source;
  const marks = sentence
    .spans()
    .flatMap(({ tree, parent, start, end }) => (parent === null ? [] : [{ label: String(tree.label), start, end }]));
  return markSentence(outerChunks(sentence).tokens, marks, options).source;
}

/** What goes before the sentences of a page of text, and what after. */
export function textPageFrame(title: string): { header: string; footer: string } {
  return { header: html`${pageStart(title)}<article>`.source, footer: `</article>${pageEnd().source}` };
}

/** Sentences as a self-contained page with their chunks or names marked. */
export function htmlText(sentences: Iterable<ChunkTree>, options: HtmlTextOptions = {}): string {
  const { title = "Chunks", tags } = checkOptions(options, ["title", "tags"]);
  const { header, footer } = textPageFrame(checkString("title", title));
  const marked = checkList("sentences", sentences).map((sentence) => `${htmlSentence(sentence, { tags })}\n`);
  return header + marked.join("") + footer;
}
