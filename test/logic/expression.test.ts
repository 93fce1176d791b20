import fc from "fast-check";
import { Expression, findMalformation } from "syntagma/logic";
import { describe, expect, test } from "vitest";
import { ReadError, SyntagmaError } from "../../src/core/index.ts";
import { errorOf } from "../support/errors.ts";
import { expressions, tokenSoup } from "./arbitraries.ts";

const read = (text: string): Expression => Expression.fromString(text);
const reprint = (text: string): string => String(read(text));
const simplified = (text: string): string => String(read(text).simplify());

describe("reading and printing", () => {
  test.each([
    ["\\x.\\y.(see(x)(y))", "\\x y.see(x,y)"],
    ["not P and Q or R implies S iff T", "((((-P & Q) | R) -> S) <-> T)"],
    ["!P ^ Q => R <=> x == y", "(((-P & Q) -> R) <-> (x = y))"],
    ["some x.exist y.forall z.x != z", "exists x y.all z.-(x = z)"],
    ["all x.P(x) & Q(x)", "(all x.P(x) & Q(x))"],
    ["(\\x.P(x))(a)", "\\x.P(x)(a)"],
    ["(\\x y.P(x,y))(a,b)", "((\\x y.P(x,y))(a))(b)"],
    ["say(ann, P & Q)", "say(ann,(P & Q))"],
    ["?v(@x, constructor, __proto__)", "?v(@x,constructor,__proto__)"],
    ["¬owl(x) ∧ bird(x)", "(-owl(x) & bird(x))"],
    ["\ufeffowl(x)\u00a0&\r\nbird(x)\r", "(owl(x) & bird(x))"],
    [
      "λxλy.∀z.∃e.(καλός(x) ∨ λόγος(y) → x ≠ z ↔ P(ιx.Q(x)))",
      "\\x y.all z.exists e.(((καλός(x) | λόγος(y)) -> -(x = z)) <-> P(iota x.Q(x)))",
    ],
  ])("%s", (text, printed) => expect(reprint(text)).toBe(printed));

  test.each(["((exists x.P(x)) = Q)", "((-all x.P(x)) = Q)", "\\y.(\\x.P(x)(y))", "-(\\x.P(x)(y))", "-(>a)"])(
    "%s keeps the brackets that it needs",
    (text) => expect(reprint(text)).toBe(text),
  );

  test("every notation reads back", () => {
    fc.assert(
      fc.property(expressions, (e) => {
        expect(read(String(e)).key()).toBe(e.key());
        expect(String(read(e.toUnicode()))).toBe(String(e));
        expect(Expression.fromJSON(JSON.parse(JSON.stringify(e)))).toEqual(e);
      }),
      { numRuns: 300 },
    );
  });

  test("LaTeX escapes names", () => {
    expect(read("\\x y1.all z.(turn_on(x) -> -é$(y1,50%))").toLatex()).toBe(
      "\\lambda x\\,y_{1}.\\forall z.(\\mathrm{turn\\_on}(x) \\rightarrow \\neg \\textrm{é\\$}(y_{1},\\mathrm{50\\%}))",
    );
  });

  test.each([
    ["", 1, 1, "an expression"],
    ["owl(x) &\n  & Q", 2, 3, "an expression"],
    ["see(x y)", 1, 7, '"," or ")"'],
    ["(P & Q", 1, 7, "the formula ends"],
    ["P)", 1, 2, "the end of the formula"],
    ["\\ann.P(ann)", 1, 2, "a variable to bind"],
    ["P & f(x)", 1, 5, "longer name"],
    ["(P & Q)(x)", 1, 8, "a predicate or a lambda"],
  ])("%j is refused at its place", (text, line, column, message) => {
    expect(errorOf(() => read(text))).toMatchObject({ line, column, message: expect.stringContaining(message) });
  });

  test("any text is read or refused", () => {
    const attempt = (text: string): void => {
      try {
        expect(read(reprint(text)).equals(read(text))).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(ReadError);
      }
    };
    fc.assert(fc.property(fc.oneof(tokenSoup, fc.string({ unit: "binary" })), attempt), { numRuns: 1000 });
  });

  test("bad JSON is refused", () => {
    const cyclic = { kind: "not", term: {} };
    cyclic.term = cyclic;
    for (const data of [null, { kind: "xor" }, { kind: "not" }, { kind: "constant", name: "a b" }, cyclic]) {
      expect(errorOf(() => Expression.fromJSON(data as never)).code).toBe("INVALID_ARGUMENT");
    }
  });

  test("an expression is an instance of Expression, and can be built from others", () => {
    const both = Expression.fromJSON({ kind: "and", first: read("P"), second: read("Q").negate() });
    expect([both instanceof Expression, {} instanceof Expression, String(both)]).toEqual([true, false, "(P & -Q)"]);
  });
});

describe("equality", () => {
  test.each([
    ["\\x.P(x)", "\\y.P(y)", true],
    ["all x.exists y.see(x,y)", "all y.exists x.see(y,x)", true],
    ["P & (Q & R)", "(P & Q) & R", true],
    ["\\x.see(x,y)", "\\y.see(y,y)", false],
    ["\\x y.see(x,y)", "\\x x.see(x,x)", false],
    ["all x.P(x)", "exists x.P(x)", false],
    ["P & Q", "Q & P", false],
    ["P -> (Q -> R)", "(P -> Q) -> R", false],
    ["\\x.P(x)", "\\x.P(0)", false],
  ])("%s and %s: %s", (a, b, same) => {
    expect([read(a).equals(read(b)), read(b).equals(read(a)), read(a).key() === read(b).key()]).toEqual([
      same,
      same,
      same,
    ]);
  });
});

describe("simplify", () => {
  test("captures no variable, and renames only to avoid that", () => {
    expect(simplified("(\\x.\\y.give(x,y,z1))(y)")).toBe("\\z2.give(y,z2,z1)");
    expect(simplified("(\\x.\\e.P(x,e))(e)")).toBe("\\e01.P(e,e01)");
    expect(simplified("(\\P.\\Q.P(Q))(Q)")).toBe("\\F1.Q(F1)");
    expect(simplified("(\\P.all x.P(x))(\\y.(owl(y) & exists x.mouse(x)))")).toBe("all x.(owl(x) & exists x.mouse(x))");
  });

  test("reduces in normal order, and stops at its limit", () => {
    const omega = "(\\P.P(P))(\\P.P(P))";
    expect(simplified(`(\\x.ok)(${omega})`)).toBe("ok");
    expect(errorOf(() => simplified(omega))).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining("maxSteps"),
    });
  });

  test("a result that doubles with each step meets the limit too", () => {
    const doubling = `${"(\\P.(".repeat(60)}P${"))(P & P)".repeat(60)}`;
    expect(errorOf(() => read(doubling).simplify({ maxSteps: 1000 })).code).toBe("LIMIT_EXCEEDED");
  });

  test("keeps apart thousands of variables that are all in scope", () => {
    const names = Array.from({ length: 3000 }, (_, i) => `x${i}`);
    const values = names.map((name) => `the_${name}`);
    expect(simplified(`(\\${names.join(" ")}.all_of(${names}))(${values})`)).toBe(`all_of(${values})`);
  });

  test("is idempotent, and frees no variable", () => {
    fc.assert(
      fc.property(expressions, (e) => {
        const once = e.simplify();
        expect(String(once.simplify())).toBe(String(once));
        expect([...e.free()]).toEqual(expect.arrayContaining([...once.free()]));
      }),
    );
  });
});

describe("names", () => {
  test("are sorted into their kinds", () => {
    const e = read("exists y.(see(x,y) & P(ann,?n) & @v(owner(bob)))");
    expect([e.free(), e.variables(), e.constants(), e.predicates()].map((names) => [...names].join(" "))).toEqual([
      "x P",
      "x P ?n @v",
      "ann ?n bob",
      "see @v owner",
    ]);
  });

  test("replace leaves bound variables, and captures only if asked", () => {
    const e = read("P(x) & all x.Q(x) & all y.see(x,y)");
    expect(String(e.replace("x", "y"))).toBe("(P(y) & all x.Q(x) & all z1.see(y,z1))");
    expect(String(e.replace("x", "y", { alphaConvert: false }))).toBe("(P(y) & all x.Q(x) & all y.see(y,y))");
    expect(String(e.replace("x", "w", { replaceBound: true }))).toBe("(P(w) & all w.Q(w) & all y.see(w,y))");
    expect(() => e.replace("x", "ann", { replaceBound: true })).toThrow(SyntagmaError);
    expect(String(read("P(x)").replace("P", "\\y.Q(y)"))).toBe("\\y.Q(y)(x)");
  });

  test("substituteBindings replaces all at once", () => {
    const bindings = new Map([
      ["?v", read("\\y.see(y,x)")],
      ["x", read("y")],
      ["y", read("x")],
    ]);
    expect(String(read("all x.?v(x) & P(x,y)").substituteBindings(bindings))).toBe("(all z1.see(z1,x) & P(y,x))");
  });

  test("normalize keeps distinct variables distinct", () => {
    expect(String(read("exists e7.all z9.P(e7,z9,w)").normalize())).toBe("exists e01.all z3.P(e01,z3,z2)");
    expect(String(read("\\z1.P(a)").normalize())).toBe("\\z2.P(z1)");
    expect(String(read("see(x,z1)").normalize())).toBe("see(z1,z2)");
  });
});

describe("findMalformation", () => {
  test.each([
    ["light(\\x.turn_on(x))", "the predicate light is applied to the function \\x.turn_on(x)"],
    ["exists x.(P(x) & \\y.Q(y))", "the function \\y.Q(y) stands where a formula belongs"],
    ["(\\P.P(ann))(-Q)", "-Q is no function, but has arguments"],
    ["\\P.P(\\x.owl(x))", undefined],
    ["all x.(owl(x) -> see(x,owner(x)))", undefined],
  ])("%s", (text, reason) => expect(findMalformation(read(text).simplify())?.reason).toBe(reason));
});

test("no operation overflows the stack", () => {
  const depth = 6000;
  const text = `${"exists x.(owl(x) & ".repeat(depth)}rain${")".repeat(depth)}`;
  const e = read(`(\\y.${text})(ann)`).simplify();
  expect(String(e)).toBe(text);
  expect(Expression.fromJSON(JSON.parse(e.formatJson())).equals(e.normalize())).toBe(true);
  expect([e.atoms().length, e.prenex().kind, String(e.type)]).toEqual([depth + 1, "exists", "t"]);
  expect(errorOf(() => JSON.stringify(e)).code).toBe("LIMIT_EXCEEDED");
  expect(JSON.stringify(read(`${"-".repeat(1999)}P`))).toContain('"name":"P"');
});

test("an option given bare is refused, not passed over", () => {
  const e = read("see(x)");
  for (const action of [
    () => Expression.fromString("see(x)", true as never),
    () => e.simplify(10 as never),
    () => e.replace("x", "y", true as never),
    () => e.typecheck({ see: "<t,t>" } as never),
    () => e.typecheck(new Map([["see", "<t,t>"]]) as never),
  ]) {
    expect(errorOf(action).code).toBe("INVALID_ARGUMENT");
  }
});
