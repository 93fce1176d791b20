// From a user's trees to what the trainer takes.

import { checkList, checkString, invalidArgument } from "../../core/arguments.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { noTrainingData } from "../../core/training.ts";
import { PerceptronTagger } from "../../tag/perceptron.ts";
import type { Tagger } from "../../tag/tagger.ts";
import { Tree } from "../../tree/tree.ts";
import { walk } from "../../tree/walk.ts";
import type { ParsedSentence } from "./trainer.ts";

const FOLDS = 4;
const PASSES_OF_A_FOLD = 3;
/** With fewer trees, a tagger that lacks a part of them is too poor to learn from. */
const FEWEST_TO_FOLD = 50;

/** The tagged words of a tree. A word that shares its parent with other children has no tag. */
function taggedLeaves(tree: Tree): TaggedToken[] {
  const tokens: TaggedToken[] = [];
  walk(tree, {
    enter: ({ label }) => checkString("Each label of a treebank", label),
    leaf(word, _, { label, children }) {
      tokens.push([checkString("Each leaf of a treebank", word), children.length === 1 ? label : null]);
    },
  });
  return tokens;
}

/** The trees that have any words, without empty elements, and with their own tags. */
export function cleanTreebank(trees: Iterable<Tree>, keepFunctionTags = false): ParsedSentence[] {
  const sentences = checkList("trees", trees).flatMap((given, index) => {
    if (!(given instanceof Tree)) throw invalidArgument(`Item ${index} of trees`, "a Tree", given);
    const tree = (keepFunctionTags ? given : given.stripFunctionTags()).stripEmptyElements();
    return tree.children.length === 0 ? [] : [{ tree, tokens: taggedLeaves(tree) }];
  });
  if (sentences.length === 0) throw noTrainingData("trees");
  return sentences;
}

/**
 * A tagger for a parser, and the sentences with tags as faulty as that will give. A tagger hardly errs on its own
 * training data, so each part of the treebank is tagged by one that learnt from the other parts (jackknifing).
 */
export function tagTreebank(
  gold: readonly ParsedSentence[],
  given: Tagger | undefined,
  seed: number | undefined,
): { tagger: Tagger; sentences: readonly ParsedSentence[] } {
  const retag = (part: readonly ParsedSentence[], tagger: Tagger): ParsedSentence[] =>
    part.map(({ tree }) => ({ tree, tokens: tagger.tag(tree.leaves()) }));
  if (given !== undefined) return { tagger: given, sentences: retag(gold, given) };

  const tagged = gold.map(({ tokens }) => tokens);
  const tagger = PerceptronTagger.train(tagged, { seed });
  if (gold.length < FEWEST_TO_FOLD) return { tagger, sentences: gold };
  const folds = Array.from({ length: FOLDS }, (_, fold) => {
    const start = Math.floor((fold * gold.length) / FOLDS);
    const end = Math.floor(((fold + 1) * gold.length) / FOLDS);
    const others = tagged.toSpliced(start, end - start);
    return retag(gold.slice(start, end), PerceptronTagger.train(others, { iterations: PASSES_OF_A_FOLD, seed }));
  });
  return { tagger, sentences: folds.flat() };
}
