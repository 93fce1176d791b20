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
/** Short, plain ASCII source compiles fastest. Names stay, for stack traces and messages. */
const minify = {
  mangle: { keepNames: true },
  compress: { keepNames: { class: true, function: true } },
  codegen: { asciiOnly: true },
};
const isCli = (name: string) => name.startsWith("cli/");

/** `home` is where the module that is `require`d for the later kinds of model goes: beside the one that asks for it. */
function bundleOf(names: readonly string[], home: string): InputOptions {
  const input = Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
  input[`${home}/later-kinds`] = "src/persist/later-kinds.ts";
  return {
    input,
    external: isPackage,
    tsconfig: false,
    platform: "neutral",
    experimental: { chunkOptimization: false },
    preserveEntrySignatures: "allow-extension",
  };
}

/** A chunk a folder, less the modules that only some programs load. */
function chunkOf(path: string): string | null {
  const folder = /src[\\/](\w+)[\\/](?!snowball|model-bytes|later-kinds)/.exec(path)?.[1];
  return folder === undefined || ["corpus", "external", "node"].includes(folder) ? null : folder;
}

const FOR_NODE = {
  "#model-bytes": resolve("src/english/model-bytes.node.ts"),
  "#later-kinds": resolve("src/persist/later-kinds.node.ts"),
};

rmSync("dist", { recursive: true, force: true });

await build({
  ...bundleOf(
    entries.filter((name) => !isCli(name)),
    "persist",
  ),
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name]-[hash].js",
    minify,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf, debugName: "folders" }] },
  },
});

// The command line has its own copy of the library, divided so that all that `tag` needs is in one file.
await build({
  ...bundleOf(entries.filter(isCli), "cli"),
  external: (id) => isPackage(id) && !Object.hasOwn(FOR_NODE, id),
  resolve: { alias: FOR_NODE },
  output: {
    dir: "dist",
    chunkFileNames: "cli/[name]-[hash].js",
    minify,
    codeSplitting: { groups: [{ name: "common", test: /src[\\/]cli[\\/](?:main|commands[\\/]tag)\.ts$/ }] },
  },
});

chmodSync("dist/cli/bin.js", 0o755);
