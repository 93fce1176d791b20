import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = process.env.SYNTAGMA_DATA ?? fileURLToPath(new URL("../../shared/data", import.meta.url));

/** The path of a corpus that training, benchmarks or reference tests need. A missing one is an error, never a skip. */
export function dataPath(...parts: string[]): string {
  const path = resolve(root, ...parts);
  if (!existsSync(path)) {
    throw new Error(`${path} is missing. Point SYNTAGMA_DATA at the corpora that training/README.md lists.`);
  }
  return path;
}
