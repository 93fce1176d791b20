// The large grammars and the treebank on which the parsers are tested and timed.
import { readdirSync, readFileSync } from "node:fs";
import { Tree } from "syntagma/tree";
import { dataPath } from "./data.ts";

/** The path of one of NLTK's large grammars, or of its sentences. */
export function largeGrammarPath(file: string): string {
  return dataPath("nltk_data/grammars/large_grammars", file);
}

/** The test sentences of `atis`, `commandtalk` or `alvey`, each with its published number of trees. */
export function countedSentences(name: string): { words: string[]; count: number }[] {
  const text = readFileSync(largeGrammarPath(`${name}_sentences.txt`), "latin1");
  return Array.from(text.matchAll(/^(\d+) *:(.*)/gm), ([, count, words]) => ({
    words: words!.trim().split(/\s+/),
    count: Number(count),
  }));
}

/** The trees of the Penn sample as they are, with function tags and traces. */
export function pennTrees(): Tree[] {
  const folder = dataPath("nltk_data/corpora/treebank/combined");
  const files = readdirSync(folder).filter((file) => file.endsWith(".mrg"));
  const all = Tree.fromString(
    `(ALL ${files
      .sort()
      .map((file) => readFileSync(`${folder}/${file}`, "utf8"))
      .join("")})`,
  );
  return all.children.map((outer) => (outer as Tree).children[0] as Tree);
}
