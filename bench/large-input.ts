// Jobs on large files, each in a new process.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Cost } from "./measure.ts";
import { readSpeeches } from "./speeches.ts";

export const BIN: string = fileURLToPath(new URL("../dist/cli/bin.js", import.meta.url));

/** Makes a process end by printing its own peak memory, all threads included. */
const REPORT_PEAK = `data:text/javascript,import { readFileSync, writeSync } from "node:fs";
process.on("exit", () => writeSync(3, /VmHWM:.(.*)kB/.exec(readFileSync("/proc/self/status", "utf8"))[1]));`;

/** The State of the Union addresses in ASCII, which can be cut off anywhere. */
export function asciiSpeeches(): string {
  return readSpeeches()
    .join("\n")
    .replace(/[^\n -~]/g, " ");
}

/** Runs Node with `args` and then the name of a file that holds `unit`, repeated up to a size. The output is discarded. */
export function timeOnFile(args: readonly string[], unit: string, megabytes: number): Omit<Cost, "result"> {
  const home = mkdtempSync(join(tmpdir(), "syntagma-bench-"));
  const file = join(home, "input.txt");
  try {
    writeFileSync(file, Buffer.alloc(megabytes * 1e6, unit));
    const start = performance.now();
    const { status, output } = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args, file], {
      cwd: new URL("..", import.meta.url),
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    });
    if (status !== 0) throw new Error(`The job failed: ${output[2]}`);
    return { seconds: (performance.now() - start) / 1000, megabytes: Number(String(output[3])) / 1024 };
  } finally {
    rmSync(home, { recursive: true });
  }
}
