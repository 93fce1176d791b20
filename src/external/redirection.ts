import { closeSync, openSync } from "node:fs";
import { invalidArgument } from "../core/arguments.ts";
import { attempt } from "../corpus/files.ts";
import { cannotWrite } from "../node/atomic-file.ts";

/** A file by its path, or by an open descriptor: 0, 1 and 2 are this process's own streams. */
export type FileRedirect = { readonly file: string } | number;

/** What a program reads. A string is always the text itself. */
export type InputSource =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array> | FileRedirect;

/** Where a program writes: captured, to this process's own stream, nowhere, or to a file. */
export type OutputTarget = "pipe" | "inherit" | "ignore" | FileRedirect;

/** What becomes of a program's three streams. */
export interface StreamOptions {
  readonly stdin?: InputSource | undefined;
  /** The default is `pipe`. */
  readonly stdout?: OutputTarget | undefined;
  /** The default is `pipe`. `stdout` merges it into the output. */
  readonly stderr?: OutputTarget | "stdout" | undefined;
}

type Slot = "pipe" | "ignore" | number;

const isFile = (value: unknown): value is { readonly file: string } =>
  typeof (value as { file?: unknown } | null | undefined)?.file === "string";

/** The pieces to write to a program, if `stdin` is data and not a file. */
export function inputPieces(stdin: InputSource | undefined): Iterable<unknown> | AsyncIterable<unknown> | undefined {
  if (stdin === undefined || typeof stdin === "number" || isFile(stdin)) return undefined;
  if (typeof stdin === "string" || stdin instanceof Uint8Array) return [stdin];
  if (typeof stdin === "object" && stdin !== null && (Symbol.iterator in stdin || Symbol.asyncIterator in stdin)) {
    return stdin;
  }
  throw invalidArgument("stdin", "text, bytes, a stream, { file } or a file descriptor", stdin);
}

/** Calls `start` with the `stdio` that `spawn` takes. The files that it opens are the child's alone afterwards. */
export function withRedirection<T>(streams: StreamOptions, start: (stdio: [Slot, Slot, Slot]) => T): T {
  const { stdin, stdout = "pipe", stderr = "pipe" } = streams;
  const opened: number[] = [];
  const remember = (descriptor: number): number => {
    opened.push(descriptor);
    return descriptor;
  };
  const output = (name: string, target: OutputTarget, own: number): Slot => {
    if (target === "pipe" || target === "ignore" || typeof target === "number") return target;
    if (target === "inherit") return own;
    if (!isFile(target)) throw invalidArgument(name, '"pipe", "inherit", "ignore", { file } or a descriptor', target);
    try {
      return remember(openSync(target.file, "w"));
    } catch (cause) {
      throw cannotWrite(target.file, cause);
    }
  };
  try {
    const input = isFile(stdin) ? remember(attempt(stdin.file, () => openSync(stdin.file, "r"))) : stdin;
    const out = output("stdout", stdout, 1);
    const merged = stderr === "stdout" || (isFile(stderr) && isFile(stdout) && stderr.file === stdout.file);
    return start([typeof input === "number" ? input : "pipe", out, merged ? out : output("stderr", stderr, 2)]);
  } finally {
    for (const descriptor of opened) closeSync(descriptor);
  }
}
