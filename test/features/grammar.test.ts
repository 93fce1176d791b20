import fc from "fast-check";
import { SyntagmaError } from "syntagma";
import { checkGrammar, FeatStruct, FeatureGrammar, generate, Nonterminal, Production } from "syntagma/grammar";
import { FeatureChartParser } from "syntagma/parse";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { errorOf } from "../support/errors.ts";
import { allSentences, randomGrammar } from "./arbitraries.ts";
import { AGREEMENT, COMMANDS, STORAGE } from "./grammars.ts";

const read = FeatureGrammar.fromString;
const texts = (sentences: Iterable<string[]>) => Array.from(sentences, (words) => words.join(" "));

describe("reading", () => {
  test.each([AGREEMENT, COMMANDS, STORAGE, "\ufeffS/?x->A[+F]/?x # gap\r\nA/B ->\r\n"])(
    "grammar %# reads back",
    (text) => {
      expect(read(String(read(text))).equals(read(text))).toBe(true);
    },
  );

  test.each([
    ["S -> NP[NUM=sg VP", 1, 16],
    ["S -> 'a'\nS[SEM=<P(x>] -> 'b'", 2, 11],
    ["S -> NP [NUM=sg]", 1, 9],
    ["S -> ?x", 1, 6],
  ])("%j is refused at %i:%i", (text, line, column) => {
    expect(errorOf(() => read(text))).toMatchObject({ code: "INVALID_GRAMMAR", line, column });
  });

  test("productions are looked up by name", () => {
    const grammar = read(AGREEMENT);
    expect(grammar.productions({ lhs: "Det" }).map(String)).toEqual([
      "Det[NUM='sg'] -> 'this'",
      "Det[NUM='pl'] -> 'these'",
    ]);
    expect(grammar.productions({ rhs: FeatStruct.fromString("IV") }).map(String)).toEqual(["VP[NUM=?n] -> IV[NUM=?n]"]);
    expect(String(grammar.backbone().productions()[0])).toBe("S -> NP VP");
    expect(errorOf(() => grammar.checkCoverage(["dgo"])).code).toBe("UNKNOWN_WORDS");
  });

  test("a grammar can be built from productions", () => {
    const category = new Nonterminal(FeatStruct.fromString("S[+F]"));
    expect(new FeatureGrammar("S", [new Production(category, ["a"])]).equals(read("%start S\nS[+F] -> 'a'"))).toBe(
      true,
    );
    expect(errorOf(() => new FeatureGrammar("S", [new Production(new Nonterminal("S"), []) as never])).code).toBe(
      "INVALID_ARGUMENT",
    );
  });

  test("a damaged grammar is checked, and then parses or gives an error of ours", () => {
    const edit = fc.tuple(
      fc.nat(STORAGE.length),
      fc.nat(4),
      fc.constantFrom("", "?s", "/", "[", "|", "\n", "+", "(1)", "@x"),
    );
    fc.assert(
      fc.property(edit, ([at, length, insertion]) => {
        const text = STORAGE.slice(0, at) + insertion + STORAGE.slice(at + length);
        checkGrammar(text, { format: "fcfg" });
        try {
          const forest = new FeatureChartParser(read(text)).parse("every owl hunts a vole".split(" "));
          return (forest.first() === null) !== (forest.diagnosis() === null);
        } catch (error) {
          return error instanceof SyntagmaError;
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});

describe("the check", () => {
  const found = (text: string) => checkGrammar(text).map(({ kind, line, message }) => `${kind} ${line}: ${message}`);

  test.each([
    AGREEMENT,
    STORAGE,
    "N[BAR=1] -> N[BAR=0]\nN[BAR=0] -> 'a'",
    "S[+F] -> A S/A | 'a'\nS/A -> 'b'\nA -> 'c'\nA/A ->",
  ])("finds nothing in sound grammar %#", (text) => expect(found(text)).toEqual([]));

  test.each([
    [COMMANDS, /^ambiguous 3: NP -> NP 'in' NP is ambiguous/],
    ["S -> A[NUM=sg]\nA[num=sg] -> 'a'", /^feature 1: No rule gives A the feature NUM.* Did you mean num\?/],
    ["S -> A[NUM=sing]\nA[NUM=sg] -> 'a'", /^feature 1: No rule makes A\[NUM='sing'\].* line 2 differs in NUM/],
    ["S[SEM=<?vp(al)>] -> A[SEM=?v]\nA[SEM=<run>] -> 'a'", /^feature 1: \?vp gets no value.* Did you mean \?v\?/],
    ["%start A\nA[F=[G=?x]] -> A[F=?x]\nA -> 'a'", /^cycle 2/],
    ["S -> A\nA[F=] -> 'a'", /^syntax 2/],
  ])("finds the one fault in grammar %#", (text, expected) => {
    expect(found(text)).toEqual([expect.stringMatching(expected)]);
  });
});

describe("generation", () => {
  test("gives only sentences whose features agree", () => {
    const grammar = read(AGREEMENT);
    expect(texts(generate(grammar, { maxLength: 3 })).sort()).toEqual([
      "she barks",
      "she sees her",
      "these dogs bark",
      "this dog barks",
    ]);
    expect(texts(generate(grammar, { start: "NP" }))).toEqual(["she", "her", "this dog", "these dogs"]);
    expect(texts(generate(grammar, { depth: 4 }))).toHaveLength(5);
  });

  test("ends where only the features make the language finite", () => {
    expect(texts(generate(read("%start N\nN[BAR=1] -> 'a' N[BAR=0]\nN[BAR=0] -> 'b'")))).toEqual(["b", "a b"]);
  });

  test("copes with endlessly many categories", () => {
    const counters = [..."abc"].map(
      (word) => `${word}[N=[S=?n]] -> '${word}' ${word}[N=?n]\n${word}[N=0] -> '${word}'`,
    );
    const grammar = read(["S -> a[N=?n] b[N=?n] c[N=?n]", ...counters].join("\n"));
    expect(texts(generate(grammar, { n: 2 }))).toEqual(["a b c", "a a b b c c"]);
    for (const text of texts(generate(grammar, { n: 10, seed: 1 }))) {
      expect(
        new Set(
          text
            .replaceAll(" ", "")
            .match(/^(a+)(b+)(c+)$/)!
            .slice(1)
            .map(({ length }) => length),
        ).size,
      ).toBe(1);
    }
  });

  test("gives just the sentences that parse", () => {
    const random = new Random(4);
    for (let i = 0; i < 4; i++) {
      const grammar = read(randomGrammar(random).replaceAll("[H=?x]", "?x"));
      const parser = new FeatureChartParser(grammar);
      const parsed = allSentences(4).filter((words) => parser.parse(words).count() > 0n);
      expect(texts(generate(grammar, { maxLength: 4 })).sort()).toEqual(texts(parsed).sort());
    }
  });
});
