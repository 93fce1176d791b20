import { laterKind } from "#later-kinds";
import { checkOptions, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { damagedModel, isSavable, type ModelKind, restoreModel } from "../core/model.ts";
import { readModelFile, writeModelFile } from "../core/model-file.ts";
import { MODEL_KINDS } from "./kinds.ts";

/** A class, whether or not its constructor is public. */
export interface ModelClass<Model> {
  readonly prototype: Model;
  readonly name: string;
}

/** What to expect of a model file, and what it cannot hold. */
export interface LoadModelOptions<Model = unknown> {
  /** The class that the model must be of, such as `Tagger`. It also gives the result its type. */
  readonly as?: ModelClass<Model> | undefined;
  /** Your own parts of the model (a backoff tagger, a Brill feature), by the names that they were saved under. */
  readonly code?: Readonly<Record<string, unknown>> | undefined;
}

/** The bytes of a model file that holds `model` and all the models inside it. */
export function serializeModel(model: object): Uint8Array {
  if (!isSavable(model))
    throw invalidArgument("model", "a tagger, chunker, parser or other model of syntagma's", model);
  return writeModelFile(model.toModel());
}

/** The model that `serializeModel` saved. A file that is damaged, foreign or too new gets an error that says which. */
export function deserializeModel<Model = unknown>(bytes: Uint8Array, options: LoadModelOptions<Model> = {}): Model {
  checkOptions(ignoreIndex(options), ["as", "code"]);
  const model = restore(readModelFile(bytes), options);
  const expected = options.as;
  if (expected !== undefined && !Object.prototype.isPrototypeOf.call(expected.prototype, model)) {
    const found = model.constructor.name;
    throw new SyntagmaError(
      "MODEL_WRONG_KIND",
      `The file holds a ${found}, not a ${expected.name}. Give another file.`,
      {
        value: found,
      },
    );
  }
  return model as Model;
}

const isModelKind = (value: unknown): value is ModelKind =>
  typeof value === "function" && Object.hasOwn(value, "modelKind");

function restore(record: unknown, { as, code }: LoadModelOptions): object {
  const own = new Map(Object.entries(code ?? {}));
  // A class of ours that the caller names need not be looked for.
  const kinds = [...MODEL_KINDS, ...[as, ...own.values()].filter(isModelKind)];
  try {
    return restoreModel(record, { kinds, laterKind, code: own }) as object;
  } catch (error) {
    // What a class refuses as an argument, such as a pattern or a rule, is in a file a sign of damage.
    if (error instanceof SyntagmaError && error.code.startsWith("MODEL_")) throw error;
    throw damagedModel((error as Error).message.replace(/\.$/, ""));
  }
}
