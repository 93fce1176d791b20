import { within } from "../core/errors.ts";
import { readFileBytes } from "../corpus/files.ts";
import { deserializeModel, type LoadModelOptions, serializeModel } from "../persist/serialize.ts";
import { writeAtomically } from "./atomic-file.ts";

/** Saves a model, with all the models inside it. If this fails or is interrupted, an older file stays whole. */
export function saveModel(path: string, model: object): void {
  writeAtomically(path, serializeModel(model));
}

/** Loads the model that `saveModel` saved. */
export function loadModel<Model = unknown>(path: string, options: LoadModelOptions<Model> = {}): Model {
  return within({ file: path }, () => deserializeModel(readFileBytes(path), options));
}
