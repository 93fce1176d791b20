import fc from "fast-check";
import { expect, test } from "vitest";
import { bestTree } from "../../src/dependency/decode.ts";

function isTree(heads: number[]): boolean {
  const roots = heads.filter((head, word) => head === word);
  return roots.length === 1 && heads.every((_, word) => heads.reduce((at) => heads[at], word) === roots[0]);
}

function allTrees(length: number): number[][] {
  const all = Array.from({ length: length ** length }, (_, code) =>
    Array.from({ length }, (_, word) => Math.floor(code / length ** word) % length),
  );
  return all.filter(isTree);
}

test.each([1, 2, 3, 4, 5])("the tree over %i words is the best of all with one root", (length) => {
  const trees = allTrees(length);
  const size = { minLength: 8 * length, maxLength: 8 * length };
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), size), (scores) => {
      const scoreOf = (heads: number[]) => heads.reduce((sum, head, word) => sum + scores[8 * word + head], 0);
      const heads = bestTree({ scores: Float32Array.from(scores), stride: 8, length });
      expect(isTree(heads)).toBe(true);
      expect(scoreOf(heads)).toBe(Math.max(...trees.map(scoreOf)));
    }),
  );
});

test("arcs may cross", () => {
  const heads = [2, 3, 2, 2];
  const scores = Float32Array.from({ length: 16 }, (_, i) => Number(heads[i >> 2] === (i & 3)));
  expect(bestTree({ scores, stride: 4, length: 4 })).toEqual(heads);
});
