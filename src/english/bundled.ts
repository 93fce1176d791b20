import { modelSource } from "#model-bytes";
import { checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { type ModelKind, restoreModel } from "../core/model.ts";
import { readModelFile } from "../core/model-file.ts";
import { resolveStages, type Stage } from "../pipeline/stages.ts";
import { type FetchOptions, STAGE_MODELS } from "./model-source.ts";

/** Which models `loadEnglish` fetches, and from where. */
export interface LoadEnglishOptions extends FetchOptions {
  /** The stages that will be used. The default is all but `parse`. */
  readonly stages?: Iterable<Stage> | undefined;
}

/** Fetches the bundled models, which a browser must do before it uses them. In Node there is nothing to wait for. */
export async function loadEnglish(options: LoadEnglishOptions = {}): Promise<void> {
  const names = resolveStages(checkOptions(options, ["stages", "baseUrl", "onProgress"]).stages).map(
    (stage) => STAGE_MODELS[stage],
  );
  await modelSource.prepare(names, options);
}

const models = new Map<Stage, unknown>();

/** The model of a stage, which is of the class `kind`. It is built on first use and then kept. */
export function bundledModel<Model>(stage: Stage, kind: ModelKind<Model>): Model {
  let model = models.get(stage);
  if (model === undefined) {
    const bytes = modelSource.read(STAGE_MODELS[stage]);
    if (bytes === undefined) {
      throw new SyntagmaError(
        "MODEL_NOT_LOADED",
        `The English model for "${stage}" is not loaded. In a browser, first call await loadEnglish({ stages: ["${stage}"] }).`,
        { value: stage },
      );
    }
    model = restoreModel(readModelFile(bytes, { isPrivate: true }), { kinds: [kind], code: new Map() });
    models.set(stage, model);
  }
  return model as Model;
}
