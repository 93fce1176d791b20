import fc from "fast-check";
import { FreqDist } from "syntagma/probability";
import {
  BigramAssocMeasures,
  BigramCollocationFinder,
  bigrams,
  ConcordanceIndex,
  englishStopwords,
  everygrams,
  ngrams,
  skipgrams,
  Text,
  TrigramAssocMeasures,
  TrigramCollocationFinder,
  trigrams,
} from "syntagma/text";
import { wordTokenize } from "syntagma/tokenize";
import { describe, expect, expectTypeOf, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const WORDS = "the cat sat on the mat and the cat ate the rat on the mat".split(" ");
const spelt = (grams: readonly (readonly unknown[])[], glue = ""): string =>
  grams.map((gram) => gram.map((item) => item ?? "_").join(glue)).join(glue ? "; " : " ");

describe("n-grams", () => {
  const abc = ["a", "b", "c"];

  test("of each kind, with and without padding", () => {
    expect(
      [
        bigrams(abc),
        trigrams(new Set(abc)),
        ngrams(abc, 4),
        ngrams(abc, 2, { padLeft: true, padRight: true, rightPadSymbol: "$" }),
      ].map((grams) => spelt(grams)),
    ).toEqual(["ab bc", "abc", "", "_a ab bc c$"]);
    expect(
      [everygrams(abc), everygrams(abc, { minLen: 2, maxLen: 2, padRight: true }), everygrams([])].map((grams) =>
        spelt(grams),
      ),
    ).toEqual(["a ab abc b bc c", "ab bc c_", ""]);
    expect(
      [skipgrams([..."abcde"], 3, 1), skipgrams(abc, 1, 5), skipgrams(abc, 2, Infinity)].map((grams) => spelt(grams)),
    ).toEqual(["abc abd acd bcd bce bde cde", "a b c", "ab ac bc"]);
  });

  test("have the type of their padding only where there is some", () => {
    expectTypeOf(bigrams(abc)).toEqualTypeOf<[string, string][]>();
    expectTypeOf(ngrams(abc, 2, { padLeft: true })).toEqualTypeOf<(string | null)[][]>();
  });

  test("refuse a text, no length, and more than memory holds", () => {
    const long = new Array(100_000).fill("a");
    expect(
      [() => bigrams("the owl" as never), () => ngrams(abc, 0), () => ngrams(abc, 2, true as never)].map(
        (action) => errorOf(action).code,
      ),
    ).toEqual(new Array(3).fill("INVALID_ARGUMENT"));
    expect(
      [() => everygrams(long), () => skipgrams(long, 20, 50), () => ngrams(abc, 1e9, { padLeft: true })].map(
        (action) => errorOf(action).code,
      ),
    ).toEqual(new Array(3).fill("LIMIT_EXCEEDED"));
  });

  test("are measured exactly against maxItems", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(), { minLength: 4 }), fc.integer({ min: 1, max: 4 }), fc.nat(4), (items, n, k) => {
        const size = skipgrams(items, n, k).flat().length;
        expect(skipgrams(items, n, k, { maxItems: size }).length).toBe(size / n);
        expect(errorOf(() => skipgrams(items, n, k, { maxItems: size - 1 })).code).toBe("LIMIT_EXCEEDED");
      }),
    );
  });
});

describe("collocations", () => {
  const { pmi, rawFreq } = BigramAssocMeasures;

  test("the measures give the textbook's figures", () => {
    expect(pmi(20, [42, 20], 14_307_668)).toBeCloseTo(18.38, 2);
    expect(BigramAssocMeasures.studentT(8, [15_828, 4675], 14_307_668)).toBeCloseTo(0.9999, 4);
    expect(BigramAssocMeasures.chiSq(8, [15_828, 4675], 14_307_668)).toBeCloseTo(1.55, 2);
    expect(BigramAssocMeasures.likelihoodRatio(110, [2552, 221], 31_777)).toBeCloseTo(270.72, 2);
    expect([BigramAssocMeasures.dice(2, [3, 5], 99), TrigramAssocMeasures.dice(2, [2, 2, 2], [3, 5, 4], 99)]).toEqual([
      0.5, 0.5,
    ]);
  });

  test("filters take n-grams away and leave the others' scores", () => {
    const finder = BigramCollocationFinder.fromWords(WORDS);
    const score = finder.scoreNgram(pmi, "the", "mat");
    expect(spelt(finder.aboveScore(rawFreq, 1 / 15), " ")).toBe("on the; the cat; the mat");
    finder
      .applyFreqFilter(2)
      .applyWordFilter((word) => word === "on")
      .applyNgramFilter((_, second) => second === "cat");
    expect(finder.scoreNgrams(pmi)).toEqual([[["the", "mat"], score]]);
    expect([
      finder.scoreNgram(pmi, "the", "cat"),
      finder.scoreNgram(pmi, "no", "such"),
      finder.ngramFd.N(),
      finder.wordFd.N(),
    ]).toEqual([null, null, 2, 15]);
  });

  test("no n-gram spans two documents, and a word may be a tagged token", () => {
    expect(spelt(TrigramCollocationFinder.fromDocuments([[..."abc"], [..."de"]]).ngramFd.keys())).toBe("abc");
    const tagged = WORDS.map((word) => [word, word.length] as const);
    expect(BigramCollocationFinder.fromWords(tagged).nbest(rawFreq, 1)).toEqual([
      [
        ["on", 2],
        ["the", 3],
      ],
    ]);
  });

  test("a ranking is by score and then by words, whatever the measure, and a score must be a number", () => {
    const words = fc.array(fc.constantFrom("a", "b", "B", "ab", "é", ""), { maxLength: 60 });
    const scores = fc.array(fc.constantFrom(-Infinity, -1, 0, 0.5, 2, Infinity), { minLength: 3, maxLength: 3 });
    const compare = <T>(a: T, b: T): number => Number(a > b) - Number(a < b);
    fc.assert(
      fc.property(words, scores, fc.nat(12), (text, scoreByCount, n) => {
        const finder = BigramCollocationFinder.fromWords(text).applyWordFilter((word) => word === "B");
        const measure = (count: number): number => scoreByCount[count % 3]!;
        const expected = Array.from(finder.ngramFd, ([pair, count]) => [pair, measure(count)] as const).sort(
          ([a, first], [b, second]) => compare(second, first) || compare(a[0], b[0]) || compare(a[1], b[1]),
        );
        expect(finder.scoreNgrams(measure)).toEqual(expected);
        expect(finder.nbest(measure, n)).toEqual(expected.slice(0, n).map(([pair]) => pair));
      }),
    );
    expect(errorOf(() => BigramCollocationFinder.fromWords(WORDS).nbest(() => NaN, 1)).message).toContain(
      "('the', 'cat')",
    );
  });

  test("the likelihood ratio is the textbook's sum, at any size of text", () => {
    const count = fc.integer({ min: 1, max: 1e6 });
    fc.assert(
      fc.property(count, count, count, count, (a, b, c, d) => {
        const total = a + b + c + d;
        const term = (cell: number, row: number, column: number) => cell * Math.log((cell * total) / (row * column));
        const sum = term(a, a + b, a + c) + term(b, a + b, b + d) + term(c, c + d, a + c) + term(d, c + d, b + d);
        expect(BigramAssocMeasures.likelihoodRatio(a, [a + b, a + c], total)).toBeCloseTo(2 * sum, 6);
      }),
    );
  });

  test("any text gives finite scores, the same from ready counts, and nbest is their top", () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom("a", "b", "c", "constructor"), { maxLength: 30 }), fc.nat(5), (words, n) => {
        const pairs = BigramCollocationFinder.fromWords(words);
        const triples = TrigramCollocationFinder.fromWords(words);
        const ready = new BigramCollocationFinder(new FreqDist(words), new FreqDist(bigrams(words)));
        const scored = Object.values(BigramAssocMeasures).flatMap((measure) => pairs.scoreNgrams(measure));
        const all = [
          ...scored,
          ...Object.values(TrigramAssocMeasures).flatMap((measure) => triples.scoreNgrams(measure)),
        ];
        expect(all.filter(([, score]) => !Number.isFinite(score))).toEqual([]);
        expect([ready.scoreNgrams(pmi), triples.bigramFinder().scoreNgrams(pmi)]).toEqual([
          pairs.scoreNgrams(pmi),
          pairs.scoreNgrams(pmi),
        ]);
        expect(pairs.nbest(pmi, n)).toEqual(
          pairs
            .scoreNgrams(pmi)
            .slice(0, n)
            .map(([pair]) => pair),
        );
      }),
    );
  });

  test("bad arguments are refused", () => {
    expect(errorOf(() => BigramCollocationFinder.fromDocuments(WORDS as never)).message).toContain("wordTokenize");
    expect(errorOf(() => BigramCollocationFinder.fromWords(WORDS).nbest("pmi" as never, 3)).message).toContain(
      "BigramAssocMeasures.pmi",
    );
    expect(
      [2, 1000].map((windowSize) => errorOf(() => TrigramCollocationFinder.fromWords(WORDS, { windowSize })).code),
    ).toEqual(["INVALID_ARGUMENT", "LIMIT_EXCEEDED"]);
  });
});

describe("concordances", () => {
  test("line up in any case, from the first token on", () => {
    expect(new Text(WORDS).concordance("THE", { width: 30, lines: 2 }).split("\n")).toEqual([
      "Displaying 2 of 5 matches:",
      "             the cat sat on t",
      "e cat sat on the mat and the ",
    ]);
    expect(new Text(WORDS).concordance("owl")).toBe("no matches");
  });

  test("find phrases under a key", () => {
    const index = new ConcordanceIndex(WORDS, { key: (word) => word.slice(1) });
    expect([index.offsets(["the", "hat"]), index.offsets(["mat", "and", "the"]), index.offsets("constructor")]).toEqual(
      [[0, 4, 7, 10, 13], [5], []],
    );
  });

  test("count wide characters twice, and cut none in half", () => {
    const [found] = new ConcordanceIndex(["今天下雨", "x", "👨‍👩‍👧👨‍👩‍👧👨‍👩‍👧"]).findConcordance("x", { width: 13 });
    expect(found!.line).toBe(" 下雨 x 👨‍👩‍👧👨‍👩‍👧");
  });
});

test("a Text finds its collocations without stop words", () => {
  const text = new Text(
    wordTokenize("The barn owl hunts. The barn owl sleeps, and the field mouse eats, and the field mouse hides."),
  );
  expect([
    text.collocations(),
    text.count("The"),
    text.vocab().get("owl"),
    String(new Text(["a"], { name: "Owls" })),
  ]).toEqual(["barn owl; field mouse", 2, 2, "<Text: Owls>"]);
});

test("the stop list has the pieces that the tokenizer makes", () => {
  const stopwords = englishStopwords();
  expect(
    wordTokenize("We won’t say it's the owl that can't").filter((word) => !stopwords.has(word.toLowerCase())),
  ).toEqual(["say", "owl"]);
});

test("an option given bare is refused, not passed over", () => {
  for (const action of [
    () => new Text(WORDS).concordance("cat", 20 as never),
    () => new Text(WORDS).collocations(5 as never),
    () => new ConcordanceIndex(WORDS, ((word: string) => word) as never),
    () => everygrams(WORDS, null as never),
  ]) {
    expect(errorOf(action).message).toContain("options must be an object such as {");
  }
});
