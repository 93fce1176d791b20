import { readFileSync } from "node:fs";
import fc from "fast-check";
import { CFG } from "syntagma/grammar";
import { ChartParser, formatAmbiguities, formatDiagnosis } from "syntagma/parse";
import { describe, expect, it } from "vitest";
import { bruteForce, grammars, sentencesUpTo } from "../grammar/random-grammars.ts";
import { errorOf } from "../support/errors.ts";

const owls = new ChartParser(CFG.fromString(readFileSync("examples/grammars/owls.cfg", "utf8")));
const parse = (grammar: string, words: string[]) => new ChartParser(CFG.fromString(grammar)).parse(words);
const lines = (trees: Iterable<{ pformat(options: object): string }>) =>
  Array.from(trees, (tree) => tree.pformat({ margin: Infinity }));
const words = (text: string) => text.split(" ");

describe("ChartParser", () => {
  it("finds the trees of brute force under random grammars, with empty rules and cycles", () => {
    fc.assert(
      fc.property(grammars, (grammar) => {
        const parser = new ChartParser(grammar);
        for (const sentence of sentencesUpTo(3)) {
          const forest = parser.parse(sentence);
          if (forest.count() > 200n) return;
          const expected = bruteForce(grammar, sentence).map(({ text }) => text);
          expect(lines(forest).sort()).toEqual(expected.sort());
          expect(forest.count()).toBe(BigInt(expected.length));
          expect(forest.diagnosis() === null).toBe(expected.length > 0);
          expect(forest.ambiguities().length > 0).toBe(expected.length > 1);
        }
      }),
      { numRuns: 30 },
    );
  });

  it("counts thirty prepositional phrases and gives the first tree without building the rest", () => {
    const forest = owls.parse(words(`I saw the owl${" in the barn".repeat(30)}`));
    expect(forest.count()).toBe(14544636039226909n);
    const [first, second] = forest;
    expect(first.equals(forest.first())).toBe(true);
    expect(second.equals(first)).toBe(false);
    expect(second.leaves()).toEqual(forest.tokens);
  });

  it("keeps a forest whole while the parser goes on to other sentences", () => {
    const [first, failed] = owls.parseSents([words("I slept"), words("the owl"), words("I saw a barn")]);
    expect(lines(first)).toEqual(["(S (NP I) (VP (V slept)))"]);
    expect(failed.diagnosis()?.furthest).toBe(2);
  });

  it("makes one tree of duplicate rules", () => {
    expect(parse("S -> 'a' | 'a'", ["a"]).count()).toBe(1n);
  });

  it.each(["S -> 'a' S | 'a'", "S -> S 'a' | 'a'"])("takes 10,000 words under %s", (grammar) => {
    expect(parse(grammar, Array(10_000).fill("a")).first()?.height()).toBe(10_001);
  });

  it("treats the names of object properties as ordinary", () => {
    const forest = parse("constructor -> '__proto__' toString\ntoString -> 'valueOf'", ["__proto__", "valueOf"]);
    expect(lines(forest)).toEqual(["(constructor __proto__ (toString valueOf))"]);
  });

  it("refuses a chart past its limit, a string for tokens, and more trees than an array should hold", () => {
    const small = new ChartParser(CFG.fromString("S -> S S | 'a'"), { maxChartSize: 1000 });
    expect(errorOf(() => small.parse(Array(50).fill("a"))).message).toMatch(/1000 entries.*maxChartSize/);
    expect(small.parseAll(["a", "a", "a"])).toHaveLength(2);
    expect(errorOf(() => small.parseAll(["a", "a", "a"], { maxTrees: 1 })).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => small.parse("a a" as never)).code).toBe("INVALID_ARGUMENT");
  });
});

describe("diagnosis", () => {
  const explain = (text: string) => formatDiagnosis(owls.parse(text === "" ? [] : words(text)).diagnosis()!);

  it("gives an unknown word an empty forest, with near spellings and the pieces on both sides", () => {
    const forest = owls.parse(words("I saw the olw in a barn"));
    expect([forest.count(), forest.first(), [...forest]]).toEqual([0n, null, []]);
    expect(forest.diagnosis()).toEqual({
      tokens: forest.tokens,
      unknownWords: [{ word: "olw", index: 3, suggestions: ["owl"] }],
      furthest: 3,
      expected: { symbols: ["N"], words: ["owl", "barn", "telescope"] },
      constituents: [
        { symbol: "S", start: 0, end: 2 },
        { symbol: "Det", start: 2, end: 3 },
        { symbol: "PP", start: 4, end: 7 },
      ],
    });
    expect(JSON.parse(JSON.stringify(forest)).count).toBe("0");
  });

  it("says where a sentence sticks and what was expected", () => {
    expect(explain("the saw slept")).toBe(
      'Stuck at word 2, "saw", after "the".\nExpected there: N ("owl", "barn", "telescope").\n' +
        "Largest constituents: [Det the] [VP saw] [VP slept]",
    );
    expect(explain("I slept in")).toContain("The sentence ends before it is complete.\nExpected there: NP");
    expect(explain("slept")).toContain('No sentence begins with "slept".');
    expect(explain("")).toContain("The sentence is empty.");
    expect(formatDiagnosis(parse("S -> 'a'", ["a", "a"]).diagnosis()!)).toContain("the end of the sentence");
  });

  it("still names the unknown word of a sentence too large to follow", () => {
    const parser = new ChartParser(CFG.fromString("S -> S S | 'a'"), { maxChartSize: 1000 });
    const diagnosis = parser.parse([...Array(60).fill("a"), "b"]).diagnosis()!;
    expect(diagnosis).toMatchObject({ gaveUp: true, unknownWords: [{ index: 60 }] });
    expect(formatDiagnosis(diagnosis)).toContain("too large to follow");
  });

  it("shows where readings part", () => {
    const forest = owls.parse(words("I saw the owl with a telescope"));
    expect(formatAmbiguities(forest.tokens, forest.ambiguities())).toBe(
      [
        'Readings part at VP, words 2-7, "saw the owl with a telescope":',
        "  VP -> VP PP",
        "    [VP saw the owl] [PP with a telescope]",
        "  VP -> V NP",
        "    [V saw] [NP the owl with a telescope]",
      ].join("\n"),
    );
  });

  it("shows the divisions that compete under one rule", () => {
    const [{ symbol, start, end, alternatives }] = parse("S -> S S | 'a'", ["a", "a", "a"]).ambiguities();
    expect([symbol, start, end]).toEqual(["S", 0, 3]);
    expect(alternatives.map(({ rule }) => rule)).toEqual(["S -> S S", "S -> S S"]);
    expect(alternatives[0].children).not.toEqual(alternatives[1].children);
  });
});
