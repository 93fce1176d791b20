import { checkList } from "../../core/arguments.ts";
import { noTrainingData } from "../../core/training.ts";
import { inducePcfg } from "../../grammar/induce.ts";
import type { PCFG } from "../../grammar/pcfg.ts";
import { Tree } from "../../tree/tree.ts";

const ROOT = "ROOT";

/**
 * A treebank's own grammar, without empty elements and function tags, and with rules for unknown words. Trees with
 * differing roots get a common one above them.
 */
export function treebankPcfg(treebank: Iterable<Tree>): PCFG {
  const trees = checkList("treebank", treebank)
    .map((tree) => tree.stripEmptyElements().stripFunctionTags())
    .filter((tree) => tree.leaves().length > 0);
  if (trees.length === 0) throw noTrainingData("trees");
  const start = trees.every(({ label }) => label === trees[0]!.label) ? trees[0]!.label : ROOT;
  const productions = trees.flatMap((tree) => (tree.label === start ? tree : new Tree(start, [tree])).productions());
  return inducePcfg(start, productions, { unknownWords: true });
}
