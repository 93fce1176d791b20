// The bundled parser learns from MASC's trees, over the tags of taggers that never saw them. It holds no tagger.
import { englishTagger } from "../src/english/tagger.ts";
import { BracketScore } from "../src/parse/bracket-score.ts";
import { TreebankParser } from "../src/parse/treebank/parser.ts";
import type { ParsedSentence } from "../src/parse/treebank/trainer.ts";
import type { Tree } from "../src/tree/tree.ts";
import { heldOutTags } from "./held-out-tags.ts";
import { mascTrees } from "./masc.ts";

/** Half the sentences with a hyphenated word come a second time with it split, as other tokenizers would have it. */
function trainingTrees(): Tree[] {
  const textOf = (tree: Tree): string => tree.leaves().join(" ");
  const whole = mascTrees("train");
  const texts = new Set(whole.map(textOf));
  const split = mascTrees("train", { joinHyphens: false }).filter((tree) => !texts.has(textOf(tree)));
  return [...whole, ...split.filter((_, index) => index % 2 === 0)];
}

function withHeldOutTags(tree: Tree): ParsedSentence {
  const words = tree.leaves();
  return { tree, tokens: heldOutTags(words).map((tag, i) => [words[i]!, tag]) };
}

export default function trainParser(): TreebankParser {
  const dev = mascTrees("dev");
  return TreebankParser.trainOnTagged(trainingTrees().map(withHeldOutTags), {
    iterations: 7,
    onPass(parser, pass) {
      const score = new BracketScore();
      for (const tree of dev) score.score(tree, parser.parse(englishTagger().tag(tree.leaves())));
      console.error(`parser: pass ${pass}, F1 ${(100 * score.fMeasure()).toFixed(2)} on dev`);
    },
  });
}
