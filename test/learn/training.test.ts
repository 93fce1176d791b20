// The devices that make training generalise. A model still learns a toy corpus without them, so they are tested directly;
// test/reference shows what they are worth.
import { describe, expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";
import { AdaptiveWeights } from "../../src/learn/adaptive-weights.ts";
import { dropFeatures } from "../../src/learn/dropout.ts";

describe("dropout", () => {
  const random = new Random(1);
  const features = Array.from({ length: 10_000 }, () => random.below(2 ** 31));
  const kept = (list: number[], share: number, salt: number) => {
    const buffer = Int32Array.from(list);
    return Array.from(buffer.subarray(0, dropFeatures(buffer, list.length, share, salt)));
  };

  test.each([0, 0.2, 0.5])("switches off a share of %d", (share) => {
    expect(kept(features, share, 7).length / features.length).toBeCloseTo(1 - share, 1.5);
  });

  test("chooses by the feature and the salt, not by the place", () => {
    expect(kept(features.toReversed(), 0.2, 7)).toEqual(kept(features, 0.2, 7).reverse());
    expect(kept(features, 0.2, 123_456)).not.toEqual(kept(features, 0.2, 7));
  });
});

describe("the parser's weights", () => {
  const FEATURE = Int32Array.of(3);
  function update(weights: AdaptiveWeights): number {
    const before = weights.cells[FEATURE[0]];
    weights.propose(FEATURE, 1, 0, 1);
    weights.commit();
    return weights.cells[FEATURE[0]] - before;
  }

  test("learn the more slowly the more they have changed", () => {
    const weights = new AdaptiveWeights(4);
    const changes = Array.from({ length: 16 }, () => update(weights));
    expect(changes[0]).toBe(weights.scale);
    expect(changes[15]).toBe(weights.scale / 2);
  });

  test("end as their average over all steps", () => {
    const weights = new AdaptiveWeights(4);
    for (let step = 0; step < 100; step++) {
      if (step === 75) update(weights);
      weights.step();
    }
    const { cells, scale } = weights.pack();
    expect(cells[FEATURE[0]] / scale).toBe(0.25);
  });
});
