import { SyntagmaError, show } from "./errors.ts";

/** The typed arrays that a model file stores as raw bytes, by the name that it gives them. */
export interface ModelArrays {
  u8: Uint8Array;
  i8: Int8Array;
  u16: Uint16Array;
  i16: Int16Array;
  i32: Int32Array;
  f32: Float32Array;
  f64: Float64Array;
}

/** What a model may hold: JSON, with typed arrays among its leaves. Keys are field names, never users' words. */
export type ModelValue = null | boolean | number | string | ModelArrays[keyof ModelArrays] | ModelList | ModelFields;
export type ModelList = readonly ModelValue[];
export type ModelFields = { readonly [field: string]: ModelValue };

/** A model as data. `version` counts the layouts of one kind's fields, from 1. */
export type ModelRecord = { readonly kind: string; readonly version: number; readonly fields: ModelFields };

/** What can be saved. Classes mark `toModel` as internal: users go through `serializeModel`. */
export interface Savable {
  toModel(): ModelRecord;
}

/** The static side of a savable class. `fromModel` reads every version up to `modelVersion`. */
export interface ModelKind<Model = unknown> {
  readonly modelKind: string;
  readonly modelVersion: number;
  fromModel(fields: ModelReader): Model;
}

/** What loading can draw on: the classes that it may build, and the user's own code by name. */
export interface LoadContext {
  readonly kinds: readonly ModelKind[];
  /** Asked for a kind that is not among `kinds`. */
  readonly laterKind?: (name: string) => ModelKind | undefined;
  readonly code: ReadonlyMap<string, unknown>;
}

const USER_CODE = "user-code";

/** The record of an instance of `kind`, for its `toModel`. */
export function modelRecord(kind: ModelKind, fields: ModelFields): ModelRecord {
  return { kind: kind.modelKind, version: kind.modelVersion, fields };
}

/** Whether `value` is of one of our savable classes. A user's subclass is not: it would come back as its parent. */
export function isSavable(value: unknown): value is Savable {
  const savable = value as Partial<Savable> | null | undefined;
  return typeof savable?.toModel === "function" && Object.hasOwn(savable.constructor, "modelKind");
}

/** The record of a model inside another, such as a backoff tagger. A user's own object is stored by name alone. */
export function partRecord(part: object): ModelRecord {
  if (isSavable(part)) return part.toModel();
  const { name = part.constructor?.name } = part as { name?: unknown };
  return { kind: USER_CODE, version: 1, fields: { name: String(name) } };
}

/** The error for a model file whose content cannot be right. */
export function damagedModel(detail: string): SyntagmaError {
  return new SyntagmaError("MODEL_DAMAGED", `The model file is damaged: ${detail}. Copy or train it again.`);
}

/** The error for a model file that a later release wrote. */
export function newerModel(detail: string): SyntagmaError {
  return new SyntagmaError("MODEL_TOO_NEW", `The model file is newer than this release: ${detail}. Upgrade syntagma.`);
}

/** Builds the model that a record describes. */
export function restoreModel(record: unknown, context: LoadContext): unknown {
  const header = new ModelReader(record, 0, context);
  const kindName = header.string("kind");
  const version = header.integer("version");
  const fields = new ModelReader(header.value("fields"), version, context);
  if (kindName === USER_CODE) return fields.userCode(fields.string("name"));
  const kind = context.kinds.find((candidate) => candidate.modelKind === kindName) ?? context.laterKind?.(kindName);
  if (kind === undefined) throw newerModel(`it holds a model of the unknown kind "${kindName}"`);
  if (version > kind.modelVersion) throw newerModel(`it holds version ${version} of the kind "${kindName}"`);
  return kind.fromModel(fields);
}

const isString = (value: unknown): value is string => typeof value === "string";

/** Reads the fields of a loaded record, and trusts none of them: a missing or mistyped one is a damaged file. */
export class ModelReader {
  /** The version of the layout that the fields were saved in. */
  readonly version: number;
  readonly #fields: object;
  readonly #context: LoadContext;

  constructor(fields: unknown, version: number, context: LoadContext) {
    if (typeof fields !== "object" || fields === null) throw damagedModel("a part of it is missing");
    this.#fields = fields;
    this.version = version;
    this.#context = context;
  }

  /** A field, unchecked; `undefined` if it is absent. */
  value(name: string): unknown {
    return Object.hasOwn(this.#fields, name) ? (this.#fields as Record<string, unknown>)[name] : undefined;
  }

  /** A field that passes `test`. */
  field<T>(name: string, test: (value: unknown) => value is T): T {
    const value = this.value(name);
    if (!test(value)) throw damagedModel(`its field "${name}" is missing or of the wrong type`);
    return value;
  }

  /** A field that is a list whose items all pass `test`. */
  list<T>(name: string, test: (item: unknown) => item is T): T[] {
    return this.field(name, (value): value is T[] => Array.isArray(value) && value.every(test));
  }

  string(name: string): string {
    return this.field(name, isString);
  }

  strings(name: string): string[] {
    return this.list(name, isString);
  }

  number(name: string): number {
    return this.field(name, (value): value is number => typeof value === "number");
  }

  /** A whole number from 0 to `max`. */
  integer(name: string, max: number = 2 ** 31 - 1): number {
    return this.field(
      name,
      (value): value is number => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= max,
    );
  }

  boolean(name: string): boolean {
    return this.field(name, (value): value is boolean => typeof value === "boolean");
  }

  /** A typed array of the given class. */
  array<T extends ModelArrays[keyof ModelArrays]>(name: string, type: new (length: number) => T): T {
    return this.field(name, (value): value is T => value instanceof type);
  }

  /** A field that is a group of further fields. */
  group(name: string): ModelReader {
    return new ModelReader(this.value(name), this.version, this.#context);
  }

  /** A field that is a list of such groups. */
  groups(name: string): ModelReader[] {
    return this.field(name, Array.isArray).map((item) => new ModelReader(item, this.version, this.#context));
  }

  /** The model that `partRecord` stored in a field, which must pass `test`. */
  part<T>(name: string, test: (model: unknown) => model is T): T {
    const model = restoreModel(this.value(name), this.#context);
    if (test(model)) return model;
    const record = this.group(name);
    if (record.string("kind") !== USER_CODE) throw damagedModel(`its part "${name}" is of the wrong kind`);
    const own = record.group("fields").string("name");
    throw new SyntagmaError(
      "MODEL_NEEDS_CODE",
      `The model's ${name} is your own "${own}", but the loader was handed ${show(model)} that cannot take its place. ` +
        "Hand it the object itself, not its class.",
      { value: own },
    );
  }

  /** The user's own code that the loader was handed under `name`. */
  userCode(name: string): unknown {
    if (this.#context.code.has(name)) return this.#context.code.get(name);
    throw new SyntagmaError(
      "MODEL_NEEDS_CODE",
      `The model uses your own "${name}", which a file cannot hold. Hand it to the loader: { code: { ${name} } }.`,
      { value: name },
    );
  }

  /** Refuses the file unless `condition`, an invariant between its fields, holds. */
  check(condition: boolean, detail: string): void {
    if (!condition) throw damagedModel(detail);
  }
}
