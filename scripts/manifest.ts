import { readFileSync } from "node:fs";

/** The project's package.json. Scripts run from the root. */
export const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Each name that users can import, such as `syntagma/tag`, with the path of its declarations. */
export const declarationFiles = new Map(
  Object.entries<{ types?: string }>(manifest.exports).flatMap(([subpath, { types }]) =>
    types === undefined ? [] : [[manifest.name + subpath.slice(1), types] as const],
  ),
);
