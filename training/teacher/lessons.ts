// Writes what the teacher learns from and is checked on, as JSON Lines.
import { mkdirSync, writeFileSync } from "node:fs";
import type { ChunkSpan, CorpusSentence } from "../../src/sentence/sentence.ts";
import type { Tree } from "../../src/tree/tree.ts";
import { dependencyTreebank, phraseTreebank } from "../gold.ts";
import { iobSentences, wikipediaSentences } from "../named-sentences.ts";

/** The phrases of a tree, outermost first. Those over the same words are one, with their labels joined by `+`. */
function bracketsOf(tree: Tree): ChunkSpan[] {
  const brackets: ChunkSpan[] = [];
  let at = 0;
  const visit = (node: Tree): void => {
    if (typeof node.children[0] === "string") return void at++;
    const labels = [node.label];
    while (node.children.length === 1 && typeof (node.children[0] as Tree).children[0] !== "string") {
      node = node.children[0] as Tree;
      labels.push(node.label);
    }
    const bracket = { label: labels.join("+"), start: at, end: at };
    brackets.push(bracket);
    for (const child of node.children) visit(child as Tree);
    bracket.end = at;
  };
  visit(tree);
  return brackets;
}

function lines(corpus: string, sentences: readonly CorpusSentence[]): string[] {
  return sentences.map(({ tree, lemmas, chunks, ...layers }) =>
    JSON.stringify({
      corpus,
      ...layers,
      features: layers.features?.map((features) => features ?? "_"),
      brackets: tree && bracketsOf(tree),
    }),
  );
}

/** Writes `train.jsonl` and `dev.jsonl`. A sentence stands as often as it is to be seen. */
export function writeLessons(folder: string): void {
  const split = phraseTreebank("train", { joinHyphens: false });
  const train = [
    // Each of the three passes has other sentences with their hyphens split.
    ...[3, 4, 5].flatMap((splitEvery) => [
      ...lines("ewt", dependencyTreebank("ewt", "train", splitEvery)),
      ...lines("gum", dependencyTreebank("gum", "train", splitEvery)),
    ]),
    ...lines("masc", [
      ...phraseTreebank("train"),
      ...split.filter(({ words }, n) => n % 4 === 0 && words.includes("-")),
    ]),
    ...lines(
      "wikipedia",
      wikipediaSentences().filter(({ words }, n) => words.length <= 40 && n % 2 === 0),
    ),
    ...lines(
      "wnut",
      iobSentences("wnut17", "train").filter(({ entities }) => entities!.length > 0),
    ),
  ];
  const dev = [...lines("ewt", dependencyTreebank("ewt", "dev", 1)), ...lines("masc", phraseTreebank("dev"))];
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/train.jsonl`, `${train.join("\n")}\n`);
  writeFileSync(`${folder}/dev.jsonl`, `${dev.join("\n")}\n`);
}
