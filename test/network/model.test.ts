import { join } from "node:path";
import {
  type CorpusSentence,
  deserializeModel,
  NeuralModel,
  type NeuralProgress,
  serializeModel,
  Tree,
} from "syntagma";
import { loadModel } from "syntagma/node";
import { afterEach, describe, expect, test, vi } from "vitest";
import { errorOf } from "../support/errors.ts";
import { NOUNS, sentenceOf, sentences } from "./sentences.ts";

const progress: NeuralProgress[] = [];
const [train, dev] = [sentences(120), sentences(20, 1)];
const model = NeuralModel.train(train, { size: "small", epochs: 25, dev, onProgress: (step) => progress.push(step) });
const bare = ({ words }: CorpusSentence): CorpusSentence => ({ words });
const quickly = (corpus: Iterable<CorpusSentence>, options = {}) =>
  NeuralModel.train(corpus, { size: "small", epochs: 1, ...options });

afterEach(() => void vi.unstubAllGlobals());

describe("training", () => {
  test("learns every layer", () => {
    expect(model.layers).toEqual(["tags", "upos", "features", "chunks", "entities", "heads", "relations", "tree"]);
    expect(model.annotate(dev.map(bare))).toEqual(dev);
  });

  test("reports each step, and each epoch's loss and scores", () => {
    expect(progress.map(({ done }) => done)).toEqual(Array.from({ length: progress[0].total }, (_, i) => i + 1));
    const epochs = progress.filter(({ scores }) => scores !== undefined);
    expect(epochs.map(({ epoch }) => epoch)).toEqual(Array.from({ length: 25 }, (_, i) => i + 1));
    expect(epochs[0].scores!.entities).toBeLessThan(1);
    expect(epochs[24].scores).toEqual(Object.fromEntries(model.layers.map((layer) => [layer, 1])));
    expect(epochs[24].loss).toBeLessThan(epochs[0].loss! / 5);
  });

  test("takes from each sentence the layers that it has", () => {
    const parts = train.map(({ words, upos, heads, entities }, i) =>
      i % 2 ? { words, upos, heads } : { words, entities },
    );
    const mixed = quickly(parts.values(), { epochs: 25 });
    expect(mixed.layers).toEqual(["upos", "entities", "heads"]);
    expect(mixed.annotate(dev.map(bare))).toEqual(
      dev.map(({ words, upos, heads, entities }) => ({ words, upos, heads, entities })),
    );
    expect(errorOf(() => mixed.annotate(dev, { layers: ["tree"] })).code).toBe("MISSING_LAYER");
  });

  test("takes tags from trees, without function tags or empty elements", () => {
    const tree = Tree.fromString("(S (NP-SBJ (-NONE- *)) (VP-X (VB Go) (RB home)))");
    const parser = quickly([{ words: tree.leaves(), tree }], { epochs: 60 });
    expect(String(parser.annotate([{ words: ["Go", "home"] }])[0].tree)).toBe("(S (VP (VB Go) (RB home)))");
  });

  test("gives the same bytes for the same seed, with WebAssembly or without", () => {
    const bytesOf = (seed: number) => Buffer.from(serializeModel(quickly(train.slice(0, 12), { seed })));
    const [first, other] = [bytesOf(1), bytesOf(2)];
    vi.stubGlobal("WebAssembly", undefined);
    expect(bytesOf(1).equals(first)).toBe(true);
    expect(other.equals(first)).toBe(false);
  });

  test("learns from a sentence that is too long to read at once", () => {
    const words = Array.from({ length: 400 }, (_, i) => NOUNS[i % 5]);
    expect(quickly([{ words, heads: words.map((_, i) => (i === 0 ? null : 0)) }]).layers).toEqual(["heads"]);
  });

  test.each([
    [[], "NO_TRAINING_DATA"],
    [[{ words: ["a"], entities: [], features: [null] }], "MISSING_LAYER"],
    [[["a", "DT"]], "INVALID_ARGUMENT"],
    [[{ words: ["a"], tags: [] }], "INVALID_ARGUMENT"],
    [[{ words: ["a", "b"], heads: [2, 0] }], "INVALID_ARGUMENT"],
    [[{ words: ["a"], chunks: [{ label: "NP", start: 0, end: 2 }] }], "INVALID_ARGUMENT"],
    [[{ words: ["a"], tree: Tree.fromString("(S (A a) (B b))") }], "INVALID_ARGUMENT"],
  ])("refuses %j", (corpus, code) => {
    expect(errorOf(() => quickly(corpus as CorpusSentence[])).code).toBe(code);
  });

  test("names the place of a sentence that it refuses", () => {
    const place = { file: "a.conllu", line: 7 };
    expect(errorOf(() => quickly([{ words: ["a"], heads: [0], ...place }]))).toMatchObject(place);
  });

  test.each([{ epochs: 0 }, { epochs: Infinity }, { size: "huge" }, { seed: 0.5 }, { on_progress: 1 }, { vectors: 3 }])(
    "refuses the options %j",
    (options) => expect(errorOf(() => quickly(train, options)).code).toBe("INVALID_ARGUMENT"),
  );
});

describe("word vectors", () => {
  // Words that share no letters with any other, and whose class only their vectors show.
  const words = Array.from({ length: 220 }, (_, i) => String.fromCharCode(0x4e00 + i));
  const pairs = words.map((word, i): [string, number[]] => [word, [i % 2 ? 0.5 : -0.5, (i % 7) / 10, 0.25]]);
  const lines = pairs.map(([word, vector]) => `${word} ${vector.join(" ")}`);
  const corpus = words.map((word, i) => ({ words: [word], tags: [i % 2 ? "ODD" : "EVEN"] }));

  test("tell of words that the corpus lacks, also after saving", () => {
    const saved = serializeModel(quickly(corpus.slice(20), { vectors: new Map(pairs), epochs: 8 }));
    const unseen = corpus.slice(0, 20);
    expect(deserializeModel(saved, { as: NeuralModel }).annotate(unseen.map(bare))).toEqual(unseen);
  });

  test("are the same from pairs, GloVe's lines and fastText's text", () => {
    const [first, ...others] = [pairs, lines, `\uFEFF220 3\r\n${lines.join(" \r\n")}\r\n`].map((vectors) =>
      Buffer.from(serializeModel(quickly(corpus, { vectors }))),
    );
    expect(others.map((bytes) => bytes.equals(first))).toEqual([true, true]);
  });

  test.each([
    ["a 1 2\nb 1", 2],
    ["a 1 2\nb 1 2 3", 2],
    ["a 1 2\n\nb 1 x", 3],
    ["glove.txt", 1],
    ["", 1],
  ])("%j is refused at line %i", (vectors, line) => {
    expect(errorOf(() => quickly(corpus, { vectors }))).toMatchObject({ code: "MALFORMED_VECTORS", line });
  });
});

describe("annotating", () => {
  const { words } = sentenceOf("Ann Lee", "sees", "owl");

  test("gives the layers that are asked for, and keeps the rest", () => {
    const given = { words, id: "s1", upos: words.map(() => "X") };
    const relations = ["compound", "nsubj", "root", "det", "obj", "punct"];
    expect(model.annotate([given], { layers: ["relations"] })).toEqual([{ ...given, relations }]);
  });

  test("gives a sentence the same alone as among others, and from a file", () => {
    const together = model.annotate(dev, { confidence: true });
    const loaded = deserializeModel(serializeModel(model), { as: NeuralModel });
    expect(dev.flatMap((sentence) => loaded.annotate([sentence], { confidence: true }))).toEqual(together);
  });

  test("is less sure of nonsense", () => {
    const [sense, nonsense] = model.annotate([{ words }, { words: ["qz", "7", "zq"] }], { confidence: true });
    expect(Math.min(...sense.confidences!, sense.entities![0].confidence!)).toBeGreaterThan(0.9);
    expect(Math.min(...nonsense.confidences!)).toBeLessThan(0.9);
  });

  test("keeps fixed tags, and the other layers agree with them", () => {
    const fixed = () => ({ tags: [null, null, null, "NEW", "VBZ", null] });
    const [{ tags, upos, features, tree }] = model.annotate([{ words }], { fixed });
    expect(tags).toEqual(["NNP", "NNP", "VBZ", "NEW", "VBZ", "."]);
    expect([upos![4], features![4]]).toEqual(["VERB", "Tense=Pres"]);
    expect(tree!.pos().map(([, tag]) => tag)).toEqual(tags);
  });

  test("keeps fixed names, and finds others only among the other words", () => {
    const entitiesWith = (start: number, end: number) =>
      model.annotate([{ words }], { fixed: () => ({ entities: [{ label: "BIRD", start, end }] }) })[0].entities!;
    expect(entitiesWith(4, 5)).toEqual([
      { label: "PER", start: 0, end: 2 },
      { label: "BIRD", start: 4, end: 5 },
    ]);
    expect(entitiesWith(0, 3)).toEqual([{ label: "BIRD", start: 0, end: 3 }]);
  });

  test("gives a sentence without words empty layers", () => {
    expect(model.annotate([{ words: [] }])[0]).toMatchObject({ tags: [], heads: [], entities: [] });
  });

  test("makes one tree of a sentence of 10,000 tokens", () => {
    const long = sentences(1900, 2).flatMap((sentence) => sentence.words);
    const [{ heads, relations, tree, tags }] = model.annotate([{ words: long }]);
    const root = heads!.indexOf(null);
    const rootOf = (word: number): number => (heads![word] === null ? word : rootOf(heads![word]));
    expect(long.length).toBeGreaterThan(10_000);
    expect(new Set(long.map((_, word) => rootOf(word)))).toEqual(new Set([root]));
    expect([relations!.indexOf("root"), relations!.lastIndexOf("root")]).toEqual([root, root]);
    expect(tree!.pos()).toEqual(long.map((word, i) => [word, tags![i]]));
  });
});

// The code that computes a network's inputs and runs it is part of the format, and every machine must agree to the last bit.
test("a model of the first format predicts what it did", () => {
  const saved = loadModel(join(import.meta.dirname, "../fixtures/models/NeuralModel.v1.model"), { as: NeuralModel });
  const gold = sentenceOf("Ann Lee", "sees", "barn-owl");
  expect(saved.annotate([bare(gold)], { confidence: true })).toEqual([
    {
      ...gold,
      entities: [{ label: "PER", start: 0, end: 2, confidence: 0.9980520007998482 }],
      confidences: [
        0.9995267886759767, 0.9993387604665812, 0.9997601701226929, 0.9992667787522871, 0.9854538162183824,
        0.9997178913476652,
      ],
    },
  ]);
});
