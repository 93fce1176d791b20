import { execFileSync } from "node:child_process";
import { nltk } from "../scripts/python.ts";

/** What a job cost. `megabytes` is the peak resident memory of a process that did nothing else. */
export interface Cost<Result = unknown> {
  readonly seconds: number;
  readonly megabytes: number;
  readonly result: Result;
}

/** The median wall-clock seconds of `runs` calls. Warm up first, on other input. */
export function time(job: () => unknown, runs = 3): number {
  const seconds = Array.from({ length: runs }, () => {
    const start = performance.now();
    job();
    return (performance.now() - start) / 1000;
  });
  return median(seconds);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** The seconds that each of two jobs takes for all of `inputs`. They take turns, so that both meet the same machine. */
export function timeInTurns<T>(inputs: readonly T[], first: (input: T) => unknown, second: (input: T) => unknown) {
  const seconds: [number, number] = [0, 0];
  for (const input of inputs) {
    seconds[0] += time(() => first(input), 1);
    seconds[1] += time(() => second(input), 1);
  }
  return seconds;
}

/** Runs Python `setup`, times `job` and runs `after`, in a new process. Each part sees `data` and `nltk`, and may set `result`. */
export function timeNltk<Result = null>(setup: string, job: string, data: unknown = null, after = ""): Cost<Result> {
  return nltk(
    `import re, time
result = None
${setup}
_start = time.perf_counter()
${job}
_seconds = time.perf_counter() - _start
_peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
${after}
result = {"seconds": _seconds, "megabytes": _peak, "result": result}`,
    data,
  );
}

/** The JavaScript twin of `timeNltk`: `setup` and `job` are parts of one ES module, which imports the built package. */
export function timeNode<Result = null>(setup: string, job: string, data: unknown = null): Cost<Result> {
  const source = `import { readFileSync as _read } from "node:fs";
const data = JSON.parse(_read(0, "utf8"));
let result = null;
${setup}
const _start = performance.now();
${job}
const _seconds = (performance.now() - _start) / 1000;
const _peak = /VmHWM:\\s*(\\d+)/.exec(_read("/proc/self/status", "utf8"))[1] / 1024;
console.log(JSON.stringify({ seconds: _seconds, megabytes: _peak, result }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", source], {
    cwd: new URL("..", import.meta.url),
    input: JSON.stringify(data),
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  return JSON.parse(output) as Cost<Result>;
}
