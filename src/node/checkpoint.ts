import { SyntagmaError, within } from "../core/errors.ts";
import { ModelReader } from "../core/model.ts";
import { isModelFile, readModelFile, writeModelFile } from "../core/model-file.ts";
import { readFileBytes, statOf } from "../corpus/files.ts";
import type { Training } from "../network/training.ts";
import { writeAtomically } from "./atomic-file.ts";

const KIND = "checkpoint";
const VERSION = 1;
const INTERVAL_MS = 60_000;

function unusable(file: string, fault: string): SyntagmaError {
  return new SyntagmaError("WRONG_CHECKPOINT", `${fault} Name another file, or delete this one to start again.`, {
    file,
  });
}

/** The state of a run of training, kept in a file. It has a model file's envelope, but only its own run can read it. */
export class Checkpoint {
  readonly #path: string;
  readonly #training: Training;
  readonly #fingerprint: number;
  #savedAt = 0;

  private constructor(path: string, training: Training) {
    this.#path = path;
    this.#training = training;
    this.#fingerprint = training.fingerprint();
  }

  /** Brings `training` to the state in the file, if there is one, and saves at once, so that a bad path fails early. */
  static open(path: string, training: Training): Checkpoint {
    const checkpoint = new Checkpoint(path, training);
    if (statOf(path)?.size) within({ file: path }, () => checkpoint.#restore(readFileBytes(path)));
    checkpoint.save();
    return checkpoint;
  }

  #restore(bytes: Uint8Array): void {
    const training = this.#training;
    const record = new ModelReader(isModelFile(bytes) ? readModelFile(bytes) : {}, 0, { kinds: [], code: new Map() });
    if (record.value("kind") !== KIND || record.value("version") !== VERSION) {
      throw unusable(this.#path, "This is not a checkpoint of this release.");
    }
    const fields = record.group("fields");
    if (fields.number("fingerprint") !== this.#fingerprint) {
      throw unusable(this.#path, "This checkpoint is of a run with other sentences, vectors, size or seed.");
    }
    training.step = fields.integer("step");
    training.loss = fields.number("loss");
    if (!training.wouldMatch(fields.integer("steps"))) {
      throw unusable(
        this.#path,
        "This checkpoint is of a run with another number of epochs, and has come too far to change.",
      );
    }
    const state = fields.list("state", (values) => values instanceof Float32Array);
    for (const [i, matrix] of training.state.entries()) {
      fields.check(state[i]?.length === matrix.length, "a matrix is of the wrong size");
      matrix.values.set(state[i]!);
    }
    training.parameters.pack();
  }

  save(): void {
    const { step, steps, loss, state } = this.#training;
    const fields = { fingerprint: this.#fingerprint, step, steps, loss, state: state.map(({ values }) => values) };
    writeAtomically(this.#path, writeModelFile({ kind: KIND, version: VERSION, fields }));
    this.#savedAt = performance.now();
  }

  saveIfDue(): void {
    const { step, stepsPerEpoch } = this.#training;
    if (step % stepsPerEpoch === 0 || performance.now() - this.#savedAt > INTERVAL_MS) this.save();
  }
}
