import { closeSync, openSync, readSync, statSync } from "node:fs";
import { declaredLength } from "../../core/model-file.ts";
import type { SystemFile } from "./frame.ts";

/** Models may stand among the corpora without their flag. They come before the systems `named` by flags. */
export function sortArguments(
  paths: readonly string[],
  named: readonly SystemFile[],
): { corpus: string[]; systems: SystemFile[] } {
  const models = paths.filter(isModel);
  return {
    corpus: paths.filter((path) => !models.includes(path)),
    systems: [...models.map((name): SystemFile => ({ kind: "model", name })), ...named],
  };
}

/** A path that cannot be read is left to the corpus reader, and a pipe is not read, as it could not be read again. */
function isModel(path: string): boolean {
  const start = new Uint8Array(64);
  try {
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, "r");
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    return false;
  }
  return declaredLength(start) > 0;
}
