// The second promise: a saved model keeps working. The code that computes features is part of the format, so a file that
// merely opens is not enough. It must predict what it did, also after it is saved again in today's layout.
import { join } from "node:path";
import { deserializeModel, serializeModel } from "syntagma";
import { loadModel } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { FIXTURES, pinned, RELEASES } from "./pins.ts";
import { predict, readProbes } from "./predictions.ts";

describe.each(RELEASES)("release %s", (version) => {
  const probes = readProbes(pinned(version, "probes.tagged"));
  const predictions: Record<string, string[]> = JSON.parse(pinned(version, "predictions.json"));

  test.each(Object.keys(predictions))("%s predicts what it did", (file) => {
    const model = loadModel<object>(join(FIXTURES, file));
    for (const copy of [model, deserializeModel(serializeModel(model))]) {
      expect(probes.map((probe) => predict(copy, probe))).toEqual(predictions[file]);
    }
  });
});
