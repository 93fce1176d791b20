import fc from "fast-check";
import {
  ChunkRule,
  ChunkRuleWithContext,
  ChunkString,
  type ChunkTrace,
  ExpandLeftRule,
  ExpandRightRule,
  MergeRule,
  RegexpChunkParser,
  RegexpChunkRule,
  SplitRule,
  StripRule,
  UnChunkRule,
} from "syntagma/chunk";
import { Tree } from "syntagma/tree";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { outline, tagged } from "./sentences.ts";

const SENTENCE = tagged("the/DT little/JJ owl/NN gave/VBD a/DT cry/NN");
const ALL = new ChunkRule("<.*>+", "all");
const EACH = new ChunkRule("<.*>", "each");
const NOUNS = new ChunkRule("<NN>", "nouns");
const chunked = (...rules: RegexpChunkRule[]) => outline(new RegexpChunkParser(rules).parse(SENTENCE));

describe("each kind of rule", () => {
  it.each([
    [[new ChunkRule("<DT><JJ>*<NN>")], "[NP the little owl] gave [NP a cry]"],
    [[NOUNS, new ChunkRule("<DT><.*>")], "[NP the little] [NP owl] gave a [NP cry]"],
    [[ALL, new StripRule("<V.*>")], "[NP the little owl] gave [NP a cry]"],
    [[new ChunkRule("<DT><JJ>*<NN>"), new UnChunkRule("<DT><NN>")], "[NP the little owl] gave a cry"],
    [[ALL, new SplitRule("<NN>", "<V.*>")], "[NP the little owl] [NP gave a cry]"],
    [[EACH, new MergeRule("<DT|JJ>", "<JJ|NN>")], "[NP the little owl] [NP gave] [NP a cry]"],
    [[NOUNS, new ExpandLeftRule("<DT><JJ>", "<NN>")], "[NP the little owl] gave a [NP cry]"],
    [[NOUNS, new ExpandRightRule("<NN>", "<V.*>")], "the little [NP owl gave] a [NP cry]"],
    [[new ChunkRuleWithContext("<DT>", "<JJ>*<NN>", "<V.*>")], "the [NP little owl] gave a cry"],
  ])("%s", (rules, expected) => {
    expect(chunked(...rules)).toBe(expected);
    for (const rule of rules) expect(rule).toBeInstanceOf(RegexpChunkRule);
  });

  it("is read from its line of a grammar", () => {
    const rule = RegexpChunkRule.fromString("<NN>}{<DT>  # a new phrase");
    expect(rule).toBeInstanceOf(SplitRule);
    expect([String(rule), rule.descr()]).toEqual(["<SplitRule: '<NN>', '<DT>'>", "a new phrase"]);
  });

  it("matches where a regular expression over letters does", () => {
    const atom = fc.constantFrom("a", "b", "c", "(ab|a)", "(b|c)", "(a+b)", "(?=c)c", "(?!a).");
    const item = fc
      .tuple(atom, fc.constantFrom("", "?", "*", "+", "+?", "{2}", "{1,2}"))
      .map((parts) => parts.join(""));
    const patterns = fc.tuple(atom, fc.array(item, { maxLength: 3 })).map(([first, rest]) => first + rest.join(""));
    fc.assert(
      fc.property(patterns, fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 12 }), (pattern, tags) => {
        const chunks = new ChunkString(tags.map((tag) => ["w", tag] as const));
        new ChunkRule(pattern.replace(/[abc.]/g, "<$&>")).apply(chunks);
        const matches = [...tags.join("").matchAll(new RegExp(pattern, "g"))];
        expect(chunks.chunks()).toEqual(
          matches.map(({ 0: text, index }) => ({ start: index, end: index + text.length })),
        );
      }),
      { numRuns: 300 },
    );
  });
});

describe("a user's own rule", () => {
  it("can be a substitution, in Python's syntax or JavaScript's", () => {
    const python = new RegexpChunkRule(`(?P<noun><NN>)${ChunkString.IN_STRIP_PATTERN}`, "{\\g<noun>}");
    expect(chunked(python, new RegexpChunkRule(/(<DT>)\{/, "{$1"))).toBe("the little [NP owl] gave [NP a cry]");
  });

  it("can override apply", () => {
    class FirstTwo extends RegexpChunkRule {
      override apply(chunks: ChunkString): void {
        chunks.chunk(0, chunks.words().indexOf("owl"));
      }
    }
    expect(chunked(new FirstTwo("", ""), NOUNS)).toBe("[NP the little] [NP owl] gave a [NP cry]");
  });

  it.each([
    ["<NN>", "<VB>"],
    ["<NN>", "{<NN>"],
    ["<NN>", "{{<NN>}}"],
  ])("may only move braces: %s to %s", (pattern, replacement) => {
    expect(errorOf(() => chunked(new RegexpChunkRule(pattern, replacement))).code).toBe("INVALID_CHUNK_STRING");
  });
});

describe("RegexpChunkParser", () => {
  it("takes its labels from its options, and the root's from a tree", () => {
    const parser = new RegexpChunkParser([NOUNS], { chunkLabel: "N", rootLabel: "TOP" });
    expect(String(parser.parse(tagged("owls/NN")))).toBe("(TOP (N owls/NN))");
    expect(parser.parse(new Tree("Q", tagged("owls/NN"))).label).toBe("Q");
    expect(parser.rules()).toEqual([NOUNS]);
    expect(parser.parse([]).children).toEqual([]);
  });

  it("chunks a chunked tree further, and leaves it as it was", () => {
    const first = new RegexpChunkParser([new ChunkRule("<DT><JJ>*<NN>")]).parse(SENTENCE);
    const second = new RegexpChunkParser([new ChunkRule("<VBD><NP>")], { chunkLabel: "VP" }).parse(first);
    expect(outline(second)).toBe("[NP the little owl] [VP gave [NP a cry]]");
    expect(outline(first)).toBe("[NP the little owl] gave [NP a cry]");
  });

  it("traces at the parser's level, or at a call's", () => {
    const traces: ChunkTrace[] = [];
    const parser = new RegexpChunkParser([NOUNS], { trace: 1, onTrace: (trace) => traces.push(trace) });
    for (const trace of [undefined, 0, 2]) parser.parse(tagged("a/DT cry/NN"), { trace });
    expect(traces.map(String)).toEqual([
      "# Input:\n <DT>  <NN> \n# nouns:\n <DT> {<NN>}",
      "# Input:\n <DT>  <NN> \n# nouns (<ChunkRule: '<NN>'>):\n <DT> {<NN>}",
    ]);
    expect(traces[0].stages[0].steps[0].chunks).toEqual([{ start: 1, end: 2 }]);
  });

  it("refuses text and bare words", () => {
    const parser = new RegexpChunkParser([NOUNS]);
    expect(errorOf(() => parser.parse("an owl" as never)).message).toContain("posTag");
    expect(errorOf(() => parser.parse(["an", "owl"] as never)).code).toBe("INVALID_ARGUMENT");
  });
});
