import { readdirSync, readFileSync } from "node:fs";
import { FeatStruct, FeatureGrammar, FeatureSequence, type FeatValue, generate } from "syntagma/grammar";
import { Expression, type ExpressionJson } from "syntagma/logic";
import { loadGrammar, loadParser } from "syntagma/node";
import { FeatureChartParser, formatAmbiguities } from "syntagma/parse";
import { interpret } from "syntagma/semantics";
import type { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { countedSentences, largeGrammarPath } from "../../scripts/grammar-data.ts";
import { nltk } from "../../scripts/python.ts";
import { Random } from "../../src/core/random.ts";
import { allSentences, randomGrammar, randomStruct } from "../features/arbitraries.ts";
import { errorOf } from "../support/errors.ts";

/** A label or a value in the form in which the two sides are compared. */
type Plain =
  string | { formula: ExpressionJson } | { items: Plain[]; isSet: boolean } | { features: [string, Plain][] };
type PlainTree = string | [Plain, ...PlainTree[]];

const NLTK_TREES = `
from nltk.featstruct import *
from nltk.parse.featurechart import FeatureChart, FeatureChartParser, InstantiateVarsChart
from nltk.sem.logic import Expression
def formula(e):
    kind = type(e).__name__.removesuffix("Expression").lower()
    kind = {"negated": "not", "imp": "implies", "equality": "equals"}.get(kind, kind)
    parts = {k: formula(getattr(e, k)) for k in ("function", "argument", "term", "first", "second") if hasattr(e, k)}
    if not parts: return {"kind": "constant" if kind == "constant" else "variable", "name": str(e)}
    return {"kind": kind, **parts, **({"variable": str(e.variable)} if hasattr(e, "variable") else {})}
def plain(v):
    if isinstance(v, Expression): return {"formula": formula(v)}
    if isinstance(v, FeatStruct): return {"features": [[str(k), plain(x)] for k, x in v.items()]}
    if isinstance(v, (tuple, frozenset)): return {"items": [plain(x) for x in v], "isSet": isinstance(v, frozenset)}
    return str(v)
def tree(t): return t if isinstance(t, str) else [plain(t.label())] + [tree(c) for c in t]
result = []
for text, sentences in data:
    chart = InstantiateVarsChart if "@x" in text else FeatureChart
    parser = FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text), chart_class=chart)
    result.append([[tree(t) for t in parser.parse(s)] for s in sentences])`;

function plain(value: FeatValue): Plain {
  if (value instanceof Expression) return { formula: value.toJSON() };
  if (value instanceof FeatStruct) return { features: Array.from(value, ([name, part]) => [name, plain(part)]) };
  if (value instanceof FeatureSequence) return { items: value.items.map(plain), isSet: value.kind === "set" };
  return value === true ? "True" : value === false ? "False" : String(value);
}

function plainTree(tree: Tree<FeatStruct> | string): PlainTree {
  return typeof tree === "string" ? tree : [plain(tree.label), ...tree.children.map(plainTree)];
}

/** Formulas are compared up to bound names, and made-up variables without their numbers. */
function keyOf(value: Plain | PlainTree): string {
  if (typeof value === "string") return value.replace(/^(\?\D+)\d+$/, "$1");
  if (Array.isArray(value)) return `(${value.map(keyOf).join(" ")})`;
  if ("formula" in value)
    return Expression.fromJSON(value.formula)
      .key()
      .replace(/\bz\d+/g, "z");
  if ("features" in value) return `[${value.features.map(([name, part]) => `${name}=${keyOf(part)}`).sort()}]`;
  return `{${value.isSet ? value.items.map(keyOf).sort() : value.items.map(keyOf)}}`;
}

/** Compares the trees of each sentence under each grammar, and gives their number. */
function expectTreesOfNltk(cases: readonly (readonly [text: string, sentences: readonly string[][]])[]): number {
  const theirs = nltk<PlainTree[][][]>(NLTK_TREES, cases);
  for (const [index, [text, sentences]] of cases.entries()) {
    const parser = new FeatureChartParser(FeatureGrammar.fromString(text));
    for (const [at, words] of sentences.entries()) {
      const ours = parser.parseAll(words).map((tree) => keyOf(plainTree(tree)));
      expect(ours.sort(), `${words.join(" ")}\n${text.slice(0, 900)}`).toEqual(theirs[index]![at]!.map(keyOf).sort());
    }
  }
  return theirs.flat(2).length;
}

const book = (file: string) => dataPath("nltk_data/grammars/book_grammars", file);
const ofs = (count: number) => `turn on the light${" of the kitchen".repeat(count)}`;

describe("NLTK's grammars", () => {
  const paths = ["nltk_data/grammars/book_grammars", "nltk_data/grammars/sample_grammars", "commands"]
    .flatMap((folder) => readdirSync(dataPath(folder)).map((file) => dataPath(folder, file)))
    .filter((path) => path.endsWith(".fcfg") && !/(?:chat80|drt)\.fcfg$/.test(path));

  test("give its trees and formulas, on generated sentences and on those with a word changed", () => {
    const random = new Random(1);
    const cases = paths.map((path) => {
      const text = readFileSync(path, "utf8");
      const grammar = FeatureGrammar.fromString(text);
      const parser = new FeatureChartParser(grammar);
      const good = [...generate(grammar, { n: 5 }), ...generate(grammar, { n: 15, seed: 1, maxLength: 9 })];
      for (const words of good) expect(parser.parse(words).count(), `${path}: ${words}`).toBeGreaterThan(0n);
      const vocabulary = good.flat();
      const changed = good
        .slice(12)
        .map((words) => words.with(random.below(words.length), vocabulary[random.below(vocabulary.length)]!));
      return [text, [...good, ...changed]] as const;
    });
    expect(cases).toHaveLength(20);
    expect(expectTreesOfNltk(cases)).toBeGreaterThan(350);
  });

  test("print NLTK's productions, and its tree for a query", () => {
    const words = "What cities are located in China".split(" ");
    const texts = ["sql0.fcfg", "sql1.fcfg", "storage.fcfg"].map((file) => readFileSync(book(file), "utf8"));
    const theirs = nltk<[string[][], string]>(
      `grammars = [nltk.grammar.FeatureGrammar.fromstring(text) for text in data["texts"]]
tree = next(nltk.FeatureChartParser(grammars[0]).parse(data["words"]))
result = [[str(rule) for rule in grammar.productions()] for grammar in grammars], str(tree)`,
      { texts, words },
    );
    const grammars = texts.map((text) => FeatureGrammar.fromString(text));
    const tree = new FeatureChartParser(grammars[0]!).parseOne(words);
    expect([grammars.map((grammar) => grammar.productions().map(String)), String(tree)]).toEqual(theirs);
  });

  test("print and read back equal", () => {
    for (const path of [...paths, largeGrammarPath("alvey.fcfg")]) {
      const grammar = loadGrammar(path);
      expect(FeatureGrammar.fromString(String(grammar)).equals(grammar), path).toBe(true);
    }
  });

  test.each([
    ["sample_grammars/chat80.fcfg", 19],
    ["book_grammars/drt.fcfg", 27],
  ])("%s is refused at line %i", (file, line) => {
    const path = dataPath("nltk_data/grammars", file);
    expect(errorOf(() => loadGrammar(path))).toMatchObject({ code: "INVALID_GRAMMAR", file: path, line });
  });

  test("storage.fcfg gives NLTK's scopes", () => {
    const sentences = ["every girl chases a dog", "Angus gives every bone to a dog", "Cyril smiles"];
    const theirs = nltk<string[][]>(
      `from nltk.sem import cooper_storage as cs
result = []
for sentence in data:
    trees = cs.parse_with_bindops(sentence, grammar="grammars/book_grammars/storage.fcfg")
    store = cs.CooperStore(trees[0].label()["SEM"])
    store.s_retrieve()
    result.append([str(reading) for reading in store.readings])`,
      sentences,
    );
    const grammar = FeatureGrammar.fromString(readFileSync(book("storage.fcfg"), "utf8"));
    expect(sentences.map((sentence) => interpret(grammar, sentence).map(({ formula }) => formula!.key()))).toEqual(
      theirs.map((readings) => [...new Set(readings.map((text) => Expression.fromString(text).key()))]),
    );
  });

  test("sql0.fcfg gives its pieces of SQL", () => {
    const grammar = FeatureGrammar.fromString(readFileSync(book("sql0.fcfg"), "utf8"));
    expect(interpret(grammar, "What cities are located in China").map(({ meaning }) => String(meaning))).toEqual([
      '(SELECT, City FROM city_table, WHERE, , , Country="china")',
    ]);
  });
});

test("random grammars give NLTK's trees", () => {
  const random = new Random(2);
  const cases = Array.from({ length: 6 }, () => [randomGrammar(random), allSentences(3)] as const);
  expect(expectTreesOfNltk(cases)).toBeGreaterThan(300);
});

test("random structures print, unify and lay out as in NLTK", () => {
  const random = new Random(3);
  const pairs = Array.from({ length: 600 }, () => [randomStruct(random), randomStruct(random)] as const);
  const theirs = nltk<[string, string, string | null][]>(
    `import signal
def give_up(*_): raise TimeoutError()
signal.signal(signal.SIGVTALRM, give_up)
result = []
for a, b in data:
    a, b = nltk.FeatStruct(a), nltk.FeatStruct(b)
    # On a few cyclic structures NLTK never returns.
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.3)
    try: both = a.unify(b)
    except TimeoutError: both = nltk.FeatStruct()
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    result.append([repr(a), str(a), None if both is None else repr(both)])`,
    pairs,
  );
  /** Which of two variables survives their unification depends on the order in which features are visited. */
  const numbered = (text: string | null) => {
    const names = [...new Set(text?.match(/\?\w+/g))];
    return text?.replace(/\?\w+/g, (name) => `?${names.indexOf(name)}`);
  };
  let agreed = 0;
  for (const [index, pair] of pairs.entries()) {
    const [a, b] = pair.map((text) => FeatStruct.fromString(text));
    const [line, matrix, unified] = theirs[index]!;
    const ours = a!.unify(b!);
    expect([String(a), a!.formatMatrix()]).toEqual([line, matrix]);
    // NLTK sometimes loses the sharing of two paths, and so knows less.
    if (numbered(ours?.toString() ?? null) === numbered(unified)) agreed++;
    else expect(FeatStruct.fromString(unified!).subsumes(ours!), pair.join(" with ")).toBe(true);
  }
  expect(agreed).toBeGreaterThan(0.97 * pairs.length);
});

test("the Alvey sentences get their published counts, or NLTK's where it differs", () => {
  const parser = loadParser(largeGrammarPath("alvey.fcfg") as `${string}.fcfg`);
  const ofNltk = new Map([
    [213, 375],
    [225, 360],
    [229, 62],
  ]);
  const sentences = countedSentences("alvey");
  expect(sentences).toHaveLength(229);
  expect(sentences.map(({ words }) => Number(parser.parse(words).count()))).toEqual(
    sentences.map(({ count }, index) => ofNltk.get(index + 1) ?? count),
  );
});

test("short Alvey sentences get NLTK's trees", () => {
  const sentences = ["help me", "he doesn't help"].map((text) => text.split(" "));
  expect(expectTreesOfNltk([[readFileSync(largeGrammarPath("alvey.fcfg"), "latin1"), sentences]])).toBe(2);
});

describe("the home-automation grammar", () => {
  const load = (file: string) => FeatureGrammar.fromString(readFileSync(dataPath("commands", file), "utf8"));
  const sentence = "turn on the light of the kitchen of the house";
  const keys = (grammar: FeatureGrammar) => interpret(grammar, sentence).map(({ formula }) => formula!.key());
  const [unwanted, wanted] = [
    "exists x.(house(x) & exists y.(kitchen(y) & exists z.(light(z) & in(z,y) & in(z,x) & turn_on(z))))",
    "exists x.(house(x) & exists y.(kitchen(y) & in(y,x) & exists z.(light(z) & in(z,y) & turn_on(z))))",
  ].map((text) => Expression.fromString(text).key());

  test("has two readings, which part at one rule", () => {
    const grammar = load("ambiguous.fcfg");
    expect(keys(grammar)).toEqual([unwanted, wanted]);
    const forest = new FeatureChartParser(grammar).parse(sentence.split(" "));
    expect(formatAmbiguities(forest.tokens, forest.ambiguities())).toContain("SN -> SN AP SN (line 3)");
  });

  test("warns that a bare noun makes no formula, and names the rule", () => {
    const [reading] = interpret(load("ambiguous.fcfg"), "turn on light");
    expect(String(reading!.formula)).toBe("light(\\x.turn_on(x))");
    expect(reading!.warning).toContain("SV -> V SN (line 2)");
  });

  test("has a Catalan number of them", () => {
    expect(new FeatureChartParser(load("ambiguous.fcfg")).parse(ofs(20).split(" ")).count()).toBe(6_564_120_420n);
  });

  test("has just the wanted one once it is repaired, at any depth", () => {
    const grammar = load("right-branching.fcfg");
    expect(keys(grammar)).toEqual([wanted]);
    for (const depth of [1, 5, 150]) {
      const [reading, other] = interpret(grammar, ofs(depth));
      const links = reading!.formula!.atoms().filter(({ predicate }) => predicate === "in");
      expect(other).toBeUndefined();
      expect(links).toHaveLength(depth);
      expect(links.slice(1).map(({ args }) => args[1])).toEqual(links.slice(0, -1).map(({ args }) => args[0]));
    }
  });
});
