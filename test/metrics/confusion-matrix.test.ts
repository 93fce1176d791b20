import { ConfusionMatrix } from "syntagma/metrics";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const reference = "DET NN VB DET JJ NN NN IN DET NN".split(" ");
const answers = "DET VB VB DET NN NN NN IN DET NN".split(" ");
const matrix = new ConfusionMatrix(reference, answers);

test("prints as NLTK does", () => {
  expect(matrix.prettyFormat({ sortByCount: true })).toBe(`\
    |   D       |
    | N E I J V |
    | N T N J B |
----+-----------+
 NN |<3>. . . 1 |
DET | .<3>. . . |
 IN | . .<1>. . |
 JJ | 1 . .<.>. |
 VB | . . . .<1>|
----+-----------+
(row = reference; col = test)
`);
  expect(matrix.evaluate({ sortByCount: true, truncate: 2 })).toBe(`\
Tag | Prec.  | Recall | F-measure
----+--------+--------+-----------
 NN | 0.7500 | 0.7500 | 0.7500
DET | 1.0000 | 1.0000 | 1.0000
`);
});

test("precision is TP/(TP+FP) and recall TP/(TP+FN)", () => {
  expect([matrix.get("NN", "VB"), matrix.precision("VB"), matrix.recall("VB")]).toEqual([1, 0.5, 1]);
  expect(matrix.fMeasure("VB")).toBeCloseTo(2 / 3);
});

test("0 is a label like any other, and an unseen label scores 0", () => {
  const numbers = new ConfusionMatrix<number>([0, 1, 1], [0, 1, 0]);
  expect([numbers.precision(0), numbers.recall(0)]).toEqual([0.5, 1]);
  expect([numbers.get(7, 0), numbers.precision(7), numbers.recall(7), numbers.fMeasure(7)]).toEqual([0, 0, 0, 0]);
});

test("names of Object's members are labels like any other", () => {
  const names = new ConfusionMatrix(["__proto__", "constructor"], ["__proto__", "toString"]);
  expect(names.toJSON()).toEqual({
    labels: ["__proto__", "constructor", "toString"],
    counts: [
      [1, 0, 0],
      [0, 0, 1],
      [0, 0, 0],
    ],
  });
});

test("a matrix of nothing is an empty table", () => {
  const empty = new ConfusionMatrix([], []);
  expect(empty.evaluate()).toBe("Tag | Prec.  | Recall | F-measure\n----+--------+--------+-----------\n");
  expect(String(empty)).toBe("-+-+\n-+-+\n(row = reference; col = test)\n");
  expect(empty.macroAverage()).toEqual({ precision: 0, recall: 0, fMeasure: 0 });
});

test("the key is numbered as the printed matrix is", () => {
  const entries = (text: string) => text.match(/\d+: \w+/g);
  expect(entries(matrix.key())).toEqual(["1: DET", "2: IN", "3: JJ", "4: NN", "5: VB"]);
  const order = { sortByCount: true };
  expect(entries(matrix.key(order))).toEqual(entries(matrix.prettyFormat({ ...order, valuesInChart: false })));
});

test("a tie in rounding goes to the even digit", () => {
  const rare = new ConfusionMatrix(Array(32).fill("a"), ["a", ...Array(31).fill("b")]);
  expect(rare.evaluate()).toContain("a | 1.0000 | 0.0312 |");
});

test("averages", () => {
  expect(matrix.macroAverage().precision).toBeCloseTo((1 + 1 + 0 + 0.75 + 0.5) / 5);
  expect(matrix.weightedAverage().precision).toBeCloseTo((3 + 1 + 0 + 4 * 0.75 + 0.5) / 10);
  expect(matrix.microAverage()).toEqual({ precision: 0.8, recall: 0.8, fMeasure: 0.8 });
  expect(new ConfusionMatrix(["a", "a"], ["a", null]).microAverage()).toMatchObject({ precision: 1, recall: 0.5 });
});

test("merging equals counting everything at once, and changes neither part", () => {
  const part = (start: number, end: number) =>
    new ConfusionMatrix(reference.slice(start, end), answers.slice(start, end));
  const first = part(0, 3);
  expect(first.merge(part(3, 6), part(6, 10)).toJSON()).toEqual(matrix.toJSON());
  expect(first.total).toBe(3);
});

test("the commonest confusions come first", () => {
  const more = matrix.merge(new ConfusionMatrix(["NN"], ["VB"]));
  expect(more.mostConfused({ limit: 1 })).toEqual([{ reference: "NN", test: "VB", count: 2 }]);
  expect(more.mostConfused()).toHaveLength(2);
});

test("refuses unequal lists and an alpha outside [0, 1]", () => {
  expect(errorOf(() => new ConfusionMatrix(["a"], [])).code).toBe("LENGTH_MISMATCH");
  expect(errorOf(() => matrix.evaluate({ alpha: -0.1 })).code).toBe("INVALID_ARGUMENT");
  expect(errorOf(() => matrix.fMeasure("JJ", { alpha: 2 })).code).toBe("INVALID_ARGUMENT");
});

test("a grid too large to print is refused, but its top corner is not", () => {
  const labels = Array.from({ length: 5001 }, (_, i) => i);
  const large = new ConfusionMatrix(labels, labels);
  expect(errorOf(() => String(large)).code).toBe("LIMIT_EXCEEDED");
  expect(large.prettyFormat({ truncate: 2 })).toContain("1 | .<1>|");
});
