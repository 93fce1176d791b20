// Compiles assembly/kernels.ts into src/neural/compiled.ts, which is committed so that src/ runs without a build.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const SOURCE = "assembly/kernels.ts";
const TARGET = "src/neural/compiled.ts";
const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--initialMemory", "1"];

const digest = createHash("sha256").update(readFileSync(SOURCE)).update(FLAGS.join(" ")).digest("hex").slice(0, 16);

if (!existsSync(TARGET) || !readFileSync(TARGET, "utf8").includes(digest)) {
  const { main } = await import("assemblyscript/asc");
  let binary: Uint8Array = new Uint8Array();
  const { error } = await main([SOURCE, "--outFile", "kernels.wasm", ...FLAGS], {
    stderr: process.stderr,
    writeFile(_, contents) {
      binary = contents as Uint8Array;
    },
  });
  if (error !== null) throw error;
  writeFileSync(
    TARGET,
    `// Written by scripts/kernels.ts from ${SOURCE} (${digest}).\n\n` +
      "/** The kernels as a WebAssembly module, in base 64. */\n" +
      `export const COMPILED_KERNELS: string =\n  "${Buffer.from(binary).toString("base64")}";\n`,
  );
}
