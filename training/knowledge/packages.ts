import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** The content of a script or JSON file of one of the packages in this folder's manifest. */
export function packageFile<Content>(file: string): Content {
  const path = fileURLToPath(new URL(`node_modules/${file}`, import.meta.url));
  if (!existsSync(path)) throw new Error(`${path} is missing. Run: npm install --prefix training/knowledge`);
  return createRequire(import.meta.url)(path);
}
