import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { PassThrough, Readable, type Writable } from "node:stream";
import { onExit } from "signal-exit";
import { checkInteger } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { isWindows } from "./places.ts";
import { inputPieces, type StreamOptions, withRedirection } from "./redirection.ts";

/** How to run another program. */
export interface ProcessOptions extends StreamOptions {
  readonly cwd?: string | undefined;
  /** Its whole environment. The default is `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Milliseconds after which it is stopped, with the error `TIMED_OUT`. By default there is no limit. */
  readonly timeout?: number | undefined;
  /** Stops it, with the error `ABORTED`. */
  readonly signal?: AbortSignal | undefined;
}

/** A program that ended with a code other than 0. */
export class ExitError extends SyntagmaError {
  override readonly name: string = "ExitError";
  /** `null` if a signal ended it. */
  readonly exitCode: number | null;
  /** The end of its standard error, unless that went to a file or a terminal. */
  readonly stderr: string;

  /** @internal */
  constructor(exitCode: number | null, signal: string | null, stderr: string) {
    const how = exitCode === null ? `was ended by ${signal}` : `ended with exit code ${exitCode}`;
    super("JAVA_FAILED", `Java ${how}.${stderr === "" ? "" : ` Its last words:\n${stderr}`}`, { value: exitCode });
    this.exitCode = exitCode;
    this.stderr = stderr;
  }
}

const TAIL_BYTES = 4000;
/** A longer delay would make a timer fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** As much of the end of `bytes` as an error shows. */
export function tailOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.subarray(-TAIL_BYTES)).trim();
}

const aborted = (cause: unknown): SyntagmaError =>
  new SyntagmaError("ABORTED", "Java was stopped by its abort signal.", { cause });

/** A running JVM. It does not outlive this process, and nothing that it starts outlives it. */
export class JavaProcess {
  /** `null` unless it is left for you to write to. */
  readonly stdin: Writable | null;
  /** `null` unless it is captured. Read it, or the JVM will wait once the pipe is full. */
  readonly stdout: Readable | null;
  /** `null` unless it is captured. It need not be read. */
  readonly stderr: Readable | null;
  /** Settles when the JVM has ended. It is rejected for an exit code other than 0, a time-out or an abort. */
  readonly finished: Promise<void>;
  readonly #child: ChildProcess;
  #failure: unknown;
  #tail = Buffer.alloc(0);

  /** @internal */
  constructor(program: string, args: readonly string[], options: ProcessOptions) {
    const { cwd, env, signal, timeout = Infinity, stderr } = options;
    checkInteger("timeout", timeout, 1);
    if (signal?.aborted) throw aborted(signal.reason);
    const input = inputPieces(options.stdin);
    // Even a dropped standard error is read, for the sake of the error message.
    const streams = { ...options, stderr: stderr === "ignore" ? "pipe" : stderr } as const;
    // Detached, it leads a process group, which can be killed as one.
    const child = withRedirection(streams, (stdio) =>
      spawn(program, args, { cwd, env, stdio, detached: !isWindows() }),
    );
    this.#child = child;
    this.stdin = input === undefined ? child.stdin : null;
    this.stdout = stderr === "stdout" && child.stdout !== null ? merge(child.stdout, child.stderr!) : child.stdout;
    this.stderr = stderr === "stdout" || stderr === "ignore" ? null : unblocking(child.stderr);
    child.stderr?.on("data", (piece: Buffer) => {
      this.#tail = Buffer.concat([this.#tail, piece]).subarray(-TAIL_BYTES);
    });
    // A program may end without reading all its input. Its exit code tells whether that is a fault.
    child.stdin?.on("error", () => {});
    if (input !== undefined) {
      const source = Readable.from(input, { objectMode: false });
      source.on("error", (error) => this.#stop(error)).pipe(child.stdin!);
      child.once("close", () => source.destroy());
    }
    this.finished = this.#watch(timeout, signal);
    this.finished.catch(() => {});
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** Stops the JVM at once. `finished` is then rejected with `ABORTED`. */
  kill(): void {
    this.#stop(new SyntagmaError("ABORTED", "Java was stopped by kill()."));
  }

  #stop(failure: unknown): void {
    this.#failure ??= failure;
    if (this.#child.exitCode === null && this.#child.signalCode === null) this.#killGroup();
    this.#child.stdout?.unpipe().resume();
  }

  #killGroup(): void {
    const { pid } = this.#child;
    if (pid === undefined) return;
    try {
      if (!isWindows()) process.kill(-pid, "SIGKILL");
      else if (this.#child.exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    } catch {
      // The group is already gone.
    }
  }

  async #watch(timeout: number, signal: AbortSignal | undefined): Promise<void> {
    const child = this.#child;
    const abort = (): void => this.#stop(aborted(signal?.reason));
    const expire = (): void => {
      const reason = `Java was stopped after ${timeout} ms. Raise the timeout if it needs longer.`;
      this.#stop(new SyntagmaError("TIMED_OUT", reason, { value: timeout }));
    };
    const timer = timeout <= LONGEST_TIMER ? setTimeout(expire, timeout) : undefined;
    const forget = onExit(() => this.#killGroup());
    signal?.addEventListener("abort", abort);
    child.once("exit", () => this.#killGroup());
    child.on("error", (cause) => {
      const reason = `Java could not be started: ${cause.message}. Check its path and the working folder.`;
      this.#stop(new SyntagmaError("JAVA_FAILED", reason, { cause }));
    });
    await new Promise((resolve) => child.once("close", resolve));
    clearTimeout(timer);
    forget();
    signal?.removeEventListener("abort", abort);
    if (this.#failure !== undefined) throw this.#failure;
    if (child.exitCode !== 0) throw new ExitError(child.exitCode, child.signalCode, tailOf(this.#tail));
  }
}

/** Two streams of text as one, in the order in which their pieces arrive. */
function merge(first: Readable, second: Readable): Readable {
  const merged = new PassThrough();
  let open = 2;
  for (const source of [first, second]) {
    source.pipe(merged, { end: false });
    source.once("close", () => --open === 0 && merged.end());
  }
  return merged;
}

/** A copy of `source` that keeps what is not read, so that the writer never waits. */
function unblocking(source: Readable | null): Readable | null {
  return source?.pipe(new PassThrough({ highWaterMark: 2 ** 30 })) ?? null;
}
