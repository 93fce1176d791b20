import { annotate, englishParser, parseSentence, posTag } from "syntagma/english";
import { loadModel } from "syntagma/node";
import { TreebankParser } from "syntagma/parse";
import { Tree } from "syntagma/tree";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const line = (tree: Tree) => tree.pformat({ margin: Infinity });
const shape = (tree: Tree) => line(tree.mapLeaves(() => "_"));

test.each([
  "(S (NP (PRP$ My) (NN dog)) (ADVP (RB also)) (VP (VBZ likes) (S (VP (VBG eating) (NP (NN sausage))))) (. .))",
  "(SBARQ (WHADVP (WRB Where)) (SQ (VBD did) (NP (PRP you)) (VP (VB put) (NP (DT the) (NNS keys)))) (. ?))",
  "(S (NP (PRP She)) (VP (VBD bought) (NP (DT a) (JJ well-made) (NN chair))) (. .))",
])("parses %s", (expected) => {
  expect(line(parseSentence(Tree.fromString(expected).leaves()))).toBe(expected);
});

test("takes text, words or tagged words alike", () => {
  const words = ["We", "do", "n't", "know", "the", "baker", "'s", "name", "."];
  const tree = line(parseSentence("We don't know the baker's name."));
  expect(line(parseSentence(words))).toBe(tree);
  expect(line(englishParser().parse(posTag(words)))).toBe(tree);
});

test("parses every spelling of quotes and brackets alike, and keeps it", () => {
  const straight = parseSentence(`"I don't know," she said (twice).`);
  const curly = parseSentence("“I don’t know,” she said (twice).");
  expect(shape(curly)).toBe(shape(straight));
  expect(shape(parseSentence("`` I do n't know , '' she said -LRB- twice -RRB- .".split(" ")))).toBe(shape(straight));
  expect(curly.leaves().slice(0, 4)).toEqual(["“", "I", "do", "n’t"]);
});

test.each([[[]], [["!"]], [["今天", "下雨", "。"]], [[")", "(", "", "constructor", "👩‍👩‍👧"]]])(
  "gives %j a tree",
  (words) => {
    const tree = parseSentence(words);
    expect(tree.leaves()).toEqual(words);
    expect(Tree.fromString(String(tree)).equals(tree)).toBe(true);
  },
);

test("annotate parses only when asked, over the tags that it gives the tokens", () => {
  const text = "Owls hunt at night. They sleep by day.";
  expect(annotate(text, { stages: ["tag"] })[0].tree).toBeUndefined();
  const sentences = annotate(text, { stages: ["parse"] });
  expect(sentences).toHaveLength(2);
  for (const { text, tokens, tree } of sentences) {
    expect(Tree.fromJSON(tree).equals(parseSentence(text))).toBe(true);
    expect(Tree.fromJSON(tree).pos()).toEqual(tokens.map((token) => [token.text, token.tag]));
  }
});

test("the bundled file holds no tagger, and says so when given bare words", () => {
  const parser = loadModel("models/english-parser.model", { as: TreebankParser });
  expect(errorOf(() => parser.parse(["Owls", "hunt"])).message).toContain("withTagger");
});
