import { readFileSync } from "node:fs";
import { checkGrammar, formatGrammarProblems } from "syntagma/grammar";
import { describe, expect, it } from "vitest";

const summary = (text: string) => checkGrammar(text).map(({ kind, line, symbol }) => [kind, line, symbol]);

describe("checkGrammar", () => {
  it.each(["owls.cfg", "owls.pcfg"])("finds nothing wrong with %s", (name) => {
    expect(checkGrammar(readFileSync(`examples/grammars/${name}`, "utf8"))).toEqual([]);
  });

  it("names an undefined symbol, marks it in the text and suggests another", () => {
    const text = "S -> N Vb\nN -> 'owls'\nV -> 'hunt'";
    const [problem] = checkGrammar(text);
    expect(problem).toMatchObject({ kind: "undefined", symbol: "Vb", suggestions: ["V"], line: 1, column: 8 });
    expect(text.slice(problem.start, problem.end)).toBe("Vb");
    expect(formatGrammarProblems([problem], { file: "a.cfg" })).toBe(
      "a.cfg:1:8: error: Vb has no rule. Did you mean V?",
    );
  });

  it("reports every kind of problem at once", () => {
    expect(summary("S -> A | B | 'x'\nA -> 'a' A\nB -> S E\nE ->\nC -> 'c'\nS -> 'x'")).toEqual([
      ["cycle", 1, "S"],
      ["unproductive", 2, "A"],
      ["unreachable", 5, "C"],
      ["duplicate", 6, undefined],
    ]);
  });

  it("reads on past faults, and does not report what merely follows from them", () => {
    expect(summary("S -> A B C [1]\nA -> 'a [1]\nB -> 'b' [0.5]\nD 'd'")).toEqual([
      ["undefined", 1, "C"],
      ["syntax", 2, undefined],
      ["probability", 3, "B"],
      ["syntax", 4, undefined],
    ]);
  });

  it("warns of an alternative without a probability, which the sum does not show", () => {
    expect(checkGrammar("S -> 'a' | 'b' [1]")).toMatchObject([{ kind: "probability", severity: "warning", column: 6 }]);
  });

  it("reports a start symbol without rules", () => {
    expect(summary("% start T\nS -> 'a'")).toEqual([["undefined", 1, "T"]]);
  });
});
