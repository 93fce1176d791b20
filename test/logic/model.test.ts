import fc from "fast-check";
import { Assignment, Expression, Model, Relation, Valuation } from "syntagma/logic";
import { describe, expect, test } from "vitest";
import { ReadError } from "../../src/core/index.ts";
import { errorOf } from "../support/errors.ts";
import { formulas, WORLD } from "./arbitraries.ts";

const read = (text: string): Expression => Expression.fromString(text);
const valuation = Valuation.fromString(`${WORLD}\nrain => False\nnone => {}`);
const model = new Model(valuation.domain, valuation);
const g = new Assignment(model.domain).add("x", "a").add("y", "b").add("z1", "c");

describe("Valuation", () => {
  test("reads comments, any line end, sets over several lines, and names with spaces", () => {
    const text =
      "\ufeff# home\r\nhall ==> front hall # main\r__proto__ => {\n (a, b), # one\n (a,b), (c,),\n}\non=>True";
    expect(Valuation.fromString(text).toJSON()).toEqual([
      ["hall", "front hall"],
      ["__proto__", [["a", "b"], ["c"]]],
      ["on", true],
    ]);
  });

  test.each([
    ["ann => a\nbob b", 2, 5],
    ["owl => {a, b\nann => a", 2, 1],
    ["ann =>\nbob => b", 1, 7],
    ["ann => a\nann => b", 2, 1],
    ["ann => a, b", 1, 9],
    ["ann => a bob => b", 1, 14],
  ])("%j is refused at its place", (text, line, column) => {
    expect(errorOf(() => Valuation.fromString(text))).toMatchObject({ line, column });
  });

  test("any text is read or refused", () => {
    const soup = fc.array(fc.constantFrom("a", " ", "=>", "{", "}", "(", ")", ",", "\n", "#", "b => {"));
    const attempt = (parts: string[]): void => {
      try {
        expect(Valuation.fromString(parts.join("")).domain.has("")).toBe(false);
      } catch (error) {
        expect(error).toBeInstanceOf(ReadError);
      }
    };
    fc.assert(fc.property(soup, attempt), { numRuns: 500 });
  });

  test("is built from pairs, and prints as NLTK does", () => {
    const built = new Valuation([
      ["see", [["a", "b"]]],
      ["owl", new Set(["b"])],
      ["ann", "a"],
    ]);
    expect(String(built)).toBe("{'ann': 'a', 'owl': {('b',)}, 'see': {('a', 'b')}}");
    expect([[...built.domain], built.symbols]).toEqual([
      ["a", "b"],
      ["ann", "owl", "see"],
    ]);
    expect(errorOf(() => new Model(["a"], built)).value).toBe("b");
  });
});

test("an Assignment holds only variables and members of its domain", () => {
  const h = new Assignment(["a", "b"], {
    assign: [
      ["y", "b"],
      ["x", "a"],
    ],
  });
  const copy = h.copy();
  h.purge("x");
  expect([String(h), String(copy)]).toEqual(["g[b/y]", "g[a/x][b/y]"]);
  expect([errorOf(() => h.add("x", "q")).value, errorOf(() => h.set("P", "a")).value]).toEqual(["q", "P"]);
});

test("an Assignment takes pairs, and refuses an object of values", () => {
  expect(String(new Assignment(["a"], { assign: [["x", "a"]] }))).toBe("g[a/x]");
  expect(errorOf(() => new Assignment(["a"], { x: "a" } as never)).message).toContain("pairs such as");
});

describe("Model", () => {
  test.each([
    ["ann", "a"],
    ["see(x,y) & -rain", true],
    ["all x.(owl(x) -> exists y.see(y,x))", true],
    ["exists e.none(e)", false],
    ["(\\P.P(bob))(owl)", true],
    ["(\\x y.see(x,y))(ann,y)", true],
    ["iota x.see(bob,x)", "c"],
    ["iota x.owl(x)", "Undefined"],
    ["mouse(ann)", "Undefined"],
    ["owl(w)", "Undefined"],
    ["owl(bob) | mouse(bob)", true],
    ["(\\x.owl(x)) = \\x.see(ann,x)", true],
    ["owl = none", false],
    [
      "\\x.owl(x)",
      new Map([
        ["a", false],
        ["b", true],
        ["c", true],
      ]),
    ],
    ["owl", new Relation(["b", "c"])],
  ])("%s", (text, value) => {
    expect(model.evaluate(text, g)).toEqual(value);
    expect(String(g)).toBe("g[a/x][b/y][c/z1]");
  });

  test("names the symbol that has no value, and the one that is misused", () => {
    expect(errorOf(() => model.satisfy("mouse(ann)"))).toMatchObject({ code: "UNDEFINED_SYMBOL", value: "mouse" });
    for (const text of ["ann(bob)", "owl(owl)", "-owl", "all P.P(ann)"]) {
      expect(errorOf(() => model.evaluate(text)).code).toBe("ILL_TYPED");
    }
  });

  test("satisfiers", () => {
    expect(model.satisfiers("see(x,y)", "y", g)).toEqual(new Set(["b", "c"]));
    expect(errorOf(() => model.satisfiers("all y.owl(y)", "y")).code).toBe("INVALID_ARGUMENT");
  });

  test("witnesses bind the variables that atoms() names", () => {
    const formula = read("exists x.see(bob,x) & exists x.(owl(x) & -see(x,x))");
    expect([...model.witnesses(formula)].map((witness) => Object.fromEntries(witness))).toEqual([{ x: "c", z1: "b" }]);
    expect([[...model.witnesses("owl(ann)")], [...model.witnesses("owl(bob)")]]).toEqual([[], [new Map()]]);
  });

  test("a formula, its prenex form and its having witnesses agree", () => {
    fc.assert(
      fc.property(formulas, (e) => {
        const truth = model.evaluate(e, g);
        expect(model.witnesses(e, g).next().done).toBe(!truth);
        const prenex = String(e.prenex());
        expect(prenex).toMatch(/^((all|exists) [\w ]+\.)*[^.]+$/);
        if (prenex.split(/[.(]/).length < 20) expect(model.evaluate(prenex, g)).toBe(truth);
      }),
    );
  });

  test("long chains of quantifiers are searched one link at a time", () => {
    const links = Array.from({ length: 3000 }, (_, i) => `exists x${i + 1}.(see(x${i},x${i + 1}) & `);
    const chain = read(`exists x0.${links.join("")}-rain${")".repeat(links.length)}`);
    expect(model.witnesses(chain).next().value?.get("x3000")).toBe("c");
    expect(model.evaluate(chain.prenex())).toBe(true);
  });

  test("a hopeless search stops at its limit", () => {
    expect(errorOf(() => model.evaluate(`${"all x.".repeat(40)}-rain`, g, { maxSteps: 1000 })).code).toBe(
      "LIMIT_EXCEEDED",
    );
  });
});

describe("prenex and atoms", () => {
  test.each([
    ["-exists x.owl(x) & all x.P(x)", "all x z1.(-owl(x) & P(z1))"],
    ["all x.owl(x) -> exists y.see(x,y)", "exists z1 y.(owl(z1) -> see(x,y))"],
    ["rain <-> exists x.owl(x)", "exists x.all z1.((rain -> owl(x)) & (owl(z1) -> rain))"],
    ["\\y.(P(y) & exists x.see(x,y))", "\\y.exists x.(P(y) & see(x,y))"],
  ])("%s", (text, prenex) => expect(String(read(text).prenex())).toBe(prenex));

  test("nested equivalences stop at the limit", () => {
    expect(errorOf(() => read(`all x.P(x)${" <-> Q".repeat(50)}`).prenex()).code).toBe("LIMIT_EXCEEDED");
  });

  test("atoms keep variables of one name apart", () => {
    expect(read("exists x.(light(x) & exists x.in(x,owner(ann)) & x = y & rain)").atoms()).toEqual([
      { predicate: "light", args: ["x"] },
      { predicate: "in", args: ["z1", "owner(ann)"] },
      { predicate: "=", args: ["x", "y"] },
      { predicate: "rain", args: [] },
    ]);
  });

  test.each(["all x.P(x)", "exists x.-P(x)", "P | Q", "light(\\x.on(x))"])("%s has no atoms", (text) => {
    expect(errorOf(() => read(text).atoms()).code).toBe("NOT_EXISTENTIAL_CONJUNCTION");
  });
});
