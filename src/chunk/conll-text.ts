import { checkString } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import type { TaggedToken } from "../core/tokens.ts";
import type { Tree } from "../tree/tree.ts";
import {
  type ChunkTagOptions,
  type ChunkTree,
  type ChunkTreeOptions,
  type ChunkWriteOptions,
  conllTagsToTree,
  type IobToken,
  isChunkTag,
  treeToConllTags,
} from "./iob.ts";

/** What stands in a column for a value that is missing. */
export const NO_VALUE = "_";

/** Unlike the row of a hashtag, a comment has a space after its mark, or sets a key. */
const COMMENT = /^\s*#(?:$|[\s#]|[\w.-]+\s*=)/;

/** The error for a row that cannot be read. `fault` completes "The row …". */
export function malformedRow(row: string, fault: string, line: number): SyntagmaError {
  return new SyntagmaError("MALFORMED_ROW", `The row ${show(row)} ${fault}`, { value: row, line });
}

/**
 * The cells of a row. Tabs divide them where that gives `width` cells, so that a word may hold a space; otherwise any
 * run of tabs and spaces does.
 */
export function splitRow(row: string, width?: number): string[] {
  if (row.includes("\t")) {
    const cells = row.split("\t").map((cell) => cell.trim() || cell.replaceAll(" ", ""));
    const filled = cells.includes("") ? cells.filter((cell) => cell !== "") : cells;
    if (width === undefined ? filled.length > 1 : filled.length === width) return filled;
  }
  const trimmed = row.trim();
  return trimmed === "" ? [] : trimmed.split(/[ \t]+/);
}

/** One line for each row. Cells are joined by `separator`, or by tabs if some cell holds a space. */
export function joinRows(rows: readonly (readonly string[])[], separator: string): string {
  let between = separator;
  for (const cells of rows) {
    for (const cell of cells) {
      if (!/\s|^$/.test(cell)) continue;
      if (cell === "" || /[\t\n\r]|^\s|\s$/.test(cell)) {
        throw new SyntagmaError("UNWRITABLE", `A column cannot hold ${show(cell)}. Write JSON Lines instead.`, {
          value: cell,
        });
      }
      between = "\t";
    }
  }
  return rows.map((cells) => cells.join(between)).join("\n");
}

/** The chunk tree of one sentence with a word, a tag and a chunk tag on each line, in any scheme. */
export function conllStrToTree(text: string, options: ChunkTreeOptions & ChunkTagOptions = {}): ChunkTree {
  const tokens: IobToken[] = [];
  const rows = checkString("text", text).split(/\r\n?|\n/);
  for (const [index, row] of rows.entries()) {
    const cells = splitRow(row, 3);
    const [word, tag = "", chunkTag = ""] = cells;
    if (word === undefined || word === "-DOCSTART-") continue;
    if (cells.length === 3 && isChunkTag(chunkTag)) tokens.push([word, tag === NO_VALUE ? null : tag, chunkTag]);
    else if (!COMMENT.test(row)) throw malformedRow(row, "is not a word, a tag and a chunk tag.", index + 1);
  }
  return conllTagsToTree(tokens, options);
}

/** A chunk tree as lines of word, tag and chunk tag. A missing tag is written `_`. */
export function treeToConllStr(tree: Tree<string, TaggedToken | string>, options: ChunkWriteOptions = {}): string {
  const rows = treeToConllTags(tree, options).map(([word, tag, chunkTag]) => [word, tag ?? NO_VALUE, chunkTag]);
  return joinRows(rows, " ");
}
