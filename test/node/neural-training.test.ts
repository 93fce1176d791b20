// Threads need the build, so test/package/training.test.ts has them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { NeuralModel, type NeuralProgress, serializeModel } from "syntagma";
import { trainNeuralModel } from "syntagma/node";
import { expect, test } from "vitest";
import { sentences } from "../network/sentences.ts";
import { scratch } from "../support/scratch.ts";

const corpus = sentences(60);
const options = { size: "small", epochs: 3 } as const;
const textOf = (model: NeuralModel) => Buffer.from(serializeModel(model)).toString("base64");

async function stopAt(step: number, checkpoint: string): Promise<void> {
  const controller = new AbortController();
  const onProgress = ({ done }: NeuralProgress) => done === step && controller.abort();
  const stopped = trainNeuralModel(corpus, { ...options, checkpoint, signal: controller.signal, onProgress });
  await expect(stopped).rejects.toMatchObject({ name: "AbortError" });
}

test.each([
  [4, 3],
  [1, 5],
])(
  "a run that is stopped at step %i and resumed for %i epochs ends as one that never stopped",
  async (step, epochs) => {
    const checkpoint = join(scratch(), "run.checkpoint");
    await stopAt(step, checkpoint);
    const steps: number[] = [];
    const onProgress = ({ done }: NeuralProgress) => steps.push(done);
    const resumed = await trainNeuralModel(corpus, { ...options, epochs, checkpoint, onProgress });
    expect(steps[0]).toBe(step + 1);
    expect(textOf(resumed) === textOf(NeuralModel.train(corpus, { ...options, epochs }))).toBe(true);
  },
);

test("the checkpoint of another run, or any other file, is refused and left alone", async () => {
  const folder = scratch({ "notes.txt": "Keep me." });
  const checkpoint = join(folder, "run.checkpoint");
  await stopAt(6, checkpoint);
  for (const other of [{ seed: 1 }, { epochs: 4 }, { checkpoint: join(folder, "notes.txt") }]) {
    const settings = { ...options, checkpoint, ...other };
    const error = { code: "WRONG_CHECKPOINT", file: settings.checkpoint };
    await expect(trainNeuralModel(corpus, settings)).rejects.toMatchObject(error);
  }
  expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe("Keep me.");
});

test("vectors are read from a file, whose faults are placed", async () => {
  const vectors = "owl 0.1 0.2\ncat 0.3 -0.1\n";
  const folder = scratch({ "good.txt.gz": gzipSync(vectors), "bad.txt": `${vectors}\nfox 0.5\n` });
  const model = await trainNeuralModel(corpus, { ...options, vectorsFile: join(folder, "good.txt.gz") });
  expect(textOf(model) === textOf(NeuralModel.train(corpus, { ...options, vectors }))).toBe(true);
  const file = join(folder, "bad.txt");
  await expect(trainNeuralModel(corpus, { vectorsFile: file })).rejects.toMatchObject({ file, line: 4 });
});
