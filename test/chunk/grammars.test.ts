import fc from "fast-check";
import { SyntagmaError } from "syntagma";
import { ChunkScore, ChunkString, checkChunkGrammar, RegexpChunkParser, RegexpParser } from "syntagma/chunk";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { outline, tagged } from "./sentences.ts";

const chunked = (grammar: string, text: string, loop = 1) =>
  outline(new RegexpParser(grammar, { loop }).parse(tagged(text)));

describe("RegexpParser", () => {
  it.each([
    ["NP:\n {<DT><NN>}  # example: the owl", "the/DT owl/NN", "[NP the owl]"],
    [
      "NP: {<DT><NN>}\n <NN>}{<VBZ>",
      "the/DT owl/NN hunts/VBZ and/CC rain/NN falls/VBZ",
      "[NP the owl] hunts and rain falls",
    ],
    ["X: {<[^V]+>}", "the/DT owl/NN hunts/VBZ", "[X the] [X owl] hunts"],
    ["X: <DT>{<NN>{2}}", "the/DT barn/NN owl/NN", "the [X barn owl]"],
    ["X: {<.*>+}", "the/DT barn owl/NN", "[X the] barn [X owl]"],
    ["\uFEFFX: {<DT>}\r\n{<:|\\#>}", "the/DT ;/: #/#", "[X the] [X ;] [X #]"],
    ["X: {<NN>(?=<VBZ>)}", "barn/NN owl/NN hunts/VBZ", "barn [X owl] hunts"],
    ["X: {<constructor>}", "__proto__/constructor a/toString", "[X __proto__] a"],
    ["X: {<NN><IN <of>><NN>}", "cup/NN of/IN tea/NN cat/NN in/IN hat/NN", "[X cup of tea] cat in hat"],
    ["X: {<<(?i)the|an?>><NN>}", "The/DT cup/NN this/DT cat/NN", "[X The cup] this cat"],
    ["N: {<NN>+}\nX: {<N <barn\\sowl>>}", "barn/NN owl/NN ,/, owl/NN", "[X [N barn owl]] , [N owl]"],
  ])("%j on %s", (grammar, text, expected) => {
    expect(chunked(grammar, text)).toBe(expected);
  });

  it("lets a stage see later ones when it loops", () => {
    const grammar = "NP: {<NN>}\nVP: {<VB><NP|S>$}\nS: {<NP><VP>}";
    const text = "Ann/NN says/VB Tom/NN likes/VB tea/NN";
    expect(chunked(grammar, text)).toBe("[NP Ann] says [S [NP Tom] [VP likes [NP tea]]]");
    expect(chunked(grammar, text, 2)).toBe("[S [NP Ann] [VP says [S [NP Tom] [VP likes [NP tea]]]]]");
  });

  it("can be rebuilt from its stages, and prints them", () => {
    const parser = new RegexpParser("NP: {<NN>} # a noun\nVP: {<VB><NP>}");
    expect(String(new RegexpParser(parser.stages()))).toBe(String(parser));
    expect(String(parser)).toContain(
      "chunk.RegexpParser with 2 stages:\nRegexpChunkParser with 1 rules:\n    a noun   <",
    );
    expect(parser.chunkTypes()).toEqual(["NP", "VP"]);
  });

  it.each([
    "{(<NN>+)+<VB>}",
    "{(<NN>|<NN><NN>)*<VB>}",
    "{((?=<NN>*<VB>|<NN>)<NN>*)*<VB>}",
    "{<.*>*?<VB>}",
    "{<.* <(n+)+x>>}",
  ])("does not backtrack without end on %s", (rule) => {
    const nouns = Array.from({ length: rule.includes("x") ? 60 : 20_000 }, () => ["n".repeat(60), "NN"] as const);
    expect(new RegexpParser(`X: ${rule}`).parse(nouns).children).toHaveLength(nouns.length);
  });

  it("takes a list of words that is longer than any automaton may be", () => {
    const words = Array.from({ length: 500 }, (_, i) => `word${i}`).join("|");
    const parser = new RegexpParser(`X: {<<${words}|a\\.b|o.l>>}`, { maxStates: 100 });
    expect(outline(parser.parse(tagged("word499/NN word500/NN a.b/NN axb/NN owl/NN owl/NN")))).toBe(
      "[X word499] word500 [X a.b] axb [X owl] [X owl]",
    );
  });

  it("refuses a bare value where the options belong", () => {
    const parser = new RegexpParser("NP: {<NN>}");
    for (const call of [
      () => new RegexpParser("NP: {<NN>}", "ROOT" as never),
      () => new RegexpChunkParser([], "VP" as never),
      () => new ChunkString([]).toChunkStruct("NP" as never),
      () => new ChunkScore("NP" as never),
      () => parser.parse([], 2 as never),
      () => parser.parse([], { trace: -1 }),
      () => parser.parse([], { onTrace: true as never }),
    ]) {
      expect(errorOf(call).code).toBe("INVALID_ARGUMENT");
    }
  });

  it("refuses a pattern past maxStates, which can be raised", () => {
    expect(errorOf(() => new RegexpParser("X: {((<NN>{999}){999}){999}}")).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => new RegexpParser("X: {<NN>{50}}", { maxStates: 20 })).message).toContain("maxStates");
    expect(new RegexpParser("X: {<NN>{50}}", { maxStates: 200 }).chunkTypes()).toEqual(["X"]);
  });
});

describe("a bad grammar", () => {
  it.each([
    ["{<DT>}", 1, 1, "Start with a label"],
    ["NP:\n  <DT><NN>", 2, 3, "needs braces"],
    ["NP: {<DT><NN>", 1, 5, "no partner"],
    ["NP: {<DT><NN}", 1, 10, 'Add ">"'],
    ["NP: {(<DT>}", 1, 6, 'Add ")"'],
    ["NP: {<*>}", 1, 7, "Write .*"],
    ["NP: {DT NN}", 1, 6, "angle brackets"],
    ["NP: {<DT>{3,1}}", 1, 10, "smaller number first"],
    ["NP: {(<DT>)\\1}", 1, 12, "back-reference"],
    ["NP: {(<DT>)\\k<a>}", 1, 12, "back-reference"],
    ["NP: {<DT>}\n  {<NN>{999999}}", 2, 3, "maxStates"],
    ["NP: {(?<=<DT>)<NN>}", 1, 6, "Lookbehind"],
  ])("%j is at line %i, column %i", (grammar, line, column, remedy) => {
    const error = errorOf(() => new RegexpParser(grammar));
    expect(error).toMatchObject({ line, column, message: expect.stringContaining(remedy) });
    expect(error.message.split("\n").at(-1)).toBe(`${" ".repeat(column + 1)}^`);
  });

  it("of any kind gives a parser or an error of ours", () => {
    const pieces = String.raw`NP: { } { } < > <NN> <.*> <DT<a>> ( ) (?= (?i) [ ] | * + ? {2} {1, \ \d $ ^ # N é 😀`;
    const piece = fc.constantFrom(...pieces.split(" "), " ", "\n");
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), fc.boolean(), (parts, framed) => {
        const grammar = framed ? `X: {${parts.join("")}}` : `X:${parts.join("")}`;
        const errors = checkChunkGrammar(grammar).filter(({ severity }) => severity === "error");
        try {
          expect(new RegexpParser(grammar).parse(tagged("a/DT b/NN")).leaves()).toHaveLength(2);
        } catch (error) {
          if (!(error instanceof SyntagmaError)) throw error;
          expect(errors).toContainEqual(expect.objectContaining({ line: error.line, column: error.column }));
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe("checkChunkGrammar", () => {
  it.each([
    ["NP: {<NN.>}", "pattern", "<NN.*>"],
    ["NP: {<DT|PRP$>}", "undefined", "<PRP\\$>"],
    ["NP: {<NN*>}", "pattern", "does not match NNS, NNP, NNPS"],
    ["NP: {<V*>}", "undefined", "<V.*>"],
    ["NP: {<DT,JJ>}", "undefined", "<DT|JJ>"],
    ["NP: {<NNX>}", "undefined", "NN"],
    ["PP: {<IN><NP>}\nNP: {<NN>}", "undefined", "loop"],
    ["NP: {<DT>,<NN>}", "pattern", "outside angle brackets"],
    ["NP: }<IN>{", "unproductive", "{<.*>+}"],
    ["NP: {<.*>+}\n}<IN>${", "pattern", "never match"],
  ])("warns of %j", (grammar, kind, remedy) => {
    expect(checkChunkGrammar(grammar)).toMatchObject([
      { kind, severity: "warning", message: expect.stringContaining(remedy) },
    ]);
  });

  it("lists every rule that cannot be read, and an empty grammar, as errors", () => {
    const places = (grammar: string) => checkChunkGrammar(grammar).map((p) => `${p.severity} ${p.line}:${p.column}`);
    expect(places("NP: {(<DT>}\n {<NN>\nPP: {<IN><NP>}")).toEqual(["error 1:6", "error 2:2"]);
    expect(places("NP: {<NX>}\n {<*>}")).toEqual(["warning 1:7", "error 2:4"]);
    expect(places("# nothing")).toEqual(["error 1:1"]);
  });

  it("gives the place, and heeds the tagset and the loop", () => {
    expect(checkChunkGrammar("NP:\n {<DT|NOUN>}")).toMatchObject([{ line: 2, column: 7 }]);
    expect(checkChunkGrammar("NP: {<NOUN>}", { tagset: ["NOUN"] })).toEqual([]);
    expect(checkChunkGrammar("PP: {<IN><NP>}\nNP: {<NN.*|PRP\\$>}", { loop: 2 })).toEqual([]);
  });
});
