import fc from "fast-check";
import { sentSpans, wordSpans, wordTokenize } from "syntagma/tokenize";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { awkwardText, REPEATED_UNITS } from "./texts.ts";

describe("wordTokenize", () => {
  test.each([
    ["They'll say I can't, and cannot.", "They 'll say I ca n't , and can not ."],
    ["You shouldn't've, the owls' keeper said", "You should n't 've , the owls ' keeper said"],
    [
      "A well-made U.S.-built chair costs $3.88, or 1,200 yen at 5:30.",
      "A well-made U.S.-built chair costs $ 3.88 , or 1,200 yen at 5:30 .",
    ],
    ["Dr. Lee left at 5 p.m. on Friday. We stayed.", "Dr. Lee left at 5 p.m. on Friday . We stayed ."],
    ['He said "no" (twice)... and left--fast.', 'He said " no " ( twice ) ... and left -- fast .'],
    ["She called it 'rubbish' twice.", "She called it ' rubbish ' twice ."],
    ["rock 'n' roll in the '90s, by O'Neil", "rock 'n' roll in the '90s , by O'Neil"],
    ["We don’t know the baker’s name.", "We do n’t know the baker ’s name ."],
    ["The kettle—an old one—leaked.", "The kettle — an old one — leaked ."],
    [
      "Write to desk@example.org or see https://example.org/a?b=1&c=2.",
      "Write to desk@example.org or see https://example.org/a?b=1&c=2 .",
    ],
    ["(see www.example.org/Owl_(bird)), @ann #owls :-)", "( see www.example.org/Owl_(bird) ) , @ann #owls :-)"],
    ["Hi👨‍👩‍👧🇫🇷🇩🇪👍🏽 cafe\u0301!", "Hi 👨‍👩‍👧 🇫🇷 🇩🇪 👍🏽 cafe\u0301 !"],
    ["Καλημέρα, мир! नमस्ते।", "Καλημέρα , мир ! नमस्ते ।"],
    ["constructor toString __proto__. valueOf", "constructor toString __proto__ . valueOf"],
  ])("%s", (text, tokens) => {
    expect(wordTokenize(text)).toEqual(tokens.split(" "));
  });

  test("preserveLine splits off only the last period", () => {
    expect(wordTokenize("It rained. We left.", { preserveLine: true })).toEqual(["It", "rained.", "We", "left", "."]);
  });

  test("can be handed to map", () => {
    expect(["a b", "c"].map(wordTokenize as (text: string) => string[])).toEqual([["a", "b"], ["c"]]);
  });

  test("refuses what is not text, and languages that it has no lists for", () => {
    expect(errorOf(() => wordTokenize(["a"] as never)).code).toBe("INVALID_ARGUMENT");
    expect(errorOf(() => wordTokenize("a", { language: "german" as never })).message).toContain("Punkt");
  });

  test("the tokens are the text, in order, less its white space", () => {
    fc.assert(
      fc.property(awkwardText(20), fc.boolean(), (text, preserveLine) => {
        const spans = wordSpans(text, { preserveLine });
        const tokens = spans.map((span) => text.slice(...span));
        expect(tokens).toEqual(wordTokenize(text, { preserveLine }));
        expect(tokens.join("")).toBe(text.replace(/\s/g, ""));
        expect(spans.every(([start, end], i) => start < end && start >= (spans[i - 1]?.[1] ?? 0))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });

  test("no token or sentence ends inside a grapheme", () => {
    const graphemes = new Intl.Segmenter();
    fc.assert(
      fc.property(awkwardText(12), (text) => {
        const edges = new Set([text.length, ...Array.from(graphemes.segment(text), ({ index }) => index)]);
        const ends = [...wordSpans(text), ...sentSpans(text)].map(([, end]) => end);
        expect(ends.filter((end) => !edges.has(end))).toEqual([]);
      }),
      { numRuns: 1000 },
    );
  });

  test.each(REPEATED_UNITS)("loses nothing of %j repeated 100,000 times", (unit) => {
    const text = unit.repeat(100_000);
    expect(wordTokenize(text).join("").length).toBe(unit.trim().length * 100_000);
  });
});
