import fc from "fast-check";
import { Nonterminal, Production, Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { awkward, line, OWL, trees } from "./trees.ts";

const labels = (nodes: readonly Tree[]) => nodes.map(({ label }) => label).join(" ");

test("a tree lists its leaves, tags, subtrees and rules", () => {
  expect(OWL.leaves()).toEqual(["the", "owl", "hunts", "mice"]);
  expect(OWL.pos().join(" ")).toBe("the,DT owl,NN hunts,VBZ mice,NNS");
  expect([OWL, OWL.flatten(), new Tree("S", [])].map((tree) => tree.height())).toEqual([5, 2, 1]);
  expect(line(OWL.flatten())).toBe("(S the owl hunts mice)");
  expect(labels(OWL.subtrees())).toBe("S NP DT NN VP VBZ NP NNS");
  expect(labels(OWL.subtrees({ filter: (node) => node.height() === 3 }))).toBe("NP NP");
  expect(OWL.productions().slice(0, 3).map(String)).toEqual(["S -> NP VP", "NP -> DT NN", "DT -> 'the'"]);
});

test("a production tells a category from a word that is spelt the same", () => {
  const [rule] = Tree.fromString("(A (A a) A)").productions();
  const A = new Nonterminal("A");
  expect(rule.equals(new Production(A, [A, "A"]))).toBe(true);
  expect(rule.equals(new Production(A, [A, A]))).toBe(false);
  expect([rule.isLexical(), rule.isNonlexical(), rule.length]).toEqual([true, false, 2]);
});

test("a tree does not change with the array that it was made from, and takes no string for one", () => {
  const children = ["a"];
  const tree = new Tree("S", children);
  children.push("b");
  expect(tree.children).toEqual(["a"]);
  expect(errorOf(() => new Tree("S", "ab" as never)).code).toBe("INVALID_ARGUMENT");
});

test("equality is of shape, labels and leaves", () => {
  const chunk = (tag: string) => new Tree("NP", [["owl", tag]]);
  expect(chunk("NN").equals(chunk("NN"))).toBe(true);
  expect(chunk("NN").equals(chunk("VB"))).toBe(false);
  const others = [
    OWL.with([0, 0, 0], "a"),
    OWL.mapLabels((label) => label.slice(0, 2)),
    OWL.flatten(),
    String(OWL),
    null,
  ];
  expect(others.filter((other) => OWL.equals(other))).toEqual([]);
});

describe("positions", () => {
  test("lead to subtrees, leaves and parents", () => {
    expect(OWL.at([1, -1, 0, 0])).toBe("mice");
    expect([OWL.at([]), OWL.at(0), OWL.parentOf([0, 1])]).toEqual([OWL, OWL.children[0], OWL.children[0]]);
    expect([OWL.at(2), OWL.at([0, 0, 0, 0]), OWL.parentOf([]), OWL.parentOf([5])]).toEqual(Array(4).fill(undefined));
    expect(OWL.leafTreeposition(3)).toEqual([1, 1, 0, 0]);
    expect(OWL.treepositionSpanningLeaves(2, 4)).toEqual([1]);
  });

  test.each([
    ["preorder", "|0|0,0|1"],
    ["postorder", "0,0|0|1|"],
    ["bothorder", "|0|0,0|0|1|"],
    ["leaves", "0,0|1"],
  ] as const)("are listed in %s", (order, expected) => {
    expect(Tree.fromString("(S (A a) b)").treepositions({ order }).join("|")).toBe(expected);
  });

  test("replace one part and share the rest", () => {
    const changed = OWL.with([1, 1], Tree.fromString("(NP voles)"));
    expect(changed.leaves().at(-1)).toBe("voles");
    expect(changed.children[0]).toBe(OWL.children[0]);
    expect(OWL.leaves().at(-1)).toBe("mice");
  });

  test.each([
    () => OWL.leafTreeposition(4),
    () => OWL.treepositionSpanningLeaves(2, 2),
    () => OWL.at([0.5]),
    () => OWL.with([7], "x"),
    () => OWL.with([], "x"),
    () => OWL.treepositions("leaves" as never),
  ])("that cannot be are refused: %s", (call) => {
    expect(errorOf(call).code).toBe("INVALID_ARGUMENT");
  });

  test("agree with the leaves and the spans", () => {
    fc.assert(
      fc.property(trees(fc.constantFrom("a", "b", "c")), (tree) => {
        const leaves = tree.leaves();
        expect(tree.treepositions({ order: "leaves" }).map((position) => tree.at(position))).toEqual(leaves);
        const nodes = tree.treepositions().filter((position) => tree.at(position) instanceof Tree);
        const agrees = tree.spans().map(({ tree: node, parent, start, end }, i) => {
          const isPlaced = node === tree.at(nodes[i]) && parent === (tree.parentOf(nodes[i]) ?? null);
          return isPlaced && String(node.leaves()) === String(leaves.slice(start, end));
        });
        expect(agrees).toEqual(nodes.map(() => true));
      }),
    );
  });
});

describe("JSON", () => {
  test("gives the tree back", () => {
    fc.assert(
      fc.property(trees(awkward), (tree) => {
        expect(tree.formatJson()).toBe(JSON.stringify(tree));
        expect(Tree.fromJSON(JSON.parse(tree.formatJson())).equals(tree)).toBe(true);
      }),
    );
  });

  test("that is no tree is refused", () => {
    const cycle = { label: "S", children: [] as unknown[] };
    cycle.children.push(cycle);
    for (const data of [null, "(S a)", { label: "S" }, { label: "S", children: [{ children: [] }] }, cycle]) {
      expect(errorOf(() => Tree.fromJSON(data)).code).toBe("INVALID_ARGUMENT");
    }
  });
});

describe("a tree 15,000 levels deep", () => {
  const depth = 15_000;
  const text = `${"(A b ".repeat(depth - 1)}(A b${")".repeat(depth)}`;
  const deep = Tree.fromString(text);

  test("is read, measured and printed", () => {
    expect([deep.height(), deep.pos().length, deep.spans().length]).toEqual([depth + 1, depth, depth]);
    expect(deep.leafTreeposition(depth - 1)).toHaveLength(depth);
    expect(line(deep)).toBe(text);
    expect(Tree.fromString(String(deep)).equals(deep)).toBe(true);
    expect(Tree.fromJSON(deep.toJSON()).formatJson()).toBe(deep.formatJson());
    expect(deep.toSvg().match(/<text/g)).toHaveLength(2 * depth);
  });

  test("is transformed", () => {
    const changed = deep.stripFunctionTags().stripEmptyElements().collapseUnary().chomskyNormalForm({ vertMarkov: 1 });
    expect(changed.unChomskyNormalForm().equals(deep)).toBe(true);
  });

  test("is refused what would take gigabytes", () => {
    expect(errorOf(() => deep.treepositions()).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => deep.prettyPrint()).message).toContain("maxSize");
  });
});
