import { execFileSync } from "node:child_process";
import { expect, inject, test } from "vitest";
import { sentences } from "../network/sentences.ts";

const SCRIPT = `
  import { readFileSync } from "node:fs";
  import { createHash } from "node:crypto";
  import { NeuralModel, serializeModel, Tree } from "syntagma";
  import { trainNeuralModel } from "syntagma/node";
  const corpus = JSON.parse(readFileSync(0, "utf8")).map((sentence) => ({ ...sentence, tree: Tree.fromJSON(sentence.tree) }));
  const options = { size: "small", epochs: 3 };
  const print = (model) => console.log(createHash("sha1").update(serializeModel(model)).digest("hex"));
  print(NeuralModel.train(corpus, options));
  for (const jobs of [2, 4]) print(await trainNeuralModel(corpus, { ...options, jobs }));
`;

test("a network is the same whatever the number of threads that train it", () => {
  const options = { cwd: inject("app"), input: JSON.stringify(sentences(90)), encoding: "utf8" } as const;
  const hashes = execFileSync(process.execPath, ["--input-type=module", "--eval", SCRIPT], options).trim().split("\n");
  expect(hashes).toEqual([hashes[0], hashes[0], hashes[0]]);
});
