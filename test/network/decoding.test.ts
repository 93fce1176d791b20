// The searches for spans, against trying everything.
import fc from "fast-check";
import { Tree } from "syntagma";
import { expect, test } from "vitest";
import { decodeSpans, encodeSpans } from "../../src/chunk/iobes.ts";
import { SymbolTable } from "../../src/core/symbols.ts";
import { bestFlatSpans } from "../../src/network/flat-spans.ts";
import { bestSpans, putTogether, type Span, THRESHOLD, takeApart } from "../../src/network/phrases.ts";
import { LONGEST_PIECE, piecesOf } from "../../src/network/pieces.ts";
import { Matrix } from "../../src/neural/matrix.ts";
import { Memory } from "../../src/neural/memory.ts";

const scoresOf = (length: number) =>
  fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length }).map((x) => Float32Array.from(x));

test("flat spans are the best whole ones", () => {
  const types = ["A", "B"];
  const sequences = Array.from({ length: 9 ** 4 }, (_, code) =>
    Uint16Array.from([1, 9, 81, 729], (unit) => Math.floor(code / unit) % 9),
  ).filter((labels) => decodeSpans(labels, 4, types) !== undefined);
  fc.assert(
    fc.property(scoresOf(36), (scores) => {
      const scoreOf = (labels: Iterable<number>) =>
        [...labels].reduce((sum, label, i) => sum + scores[9 * i + label], 0);
      const spans = bestFlatSpans({ scores, at: 0, stride: 9, length: 4 }, types, undefined);
      expect(scoreOf(encodeSpans(spans, 4, new SymbolTable(types)))).toBe(Math.max(...sequences.map(scoreOf)));
    }),
  );
});

test("phrases are the best that do not cross", () => {
  const memory = new Memory();
  fc.assert(
    fc.property(scoresOf(6 * 8), (scores) => {
      const gainOf = ({ start, end }: Span) => Math.max(0, scores[8 * start + end - 1] - THRESHOLD);
      const most = (start: number, end: number): number => {
        const splits = Array.from({ length: end - start - 1 }, (_, i) => start + 1 + i);
        return gainOf({ start, end }) + Math.max(0, ...splits.map((split) => most(start, split) + most(split, end)));
      };
      const spans = bestSpans(Matrix.of(memory, scores, 8));
      expect(spans.reduce((sum, span) => sum + gainOf(span), 0)).toBeCloseTo(most(0, 6), 3);
      const phrases = spans.map((span) => ({ ...span, labels: ["X"] }));
      expect(takeApart(putTogether([..."abcdef"], [..."ABCDEF"], phrases)).phrases).toEqual(phrases);
    }),
  );
});

test.each(["(ROOT (S (VP (VB Go))))", "(S (NP (NP (NN a))) (VP (V b) (S (VP (V c) d))))", "(X y)"])(
  "%s is taken apart and put together again",
  (text) => {
    const { words, tags, phrases } = takeApart(Tree.fromString(text));
    expect(putTogether(words, tags, phrases)).toEqual(Tree.fromString(text));
  },
);

test("a long sentence is cut at its strongest punctuation, and not inside a name", () => {
  const words = new Array<string>(LONGEST_PIECE + 40).fill("a");
  [words[99], words[119]] = [";", ","];
  expect(piecesOf(words).map(({ end }) => end)).toEqual([100, words.length]);
  expect(piecesOf(words, [{ start: 98, end: 102 }]).map(({ end }) => end)).toEqual([120, words.length]);
});
