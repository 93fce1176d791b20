// Steps that take long keep their results in .cache/. Delete that folder after changing one of them.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type ModelFields, ModelReader } from "../src/core/model.ts";
import { readModelFile, writeModelFile } from "../src/core/model-file.ts";
import { writeAtomically } from "../src/node/atomic-file.ts";

/** The path of a file or folder in the cache. */
export function cachePath(name: string): string {
  const path = fileURLToPath(new URL(`../.cache/${name}`, import.meta.url));
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

/** What `make` gives, or gave in an earlier run. */
export function cachedFields(name: string, make: () => ModelFields): ModelReader {
  const path = cachePath(name);
  if (!existsSync(path)) writeAtomically(path, writeModelFile({ kind: name, version: 1, fields: make() }));
  return fieldsIn(readFileSync(path));
}

/** The fields of a model file that holds mere data. */
export function fieldsIn(file: Uint8Array): ModelReader {
  return new ModelReader(readModelFile(file), 1, { kinds: [], code: new Map() }).group("fields");
}

/** A function that calls `make` the first time, and then gives the same again. */
export function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}
