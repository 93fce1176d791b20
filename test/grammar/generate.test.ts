import { readFileSync } from "node:fs";
import fc from "fast-check";
import { CFG, type GenerateOptions, generate, PCFG } from "syntagma/grammar";
import { ChartParser } from "syntagma/parse";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { grammars, sentencesUpTo } from "./random-grammars.ts";

const sentences = (grammar: CFG | string, options?: GenerateOptions) =>
  Array.from(generate(typeof grammar === "string" ? CFG.fromString(grammar) : grammar, options), (words) =>
    words.join(" "),
  );
const owls = CFG.fromString(readFileSync("examples/grammars/owls.cfg", "utf8"));

describe("generate", () => {
  it("gives the shortest sentences first", () => {
    expect(sentences("S -> 'very' S | 'good'", { n: 3 })).toEqual(["good", "very good", "very very good"]);
  });

  it("gives each sentence of a random grammar once", () => {
    fc.assert(
      fc.property(grammars, (grammar) => {
        const parser = new ChartParser(grammar);
        const expected = sentencesUpTo(4).filter((words) => parser.parse(words).count() > 0n);
        const found = [...generate(grammar, { maxLength: 4 })];
        expect(found.map(({ length }) => length)).toEqual(expected.map(({ length }) => length));
        expect(found.sort()).toEqual(expected.sort());
      }),
      { numRuns: 25 },
    );
  });

  it("ends with a finite language, and is not held up by ambiguity", () => {
    expect(sentences("S -> A A | S\nA -> 'a' | 'b' |")).toEqual(["", "a", "b", "a a", "a b", "b a", "b b"]);
    expect(sentences("S -> 'a' S")).toEqual([]);
    expect(sentences("S -> S S | 'a' |", { n: 26 })[25].split(" ")).toHaveLength(25);
  });

  it("heeds a start and a depth", () => {
    expect(sentences(owls, { start: "NP", depth: 2 })).toEqual(["I"]);
    expect(sentences(owls, { start: "NP", depth: 3 })).toHaveLength(7);
    expect(errorOf(() => generate(owls, { start: "Dt" })).message).toContain('"Det"');
  });

  it("refuses a bare number for its options, which would leave it endless", () => {
    expect(errorOf(() => generate(owls, 3 as never)).message).toContain("{ n, depth }");
  });

  it("refuses a first sentence of a billion words", () => {
    const doubling = Array.from({ length: 30 }, (_, i) => `A${i} -> A${i + 1} A${i + 1}`).join("\n");
    expect(errorOf(() => sentences(`${doubling}\nA30 -> 'a'`)).code).toBe("LIMIT_EXCEEDED");
  });

  it("samples by probability, the same for the same seed", () => {
    const coin = PCFG.fromString("S -> 'heads' [0.8] | 'tails' [0.2] | 'edge' [0]");
    const drawn = sentences(coin, { n: 2000, seed: 1 });
    expect(drawn.filter((side) => side === "heads").length / 2000).toBeCloseTo(0.8, 1);
    expect(drawn).not.toContain("edge");
    expect(sentences(coin, { n: 2000, seed: 1 })).toEqual(drawn);
    expect(sentences(coin, { n: 2000, seed: 2 })).not.toEqual(drawn);
  });

  it("samples within the limits, though most derivations never end", () => {
    const explosive = PCFG.fromString("S -> S S [0.9] | 'a' [0.1]");
    expect(new Set(sentences(explosive, { n: 200, seed: 1, maxLength: 2 }))).toEqual(new Set(["a", "a a"]));
    expect(new Set(sentences(explosive, { n: 200, seed: 1, depth: 3 }))).toEqual(new Set(["a", "a a"]));
    expect(errorOf(() => sentences(explosive, { seed: 1, maxLength: 0, maxSteps: 100 })).code).toBe("LIMIT_EXCEEDED");
  });
});
