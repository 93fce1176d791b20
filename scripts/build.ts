// Bundles src/ into dist/. A process spends most of its start-up opening modules, so hundreds become a few dozen.
import { chmodSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build, type InputOptions } from "rolldown";
import { manifest } from "./manifest.ts";

/** Every script under dist/ that the manifest names, however deep in its conditions. */
function targets(value: unknown): string[] {
  if (typeof value === "string") return /dist\/(.*)\.js$/.exec(value)?.slice(1) ?? [];
  return Object.values(value as object).flatMap(targets);
}

const entries = targets([manifest.exports, manifest.imports, manifest.bin]);

const isPackage = (id: string) => /^(node:|#)/.test(id) || Object.hasOwn(manifest.dependencies, id.split("/")[0]!);
const isCli = (name: string) => name.startsWith("cli/");

function bundleOf(names: readonly string[]): InputOptions {
  const input = Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
  return {
    input,
    external: isPackage,
    tsconfig: false,
    platform: "neutral",
    preserveEntrySignatures: "allow-extension",
  };
}

rmSync("dist", { recursive: true, force: true });

await build({
  ...bundleOf(entries.filter((name) => !isCli(name))),
  output: { dir: "dist", chunkFileNames: "chunks/[name]-[hash].js", comments: { jsdoc: false } },
});

// The command line has its own copy of the library, divided so that all that `tag` needs is in one file.
await build({
  ...bundleOf(entries.filter(isCli)),
  external: (id) => isPackage(id) && id !== "#model-bytes",
  resolve: { alias: { "#model-bytes": resolve("src/english/model-bytes.node.ts") } },
  output: {
    dir: "dist",
    chunkFileNames: "cli/[name]-[hash].js",
    comments: { jsdoc: false },
    codeSplitting: { groups: [{ name: "common", test: /src[\\/]cli[\\/](?:main|commands[\\/]tag)\.ts$/ }] },
  },
});

chmodSync("dist/cli/bin.js", 0o755);
