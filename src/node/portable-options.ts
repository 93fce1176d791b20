// The options of `annotate` on their way to a thread, where the user's models are built again from their bytes.

import { SyntagmaError } from "../core/errors.ts";
import type { StageModels } from "../pipeline/models.ts";
import type { PipelineOptions } from "../pipeline/pipeline.ts";
import type { Stage } from "../pipeline/stages.ts";

export interface PortableOptions extends Omit<PipelineOptions, "use"> {
  readonly models: readonly (readonly [key: string, bytes: Uint8Array])[];
}

/** Loaded only by a program that has models to send. */
const persist = () => import("../persist/serialize.ts");

/** What a thread needs to run `stages`. It is an error if one of their models, or a part of one, cannot be saved. */
export async function toPortable(options: PipelineOptions, stages: readonly Stage[]): Promise<PortableOptions> {
  const { use = {}, input, abbreviations, names, words, confidence } = options;
  const needed: string[] = ["sentences", "tokens", ...stages];
  const models: [string, Uint8Array][] = [];
  for (const [key, model] of Object.entries(use)) {
    if (model === undefined || !needed.includes(key)) continue;
    const { serializeModel, deserializeModel } = await persist();
    try {
      const bytes = serializeModel(model);
      // A part that is the user's own code is saved by name alone, and missed only on loading.
      deserializeModel(bytes);
      models.push([key, bytes]);
    } catch (cause) {
      const fault = `use.${key} cannot be sent to another thread, since it is not a model that can be saved whole.`;
      throw new SyntagmaError("INVALID_ARGUMENT", `${fault} Give jobs: 1, or a model that can be.`, {
        value: model,
        cause,
      });
    }
  }
  return { stages, input, abbreviations, names, words, confidence, models };
}

export async function fromPortable({ models, ...options }: PortableOptions): Promise<PipelineOptions> {
  const use: Record<string, unknown> = {};
  for (const [key, bytes] of models) use[key] = (await persist()).deserializeModel(bytes);
  return { ...options, use: use as StageModels };
}
