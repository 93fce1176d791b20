// Bundles src/ into dist/. A process spends most of its start-up opening modules, so hundreds become a few dozen.
// The declarations come from tsc, one for each source file.
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { build } from "rolldown";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Every script under dist/ that the manifest names, however deep in its conditions. */
function targets(value: unknown): string[] {
  if (typeof value === "string") return /dist\/(.*)\.js$/.exec(value)?.slice(1) ?? [];
  return Object.values(value as object).flatMap(targets);
}

const entries = targets([manifest.exports, manifest.imports, manifest.bin]).filter((name) =>
  existsSync(`src/${name}.ts`),
);

await build({
  input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
  external: (id) => !id.startsWith(".") && !id.startsWith("/") && !id.startsWith("src/"),
  tsconfig: false,
  platform: "neutral",
  preserveEntrySignatures: "allow-extension",
  output: { dir: "dist", chunkFileNames: "chunks/[name]-[hash].js", comments: { jsdoc: false } },
});

if (existsSync("dist/cli/bin.js")) chmodSync("dist/cli/bin.js", 0o755);
