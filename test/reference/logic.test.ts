import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Assignment, Expression, Model, Valuation } from "syntagma/logic";
import { describe, expect, test } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { expressions, formulas, tokenSoup, WORLD } from "../logic/arbitraries.ts";

const PRELUDE = `
from nltk.sem import logic
read = logic.Expression.fromstring
KINDS = dict(Lambda="lambda", Exists="exists", All="all", Iota="iota", Negated="not", And="and", Or="or",
             Imp="implies", Iff="iff", Equality="equals", Application="application", Constant="constant")
def plain(e):
    kind = KINDS.get(type(e).__name__[:-len("Expression")], "variable")
    out = {"kind": kind}
    if hasattr(e, "variable"): out["variable" if hasattr(e, "term") else "name"] = e.variable.name
    for part in ("term", "first", "second", "function", "argument"):
        if part in vars(e): out[part] = plain(getattr(e, part))
    return out
def each(answer):
    def attempt(item):
        try: return answer(item)
        except Exception: return None
    return [attempt(item) for item in data]
`;

/** The inputs for which NLTK has an answer, each with that answer. `answer` is Python over `s`. */
function answered<Answer>(inputs: readonly string[], answer: string, setup = ""): [string, Answer][] {
  const answers = nltk<(Answer | null)[]>(`${PRELUDE}${setup}\nresult = each(lambda s: ${answer})`, inputs);
  return inputs.flatMap((input, i) => (answers[i] === null ? [] : [[input, answers[i]!]]));
}

const sample = (arbitrary: fc.Arbitrary<Expression>, count: number): string[] =>
  fc.sample(arbitrary, count).map(String);
const read = (text: string): Expression => Expression.fromString(text);
type Plain = Parameters<typeof Expression.fromJSON>[0];

describe("expressions", () => {
  const texts = sample(expressions, 3000);

  test("are read as NLTK reads them, with and without their brackets", () => {
    const loose = texts.map((text) => text.replace(/(?<![\w)])\(([^()]*)\)/g, "$1"));
    const cases = answered<Plain>([...texts, ...loose, ...fc.sample(tokenSoup, 30_000)], "plain(read(s))");
    expect(cases.length).toBeGreaterThan(5000);
    for (const [text, tree] of cases) expect(read(text).toJSON(), text).toEqual(tree);
  });

  test("print as NLTK prints them, wherever its text reads back the same", () => {
    const cases = answered<[string, Plain]>(texts, "[str(read(s)), plain(read(str(read(s))))]");
    const faithful = cases.filter(([text, [, reread]]) => Expression.fromJSON(reread).equals(read(text)));
    expect(faithful.length).toBeGreaterThan(2000);
    for (const [text, [printed]] of faithful) expect(text).toBe(printed);
  });

  test("have NLTK's free variables, constants and predicates", () => {
    const names = "[sorted(v.name for v in getattr(read(s), m)()) for m in ('free', 'constants', 'predicates')]";
    for (const [text, theirs] of answered<string[][]>(texts, names)) {
      const e = read(text);
      expect(
        [e.free(), e.constants(), e.predicates()].map((set) => [...set].sort()),
        text,
      ).toEqual(theirs);
    }
  });

  test("simplify to NLTK's normal forms, up to bound names", () => {
    // NLTK's made-up variables count from z1 and can capture the input's own, so its counter is first moved past them.
    const cases = answered<Plain>(texts, "plain(read(s).simplify())", "for _ in range(99): logic.unique_variable()");
    expect(cases.length).toBeGreaterThan(2500);
    for (const [text, tree] of cases) expect(read(text).simplify().key(), text).toBe(Expression.fromJSON(tree).key());
  });

  test("get NLTK's types", () => {
    const typed = sample(formulas, 300).flatMap((text) => [text, `\\x.(owl(x) & ${text})`, `\\P y.(P(y) & ${text})`]);
    const answer =
      "(lambda e: [{k: str(t) for k, t in e.typecheck({'owl': '<e,t>', 'see': '<e,<e,t>>'}).items()}, str(e.type)])(read(s))";
    const cases = answered<[Record<string, string>, string]>(typed, answer);
    expect(cases.length).toBe(typed.length);
    for (const [text, [names, type]] of cases) {
      const e = Expression.fromString(text, { signature: { owl: "<e,t>", see: "<e,<e,t>>" } });
      expect(Object.fromEntries([...e.typecheck()].map(([name, t]) => [name, String(t)])), text).toMatchObject(names);
      expect(String(e.type), text).toBe(type);
    }
  });
});

describe("models", () => {
  test("give NLTK's truth values and satisfiers", () => {
    const setup = `v = nltk.Valuation.fromstring(${JSON.stringify(WORLD)}); m = nltk.Model(v.domain, v)
g = lambda: nltk.Assignment(v.domain, [("x", "a"), ("y", "b"), ("z1", "c")])`;
    const answer = `[m.evaluate(s, g()), sorted(m.satisfiers(read("x = x & " + s), "x", g()))]`;
    const valuation = Valuation.fromString(WORLD);
    const model = new Model(valuation.domain, valuation);
    const g = new Assignment(valuation.domain).add("x", "a").add("y", "b").add("z1", "c");
    const cases = answered(sample(formulas, 1500), answer, setup);
    expect(cases.length).toBe(1500);
    for (const [text, theirs] of cases) {
      expect([model.evaluate(text, g), [...model.satisfiers(`x = x & ${text}`, "x", g)].sort()], text).toEqual(theirs);
    }
  });

  test("read NLTK's sample valuation as it does", () => {
    const text = readFileSync(dataPath("nltk_data/grammars/sample_grammars/valuation1.val"), "utf8");
    const theirs = nltk(
      "result = {k: v if isinstance(v, str) else sorted(v) for k, v in nltk.Valuation.fromstring(data).items()}",
      text,
    );
    const entries = Valuation.fromString(text).toJSON();
    expect(Object.fromEntries(entries.map(([k, v]) => [k, typeof v === "object" ? v.toSorted() : v]))).toEqual(theirs);
  });
});
