import fc from "fast-check";
import { SyntagmaError } from "syntagma";
import { FeatStruct, FeatureSequence, FeatureVariable, type FeatValue } from "syntagma/grammar";
import { Expression } from "syntagma/logic";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { errorOf } from "../support/errors.ts";
import { randomStruct } from "./arbitraries.ts";

const fs = FeatStruct.fromString;

describe("reading and printing", () => {
  test.each([
    ["[b='x y', a=1, c=None, d=True, -e, f=-1.5, g=sg]", "[a=1, b='x y', c=None, +d, -e, f=-1.5, g='sg']"],
    ["NP", "NP[]"],
    ["S[+INV]/?x", "S[+INV]/?x[]"],
    ["[*type*=S, *slash*=NP]", "S[]/NP[]"],
    ["[b=(7)[x=1], c->(7)]", "[b=(1)[x=1], c->(1)]"],
    ["(1)[a->(1)]", "(1)[a->(1)]"],
    ["[a=(1)[1, ->(1), [b=2]]]", "[a=(1)[1, ->(1), [b=2]]]"],
    ["[a=(/), b=(1,), c={b, a, b}, d={}]", "[a=(), b=(1), c={a, b}, d={/}]"],
    ["[a=(?x + WHERE + (1, 2)), b={a + {b, c}}]", "[a=(?x+WHERE+(1, 2)), b={a, b, c}]"],
    ["[a=('', 'x y', 'True', <dog>)]", "[a=('', 'x y', 'True', <dog>)]"],
    ["[SEM = <\\x.(P(x) -> ?q(x))>, ]", "[SEM=<\\x.(P(x) -> ?q(x))>]"],
    ["[a=<app(?f,?x)>, b=<app(?f,al)>]", "[a=<?f(?x)>, b=<app(?f,al)>]"],
    ["Név[szám=többes, __proto__=1]", "Név[__proto__=1, szám='többes']"],
  ])("%s", (text, printed) => {
    expect(String(fs(text))).toBe(printed);
    expect(fs(printed).equals(fs(text))).toBe(true);
  });

  test.each([
    ["[a=1 b=2]", 5, '"," or "]"'],
    ["[a=1, a=2]", 6, "already has a value"],
    ["[a->(1)]", 4, "earlier structure"],
    ["[a=(1)[], b=(1)[]]", 12, "already in use"],
    ["[a=]", 3, "a value"],
    ["[a=<P(x>]", 7, '")"'],
    ["NP [a=1]", 3, "the end"],
    ["", 0, "a category"],
  ])("%j is refused at %i", (text, position, expected) => {
    expect(errorOf(() => fs(text))).toMatchObject({ position, expected: expect.stringContaining(expected) });
  });

  test("any data reads back equal", () => {
    const leaf = fc.oneof(
      fc.string(),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.boolean(),
      fc.constant(null),
    );
    const tuple = fc.array(leaf, { maxLength: 3 }).map((items) => new FeatureSequence("tuple", items));
    const name = fc.oneof(fc.string(), fc.constantFrom("*type*", "constructor"));
    const data = fc.dictionary(name, fc.oneof(leaf, tuple, fc.array(leaf), fc.dictionary(name, leaf)));
    fc.assert(
      fc.property(data, (features) => fs(String(new FeatStruct(features))).equals(new FeatStruct(features))),
      { seed: 1, numRuns: 80 },
    );
  });

  test("any text gives a structure that reads back, or an error of ours", () => {
    const pieces = [..."[](){}/,+-=<>' a1", "->", "(1)", "?x", "[a=", "*slash*=", "[b="];
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => `[a=${parts.join("")}]`);
    fc.assert(
      fc.property(text, (source) => {
        let struct: FeatStruct;
        try {
          struct = fs(source);
        } catch (error) {
          return error instanceof SyntagmaError;
        }
        return fs(String(struct)).equals(struct);
      }),
      { seed: 2, numRuns: 800 },
    );
  });

  test("a slash that is no category reads back", () => {
    for (const slash of ["NP", false, new FeatureVariable("?x"), ["a"]]) {
      const struct = new FeatStruct({ "*slash*": slash });
      expect(fs(String(struct)).equals(struct)).toBe(true);
    }
  });

  test("the matrix has NLTK's layout", () => {
    expect(fs("[a=(1)[b=2, cc=x], c->(1), +d]").formatMatrix().split("\n")).toEqual([
      "[ a = (1) [ b  = 2   ] ]",
      "[         [ cc = 'x' ] ]",
      "[                      ]",
      "[ c -> (1)             ]",
      "[ d = True             ]",
    ]);
  });

  test("depth overflows no stack", () => {
    const text = `${"[a=".repeat(10_000)}?x${"]".repeat(10_000)}`;
    expect(String(fs(text).unify(fs(text)))).toBe(text);
    expect(errorOf(() => fs(text).formatMatrix()).code).toBe("LIMIT_EXCEEDED");
    expect(errorOf(() => fs(`[a=${"(".repeat(5000)}${")".repeat(5000)}]`)).code).toBe("LIMIT_EXCEEDED");
  });
});

test("features are found by name and by path", () => {
  const shared = { NUM: "sg" };
  const struct = new FeatStruct({ "*type*": "NP", AGR: shared, HEAD: new Map([["AGR", shared]]), ARGS: ["a", "b"] });
  expect(String(struct)).toBe("NP[AGR=(1)[NUM='sg'], ARGS=['a', 'b'], HEAD=[AGR->(1)]]");
  expect([struct.type, struct.get(["HEAD", "AGR", "NUM"]), struct.get(["ARGS", 1])]).toEqual(["NP", "sg", "b"]);
  expect([struct.has("toString"), struct.get(["AGR", "NUM", "X"])]).toEqual([false, undefined]);
  expect(errorOf(() => new FeatStruct("[a=1]" as never)).message).toContain("fromString");
  expect(errorOf(() => new FeatStruct({ a: undefined as never })).code).toBe("INVALID_ARGUMENT");
});

describe("unification", () => {
  test.each([
    ["[a=1]", "[b=2]", "[a=1, b=2]"],
    ["[a=?x]", "[b=?x]", "[a=?x, b=?x2]"],
    ["[a=?x, b=?x]", "[a=?y, c=?y]", "[a=?x, b=?x, c=?x]"],
    ["[a=?x, b=?x]", "[a=[c=1], b=[d=2]]", "[a=(1)[c=1, d=2], b->(1)]"],
    ["[a=[b=?x], c=?x]", "[a=?y, c=?y]", "[a=(1)[b->(1)], c->(1)]"],
    ["[a=(?x+?y), b=?x, c=?y]", "[b=(1, 2), c=k]", "[a=(1, 2, k), b=(1, 2), c='k']"],
    ["[a={?x+?y}, b=?x]", "[b={1}]", "[a={?y+{1}}, b={1}]"],
    ["[a=<?p(john)>, b=?p]", "[b=<\\x.run(x)>]", "[a=<run(john)>, b=<\\x.run(x)>]"],
    ["[a=<of(?x)>, b=?x]", "[a=<of(sg)>, b=sg]", "[a=<of(sg)>, b='sg']"],
    ["[a=<\\x.P(x)>]", "[a=<\\y.P(y)>]", "[a=<\\x.P(x)>]"],
    ["[a=[1, ?x]]", "[a=[?y, 2]]", "[a=[1, 2]]"],
    ["S/?x", "S/NP", "S[]/NP[]"],
    ["S/NP", "S", null],
    ["[a=[1, 2]]", "[a=[1]]", null],
    ["[a=[1]]", "[a=[]]", null],
    ["[a=1]", "[+a]", null],
    ["[a=(1, 2)]", "[a={1, 2}]", null],
  ])("%s with %s", (a, b, expected) => {
    expect(fs(a).unify(fs(b))?.toString() ?? null).toBe(expected);
  });

  test("a failure says which paths clashed", () => {
    const [a, b] = [fs("[AGR=[NUM=sg, PER=3], CASE=?c]"), fs("[AGR=[NUM=pl, PER=1], CASE=nom]")];
    expect(a.clash(b)).toEqual({
      path: ["AGR", "NUM"],
      values: ["sg", "pl"],
      message: "AGR.NUM is sg in one structure but pl in the other.",
    });
    expect(a.conflicts(b).map(String)).toEqual(["AGR,NUM", "AGR,PER"]);
    expect(a.clash(a)).toBeNull();
  });

  test("bindings are used and added to", () => {
    const bindings = new Map<string, FeatValue>([["?x", 1]]);
    expect(String(fs("[a=?x, b=?y]").unify(fs("[b=2, c=?x]"), { bindings, renameVars: false }))).toBe(
      "[a=1, b=2, c=1]",
    );
    expect(Object.fromEntries(bindings)).toEqual({ "?x": 1, "?y": 2 });
    expect(fs("[a=?x]").unify(fs("[a=2]"), { bindings })).toBeNull();
  });

  test("bindings in place of the options are refused, not ignored", () => {
    expect(errorOf(() => fs("[a=?x]").unify(fs("[a=2]"), new Map() as never)).message).toContain("{ bindings }");
  });

  test("a structure cannot be part of a formula", () => {
    expect(errorOf(() => fs("[a=<of(?x)>, b=?x]").unify(fs("[b=[c=1]]"))).code).toBe("NOT_A_FORMULA");
  });

  test("it is a least upper bound, whichever comes first", () => {
    const random = new Random(1);
    let unified = 0;
    for (let i = 0; i < 150; i++) {
      const [a, b] = [fs(randomStruct(random)), fs(randomStruct(random))];
      const [ab, ba] = [a.unify(b), b.unify(a)];
      expect([ab === null, a.clash(b) !== null]).toEqual([ba === null, ab === null]);
      if (ab === null) continue;
      unified++;
      expect([a.subsumes(ab), b.subsumes(ab), ab.subsumes(ba!), ba!.subsumes(ab)]).toEqual([true, true, true, true]);
    }
    expect(unified).toBeGreaterThan(50);
  });

  test.each([
    ["[a=?x]", "[a=?y]", true],
    ["[a=?x, b=?x]", "[a=1, b=1]", true],
    ["[a=?x, b=?x]", "[a=?x, b=?y]", false],
    ["[a=1]", "[a=?x]", false],
    ["[a=(1)[], b->(1)]", "[a=[], b=[]]", false],
    ["[a=<of(?x)>]", "[a=<of(?y)>, b=<(\\x.P(x))(y)>]", true],
  ])("whether %s subsumes %s", (a, b, expected) => {
    expect(fs(a).subsumes(fs(b))).toBe(expected);
  });
});

test("equality can ignore sharing", () => {
  const [shared, apart] = [fs("[a=(1)[x=1], b->(1)]"), fs("[a=[x=1], b=[x=1]]")];
  expect([shared.equals(apart), shared.equalValues(apart)]).toEqual([false, true]);
  expect(fs("(1)[a->(1)]").equalValues(fs("(1)[a=[a->(1)]]"))).toBe(true);
  expect(shared.equalValues(fs("[a=[x=1], b=[x=2]]"))).toBe(false);
});

test("variables are listed, replaced, renamed and removed", () => {
  const struct = fs("[a=?x, b=[c=<?p(?x)>], d=?x2]");
  expect([...struct.variables()].sort()).toEqual(["?p", "?x", "?x2"]);
  const bindings = new Map([["?p", Expression.fromString("\\y.run(y)")]]);
  expect(String(struct.substituteBindings(bindings))).toBe("[a=?x, b=[c=<run(?x)>], d=?x2]");
  expect(String(struct.renameVariables({ vars: ["?x"] }))).toBe("[a=?x3, b=[c=<?p(?x3)>], d=?x2]");
  expect(String(struct.removeVariables())).toBe("[b=[c=<?p(?x)>]]");
});
