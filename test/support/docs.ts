// Runs the examples of a Markdown page.
//
// Its `ts` blocks make one module. A line `expression; // => value` is checked, and a `text` block straight after one
// is what that block must print. In a `console` block, each `$ command` must print the lines under it, where a line
// `…` stands for any lines. Blocks marked `data` need corpora or Java, and run with the reference tests.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { format } from "node:util";
import { expect, vi } from "vitest";
import { type Block, ROOT } from "./pages.ts";
import { scratch } from "./scratch.ts";

export { blocksOf, PAGES, ROOT } from "./pages.ts";

/** A scratch folder with a copy of `examples/`, where a reader of the page would be. */
export function readerFolder(): string {
  const folder = scratch();
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  return folder;
}

const tidy = (text: string) => text.replace(/[ \t]+$/gm, "").replace(/^\n+|\n+$/g, "");

function expectOutput(actual: string, expected: string, label: string) {
  const lines = tidy(expected)
    .split("\n")
    .map((line) => (line.trim() === "…" ? "(?:.*\\n)*" : `${line.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}\\n`));
  if (!new RegExp(`^${lines.join("")}$`).test(`${tidy(actual)}\n`)) expect(tidy(actual), label).toBe(tidy(expected));
}

export async function runScripts(blocks: Block[], folder: string) {
  const scripts = blocks.filter(({ language }) => language === "ts");
  const source = scripts.map(({ body }, index) => {
    const checked = body.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1__expect($2).toEqual($3);");
    return `${checked}\n__printed(${index});`;
  });
  let printed = "";
  const log = vi.spyOn(console, "log").mockImplementation((...values) => {
    printed += `${format(...values)}\n`;
  });
  vi.stubGlobal("__expect", expect);
  vi.stubGlobal("__printed", (index: number) => {
    const { output, body } = scripts[index];
    if (output !== undefined) expectOutput(printed, output, body);
    printed = "";
  });
  // The module must lie inside the project for its imports to resolve.
  mkdirSync(join(ROOT, ".cache"), { recursive: true });
  const home = mkdtempSync(join(ROOT, ".cache", "page-"));
  const before = process.cwd();
  try {
    writeFileSync(join(home, "page.ts"), source.join("\n"));
    process.chdir(folder);
    await import(join(home, "page.ts"));
  } finally {
    process.chdir(before);
    log.mockRestore();
    vi.unstubAllGlobals();
    rmSync(home, { recursive: true });
  }
}

/** `bin` is a folder that holds the `syntagma` command. */
export function runCommands(blocks: Block[], folder: string, bin: string) {
  for (const { body } of blocks.filter(({ language }) => language === "console")) {
    for (const [, command, expected] of body.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout } = spawnSync(
        "bash",
        ["-c", `exec 2>&1\n${command.replace(/\bnpx --no-install syntagma\b/g, "syntagma")}`],
        {
          cwd: folder,
          env: { ...process.env, PATH: bin + delimiter + process.env.PATH },
          encoding: "utf8",
        },
      );
      expectOutput(stdout, expected, command);
    }
  }
}
