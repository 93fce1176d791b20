import { inspect } from "node:util";
import fc from "fast-check";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { SyntagmaError } from "../../src/core/index.ts";
import { errorOf } from "../support/errors.ts";
import { awkward, line, OWL, trees } from "./trees.ts";

describe("reading", () => {
  test("keeps every word of a node", () => {
    expect(Tree.fromString("(S (NP barn owls) (VP hunt))").leaves()).toEqual(["barn", "owls", "hunt"]);
  });

  test("takes any white space, and a byte-order mark", () => {
    expect(line(Tree.fromString("\ufeff (\tS\r\n(NP\u00a0owls)(VP hunt) )\n"))).toBe("(S (NP owls) (VP hunt))");
  });

  test("keeps a root without a label unless asked", () => {
    expect(Tree.fromString("( (S a))").label).toBe("");
    expect(Tree.fromString("( (S a))", { removeEmptyTopBracketing: true }).label).toBe("S");
    expect(Tree.fromString("( (S a) (S b))", { removeEmptyTopBracketing: true }).children).toHaveLength(2);
  });

  test("takes other brackets, patterns and readers", () => {
    expect(Tree.fromString("[S f(x) [A b]]", { brackets: "[]" }).leaves()).toEqual(["f(x)", "b"]);
    expect(Tree.fromString('(S "New York" café)', { leafPattern: '"[^"]*"|\\w+' }).leaves()).toEqual([
      '"New York"',
      "café",
    ]);
    expect(Tree.fromString("(S[a b] c)", { nodePattern: /\w\[.*?\]/ }).label).toBe("S[a b]");
    const typed = Tree.fromString("(1 a/B)", { readNode: Number, readLeaf: (text) => text.split("/") });
    expect(typed.toJSON()).toEqual({ label: 1, children: [["a", "B"]] });
  });

  test("reads the backslashes of treebanks that know no escapes", () => {
    expect(Tree.fromString("(NP (CD 1\\/2) (SYM \\))").leaves()).toEqual(["1\\/2", "\\"]);
  });

  test.each([
    ["", 1, 1],
    ["owls", 1, 1],
    ["\n (S (NP owls)\n (VP hunt)", 2, 2],
    ["(S owls))", 1, 9],
    ["(S a)\n(S b)", 2, 1],
  ])("refuses %j at its line and column", (text, line, column) => {
    expect(errorOf(() => Tree.fromString(text))).toMatchObject({ code: "READ_ERROR", line, column });
  });

  test("refuses bad options", () => {
    expect(errorOf(() => Tree.fromString("(S a)", { brackets: "(" })).code).toBe("INVALID_ARGUMENT");
    expect(errorOf(() => Tree.fromString("(S a)", { leafPattern: "(" })).code).toBe("INVALID_PATTERN");
    expect(errorOf(() => Tree.fromString("(S a)", { leafPattern: "\\d*" })).code).toBe("READ_ERROR");
  });

  test("gives any text a tree that prints and reads back, or a SyntagmaError", () => {
    const texts = fc.string({ unit: fc.constantFrom(..."((()))ab  \\ε\n\0\ud800"), maxLength: 14 });
    fc.assert(
      fc.property(texts, (inside) => {
        let tree: Tree;
        try {
          tree = Tree.fromString(`(${inside})`);
        } catch (error) {
          return error instanceof SyntagmaError;
        }
        return Tree.fromString(String(tree)).equals(tree);
      }),
      { numRuns: 1000 },
    );
  });
});

describe("printing", () => {
  test("breaks the subtrees that pass the margin", () => {
    expect(String(OWL)).toBe("(S (NP (DT the) (NN owl)) (VP (VBZ hunts) (NP (NNS mice))))");
    expect(OWL.pformat({ margin: 30 })).toBe(
      "(S\n  (NP (DT the) (NN owl))\n  (VP\n    (VBZ hunts)\n    (NP (NNS mice))))",
    );
  });

  test("shows the whole tree on the console", () => {
    expect(inspect(OWL)).toBe(`Tree ${OWL}`);
  });

  test("takes a separator, brackets and quotes", () => {
    const tree = Tree.fromString("(S (A it's) b)");
    expect(tree.pformat({ nodesep: ":", parens: "[]", quotes: true })).toBe(`[S: [A: "it's"] 'b']`);
  });

  test("writes tagged tokens with a slash", () => {
    const chunk = new Tree("NP", [["the", "DT"] as const, ["owl", null] as const]);
    expect(String(chunk)).toBe("(NP the/DT owl)");
  });

  test("escapes brackets in leaves", () => {
    const tree = new Tree("S", ["file(s)", ":)", "1\\/2"]);
    expect(String(tree)).toBe("(S file\\(s\\) :\\) 1\\/2)");
    expect(Tree.fromString(String(tree)).leaves()).toEqual(tree.leaves());
  });

  test("reads back as the same tree, at any margin and in any brackets", () => {
    fc.assert(
      fc.property(trees(awkward), fc.nat(80), fc.constantFrom("()", "[]"), (tree, margin, brackets) => {
        expect(Tree.fromString(tree.pformat({ margin, parens: brackets }), { brackets })).toEqual(tree);
      }),
    );
  });
});
