import { checkOptions, checkString, ignoreIndex } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { excerptAt, positionAt } from "../core/position.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { type Tagset, tagMapper } from "../tag/tagsets.ts";
import { checkSeparator, splitTagged } from "../tag/tuples.ts";
import type { Tree } from "../tree/tree.ts";
import { type ChunkSpan, type ChunkTree, spansToTree } from "./iob.ts";

/** How to read bracketed chunks. */
export interface TagStrOptions {
  /** The label of every chunk. By default, `NP`. */
  readonly chunkLabel?: string | undefined;
  /** The label of the root. By default, `S`. */
  readonly rootLabel?: string | undefined;
  /** What stands between word and tag: `/` by default, `null` for words without tags. */
  readonly sep?: string | null | undefined;
  /** The tagset of the text. Tags are mapped if both this and `targetTagset` are given. */
  readonly sourceTagset?: Tagset | undefined;
  /** The tagset to map to: `universal`. */
  readonly targetTagset?: string | undefined;
}

/** A bracket, or a token. A backslash before a bracket makes it part of the token. */
const PIECE = /[[\]]|(?:\\[[\]]|[^\s[\]]){1,4096}/g;

function unbalanced(reason: string, text: string, offset: number): SyntagmaError {
  return new SyntagmaError("UNBALANCED_BRACKETS", `${reason}\n${excerptAt(text, offset)}`, {
    value: text[offset],
    ...positionAt(text, offset),
  });
}

/** The tokens of bracketed text, still joined to their tags, and the chunks over them. */
export function scanBracketedChunks(text: string, label: string): { tokens: string[]; spans: ChunkSpan[] } {
  const tokens: string[] = [];
  const spans: ChunkSpan[] = [];
  let open: { start: number; offset: number } | undefined;
  let tokenEnd = -1;
  for (const { 0: piece, index: offset } of text.matchAll(PIECE)) {
    if (piece === "[") {
      if (open) throw unbalanced("A chunk opens inside another. Close the first with ].", text, offset);
      open = { start: tokens.length, offset };
    } else if (piece === "]") {
      if (!open) throw unbalanced("This ] closes no chunk. If it is a word, write \\].", text, offset);
      spans.push({ label, start: open.start, end: tokens.length });
      open = undefined;
    } else {
      // The pattern takes a very long token in parts, so that the matcher's stack stays small.
      const start = offset === tokenEnd ? tokens.pop() : "";
      tokens.push(start + (piece.includes("\\") ? piece.replace(/\\([[\]])/g, "$1") : piece));
      tokenEnd = offset + piece.length;
    }
  }
  if (open) throw unbalanced("This chunk is never closed. Add a ].", text, open.offset);
  return { tokens, spans };
}

/** The chunk tree of text such as `[ the/DT owl/NN ] hunts/VBZ`. With `sep: null` its leaves are bare words. */
export function tagStrToTree(text: string, options: TagStrOptions & { readonly sep: null }): Tree<string, string>;
export function tagStrToTree(text: string, options?: TagStrOptions): ChunkTree;
export function tagStrToTree(text: string, options: TagStrOptions = {}): Tree<string, TaggedToken | string> {
  const {
    chunkLabel = "NP",
    rootLabel,
    sourceTagset,
    targetTagset,
  } = checkOptions(ignoreIndex(options), ["chunkLabel", "rootLabel", "sep", "sourceTagset", "targetTagset"]);
  const { tokens, spans } = scanBracketedChunks(checkString("text", text), chunkLabel);
  if (options.sep === null) return spansToTree(tokens, spans, rootLabel);
  const sep = checkSeparator(options.sep);
  let leaves = tokens.map((token) => splitTagged(token, sep));
  if (sourceTagset !== undefined && targetTagset !== undefined) {
    const map = tagMapper(sourceTagset, targetTagset);
    leaves = leaves.map(([word, tag]) => [word, tag === null ? null : map(tag)]);
  }
  return spansToTree(leaves, spans, rootLabel);
}
