import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { packageFolder, runCommand } from "../support/packaged.ts";
import { ROOT } from "../support/pages.ts";

const MODEL = join(ROOT, "test/fixtures/models/NeuralModel.v1.model");

/** The scripts that load with an entry point, before any is asked for on demand. */
function loadedWith(entry: string): string[] {
  const paths = new Set([join(packageFolder(), "dist", entry)]);
  for (const path of paths) {
    for (const [, imported] of readFileSync(path, "utf8").matchAll(/(?:from|import)["`](\.[^"`]*)["`]/g)) {
      paths.add(join(dirname(path), imported));
    }
  }
  return [...paths];
}

test("a program that opens model files does not load the network", () => {
  const hasNetwork = (entry: string) => loadedWith(entry).some((path) => /network-[\w-]+\.js$/.test(path));
  expect(["persist/index.js", "node/index.js", "network/index.js"].map(hasNetwork)).toEqual([false, false, true]);
});

test("a neural model still opens at once, in a program and in a command", () => {
  const script = `import { loadModel } from "syntagma/node";
    const model = loadModel(${JSON.stringify(MODEL)});
    console.log(model instanceof (await import("syntagma")).NeuralModel);`;
  const options = { cwd: inject("app"), encoding: "utf8" } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", script], options)).toBe("true\n");
  expect(runCommand("inspect", MODEL)).toContain("NeuralModel");
});
