import {
  blanklineTokenize,
  lineTokenize,
  RegexpTokenizer,
  regexpTokenize,
  SpaceTokenizer,
  TabTokenizer,
  WhitespaceTokenizer,
  wordpunctTokenize,
} from "syntagma/tokenize";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

describe("RegexpTokenizer", () => {
  test("gives whole matches, whatever the groups", () => {
    expect(regexpTokenize("a well-made chair", "\\w+(-\\w+)*")).toEqual(["a", "well-made", "chair"]);
    expect(regexpTokenize("a, b", "(,) ", { gaps: true })).toEqual(["a", "b"]);
  });

  test("reads a string as Python does, and a RegExp as it is", () => {
    expect(regexpTokenize("café naïve", "\\w+")).toEqual(["café", "naïve"]);
    expect(regexpTokenize("café naïve", /\w+/)).toEqual(["caf", "na", "ve"]);
    expect(regexpTokenize("Ab 12", "(?x) (?P<word> [a-z]+ ) # letters", { flags: "i" })).toEqual(["Ab"]);
  });

  test("keeps empty tokens between gaps on request", () => {
    const tokenizer = new RegexpTokenizer(",", { gaps: true, discardEmpty: false });
    expect(tokenizer.spanTokenize("a,,b")).toEqual([
      [0, 1],
      [2, 2],
      [3, 4],
    ]);
  });

  test("never cuts a grapheme", () => {
    expect(regexpTokenize("e\u0301👨‍👩‍👧🇫🇷🇩🇪", ".")).toEqual(["e\u0301", "👨‍👩‍👧", "🇫🇷", "🇩🇪"]);
  });

  test("names a pattern that cannot be read", () => {
    expect(errorOf(() => new RegexpTokenizer("(a"))).toMatchObject({ code: "INVALID_PATTERN", value: "(a" });
  });
});

test("the ready-made tokenizers", () => {
  expect(new WhitespaceTokenizer().tokenizeSents([" a\u00a0b\n", ""])).toEqual([["a", "b"], []]);
  expect(new SpaceTokenizer().tokenize("a  b\tc")).toEqual(["a", "", "b\tc"]);
  expect(new TabTokenizer().tokenize("a b\tc")).toEqual(["a b", "c"]);
  expect(wordpunctTokenize("It's $3.88...")).toEqual(["It", "'", "s", "$", "3", ".", "88", "..."]);
  expect(blanklineTokenize("a\r\nb \r\n \r\n c")).toEqual(["a\r\nb", "c"]);
  expect(lineTokenize("a\n\nb\r\n \n")).toEqual(["a", "b"]);
  expect(lineTokenize("a\n\nb\r\n \n", { blanklines: "keep" })).toEqual(["a", "", "b", " "]);
  expect(lineTokenize("a\n\nb\r\n \n", { blanklines: "discard-eof" })).toEqual(["a", "", "b"]);
});
