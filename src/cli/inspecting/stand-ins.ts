// A model file holds only the names of a user's own parts. To describe the rest, each gets a stand-in that cannot run.

import { SyntagmaError, within } from "../../core/errors.ts";
import type { Savable } from "../../core/model.ts";
import { deserializeModel } from "../../persist/serialize.ts";
import { Feature, type FeatureClass } from "../../tag/brill/feature.ts";
import { Tagger } from "../../tag/tagger.ts";

function cannotRun(name: string, file: string): SyntagmaError {
  const reason = `The model uses your own "${name}", which a command cannot run. Use loadModel(path, { code }) in a program.`;
  return new SyntagmaError("MODEL_NEEDS_CODE", reason, { file, value: name });
}

/** Takes the place of a user's tagger. */
export class MissingTagger extends Tagger {
  readonly name: string;
  readonly #file: string;

  constructor(name: string, file: string) {
    super();
    this.name = name;
    this.#file = file;
  }

  tag(): never {
    throw cannotRun(this.name, this.#file);
  }
}

function missingFeature(name: string, file: string): FeatureClass {
  return class extends Feature {
    static override readonly propertyName = name;

    static override extractProperty(): never {
      throw cannotRun(name, file);
    }
  };
}

/** Loads a model without the user's code, and gives the names of the parts that it lacks. */
export function loadWithStandIns(file: string, bytes: Uint8Array): { model: Savable; missing: string[] } {
  const code = new Map<string, MissingTagger | FeatureClass>();
  for (;;) {
    try {
      const model = within({ file }, () => deserializeModel<Savable>(bytes, { code: Object.fromEntries(code) }));
      return { model, missing: [...code.keys()] };
    } catch (error) {
      if (!(error instanceof SyntagmaError) || error.code !== "MODEL_NEEDS_CODE") throw error;
      // The loader names the part but not its sort, so a tagger is offered first, and a feature if that is refused.
      const name = String(error.value);
      if (!code.has(name)) code.set(name, new MissingTagger(name, file));
      else if (code.get(name) instanceof MissingTagger) code.set(name, missingFeature(name, file));
      else throw error;
    }
  }
}
