import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ChunkParser, conllTagsToTree, PerceptronChunker, TaggerChunker, tagStrToTree } from "syntagma/chunk";
import { deserializeModel, serializeModel } from "syntagma/persist";
import { BigramTagger, DefaultTagger, UnigramTagger } from "syntagma/tag";
import { Tree } from "syntagma/tree";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { GOLD, outline, tagged } from "./sentences.ts";

const NEW = tagged("The/DT grey/JJ heron/NN caught/VBD a/DT frog/NN ./.");
const CHUNKED = "[NP The grey heron] caught [NP a frog] .";

const bigram = TaggerChunker.train(GOLD, (pairs) => BigramTagger.train(pairs, { backoff: UnigramTagger.train(pairs) }));
const perceptron = PerceptronChunker.train(GOLD);

describe.each([
  ["TaggerChunker", bigram],
  ["PerceptronChunker", perceptron],
])("%s", (kind, chunker) => {
  it("chunks a new sentence", () => {
    expect(outline(chunker.parse(NEW))).toBe(CHUNKED);
    expect(chunker.chunkTypes()).toEqual(["NP"]);
    expect(chunker.accuracy(GOLD).fMeasure()).toBeGreaterThan(0.9);
  });

  it("leaves an untagged token outside", () => {
    expect(outline(chunker.parse(tagged("The/DT heron/NN caught/VBD frogs")))).toBe("[NP The heron] caught frogs");
  });

  it("keeps every token, in order, whatever the words and tags", () => {
    const token = fc.tuple(
      fc.constantFrom("owl", "", "__proto__", "😀"),
      fc.constantFrom("DT", "NN", "POS", "?", null),
    );
    fc.assert(fc.property(fc.array(token), (tokens) => void expect(chunker.parse(tokens).leaves()).toEqual(tokens)));
  });

  it("is the same after saving and loading, and loads from the first version of its file", () => {
    const bytes = serializeModel(chunker);
    expect(serializeModel(deserializeModel(bytes, { as: ChunkParser }))).toEqual(bytes);
    for (const file of [bytes, readFileSync(new URL(`../fixtures/models/${kind}.v1.model`, import.meta.url))]) {
      expect(outline(deserializeModel(file, { as: ChunkParser }).parse(NEW))).toBe(CHUNKED);
    }
  });
});

describe("TaggerChunker", () => {
  it("begins a chunk at an I- tag that has none to continue", () => {
    expect(outline(new TaggerChunker(new DefaultTagger("I-X")).parse(tagged("a/DT b/NN")))).toBe("[X a b]");
  });

  it("shows what to write when given a class of taggers", () => {
    expect(errorOf(() => TaggerChunker.train(GOLD, UnigramTagger as never)).message).toContain("UnigramTagger.train(");
  });

  it("refuses a corpus without tags", () => {
    expect(errorOf(() => TaggerChunker.train([tagStrToTree("[ owls ] hunt")], UnigramTagger.train)).message).toContain(
      "no tags",
    );
  });
});

describe("PerceptronChunker", () => {
  it("gives the same model for the same seed, and reports its progress", () => {
    const shares: number[] = [];
    const again = PerceptronChunker.train(GOLD, { onProgress: ({ done, total }) => shares.push(done / total) });
    expect(serializeModel(again)).toEqual(serializeModel(perceptron));
    expect(serializeModel(PerceptronChunker.train(GOLD, { seed: 1 }))).not.toEqual(serializeModel(perceptron));
    expect(shares.at(-1)).toBe(1);
  });

  it("learns names from words alone, and then ignores tags", () => {
    const people = ["Ann Reed", "Tom Hale", "Eva Marsh", "Ian Cole"];
    const trees = ["Leeds", "York", "Bath", "Hull"].flatMap((town) =>
      people.map((person) => {
        const [first, last] = person.split(" ");
        const rows = `so O,${first} B-PER,${last} I-PER,went O,to O,${town} B-LOC`
          .split(",")
          .map((row) => row.split(" "));
        return conllTagsToTree(rows.map(([word, chunkTag]) => [word, null, chunkTag]));
      }),
    );
    const chunker = PerceptronChunker.train(trees, { features: "entities" });
    for (const text of ["so Max Fenn went to Derby", "so/RB Max/NNP Fenn/NNP went/VBD to/TO Derby/NNP"]) {
      expect(outline(chunker.parse(tagged(text)))).toBe("so [PER Max Fenn] went to [LOC Derby]");
    }
    expect(chunker.tagset()).toEqual([]);
  });

  it("chunks a sentence of any length", () => {
    const long = Array.from({ length: 400 }, () => NEW).flat();
    expect(perceptron.parse(long).children.filter((child) => child instanceof Tree)).toHaveLength(800);
  });

  it("skips empty sentences, and refuses a corpus with no chunks or with nested ones", () => {
    expect(serializeModel(PerceptronChunker.train([tagStrToTree(""), ...GOLD]))).toEqual(serializeModel(perceptron));
    expect(errorOf(() => PerceptronChunker.train([])).code).toBe("NO_TRAINING_DATA");
    expect(errorOf(() => PerceptronChunker.train([tagStrToTree("owls/NNS")])).code).toBe("NO_TRAINING_DATA");
    expect(errorOf(() => PerceptronChunker.train([new Tree("S", [GOLD[0]])])).code).toBe("NESTED_CHUNKS");
  });
});
