import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import fc from "fast-check";
import { SyntagmaError } from "syntagma";
import { CFG, checkGrammar, inducePcfg, Nonterminal, nonterminals, PCFG, Production } from "syntagma/grammar";
import { ChartParser, ViterbiParser } from "syntagma/parse";
import { deserializeModel, serializeModel } from "syntagma/persist";
import { Tree } from "syntagma/tree";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { grammars, sentencesUpTo } from "./random-grammars.ts";

const rulesOf = (text: string) => CFG.fromString(text).productions().map(String);
const owls = CFG.fromString(readFileSync("examples/grammars/owls.cfg", "utf8"));

describe("reading a grammar", () => {
  it("takes a start, alternatives, empty sides, continuations, comments and any line end", () => {
    const text = "\ufeff# owls\r\n% start NP\r\nS->NP # why not\rNP -> 'a#b' \\\n  N | \"it's\" |\n";
    expect(String(CFG.fromString(text))).toBe(
      "Grammar with 4 productions (start state = NP)\n    S -> NP\n    NP -> 'a#b' N\n    NP -> \"it's\"\n    NP -> ",
    );
  });

  it("takes every Penn tag as a symbol", () => {
    const tags = ["PRP$", ",", "''", "#", "``", ".", ":", "$", "-LRB-", "-NONE-", "NP-SBJ=2"];
    const grammar = CFG.fromString(`S -> ${tags.join(" ")}\n${tags.map((tag) => `${tag} -> 'w'`).join("\n")}`);
    expect(grammar.productions()[0].rhs().map(String)).toEqual(tags);
    expect(CFG.fromString(String(grammar)).equals(grammar)).toBe(true);
  });

  it("takes '' for the empty word and # for a comment where no rule defines them", () => {
    expect(CFG.fromString("S -> '' # A").productions()[0].rhs()).toEqual([""]);
    expect(rulesOf("S -> A\n# A -> 'b'\nA -> 'a'")).toEqual(["S -> A", "A -> 'a'"]);
  });

  it("takes probabilities in any notation, and prints every digit", () => {
    const grammar = PCFG.fromString("S -> 'a' [5e-05] | 'b' [.12345678] | [0.87649322] 'c'");
    expect(grammar.productions().map((rule) => rule.prob())).toEqual([0.00005, 0.12345678, 0.87649322]);
    expect(String(grammar)).toContain("S -> 'a' [5e-05]\n    S -> 'b' [0.12345678]");
  });

  it.each([
    ["S -> A\nA 'a'", 2, 3, "an arrow"],
    ["S -> 'a", 1, 6, "closing '"],
    ["S -> A \\\n B {C}", 2, 4, "repetition"],
    ["S -> A [0.5]", 1, 8, "PCFG"],
    ["S -> A\n | B", 2, 2, "end its line with \\"],
    ["S -> ‘a’", 1, 6, "straight quotes"],
    ["%begin S", 1, 1, "%start"],
    ["# nothing", 1, 1, "no rules"],
  ])("places the fault in %j", (text, line, column, advice) => {
    const error = errorOf(() => CFG.fromString(text));
    expect(error).toMatchObject({ code: "INVALID_GRAMMAR", line, column, reason: expect.stringContaining(advice) });
  });

  it("refuses probabilities that do not sum to one", () => {
    const error = errorOf(() => PCFG.fromString("S -> A [1]\nA -> 'a' [0.5] | 'b' [0.2]"));
    expect(error).toMatchObject({ line: 2, value: "A", reason: expect.stringContaining("sum to 0.7") });
  });

  it("reads back what it prints, whatever the symbols and words", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab'\"#\\|[]->%$@, \n\t😀→"), maxLength: 4 });
    const category = text.map((name) => new Nonterminal(name));
    const rule = fc.tuple(category, fc.array(fc.oneof(category, text), { maxLength: 3 }));
    fc.assert(
      fc.property(category, fc.array(rule, { minLength: 1, maxLength: 3 }), (start, rules) => {
        const productions = rules.map(([lhs, rhs]) => new Production(lhs, rhs));
        const [plain, weighted] = [new CFG(start, productions), inducePcfg(start, productions)];
        expect(CFG.fromString(String(plain)).equals(plain)).toBe(true);
        expect(PCFG.fromString(String(weighted)).equals(weighted)).toBe(true);
      }),
      { numRuns: 150 },
    );
  });

  it("gives any text a grammar or an error of ours, and a check that agrees", () => {
    const pieces = [
      "S",
      "A",
      " ",
      "->",
      "'a'",
      "'",
      '"',
      "|",
      "\n",
      "\\",
      "#",
      "[",
      "]",
      "[1]",
      "0.5",
      "%start",
      "$",
      "@",
    ];
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 }), fc.boolean(), (text, weighted) => {
        const problems = checkGrammar(text, { format: weighted ? "pcfg" : "cfg" });
        const isRefused = problems.some(
          ({ kind, severity }) => kind === "syntax" || (kind === "probability" && severity === "error"),
        );
        const read = () => (weighted ? PCFG : CFG).fromString(text);
        if (isRefused) expect(read).toThrow(SyntagmaError);
        else expect(read()).toBeInstanceOf(CFG);
      }),
      { numRuns: 300 },
    );
  });
});

describe("CFG", () => {
  it("looks up productions by either side", () => {
    expect(owls.productions({ lhs: "PP" }).map(String)).toEqual(["PP -> P NP"]);
    expect(owls.productions({ rhs: new Nonterminal("NP") }).map(String)).toEqual(["S -> NP VP", "NP -> NP PP"]);
    expect(owls.productions({ lhs: new Nonterminal("N"), rhs: "owl" }).map(String)).toEqual(["N -> 'owl'"]);
    expect(owls.productions({ rhs: "stoat" })).toEqual([]);
    expect(CFG.fromString("S -> 'a' |").productions({ empty: true }).map(String)).toEqual(["S -> "]);
  });

  it.each(["NP", new Nonterminal("NP")])("does not take a bare %s for a filter", (category) => {
    expect(errorOf(() => owls.productions(category as never)).message).toContain("{ lhs }");
  });

  it("is read from a list of lines too", () => {
    expect(CFG.fromString(["S -> A", "A -> 'a'"]).equals(CFG.fromString("S -> A\nA -> 'a'"))).toBe(true);
    expect(errorOf(() => PCFG.fromString(["S -> A [1]\n", "A 'a'"])).line).toBe(2);
  });

  it("shows itself and its rules in the console", () => {
    expect(inspect([CFG.fromString("S -> 'a'"), owls.start(), owls.productions()[0]])).toBe(
      "[ <Grammar with 1 productions>, S, S -> NP VP ]",
    );
  });

  it("can be built from its parts", () => {
    const [s, np] = nonterminals("S, NP");
    const built = new CFG(s, [new Production(s, [np, "hunt"]), new Production(np, ["owls"])]);
    expect(built.equals(CFG.fromString("S -> NP 'hunt'\nNP -> 'owls'"))).toBe(true);
    expect(nonterminals(" S  NP").map(String)).toEqual(["S", "NP"]);
  });

  it("names the words that it does not cover", () => {
    expect(errorOf(() => owls.checkCoverage(["the", "owls"])).message).toMatch(/'owls'.*Did you mean "owl"/);
  });

  it("knows its left corners and its shape", () => {
    expect(owls.leftcorners("S").map(String)).toEqual(["S", "NP", "Det"]);
    expect(owls.leftcornerParents("Det").map(String)).toEqual(["Det", "NP", "S"]);
    expect([owls.isLeftcorner("S", "the"), owls.isLeftcorner("S", "owl")]).toEqual([true, false]);
    expect([owls.minLen(), owls.maxLen(), owls.isNonempty(), owls.isLexical()]).toEqual([1, 2, true, false]);
    expect([owls.isFlexibleChomskyNormalForm(), owls.isChomskyNormalForm()]).toEqual([true, false]);
  });
});

describe("Chomsky normal form", () => {
  it("keeps the sentences of a grammar, and the probability of each", () => {
    fc.assert(
      fc.property(grammars, fc.boolean(), (grammar, flexible) => {
        const normal = grammar.chomskyNormalForm({ flexible });
        const plain = new CFG(grammar.start(), grammar.productions()).chomskyNormalForm({ flexible });
        expect(flexible ? normal.isFlexibleChomskyNormalForm() : normal.isChomskyNormalForm()).toBe(true);
        const [before, after, recogniser] = [
          new ViterbiParser(grammar),
          new ViterbiParser(normal),
          new ChartParser(plain),
        ];
        for (const sentence of sentencesUpTo(3)) {
          const prob = before.parse(sentence).totalProb();
          expect(after.parse(sentence).totalProb()).toBeCloseTo(prob, 6);
          expect(recogniser.parse(sentence).count() > 0n).toBe(prob > 0);
        }
      }),
      { numRuns: 25 },
    );
  });

  it("gives a grammar that reads back", () => {
    const normal = PCFG.fromString("S -> 'a' S 'b' [0.4] | A [0.6]\nA -> 'c' [0.5] | [0.5]").chomskyNormalForm();
    expect(PCFG.fromString(String(normal)).equals(normal)).toBe(true);
  });
});

describe("inducePcfg", () => {
  const productions = ["(S (N owls) (V hunt))", "(S (N owls) (V sleep))", "(S (V hunt))"].flatMap((text) =>
    Tree.fromString(text).productions(),
  );
  const grammar = inducePcfg(new Nonterminal("S"), productions);

  it("gives each production its share", () => {
    expect(grammar.productions().map(String)).toEqual([
      "S -> N V [0.666667]",
      "N -> 'owls' [1.0]",
      "V -> 'hunt' [0.666667]",
      "V -> 'sleep' [0.333333]",
      "S -> V [0.333333]",
    ]);
    expect(errorOf(() => inducePcfg("S", [])).code).toBe("NO_TRAINING_DATA");
  });

  it("saves and loads, and loads a file of the first version", () => {
    expect(grammar.equals(deserializeModel(serializeModel(grammar)))).toBe(true);
    expect(grammar.equals(deserializeModel(readFileSync("test/fixtures/models/PCFG.v1.model")))).toBe(true);
  });
});
