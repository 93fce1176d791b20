import fc from "fast-check";
import { NLTKWordTokenizer, TreebankWordDetokenizer, TreebankWordTokenizer, wordTokenize } from "syntagma/tokenize";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { awkwardText, REPEATED_UNITS } from "./texts.ts";

const classic = new TreebankWordTokenizer();
const improved = new NLTKWordTokenizer();

describe("the Treebank tokenizers", () => {
  test.each([
    ['It rained. "We can\'t go," they said.', "It rained. `` We ca n't go , '' they said .", undefined],
    ["'Tis $3,000; you cannot (really)", "'T is $ 3,000 ; you can not ( really )", undefined],
    ["“Wait..” *now*", "“Wait..” *now*", "“ Wait .. ” * now *"],
    ["a 'b' c 'word' d", "a 'b ' c 'word ' d", "a ' b ' c 'word ' d"],
  ])("%s", (text, tokens, improvedTokens = tokens) => {
    expect(classic.tokenize(text)).toEqual(tokens.split(" "));
    expect(improved.tokenize(text)).toEqual(improvedTokens.split(" "));
  });

  test("name brackets on request", () => {
    expect(classic.tokenize("[a] (b)", { convertParentheses: true }).join(" ")).toBe("-LSB- a -RSB- -LRB- b -RRB-");
  });

  test("each span holds its token, or the quote that was rewritten as it", () => {
    const quoted = (token: string) => (token === "``" || token === "''" ? '"' : token);
    fc.assert(
      fc.property(awkwardText(15), fc.constantFrom(classic, improved), (text, tokenizer) => {
        const pieces = tokenizer.spanTokenize(text).map((span) => text.slice(...span));
        expect(pieces.map(quoted)).toEqual(tokenizer.tokenize(text).map(quoted));
      }),
      { numRuns: 500 },
    );
  });

  test.each(REPEATED_UNITS)("lose nothing of %j repeated 20,000 times", (unit) => {
    const lengths = improved.spanTokenize(unit.repeat(20_000)).map(([start, end]) => end - start);
    expect(lengths.reduce((sum, length) => sum + length, 0)).toBe(unit.trim().length * 20_000);
  });
});

describe("TreebankWordDetokenizer", () => {
  const detokenizer = new TreebankWordDetokenizer();

  test.each([
    "Rain fell. We left.",
    "I can't, and you cannot; we're gonna wait... Really?!",
    'He said, "It costs $3.88 (or 5%)." "No," I said.',
    "She called it 'rubbish' twice, and it is 'news' now.",
    "The owls' nests and the hawks' nests",
    "“We don’t know the baker’s name”—so they say.",
    "It is 5 € each, or €9 for two.",
    "今天下雨。我们在家。",
  ])("undoes wordTokenize: %s", (text) => {
    expect(detokenizer.detokenize(wordTokenize(text))).toBe(text);
  });

  test("undoes the Treebank's quotes and bracket names", () => {
    const text = 'They said "go (now)."';
    const options = { convertParentheses: true };
    expect(detokenizer.detokenize(classic.tokenize(text, options), options)).toBe(text);
  });

  test("refuses a string", () => {
    expect(errorOf(() => detokenizer.detokenize("a b" as never)).message).toContain("list of tokens");
  });
});
