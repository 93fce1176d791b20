import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { PassThrough, Readable, type Writable } from "node:stream";
import { onExit } from "signal-exit";
import { checkInteger, invalidArgument } from "../core/arguments.ts";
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
    super("JAVA_FAILED", `Java ${how}.${stderr === "" ? "" : ` Its standard error ends:\n${stderr}`}`, {
      value: exitCode,
    });
    this.exitCode = exitCode;
    this.stderr = stderr;
  }
}

const TAIL_BYTES = 4000;
/** How many bytes may lie unread before the JVM has to wait. For standard error that is, in effect, never. */
const UNREAD_OUTPUT = 2 ** 20;
const UNREAD_ERRORS = 2 ** 30;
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
  /** `null` unless it is captured. Read it, or the JVM will wait once a megabyte or two lie unread. */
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
    if (signal !== undefined && typeof signal?.addEventListener !== "function") {
      throw invalidArgument("signal", "an AbortSignal", signal);
    }
    if (signal?.aborted) throw aborted(signal.reason);
    const input = inputPieces(options.stdin);
    // Even a dropped standard error is read, for the sake of the error message.
    const streams = { ...options, stderr: stderr === "ignore" ? "pipe" : stderr } as const;
    // Detached, it leads a process group, which can be killed as one.
    const child = starting(() =>
      withRedirection(streams, (stdio) => spawn(program, args, { cwd, env, stdio, detached: !isWindows() })),
    );
    this.#child = child;
    this.stdin = input === undefined ? child.stdin : null;
    const isMerged = stderr === "stdout";
    this.stdout = child.stdout && relay(isMerged ? [child.stdout, child.stderr!] : [child.stdout], UNREAD_OUTPUT);
    this.stderr = isMerged || stderr === "ignore" ? null : child.stderr && relay([child.stderr], UNREAD_ERRORS);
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
    // Neither unread output nor a process that has left the group may keep `finished` waiting.
    for (const stream of this.#child.stdio) stream?.destroy();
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
    child.on("error", (cause) => this.#stop(notStarted(cause)));
    await new Promise((resolve) => child.once("close", resolve));
    clearTimeout(timer);
    forget();
    signal?.removeEventListener("abort", abort);
    if (this.#failure !== undefined) throw this.#failure;
    if (child.exitCode !== 0) throw new ExitError(child.exitCode, child.signalCode, tailOf(this.#tail));
  }
}

/**
 * The sources as one stream, in the order in which their pieces arrive. Unlike a child's own pipe, it keeps up to
 * `capacity` unread bytes after the child has ended. Once its reader has left, the rest is dropped.
 */
function relay(sources: readonly Readable[], capacity: number): Readable {
  const relayed = new PassThrough({ highWaterMark: capacity });
  let open = sources.length;
  for (const source of sources) {
    source.pipe(relayed, { end: false });
    source.once("close", () => --open === 0 && relayed.end());
    relayed.once("close", () => source.unpipe().resume());
  }
  return relayed;
}

/** Runs `start`, which the system refuses at once if, say, the arguments are too long. */
function starting(start: () => ChildProcess): ChildProcess {
  try {
    return start();
  } catch (cause) {
    throw cause instanceof SyntagmaError ? cause : notStarted(cause as Error);
  }
}

function notStarted(cause: NodeJS.ErrnoException): SyntagmaError {
  const remedy =
    cause.code === "E2BIG"
      ? "Its arguments are too long: pass the data as stdin or in a file."
      : "Check its arguments, its streams and the working folder.";
  return new SyntagmaError("JAVA_FAILED", `Java could not be started: ${cause.message}. ${remedy}`, { cause });
}
