import { inspect } from "node:util";
import fc from "fast-check";
import { XMLValidator } from "fast-xml-parser";
import { Expression } from "syntagma/logic";
import { logLikelihood } from "syntagma/metrics";
import {
  ConditionalFreqDist,
  ConditionalProbDist,
  DictionaryProbDist,
  ELEProbDist,
  FreqDist,
  LaplaceProbDist,
  LidstoneProbDist,
  MLEProbDist,
  SimpleGoodTuringProbDist,
  WittenBellProbDist,
} from "syntagma/probability";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const letters = (text: string) => new FreqDist([...text]);
const magic = letters("abracadabra");

describe("FreqDist", () => {
  test("answers NLTK's questions, with ties in order of first sight", () => {
    expect([magic.N(), magic.B(), magic.get("a"), magic.get("z"), magic.freq("b"), magic.max()]).toEqual([
      11,
      5,
      5,
      0,
      2 / 11,
      "a",
    ]);
    expect([magic.hapaxes(), magic.Nr(2), magic.Nr(0, { bins: 26 })]).toEqual([["c", "d"], 2, 21]);
    expect([magic.mostCommon(2).join(" "), magic.mostCommon({ n: 4 }).join(" "), magic.mostCommon(0)]).toEqual([
      "a,5 b,2",
      "a,5 b,2 r,2 c,1",
      [],
    ]);
    expect([String(magic), magic.pformat(2), inspect(letters("a"))]).toEqual([
      "<FreqDist with 5 samples and 11 outcomes>",
      "FreqDist({'a': 5, 'b': 2, ...})",
      "FreqDist({'a': 1})",
    ]);
  });

  test("counts any samples as a count by their JSON does", () => {
    const atom = fc.constantFrom<unknown>("a", "a,b", "1", 1, "", null, "__proto__", "constructor");
    const tuple = (item: fc.Arbitrary<unknown>) => fc.oneof(item, fc.array(item, { maxLength: 2 }));
    fc.assert(
      fc.property(
        fc.array(tuple(tuple(atom)), { maxLength: 60, size: "max" }),
        tuple(tuple(atom)),
        (samples, probe) => {
          const naive = new Map<string, number>();
          for (const key of samples.map((sample) => JSON.stringify(sample))) naive.set(key, (naive.get(key) ?? 0) + 1);
          const counts = new FreqDist(samples);
          expect(counts.get(probe)).toBe(naive.get(JSON.stringify(probe)) ?? 0);
          expect(counts.mostCommon(5).map(([sample, count]) => [JSON.stringify(sample), count])).toEqual(
            [...naive].sort((a, b) => b[1] - a[1]).slice(0, 5),
          );
          expect(new FreqDist(new Map(JSON.parse(JSON.stringify(counts)))).equals(counts)).toBe(true);
        },
      ),
    );
  });

  test("compares productions and formulas by value, and keeps its own copy of a tuple", () => {
    const rules = Tree.fromString("(S (NP (N owls)) (VP (V eat) (NP (N mice))))").productions();
    expect(String(new FreqDist(rules).mostCommon(1))).toBe("NP -> N,2");
    expect(new FreqDist(["\\x.P(x)", "\\y.P(y)"].map((text) => Expression.fromString(text))).B()).toBe(1);
    const pair = ["barn", "owl"];
    const counts = new FreqDist([pair]);
    pair[0] = "snowy";
    expect(counts.keys()).toEqual([["barn", "owl"]]);
  });

  test("can be changed and combined", () => {
    const counts = letters("aab").increment("c", 3).set("a", 1).update(["b"].values());
    expect([counts.delete("c"), counts.delete("c"), counts.entries().join(" "), counts.N(), counts.size]).toEqual([
      true,
      false,
      "a,1 b,2",
      3,
      2,
    ]);
    const [left, right] = [letters("abbb"), letters("bcc")];
    const results = [left.plus(right), left.minus(right), left.union(right), left.intersection(right)];
    expect(results.map((result) => result.entries().join(" "))).toEqual([
      "a,1 b,4 c,2",
      "a,1 b,2",
      "a,1 b,3 c,2",
      "b,1",
    ]);
  });

  test("refuses a text, a negative count, a cyclic sample and the most common of nothing", () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic, cyclic);
    expect(errorOf(() => new FreqDist("the owl" as never)).message).toContain("wordTokenize");
    for (const action of [
      () => letters("a").increment("a", -2),
      () => letters("a").set("a", Number.NaN),
      () => new FreqDist([cyclic]),
      () => new FreqDist({ a: 1 } as never),
      () => magic.mostCommon(-1),
    ]) {
      expect(errorOf(action).code).toBe("INVALID_ARGUMENT");
    }
    expect([errorOf(() => new FreqDist().max()).code, new FreqDist().freq("a")]).toEqual(["EMPTY_DISTRIBUTION", 0]);
  });

  test("tabulates in columns that line up", () => {
    expect(magic.tabulate({ n: 3, cumulative: true })).toBe("a b r \n5 7 9 ");
    expect(letters("雨雨a").tabulate({ samples: ["雨", "z"] })).toBe("雨  z \n 2  0 ");
  });

  test("plots well-formed SVG in which samples stay text", () => {
    const svg = new FreqDist(["<script>", "<script>", "a&b\0"]).plot({ title: '"counts"', percents: true });
    for (const plot of [svg, new FreqDist().plot(), letters("a").plot(), new FreqDist(Array(2000).keys()).plot()]) {
      expect([XMLValidator.validate(plot), /NaN|Infinity|undefined/.test(plot)]).toEqual([true, false]);
    }
    expect([svg.includes("<script>"), svg.includes("&lt;script&gt;")]).toEqual([false, true]);
  });
});

describe("conditional distributions", () => {
  const tags = new ConditionalFreqDist([
    ["saw", "VBD"],
    ["owl", "NN"],
    ["saw", "NN"],
    ["saw", "VBD"],
  ]);

  test("count under each condition, and looking adds none", () => {
    expect([tags.get("saw").max(), tags.get("mouse").N(), tags.has("mouse"), tags.conditions(), tags.N()]).toEqual([
      "VBD",
      0,
      false,
      ["saw", "owl"],
      4,
    ]);
    expect(errorOf(() => new ConditionalFreqDist(["ab"] as never)).code).toBe("INVALID_ARGUMENT");
  });

  test("tabulate and plot a row for each condition", () => {
    expect(tags.tabulate()).toBe("     NN VBD \nowl   1   0 \nsaw   1   2 ");
    expect(tags.tabulate({ conditions: ["saw"], n: 1 })).toBe("    VBD \nsaw   2 ");
    expect(tags.plot().match(/<polyline/g)).toHaveLength(2);
  });

  test("estimate under each condition, seen or not", () => {
    const model = new ConditionalProbDist(tags, (counts) => new LaplaceProbDist(counts, { bins: 4 }));
    expect([model.get("saw").prob("VBD"), model.get("mouse").prob("NN")]).toEqual([3 / 7, 1 / 4]);
    expect(errorOf(() => new ConditionalProbDist(tags, MLEProbDist as never)).message).toContain("(counts) =>");
  });
});

describe("estimates", () => {
  test("follow their formulas", () => {
    const estimates = [
      new MLEProbDist(magic),
      new LaplaceProbDist(magic),
      new ELEProbDist(magic, 26),
      new LidstoneProbDist(magic, 2, { bins: 10 }),
      new WittenBellProbDist(magic, { bins: 7 }),
    ];
    expect(estimates.map((estimate) => [estimate.prob("a"), estimate.prob("z")])).toEqual([
      [5 / 11, 0],
      [6 / 16, 1 / 16],
      [5.5 / 24, 0.5 / 24],
      [7 / 31, 2 / 31],
      [5 / 16, 5 / 32],
    ]);
    expect([new SimpleGoodTuringProbDist(magic).prob("z"), estimates[0]!.logprob("z")]).toEqual([2 / 11, -Infinity]);
  });

  test("sum to 1 over all the bins", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(19), { maxLength: 80, size: "max" }), (samples) => {
        const [counts, bins] = [new FreqDist(samples), 25];
        for (const Estimate of [LaplaceProbDist, ELEProbDist, WittenBellProbDist, SimpleGoodTuringProbDist]) {
          const estimate = new Estimate(counts, { bins });
          expect(
            Array.from({ length: bins }, (_, sample) => estimate.prob(sample)).reduce((a, b) => a + b),
          ).toBeCloseTo(1, 10);
        }
      }),
    );
  });

  test("keep the counts that they were given, and need room for them", () => {
    const counts = letters("ab");
    const estimate = new MLEProbDist(counts);
    counts.increment("a");
    expect(logLikelihood(["a", "b"], [estimate, estimate])).toBe(-1);
    for (const action of [
      () => new LaplaceProbDist(magic, 4),
      () => new WittenBellProbDist(magic, 5),
      () => new LaplaceProbDist(new FreqDist()),
      () => new LidstoneProbDist(magic, -1),
      () => new MLEProbDist([] as never),
    ]) {
      expect(errorOf(action).code).toBe("INVALID_ARGUMENT");
    }
  });

  test("given outright, can be normalized without underflow, and drawn from", () => {
    const tiny = new DictionaryProbDist(
      new Map([
        ["a", -5000],
        ["b", -5000 + Math.log2(3)],
      ]),
      { log: true, normalize: true },
    );
    expect([tiny.prob("a"), tiny.prob("z"), tiny.max()]).toEqual([expect.closeTo(0.25), 0, "b"]);
    expect([0, 0.24, 0.26, 0.99].map((draw) => tiny.generate({ random: () => draw }))).toEqual(["a", "a", "b", "b"]);
  });
});
