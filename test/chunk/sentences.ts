import { readFileSync } from "node:fs";
import { type ChunkTree, tagStrToTree } from "syntagma/chunk";
import { Tree } from "syntagma/tree";

/** The tokens of `the/DT owl/NN`. */
export const tagged = (text: string) => tagStrToTree(text).leaves();

/** The words of a tree, with each chunk as `[LABEL …]`. */
export function outline({ children }: ChunkTree): string {
  return children.map((child) => (child instanceof Tree ? `[${child.label} ${outline(child)}]` : child[0])).join(" ");
}

export const GOLD: ChunkTree[] = readFileSync(new URL("../../examples/chunking/gold.txt", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => tagStrToTree(line));
