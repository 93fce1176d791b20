import { Tree } from "syntagma/tree";
import { expect, test } from "vitest";
import { pennTrees } from "../../scripts/grammar-data.ts";
import { nltk } from "../../scripts/python.ts";

const penn = pennTrees();
const everyNth = (n: number) => penn.filter((_, index) => index % n === 0);
const line = (tree: Tree) => tree.pformat({ margin: Infinity });

/** NLTK's value of a Python expression in `t`, for each tree. */
function theirs<Result>(trees: readonly Tree[], expression: string): Result[] {
  const source = `
import contextlib, io
line = lambda t: t.pformat(margin=10**9)
def changed(t, *steps):
    t = t.copy(deep=True)
    for name, options in steps: getattr(t, name)(**options)
    return line(t)
def drawn(t, **options):
    with contextlib.redirect_stdout(io.StringIO()) as out: t.pretty_print(**options)
    return "\\n".join(row.rstrip() for row in out.getvalue().rstrip().split("\\n"))
result = [${expression} for t in map(nltk.Tree.fromstring, data)]`;
  return nltk(source, trees.map(line));
}

test("every tree of the Penn sample prints as in NLTK", () => {
  expect(penn.map(String)).toEqual(theirs(penn, "str(t)"));
});

test("the options of pformat mean what NLTK's do", () => {
  const trees = everyNth(20);
  const ours = trees.map((tree) => [
    tree.pformat({ margin: 40, indent: 7 }),
    tree.pformat({ nodesep: ":", parens: "[]", quotes: true }),
  ]);
  expect(ours).toEqual(
    theirs(trees, `[t.pformat(margin=40, indent=7), t.pformat(nodesep=":", parens="[]", quotes=True)]`),
  );
});

test("leaves, heights, subtrees, rules and positions are NLTK's", () => {
  const trees = everyNth(40);
  const orders = ["preorder", "postorder", "bothorder", "leaves"] as const;
  const ours = trees.map((tree) => [
    tree.pos(),
    tree.height(),
    String(tree.flatten()),
    tree.subtrees().map(({ label }) => label),
    tree.productions().map(String),
    orders.map((order) => tree.treepositions({ order })),
    tree.leaves().map((_, i) => [tree.leafTreeposition(i), tree.treepositionSpanningLeaves(i >> 1, i + 1)]),
  ]);
  const expression = `[t.pos(), t.height(), str(t.flatten()), [s.label() for s in t.subtrees()],
    list(map(str, t.productions())), [t.treepositions(order) for order in ${JSON.stringify(orders)}],
    [[t.leaf_treeposition(i), t.treeposition_spanning_leaves(i // 2, i + 1)] for i in range(len(t.leaves()))]]`;
  expect(ours).toEqual(theirs(trees, expression));
});

test("normal forms have NLTK's labels", () => {
  const trees = everyNth(10);
  const ours = trees.map((tree) =>
    [
      tree.chomskyNormalForm(),
      tree.chomskyNormalForm({ factor: "left" }),
      tree.chomskyNormalForm({ horzMarkov: 2, vertMarkov: 2 }),
      tree.chomskyNormalForm({ factor: "left", horzMarkov: 1, vertMarkov: 1 }),
      tree.collapseUnary({ collapsePOS: true, collapseRoot: true }),
      tree.collapseUnary().chomskyNormalForm({ horzMarkov: 0, vertMarkov: 1 }),
    ].map(line),
  );
  const binarize = (options: string) => `("chomsky_normal_form", dict(${options}))`;
  const variants = [
    binarize(""),
    binarize(`factor="left"`),
    binarize("horzMarkov=2, vertMarkov=2"),
    binarize(`factor="left", horzMarkov=1, vertMarkov=1`),
    `("collapse_unary", dict(collapsePOS=True, collapseRoot=True))`,
    `("collapse_unary", {}), ${binarize("horzMarkov=0, vertMarkov=1")}`,
  ];
  expect(ours).toEqual(theirs(trees, `[${variants.map((steps) => `changed(t, ${steps})`)}]`));
});

test("normal forms are undone on every tree of the Penn sample", () => {
  const isRestored = (tree: Tree) =>
    tree.collapseUnary().chomskyNormalForm({ horzMarkov: 1, vertMarkov: 2 }).unChomskyNormalForm().equals(tree);
  expect(penn.filter((tree) => !isRestored(tree))).toEqual([]);
});

test("text art has NLTK's labels and edges on each line, though a label may sit elsewhere along its fork", () => {
  const trees = everyNth(40);
  const outline = (drawing: string) =>
    drawing
      .split("\n")
      .map((row) => (row.includes("__") ? row.replace(/\S*_\S*/g, "fork") : row).match(/\S+/g)?.join(" "));
  expect(trees.map((tree) => outline(tree.prettyPrint()))).toEqual(theirs<string>(trees, "drawn(t)").map(outline));
});

test("small trees are drawn exactly as in NLTK", () => {
  const trees = [
    "(S (NP (D the) (N dog)) (VP (V chased) (NP (D the) (N cat))))",
    "(S (NP (PRP$ My) (NN dog)) (ADVP (RB also)) (VP (VBZ likes) (S (VP (VBG eating) (NP (NN sausage))))) (. .))",
  ].map((text) => Tree.fromString(text));
  const ours = trees.map((tree) => [tree.prettyPrint(), tree.prettyPrint({ unicodelines: true, nodedist: 2 })]);
  expect(ours).toEqual(theirs(trees, "[drawn(t), drawn(t, unicodelines=True, nodedist=2)]"));
});
