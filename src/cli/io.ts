// The standard streams, read and written synchronously. A write that blocks is all the back-pressure a command needs,
// and since no signal handler is installed, Ctrl-C works even in the middle of a long computation.

import { fstatSync, readSync, writeSync } from "node:fs";
import { SyntagmaError } from "../core/errors.ts";
import { cannotWrite } from "../node/atomic-file.ts";

/** One of the two output streams. */
export interface Channel {
  readonly isTerminal: boolean;
  write(data: string | Uint8Array): void;
}

/** A command's surroundings. Tests give their own. */
export interface Io {
  readonly stdin: { readonly isTerminal: boolean; readonly chunks: Iterable<Uint8Array> };
  readonly stdout: Channel;
  readonly stderr: Channel;
}

/** Thrown when whoever reads standard output has stopped, as `head` does. It ends the command quietly. */
export class ClosedPipe extends Error {}

const CHUNK_BYTES = 1 << 16;

/** The streams of this process. */
export function processIo(): Io {
  return {
    stdin: { isTerminal: isTerminal(0), chunks: readChunks() },
    stdout: { isTerminal: isTerminal(1), write: writeOutput },
    stderr: { isTerminal: isTerminal(2), write: writeMessage },
  };
}

function isTerminal(descriptor: number): boolean {
  // Loading node:tty costs milliseconds, which files and pipes are spared.
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(descriptor);
}

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/** Repeats a read or write while a descriptor that another program made non-blocking is not ready. */
function whenReady(transfer: () => number): number {
  for (let wait = 0.1; ; wait = Math.min(2 * wait, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

function* readChunks(): Generator<Uint8Array> {
  for (;;) {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let length = 0;
    try {
      length = whenReady(() => readSync(0, buffer));
    } catch (cause) {
      // Windows reports the end of a pipe as an error.
      if (codeOf(cause) === "EOF") return;
      throw new SyntagmaError("CANNOT_READ", `Cannot read standard input: ${(cause as Error).message}.`, { cause });
    }
    if (length === 0) return;
    yield buffer.subarray(0, length);
  }
}

function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}

function writeOutput(data: string | Uint8Array): void {
  try {
    writeAll(1, data);
  } catch (cause) {
    if (codeOf(cause) === "EPIPE" || codeOf(cause) === "ECONNRESET") throw new ClosedPipe();
    throw cannotWrite("<stdout>", cause);
  }
}

function writeMessage(data: string | Uint8Array): void {
  try {
    writeAll(2, data);
  } catch {
    // There is nowhere left to report this, and the results may still have a reader.
  }
}
