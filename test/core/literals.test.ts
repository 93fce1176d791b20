import fc from "fast-check";
import { ReadError, readInt, readNumber, readString } from "syntagma";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

describe("readString", () => {
  test.each([
    ['"Hello", World!', "Hello", 7],
    ["'it\\'s' so", "it's", 7],
    ["'''two\nlines'''", "two\nlines", 15],
    ['r"\\n\\""', '\\n\\"', 7],
    ['u"\\x41\\101\\u00e9\\U0001F989\\t"', "AAé🦉\t", 29],
    ['"\\d"', "\\d", 4],
    ['""', "", 2],
  ])("reads %j as Python does", (text, value, end) => {
    expect(readString(text, 0)).toEqual([value, end]);
  });

  test.each([
    ['x = "a\\xZZ"', 6],
    ['x = "a\\U00110000"', 6],
    ['x = "open', 5],
    ["x = bare", 4],
  ])("refuses %j with a position", (text, position) => {
    const error = errorOf(() => readString(text, 4));
    expect(error).toBeInstanceOf(ReadError);
    expect(error).toMatchObject({ code: "READ_ERROR", position, line: 1, column: position + 1 });
  });

  test("reads back what JSON writes", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (value) => {
        const literal = JSON.stringify(value);
        expect(readString(`[${literal}]`, 1)).toEqual([value, 1 + literal.length]);
      }),
    );
  });
});

test("numbers are read from a position, and the rest is left", () => {
  expect(readInt("42 is the answer", 0)).toEqual([42, 2]);
  expect(readInt("x-7.5", 1)).toEqual([-7, 3]);
  expect(readNumber("at -2.75 or so", 3)).toEqual([-2.75, 8]);
  expect(readNumber("1e-3", 0)).toEqual([0.001, 4]);
});

test.each([
  [readNumber, "."],
  [readNumber, "1e999"],
  [readInt, "x"],
  [readInt, "9007199254740993"],
])("what is no number, or cannot be held, is a ReadError (%#)", (read, text) => {
  expect(errorOf(() => read(text, 0))).toBeInstanceOf(ReadError);
});
