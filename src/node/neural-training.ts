import { setImmediate } from "node:timers/promises";
import { checkInteger, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { within } from "../core/errors.ts";
import { fileSource, textOf } from "../corpus/files.ts";
import { wholeLines } from "../formats/blocks.ts";
import { NeuralModel } from "../network/model.ts";
import { type NeuralTrainingOptions, TRAINING_OPTIONS } from "../network/run.ts";
import { VectorTable } from "../network/vectors.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { Checkpoint } from "./checkpoint.ts";
import { Classroom } from "./classroom.ts";

/** How to train a `NeuralModel` without blocking the event loop. */
export interface TrainNeuralModelOptions extends NeuralTrainingOptions {
  /** The most threads to work in, this one included; up to 4 help. The default is 1. The model is the same. */
  readonly jobs?: number | undefined;
  /**
   * A file in which the state of training is kept, each minute and each epoch. If it exists, training goes on from there,
   * and ends in the same model as if it had never stopped.
   */
  readonly checkpoint?: string | undefined;
  /** Instead of `vectors`, the path of a file of them in GloVe's or fastText's text format, gzipped or not. */
  readonly vectorsFile?: string | undefined;
  /** Stops training after the current step. The checkpoint is saved, and the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

function* linesOfFile(path: string): Generator<string> {
  for (const text of wholeLines(textOf(fileSource(path)))) yield* text.replace(/\n$/, "").split("\n");
}

function vectorsOf({ vectors, vectorsFile }: TrainNeuralModelOptions): VectorTable | undefined {
  if (vectorsFile === undefined) return vectors === undefined ? undefined : VectorTable.from(vectors);
  if (vectors !== undefined) throw invalidArgument("vectors", "absent when there is a vectorsFile", vectors);
  return within({ file: checkString("vectorsFile", vectorsFile) }, () => VectorTable.from(linesOfFile(vectorsFile)));
}

/** The work of `trainNeuralModel`. */
export async function trainInThreads(
  sentences: Iterable<CorpusSentence>,
  options: TrainNeuralModelOptions,
): Promise<NeuralModel> {
  checkOptions(options, [...TRAINING_OPTIONS, "jobs", "checkpoint", "vectorsFile", "signal"]);
  const { jobs = 1, signal } = options;
  checkInteger("jobs", jobs, 1);
  const path = options.checkpoint === undefined ? undefined : checkString("checkpoint", options.checkpoint);
  signal?.throwIfAborted();
  const run = NeuralModel.startRun(sentences, options, vectorsOf(options));
  const checkpoint = path === undefined ? undefined : Checkpoint.open(path, run.training);
  const classroom = new Classroom(run.training, jobs);
  try {
    while (!run.isOver) {
      await classroom.teach();
      run.training.advance();
      checkpoint?.saveIfDue();
      run.report();
      await setImmediate();
      if (signal?.aborted) checkpoint?.save();
      signal?.throwIfAborted();
    }
  } finally {
    await classroom.close();
  }
  return run.model();
}
