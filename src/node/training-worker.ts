// The entry of each thread that `trainNeuralModel` starts.
import { parentPort, workerData } from "node:worker_threads";
import { shapesOf } from "../network/design.ts";
import { type Lesson, learn } from "../network/learner.ts";
import { Memory } from "../neural/memory.ts";
import { Parameters } from "../neural/parameters.ts";
import type { Desk } from "./classroom.ts";

const { design, weights, gradients } = workerData as Desk;
const parameters = new Parameters(new Memory(), shapesOf(design), true);

parentPort!.on("message", (lessons: readonly Lesson[]) => {
  parameters.all.values.set(weights);
  parameters.pack();
  const outcomes = lessons.map((lesson, i) => {
    const outcome = learn(parameters, design, lesson);
    gradients[i]!.set(parameters.all.gradient.values);
    return outcome;
  });
  parentPort!.postMessage(outcomes);
});
