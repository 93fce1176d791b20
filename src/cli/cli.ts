import { type ErrorDetails, formatPlace } from "../core/errors.ts";
import { withFlagNames } from "./flag-names.ts";
import type { Io } from "./io.ts";
import { Output } from "./output.ts";
import { ProgressBar } from "./progress.ts";

/** What a command says beside its results. */
export interface Reporter {
  /** Prints lines on standard error as they are. */
  note(text: string): void;
  /** Prints a warning on standard error. Of those with the same `topic`, only the first is printed. */
  warn(message: string, place?: ErrorDetails, topic?: string): void;
  /** Lets the command go on, but makes it exit with code 1. */
  fail(): void;
}

/** A mistake in how a command was called, which ends it with exit code 2. */
export class UsageError extends Error {}

/** One run of the command line: all that a command may do to the world outside it. */
export class Cli implements Reporter {
  readonly io: Io;
  /** Standard output. A command that takes `--out` writes through `output` instead. */
  readonly stdout: Output;
  exitCode = 0;
  readonly #topics = new Set<string>();
  #bar: ProgressBar | undefined;

  constructor(io: Io) {
    this.io = io;
    this.stdout = new Output(io.stdout);
  }

  /** Standard input. Results so far are sent on before each wait for more, so that a command can be conversed with. */
  *stdin(): Generator<Uint8Array> {
    this.stdout.flush();
    for (const chunk of this.io.stdin.chunks) {
      yield chunk;
      this.stdout.flush();
    }
  }

  /** Runs `write` on the file at `path`, which appears only if it succeeds, or without a path on standard output. */
  async output(path: string | undefined, write: (out: Output) => void | Promise<void>): Promise<void> {
    if (path === undefined || path === "-" || path === "/dev/stdout") return write(this.stdout);
    const { OutputFile } = await import("./output-file.ts");
    const file = new OutputFile(path);
    try {
      const out = new Output(file);
      await write(out);
      out.flush();
      file.commit();
    } finally {
      file.close();
    }
  }

  /** Starts a progress bar in place of any other. It is cleared for each message, and when the command ends. */
  progress(label: string): ProgressBar {
    this.clearProgress();
    this.#bar = new ProgressBar(this.io.stderr, label);
    return this.#bar;
  }

  clearProgress(): void {
    this.#bar?.stop();
  }

  note(text: string): void {
    this.clearProgress();
    this.stdout.flush();
    this.io.stderr.write(text.endsWith("\n") ? text : `${text}\n`);
  }

  warn(message: string, place: ErrorDetails = {}, topic?: string): void {
    if (topic !== undefined && this.#topics.has(topic)) return;
    if (topic !== undefined) this.#topics.add(topic);
    this.note(`warning: ${formatPlace(place)}${withFlagNames(message)}`);
  }

  fail(): void {
    this.exitCode = 1;
  }
}
