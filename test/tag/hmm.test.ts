import { HiddenMarkovModelTagger } from "syntagma/tag";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { TRAIN, tagged, tagsOf } from "./corpora.ts";

const tagger = HiddenMarkovModelTagger.train(TRAIN);

test("an unseen word takes its tag from its neighbours", () => {
  const corpus = ["the/DT owl/NN sees/VBZ a/DT mouse/NN", "a/DT cat/NN eats/VBZ the/DT fish/NN"].map(tagged);
  expect(tagsOf(HiddenMarkovModelTagger.train(corpus), "the stoat sees a mouse")).toBe("DT NN VBZ DT NN");
});

test("and from its ending", () => {
  expect(tagsOf(tagger, "A badger is digging in the field .")).toBe("DT NN VBZ VBG IN DT NN .");
  expect(tagsOf(tagger, "We walked quietly .")).toBe("PRP VBD RB .");
});

test("an ambiguous word takes the tag that fits", () => {
  expect(tagsOf(tagger, "The fish will walk .")).toBe("DT NN MD VB .");
});

test("a long sentence does not underflow, and an empty one stays empty", () => {
  const repeated = (text: string) => Array(1000).fill(text).join(" ");
  expect(tagsOf(tagger, repeated("The owl hunted mice ."))).toBe(repeated("DT NN VBD NNS ."));
  expect(tagger.tag([])).toEqual([]);
});

test("refuses a beam that would drop every reading", () => {
  expect(errorOf(() => HiddenMarkovModelTagger.train(TRAIN, { beam: 0.5 })).code).toBe("INVALID_ARGUMENT");
});
