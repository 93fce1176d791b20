// Files of trees in the Penn Treebank's brackets. The trees themselves are read by `Tree`'s reader.

import { SyntagmaError, show, within } from "../core/errors.ts";
import { positionAt } from "../core/position.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { BACKSLASH } from "../tree/escapes.ts";
import { type Tree, treeReader } from "../tree/tree.ts";
import { walk } from "../tree/walk.ts";
import { checkBlockLength, isBlank, type TextBlock, type TextPieces, wholeLines } from "./blocks.ts";
import { TITLE_REMEDY } from "./sentence.ts";

const OPEN = 0x28;
const CLOSE = 0x29;
/** Between trees: the Treebank's copyright banner, and the comment marks that other treebanks use. */
const COMMENT = /^\s*(?:\*x\*|#|;|%%|\/\/)/;

/** How many more brackets the text from `start` to `end` opens than it closes, not counting escaped ones. */
function balance(text: string, start: number, end: number): number {
  let depth = 0;
  for (let i = start; i < end; ) {
    const code = text.charCodeAt(i);
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    i += code === BACKSLASH ? 2 : 1;
  }
  return depth;
}

/**
 * Runs of lines that hold whole trees. A run ends where its brackets balance. So that a tree which lacks a bracket
 * cannot swallow its neighbours, it also ends before a line that can only begin a tree: one with a bracket in the first
 * column, in a file that indents the inner lines of its trees.
 */
function* treeBlocks(pieces: TextPieces, commentChar: string | undefined): Generator<TextBlock> {
  let text = "";
  let firstLine = 1;
  let line = 1;
  let depth = 0;
  let indents = false;
  let isFirst = true;
  for (const lines of wholeLines(pieces)) {
    // The current run is `text`, then `lines` from `from` on.
    let from = 0;
    for (let start = 0, end = 0; start < lines.length; start = end + 1, line++) {
      end = lines.indexOf("\n", start);
      if (commentChar !== undefined && lines.startsWith(commentChar, start)) {
        if (depth > 0) text += `${lines.slice(from, start)}\n`;
        from = end + 1;
        continue;
      }
      if (depth > 0 && lines.charCodeAt(start) !== OPEN) indents ||= /^\s+\S/.test(lines.slice(start, end));
      else if (depth > 0 && indents) {
        yield { text: text + lines.slice(from, start), line: firstLine };
        depth = 0;
      }
      if (depth === 0) {
        if (isBlank(lines, start, end) || !beginsTree(lines.slice(start, end), line, isFirst)) continue;
        [text, from, firstLine, isFirst] = ["", start, line, false];
      }
      depth = Math.max(0, depth + balance(lines, start, end));
      if (depth === 0) yield { text: text + lines.slice(from, end), line: firstLine };
    }
    if (depth > 0) text += lines.slice(from);
    checkBlockLength(text.length, firstLine);
  }
  if (depth > 0) yield { text, line: firstLine };
}

/** Whether a line between trees begins one. If it is not a comment either, it is an error. */
function beginsTree(row: string, line: number, isFirst: boolean): boolean {
  if (row.trimStart().startsWith("(")) return true;
  if (COMMENT.test(row)) return false;
  const remedy = isFirst ? TITLE_REMEDY : "Does the tree above close a bracket too many?";
  throw new SyntagmaError("MALFORMED_ROW", `The line ${show(row)} is outside any tree. ${remedy}`, {
    value: row,
    line,
  });
}

/** Each tree of a treebank file with its line, without the unlabelled bracket that the Penn Treebank puts around it. */
export function* readPennTrees(pieces: TextPieces, commentChar?: string): Generator<{ tree: Tree; line: number }> {
  for (const block of treeBlocks(pieces, commentChar)) {
    const reader = treeReader(block.text, { removeEmptyTopBracketing: true });
    let line = block.line;
    while (!reader.done) {
      const start = reader.offset;
      yield { tree: within(block, () => reader.next()), line };
      if (!reader.done) line += positionAt(block.text.slice(start, reader.offset), reader.offset - start).line - 1;
    }
  }
}

/** The words of a tree, and its tags if it has a level of them: a tag is a label above one word and nothing else. */
export function treeToSentence(tree: Tree, line?: number): CorpusSentence {
  const words: string[] = [];
  const tags: (string | null)[] = [];
  let untagged = 0;
  walk(tree, {
    leaf: (word, _, parent) => {
      words.push(word);
      tags.push(parent.children.length === 1 ? parent.label : null);
      if (parent.children.length > 1) untagged++;
    },
  });
  return { words, tags: untagged * 2 > words.length ? undefined : tags, tree, line };
}

/** The sentences of a treebank file. */
export function* readPenn(pieces: TextPieces): Generator<CorpusSentence> {
  for (const { tree, line } of readPennTrees(pieces)) yield treeToSentence(tree, line);
}
