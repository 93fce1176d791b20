import fc from "fast-check";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { awkward, line, trees } from "./trees.ts";

describe("Chomsky normal form", () => {
  const tree = Tree.fromString("(S (NP (D a) (J b) (K c) (N d)) (V e))");

  test.each([
    [{}, "(S (NP (D a) (NP|<J-K-N> (J b) (NP|<K-N> (K c) (N d)))) (V e))"],
    [{ factor: "left", horzMarkov: 1 }, "(S (NP (NP|<K> (NP|<J> (D a) (J b)) (K c)) (N d)) (V e))"],
    [{ horzMarkov: 0, vertMarkov: 1 }, "(S (NP^<S> (D a) (NP|<>^<S> (J b) (NP|<>^<S> (K c) (N d)))) (V e))"],
  ] as const)("with %j", (options, expected) => {
    expect(line(tree.chomskyNormalForm(options))).toBe(expected);
    expect(Tree.fromString(expected).unChomskyNormalForm()).toEqual(tree);
  });

  test.each([
    "(NP (N salt) and (N pepper))",
    "(VP (V+PRON dámelo) (A|<b> c) (X^<y> z))",
    "(S (VP+X (V+PRON (V a) (P b))) (N c))",
  ])("of %s is undone, even from its print", (text) => {
    const changed = Tree.fromString(text).collapseUnary().chomskyNormalForm();
    expect(line(Tree.fromString(String(changed)).unChomskyNormalForm())).toBe(text);
  });

  test("is binary, and is undone whatever the labels, the options and the order", () => {
    const options = fc.record({
      factor: fc.constantFrom("left" as const, "right" as const),
      horzMarkov: fc.option(fc.nat(2)),
      vertMarkov: fc.nat(2),
      collapsePOS: fc.boolean(),
      collapseRoot: fc.boolean(),
    });
    fc.assert(
      fc.property(trees(awkward), options, (tree, options) => {
        const collapsedFirst = tree.collapseUnary(options).chomskyNormalForm(options);
        for (const changed of [collapsedFirst, tree.chomskyNormalForm(options).collapseUnary(options)]) {
          expect(changed.subtrees(({ children }) => children.length > 2)).toEqual([]);
          expect(line(changed.unChomskyNormalForm())).toBe(line(tree));
        }
      }),
      { numRuns: 200 },
    );
  });

  test("takes other marks", () => {
    const marks = { childChar: "@", parentChar: "~" };
    const changed = tree.chomskyNormalForm({ ...marks, horzMarkov: 1, vertMarkov: 1 });
    expect(changed.at([0, 1])).toMatchObject({ label: "NP@<J>~<S>" });
    expect(changed.unChomskyNormalForm(marks)).toEqual(tree);
  });

  test("refuses bad options", () => {
    for (const options of [{ factor: "up" as never }, { horzMarkov: -1 }, { childChar: "" }]) {
      expect(errorOf(() => tree.chomskyNormalForm(options)).code).toBe("INVALID_ARGUMENT");
    }
  });
});

test.each([
  [{}, "(TOP (S+VP (V go)))"],
  [{ collapsePOS: true }, "(TOP (S+VP+V go))"],
  [{ collapseRoot: true, joinChar: "/" }, "(TOP/S/VP (V go))"],
])("collapseUnary with %j", (options, expected) => {
  const tree = Tree.fromString("(TOP (S (VP (V go))))");
  const collapsed = tree.collapseUnary(options);
  expect(line(collapsed)).toBe(expected);
  expect(line(collapsed.unChomskyNormalForm({ expandUnary: false }))).toBe(expected);
  expect(collapsed.unChomskyNormalForm({ unaryChar: "joinChar" in options ? "/" : "+" })).toEqual(tree);
});

test("function tags go from phrases, and tags stay whole", () => {
  const tree = Tree.fromString("(S-TPC-1 (NP-SBJ=2 (NN-TL Owl) (-LRB- -LRB-)) (PP=3 (-NONE- *T*-1)))");
  expect(line(tree.stripFunctionTags())).toBe("(S (NP (NN-TL Owl) (-LRB- -LRB-)) (PP (-NONE- *T*-1)))");
});

test("empty elements go with the phrases that hold nothing else, but the root stays", () => {
  const strip = (text: string) => line(Tree.fromString(text).stripEmptyElements());
  expect(strip("(S (NP (-NONE- *)) (VP (VB go) (SBAR (-NONE- 0) (S (-NONE- *T*)))))")).toBe("(S (VP (VB go)))");
  expect(strip("(S (NP (-NONE- *)))")).toBe("(S )");
});

test("labels and leaves are mapped in order", () => {
  const tree = Tree.fromString("(S (A a) b)");
  expect(line(tree.mapLeaves((leaf, index) => leaf + index).mapLabels((_, node) => node.height()))).toBe(
    "(3 (2 a0) b1)",
  );
});
