import { Expression, type Signature, Type } from "syntagma/logic";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const typeOf = (text: string, signature: Signature = {}): string =>
  String(Expression.fromString(text, { signature }).type);

test.each([
  ["ann", "e"],
  ["e1", "v"],
  ["owl(x)", "?"],
  ["rain & snow", "t"],
  ["\\P Q.exists x.(P(x) & Q(x))", "<<e,t>,<<e,t>,t>>"],
  ["\\e.-hunt(e,ann)", "<v,t>"],
  ["iota x.owl(x)", "e"],
  ["all P.P(x) & all P.P(x,y)", "t"],
])("%s has the type %s", (text, type) => expect(typeOf(text)).toBe(type));

test("a signature settles what use leaves open", () => {
  expect(typeOf("\\x.see(x,ann)", { see: "<e,<e,t>>" })).toBe("<e,t>");
  expect(typeOf("hunt(e1)", new Map([["hunt", Type.fromString("<v,t>")]]))).toBe("t");
  const types = Expression.fromString("-constructor(x,ann)").typecheck({ signature: { owl: "<e,t>" } });
  expect([...types].join(" ")).toBe("owl,<e,t> constructor,<e,<e,t>> x,e ann,e");
});

test.each([
  ["owl(x) & x", {}, "x has the type e, where t is needed"],
  ["owl(x) & owl(x,y)", {}, "owl(x) has the type <e,?>, where t is needed"],
  ["owl(\\x.P(x))", { owl: "<e,t>" }, "\\x.P(x) has the type <e,?>, where e is needed"],
  ["\\P.P(P)", {}, "applied to itself"],
  ["P(P) & Q(Q) & P = Q", {}, "ill-typed"],
  ["x", { x: "t" }, "individual variable"],
])("%s is ill-typed", (text, signature, message) => {
  expect(errorOf(() => typeOf(text, signature))).toMatchObject({
    code: "ILL_TYPED",
    message: expect.stringContaining(message),
  });
});

test("reading checks types only when asked", () => {
  expect(Expression.fromString("-x").kind).toBe("not");
  expect(errorOf(() => Expression.fromString("-x", { typeCheck: true })).code).toBe("ILL_TYPED");
});

test("types read back, at any depth, and faults have positions", () => {
  const deep = `${"<e,".repeat(20_000)}t${">".repeat(20_000)}`;
  expect(typeOf("many", { many: deep })).toBe(deep);
  expect(Type.fromString(" < <e,?> , v >").equals(Type.fromString("<<e,?>,v>"))).toBe(true);
  expect(["", "<e>", "<e,t", "et", "<e,x>"].map((text) => errorOf(() => Type.fromString(text)).column)).toEqual([
    1, 3, 5, 2, 4,
  ]);
});
