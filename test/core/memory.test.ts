import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as s from "syntagma";
import { SnowballStemmer } from "syntagma/snowball";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorOf } from "../support/errors.ts";

setFlagsFromString("--expose-gc");
const collect: () => void = runInNewContext("gc");

function memoryInUse(): number {
  // The engine keeps the subject of the last match.
  /x/.test("x");
  // What the first collection finds dead outside the heap is counted until the second.
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** The megabytes that the result of `make` keeps alive. */
function megabytesKeptBy(make: () => unknown): number {
  const before = memoryInUse();
  const kept = [make()];
  const after = memoryInUse();
  kept.pop();
  return (after - before) / 2 ** 20;
}

const TEXT_MEGABYTES = 8;

/** A sentence whose words and tags are long enough for the engine to hold them as views of a large text. */
function cutFromLargeText(): [word: string, tag: string][] {
  const sentence = "uncharacteristically ADVERB-OF-MANNER internationalisations COMMON-NOUN-PLURAL ";
  const text = Buffer.from(sentence.padEnd(TEXT_MEGABYTES * 2 ** 20)).toString();
  const [first, firstTag, second, secondTag] = text.split(" ", 4);
  return [
    [first, firstTag],
    [second, secondTag],
  ];
}

describe("no text is kept alive by", () => {
  type Sentence = ReturnType<typeof cutFromLargeText>;
  const chunked = (tokens: Sentence) => new s.Tree("S", [new s.Tree(tokens[0][1], tokens)]);
  const parsed = (tokens: Sentence) =>
    new s.Tree(
      tokens[0][1],
      tokens.map(([word, tag]) => new s.Tree(tag, [word])),
    );
  const examples = (tokens: Sentence) => tokens.map(([word, tag]) => [new Map([[word, word]]), tag] as const);
  /** A model may hold on to the last sentence that it saw, so it sees another. */
  const used =
    <Model>(model: (tokens: Sentence) => Model, use: (model: Model, tokens: Sentence) => unknown) =>
    (tokens: Sentence) => {
      const made = model(tokens);
      use(made, tokens);
      use(made, [
        ["owls", "NNS"],
        ["hunt", "VBP"],
      ]);
      return made;
    };
  const brill = new s.BrillTaggerTrainer(new s.DefaultTagger("X"), [new s.Template(new s.Word([0]))]);
  const anyOwl = () =>
    s.inducePcfg("S", s.Tree.fromString("(S (N owls) (N owls))").productions(), { unknownWords: true });

  const makers: [name: string, make: (tokens: Sentence) => unknown][] = [
    [
      "a chunk grammar",
      used(
        () => new s.RegexpParser("P: {<<(?i)of|in>>|<.*N.*>}"),
        (p, tokens) => p.parse(tokens),
      ),
    ],
    [
      "a regexp tagger",
      used(
        () => new s.RegexpTagger([[".*s", "NNS"]]),
        (t, tokens) => t.tag(s.untag(tokens)),
      ),
    ],
    [
      "a stemmer",
      used(
        () => new SnowballStemmer("english"),
        (stemmer, tokens) => stemmer.stem(tokens[0][0]),
      ),
    ],
    [
      "a chart parser",
      used(
        () => new s.ViterbiParser(anyOwl()),
        (p, tokens) => p.parse(s.untag(tokens)).first(),
      ),
    ],
    [
      "the bundled models",
      used(
        () => s,
        (_, tokens) => s.neChunk(s.posTag(tokens.map(([word]) => s.lemmatize(word)))),
      ),
    ],
    ["a unigram tagger", (tokens) => s.UnigramTagger.train([tokens])],
    ["a trigram tagger", (tokens) => s.TrigramTagger.train([tokens])],
    ["an affix tagger", (tokens) => s.AffixTagger.train([tokens], { affixLength: -15 })],
    ["a hidden Markov model", (tokens) => s.HiddenMarkovModelTagger.train([tokens])],
    [
      "a perceptron tagger",
      used(
        (tokens) => s.PerceptronTagger.train([tokens]),
        (t, tokens) => t.tag(s.untag(tokens)),
      ),
    ],
    [
      "a Brill tagger",
      used(
        (tokens) => brill.train([tokens, tokens]),
        (t, tokens) => t.tag(s.untag(tokens)),
      ),
    ],
    ["a perceptron chunker", (tokens) => s.PerceptronChunker.train([chunked(tokens)])],
    ["a tagger chunker", (tokens) => s.TaggerChunker.train([chunked(tokens)], s.UnigramTagger.train)],
    ["a treebank parser", (tokens) => s.TreebankParser.train([parsed(tokens), parsed(tokens)], { iterations: 1 })],
    ["an induced grammar", (tokens) => s.inducePcfg(tokens[0][1], parsed(tokens).productions())],
    ["a lemmatizer", (tokens) => s.Lemmatizer.train([tokens.map(([word, tag]) => [word, tag, tokens[0][0]] as const)])],
    ["naive Bayes", (tokens) => s.NaiveBayesClassifier.train(examples(tokens))],
    ["a linear classifier", (tokens) => s.LinearClassifier.train(examples(tokens))],
    ["counts", (tokens) => [new s.FreqDist(tokens), new s.ConditionalFreqDist(tokens)]],
    ["a confusion matrix", (tokens) => new s.ConfusionMatrix(...tokens)],
  ];

  // Collecting is slow, so they are weighed one by one only if together they are heavy.
  test("a model, a cache or a count", () => {
    const isHeavy = (some: typeof makers) =>
      megabytesKeptBy(() => some.map(([, make]) => make(cutFromLargeText()))) > TEXT_MEGABYTES * 0.75;
    for (const [, make] of makers)
      make([
        ["owls", "NNS"],
        ["hunt", "VBP"],
      ]);
    const heavy = isHeavy(makers) ? makers.filter((maker) => isHeavy([maker])) : [];
    expect(heavy.map(([name]) => name)).toEqual([]);
  });

  test("a Punkt model", () => {
    const text = () => Buffer.from("An uncharacteristically quiet owl.".padEnd(TEXT_MEGABYTES * 2 ** 20)).toString();
    expect(megabytesKeptBy(() => s.PunktSentenceTokenizer.train(text()))).toBeLessThan(TEXT_MEGABYTES / 2);
  });

  test("which is so of the words themselves", () => {
    expect(megabytesKeptBy(cutFromLargeText)).toBeGreaterThan(TEXT_MEGABYTES / 2);
  });
});

describe("the counts under an unseen condition", () => {
  test("are not kept for being looked at", () => {
    const kept = megabytesKeptBy(() => {
      const counts = new s.ConditionalFreqDist([["a", "x"]]);
      for (let i = 0; i < 50_000; i++) counts.get(`unseen ${i}`).get("x");
      return counts;
    });
    expect(kept).toBeLessThan(2);
  });

  test("are the same counts, whoever changes them first", () => {
    const counts = new s.ConditionalFreqDist<string[]>();
    const condition = ["new"];
    const [first, second, third] = [counts.get(condition), counts.get(condition), counts.get(condition)];
    condition[0] = "changed";
    second.increment("x");
    expect(counts.get(["new"])).toBe(second);
    first.increment("x");
    counts.update([[["new"], "y"]]);
    for (const view of [first, second, third]) expect(Object.fromEntries(view)).toEqual({ x: 2, y: 1 });
    expect(counts.conditions()).toEqual([["new"]]);
  });
});

describe("a result that the heap cannot hold is refused:", () => {
  const words = (count: number) => Array.from({ length: count }, (_, i) => `w${i}`);
  const wide = () => new s.Tree("S", words(8000));
  const pairs = () => new s.ConditionalFreqDist(s.bigrams(words(2000)));

  test.each<[string, () => unknown]>([
    ["a table", () => pairs().tabulate()],
    ["a plot", () => pairs().plot()],
    ["a table with one wide column", () => new s.FreqDist([...words(5000), "w".repeat(5000)]).tabulate()],
    ["bigrams", () => s.bigrams(Array(1e6).fill("a"))],
    ["everygrams", () => s.everygrams(Array(3e5).fill("a"), { maxLen: 4 })],
    ["skipgrams", () => s.skipgrams(Array(3e5).fill("a"), 2, 3)],
    ["the normal form of a tree", () => wide().chomskyNormalForm()],
  ])("%s", (_, make) => {
    const heap = vi.spyOn(process.getBuiltinModule("node:v8"), "getHeapStatistics");
    heap.mockReturnValue({ heap_size_limit: 100e6 } as never);
    onTestFinished(() => heap.mockRestore());
    expect(errorOf(make).code).toBe("LIMIT_EXCEEDED");
  });

  test("and the remedies work", () => {
    expect(pairs().tabulate({ n: 2, conditions: ["w0"] })).toContain("w1");
    expect(wide().chomskyNormalForm({ horzMarkov: 2 }).leaves()).toHaveLength(8000);
  });
});
