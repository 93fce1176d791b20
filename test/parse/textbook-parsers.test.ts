import { readFileSync } from "node:fs";
import { CFG } from "syntagma/grammar";
import { ChartParser, formatSteps, RecursiveDescentParser, ShiftReduceParser } from "syntagma/parse";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";

const small = CFG.fromString("S -> NP VP\nNP -> 'the' N | 'I'\nN -> 'owl'\nVP -> V | V NP\nV -> 'saw'");
const owls = CFG.fromString(readFileSync("examples/grammars/owls.cfg", "utf8"));

describe("RecursiveDescentParser", () => {
  it("gives each step with its rule, frontier and tree", () => {
    const steps = [...new RecursiveDescentParser(small).steps(["I", "saw"])];
    expect(steps.slice(0, 6).map(({ action }) => action)).toEqual([
      "start",
      "expand",
      "expand",
      "backtrack",
      "expand",
      "match",
    ]);
    const { production, frontier, tree, position } = steps[2];
    expect([`${production}`, frontier.join(" "), `${tree}`, position]).toEqual([
      "NP -> 'the' N",
      "the N VP",
      "(S (NP the (N )) (VP ))",
      0,
    ]);
    expect(formatSteps(["I", "saw"], steps)).toContain("  E [ 'I' * 'saw' ]\n  M [ 'I' 'saw' ]\n  + [ 'I' 'saw' ]");
  });

  it("finds every parse in spite of left recursion, also behind an empty rule", () => {
    const sentence = "I saw the owl in a barn with a telescope".split(" ");
    const found = new RecursiveDescentParser(owls).parseAll(sentence).map(String);
    expect(found.sort()).toEqual(new ChartParser(owls).parseAll(sentence).map(String).sort());
    const hidden = new RecursiveDescentParser(CFG.fromString("S -> E S 'a' | 'b'\nE ->"));
    expect(hidden.parseAll(["b", "a"]).map(String)).toEqual(["(S (E ) (S b) a)"]);
  });

  it("names the rule when it cannot finish", () => {
    const cyclic = new RecursiveDescentParser(CFG.fromString("S -> A\nA -> S | 'a'"));
    expect(errorOf(() => cyclic.parseAll(["a"])).message).toContain("A -> S closes a cycle");
    const impatient = new RecursiveDescentParser(CFG.fromString("S -> S S | 'a'\nB -> 'b'"), { maxSteps: 500 });
    expect(errorOf(() => impatient.parseOne([..."aaaaaaaaab"])).message).toContain("S -> S S is left-recursive");
    expect(errorOf(() => impatient.parse(["c"])).code).toBe("UNKNOWN_WORDS");
  });
});

describe("ShiftReduceParser", () => {
  const parser = new ShiftReduceParser(small);

  it("reduces whenever it can, and gives each step with its stack", () => {
    expect(String(parser.parseOne(["the", "owl", "saw"]))).toBe("(S (NP the (N owl)) (VP (V saw)))");
    const steps = parser.steps(["the", "owl", "saw"]);
    expect(steps[3].stack.map(String)).toEqual(["the", "(N owl)"]);
    expect(formatSteps(["the", "owl", "saw"], steps).split("\n").slice(0, 5)).toEqual([
      "Parsing 'the owl saw'",
      "    [ * the owl saw]",
      "  S [ 'the' * owl saw]",
      "  S [ 'the' 'owl' * saw]",
      "  R [ 'the' N * saw]",
    ]);
  });

  it("misses a parse that needs it to wait", () => {
    expect(parser.parse(["I", "saw", "the", "owl"])).toEqual([]);
    expect(parser.parse([])).toEqual([]);
  });

  it("names a rule of a cycle", () => {
    const cyclic = new ShiftReduceParser(CFG.fromString("S -> A\nA -> S | 'a'"));
    expect(errorOf(() => cyclic.parse(["a"])).message).toContain("S -> A is part of a cycle");
  });
});
