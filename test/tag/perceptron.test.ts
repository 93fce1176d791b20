import fc from "fast-check";
import { deserializeModel, PerceptronTagger, serializeModel, strToTuple } from "syntagma";
import { loadNltkTagger } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

const CORPUS = [
  "the/DT owl/NN hunts/VBZ a/DT mouse/NN",
  "a/DT cat/NN eats/VBZ the/DT fish/NN",
  "the/DT hunts/NNS end/VBP",
  "cats/NNS fish/VBP",
  "the/DT constructor/NN builds/VBZ a/DT __proto__/NN",
].map((line) => line.split(" ").map((token) => strToTuple(token)));

const wordsOf = (sentence) => sentence.map(([word]) => word);

describe("training", () => {
  test("learns a corpus, and carries over to new words", () => {
    const tagger = PerceptronTagger.train(CORPUS, { iterations: 20 });
    expect(tagger.tagSents(CORPUS.map(wordsOf))).toEqual(CORPUS);
    expect(tagger.tag("the stoat sees a vole".split(" ")).map(([, tag]) => tag)).toEqual("DT NN VBZ DT NN".split(" "));
    expect([tagger.knows("owl"), tagger.knows("toString")]).toEqual([true, false]);
  });

  test("gives the same bytes for the same seed, and skips empty sentences", () => {
    const bytes = (sentences, seed: number) => serializeModel(PerceptronTagger.train(sentences, { seed }));
    expect(bytes([[], ...CORPUS], 1)).toEqual(bytes(CORPUS, 1));
    expect(bytes(CORPUS, 2)).not.toEqual(bytes(CORPUS, 1));
  });

  test("reports its progress", () => {
    const reports = [];
    PerceptronTagger.train(CORPUS, { iterations: 3, onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ done: 15, total: 15 });
  });

  test("refuses what it cannot learn from", () => {
    expect(errorOf(() => PerceptronTagger.train([[]])).code).toBe("NO_TRAINING_DATA");
    expect(errorOf(() => PerceptronTagger.train(CORPUS, { iterations: 0 })).code).toBe("INVALID_ARGUMENT");
    const manyTags = Array.from({ length: 5000 }, (_, i) => [["word", `T${i}`] as const]);
    expect(errorOf(() => PerceptronTagger.train(manyTags)).code).toBe("LIMIT_EXCEEDED");
  });

  test("any corpus gives a tagger that tags alike after saving, with that corpus's tags", () => {
    const token = fc.tuple(fc.string({ unit: "grapheme", maxLength: 3 }), fc.constantFrom("A", "B", "C", null));
    const corpus = fc.array(fc.array(token, { minLength: 1 }), { minLength: 1 });
    fc.assert(
      fc.property(corpus, fc.array(fc.string()), (sentences, words) => {
        const tagger = PerceptronTagger.train(sentences);
        const copy = deserializeModel(serializeModel(tagger), { as: PerceptronTagger });
        const tags = sentences.flat().map(([, tag]) => tag);
        expect(copy.tag(words)).toEqual(tagger.tag(words));
        expect(tagger.tag(words).every(([, tag]) => tags.includes(tag))).toBe(true);
      }),
      { numRuns: 30 },
    );
  });
});

describe("NLTK's files", () => {
  const files = {
    "t.classes.json": '["NN", "VBG", "DT"]',
    "t.tagdict.json": '{"the": "DT"}',
    "t.weights.json": '{"bias": {"NN": 0.5}, "i suffix ing": {"VBG": 1}, "i-1 tag DT": {"NN": 1}}',
  };

  test("give a tagger that can be saved", () => {
    const tagger = deserializeModel(serializeModel(loadNltkTagger(scratch(files))), { as: PerceptronTagger });
    expect(tagger.tag(["hunting", "the", "hunting", "constructor"]).map(([, tag]) => tag)).toEqual([
      "VBG",
      "DT",
      "NN",
      "NN",
    ]);
  });

  test.each([
    [{ ...files, "t.weights.json": '{"bias": {"XX": 1}}' }, "MODEL_FOREIGN"],
    [{ ...files, "t.classes.json": "[" }, "MODEL_FOREIGN"],
    [{ "t.pickle": "" }, "MODEL_IS_PICKLE"],
  ])("are refused if they are wrong (%#)", (content, code) => {
    const folder = scratch(content);
    expect(errorOf(() => loadNltkTagger(folder))).toMatchObject({ code, file: folder });
  });
});
