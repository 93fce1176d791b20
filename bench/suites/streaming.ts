import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Row } from "../row.ts";
import { readSpeeches } from "../speeches.ts";

const BIN = fileURLToPath(new URL("../../dist/cli/bin.js", import.meta.url));
/** Makes the command end by printing its own peak memory, all threads included. */
const REPORT_PEAK = `data:text/javascript,import { readFileSync, writeSync } from "node:fs";
process.on("exit", () => writeSync(3, /VmHWM:.(.*)kB/.exec(readFileSync("/proc/self/status", "utf8"))[1]));`;

/** Runs `syntagma tag` on `unit`, repeated up to a size, in a new process. */
function tag(file: string, unit: string, megabytes: number, jobs = 1): { seconds: number; peak: number } {
  writeFileSync(file, Buffer.alloc(megabytes * 1e6, unit));
  const start = performance.now();
  const argv = ["--import", REPORT_PEAK, BIN, "tag", "--jobs", String(jobs), file];
  const { status, output } = spawnSync(process.execPath, argv, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (status !== 0) throw new Error(`syntagma tag failed: ${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, peak: Number(String(output[3])) / 1024 };
}

function* costRows(measure: string, { seconds, peak }: ReturnType<typeof tag>): Generator<Row> {
  yield { measure: `${measure}: time`, unit: "s", ours: seconds };
  yield { measure: `${measure}: memory`, unit: "MB", ours: peak };
}

export default function* streaming(): Generator<Row> {
  // In ASCII, the text can be cut off anywhere.
  const text = readSpeeches()
    .join("\n")
    .replace(/[^\n -~]/g, " ");
  const home = mkdtempSync(join(tmpdir(), "syntagma-bench-"));
  const file = join(home, "input.txt");
  try {
    yield* costRows("`tag`, 20 MB", tag(file, text, 20));
    yield* costRows("`tag`, 200 MB", tag(file, text, 200));
    const [one, two] = [tag(file, text, 100), tag(file, text, 100, 2)];
    const measure = "`tag --jobs 2`, 100 MB";
    yield { measure: `${measure}: time`, unit: "s", ours: two.seconds, peers: { "one thread": one.seconds } };
    yield { measure: `${measure}: memory`, unit: "MB", ours: two.peak };
    for (const [name, unit, megabytes] of [
      ["one line", text.replaceAll("\n", " "), 5],
      ["one token", "a", 1],
      ["quotes", '"', 0.2],
      ["full stops", ".", 1],
      ["spaced full stops", ". ", 0.2],
    ] as const) {
      for (const size of [megabytes, 10 * megabytes])
        yield* costRows(`\`tag\`, ${size} MB of ${name}`, tag(file, unit, size));
    }
  } finally {
    rmSync(home, { recursive: true });
  }
}
