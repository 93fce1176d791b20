import fc from "fast-check";
import { RegexpParser } from "syntagma/chunk";
import { FeatStruct } from "syntagma/grammar";
import { Expression, Model, Valuation } from "syntagma/logic";
import { describe, expect, test } from "vitest";

const read = Expression.fromString;
const modelOf = (text: string) => new Model(Valuation.fromString(text).domain, Valuation.fromString(text));

describe("literals", () => {
  test.each([
    "set(x,19.5)",
    "set(x,-5)",
    'play("So What")',
    'play("a, (b) & \\"c\\"")',
    "-(5)",
    "exists x1.(x1 = 5)",
    "code(007)",
  ])("%s prints as it was read", (text) => {
    expect(String(read(text))).toBe(text);
  });

  test("a sign belongs to its number", () => {
    expect(read("set(x,-5)").uncurry()[1][1]).toMatchObject({ kind: "constant", name: "-5" });
    expect([read("-(5)").kind, read("- 5").kind, read("-5(x)").kind]).toEqual(["not", "not", "not"]);
  });

  test("any number or string reads back, in every notation and in a feature structure", () => {
    const values = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.string({ unit: "binary" }),
      fc.string(),
    );
    fc.assert(
      fc.property(values, (value) => {
        const formula = read(`(-has(${JSON.stringify(value)}) & -(${JSON.stringify(value)}))`);
        expect([...formula.constants()]).toEqual([JSON.stringify(value)]);
        for (const text of [String(formula), formula.toUnicode()]) expect(read(text).equals(formula)).toBe(true);
        expect(Expression.fromJSON(formula.toJSON()).equals(formula)).toBe(true);
        expect(String(FeatStruct.fromString(`[A=<${formula}>]`).get("A"))).toBe(String(formula));
      }),
    );
  });

  test("they unify by their values", () => {
    const unify = (a: string, b: string) => FeatStruct.fromString(a).unify(FeatStruct.fromString(b));
    expect(unify("[A=<set(19.50)>]", "[A=<set(19.5)>]")).not.toBeNull();
    expect(unify("[A=<set(5)>]", '[A=<set("5")>]')).toBeNull();
    expect(String(unify("[A=<set(?n,?t)>, N=?n, T=?t]", "[N=-2.5, T='So What']")!.get("A"))).toBe(
      'set(-2.5,"So What")',
    );
  });

  test("they stand for the individuals that are spelt like them", () => {
    const model = modelOf('level => {(l1, 19.5), (l2, -5)}\ntitle => {(s1, "So What, Then"), (s2, Blue)}\n7 => l1');
    expect(model.satisfiers("level(x,19.5)", "x")).toEqual(new Set(["l1"]));
    expect(
      ["level(7,19.5)", 'exists x.title(x,"So What, Then")', 'exists x.title(x,"Blue")', "-5 = -5.0"].map((text) =>
        model.evaluate(text),
      ),
    ).toEqual([true, true, true, true]);
    expect(model.evaluate("exists x.level(x,20)")).toBe(false);
  });

  test("a string is text in LaTeX", () => {
    expect(read('play("R&B")').toLatex()).toBe("\\mathrm{play}(\\textrm{``R\\&B''})");
  });
});

describe("a valuation", () => {
  test.each(["lamp => {l1}\nboy => {a1 b1}", "\nboy => {a1; b1}", "\nsee => {(a1 b1)}"])(
    "warns of missing commas in %j",
    (text) => {
      expect(Valuation.fromString(text).warnings).toMatchObject([
        { line: 2, message: expect.stringContaining("commas") },
      ]);
    },
  );

  test("warns if it is empty, and not of what is quoted", () => {
    expect(Valuation.fromString("# nothing yet\n").warnings).toMatchObject([{ line: 1 }]);
    expect(Valuation.fromString('nyc => New York\ncity => {New York, "San José"}').warnings).toEqual([]);
  });

  test("takes any form of an accent or an apostrophe, as a chunk rule does", () => {
    const decomposed = "lumière".normalize("NFD");
    expect(modelOf(`lumière => {été}\nAnna's => ${"été".normalize("NFD")}`).evaluate(`${decomposed}(Anna’s)`)).toBe(
      true,
    );
    const tree = new RegexpParser("NP: {<N<Anna's>><N<lumières?>>}").parse([
      ["Anna’s", "N"],
      [decomposed, "N"],
    ]);
    expect(tree.subtrees().map(({ label }) => label)).toEqual(["S", "NP"]);
  });
});
