// What the engine does with a table of word knowledge, and the probabilities that it gives.
import { join } from "node:path";
import fc from "fast-check";
import { deserializeModel, serializeModel } from "syntagma";
import { loadModel } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { avalanche } from "../../src/core/hash.ts";
import { FingerprintTable } from "../../src/learn/fingerprint-table.ts";
import { Lattice } from "../../src/learn/lattice.ts";
import { Posterior } from "../../src/learn/posterior.ts";
import { lexiconKeys, lowerKey } from "../../src/learn/spelling.ts";
import { WordKnowledge } from "../../src/learn/word-knowledge.ts";
import { knowingChunker, knowingTagger } from "../support/knowledge.ts";

const fixture = (kind) => loadModel(join(import.meta.dirname, `../fixtures/models/${kind}.v2.model`));
const saved = (model) => deserializeModel(serializeModel(model));

describe.each([
  ["trained now", knowingTagger, knowingChunker],
  ["saved and opened", () => saved(knowingTagger()), () => saved(knowingChunker())],
  ["of the fixture", () => fixture("PerceptronTagger"), () => fixture("PerceptronChunker")],
])("a model %s", (_, tagger, chunker) => {
  const tags = (text) =>
    tagger()
      .tag(text.split(" "))
      .map(([, tag]) => tag)
      .join(" ");
  const names = (text) => String(chunker().parse(text.split(" ").map((word) => [word, null])));

  test("tags words that only its table has", () => {
    expect(tags("yak eats and Essen")).toBe("NN VBZ CC NNP");
    expect(tags("eats yak")).toBe("VBZ NN");
  });

  test("finds names that only its table has", () => {
    expect(names("see Vandelay")).toMatch(/\(ORG Vandelay/);
    expect(names("see Essen")).toMatch(/\(LOC Essen/);
    expect(names("see Old Ford")).toMatch(/\(LOC Old\S* Ford/);
    expect(names("see Old Hat")).not.toMatch(/LOC/);
  });
});

test("offering labels within a width is adding them and then pruning", () => {
  const numbers = (length) => fc.array(fc.nat(40), { minLength: length, maxLength: length });
  fc.assert(
    fc.property(fc.array(numbers(4), { minLength: 1 }), numbers(25), fc.nat(30), (tokens, transitions, width) => {
      const [quick, plain] = [0, 1].map(() => new Lattice(4, Float32Array.from(transitions)));
      const [labels, left] = [Uint16Array.of(0, 1, 2, 3), new Uint16Array(4)];
      for (const costs of tokens) {
        const kept = [...left.subarray(0, quick.addWithin(labels, Int32Array.from(costs), -2, width, -1, left))];
        for (const label of labels) plain.add(label, -2 * costs[label]);
        expect(kept).toEqual([...left.subarray(0, plain.prune(width, -1, left))]);
        for (const lattice of [quick, plain]) lattice.endToken();
      }
    }),
  );
});

test("a fingerprint table numbers its keys, and few others", () => {
  const keys = Array.from({ length: 5000 }, (_, i) => avalanche(i));
  const table = FingerprintTable.of(keys.slice(0, 2500));
  expect(new Set(keys.slice(0, 2500).map((key) => table.indexOf(key)))).toEqual(new Set(Array(2500).keys()));
  expect(keys.slice(2500).filter((key) => table.indexOf(key) >= 0).length).toBeLessThan(3);
});

test("the quick key of a word is the lexicon's", () => {
  const words = fc.oneof(fc.stringMatching(/^[A-Za-z@[`{,.]{0,6}$/), fc.string({ unit: "binary" }));
  fc.assert(fc.property(words, (word) => lowerKey(word) === lexiconKeys(word)[1]));
});

test("the longest listed name is matched, in any case", () => {
  const listed = { "New York": 2, "New York Times": 4, "York Minster": 2, "Bank of New Spain": 4 };
  const knowledge = WordKnowledge.of(
    new Map(),
    Object.entries(listed).map(([name, types]) => ({ words: name.split(" "), types })),
  );
  const words = "the new york TIMES , Bank of New York Minster".split(" ");
  const places = new Int32Array(words.length).fill(99);
  knowledge.matchNames(words, places);
  expect([...places]).toEqual([0, 17, 18, 19, 0, 0, 0, 9, 11, 0]);
});

test("the probability of some labels is the share of the paths that have them", () => {
  const weights = (length) => fc.array(fc.integer({ min: 1, max: 50 }), { minLength: length, maxLength: length });
  const sentences = fc.array(weights(3), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(sentences, weights(16), fc.nat(), fc.nat(2), fc.nat(2), (tokens, transitions, place, first, second) => {
      const paths = tokens.reduce((all) => all.flatMap((path) => [0, 1, 2].map((label) => [...path, label])), [[]]);
      const weightOf = (path) =>
        [...path, 3].reduce(
          (product, label, i) => product * (tokens[i]?.[label] ?? 1) * transitions[4 * label + (path[i - 1] ?? 3)],
          1,
        );
      const sum = (some) => some.reduce((total, path) => total + weightOf(path), 0);
      const start = place % (tokens.length - 1);
      const share = sum(paths.filter((path) => path[start] === first && path[start + 1] === second)) / sum(paths);
      const posterior = new Posterior(
        tokens.map((own) => Float64Array.from(own)),
        Float64Array.from(transitions),
      );
      expect(posterior.probability(start, [first, second])).toBeCloseTo(share, 10);
    }),
  );
});
