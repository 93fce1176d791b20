import { closeSync, openSync, readSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { AtomicFile, cannotWrite } from "../node/atomic-file.ts";
import { type Channel, ClosedPipe } from "./io.ts";

const COPY_BYTES = 1 << 20;

/**
 * The file that `--out` names. It appears whole or not at all, and is compressed if its name ends in `.gz`.
 *
 * Until `commit`, the data goes to a file beside it that has no name, which the system reclaims however the process
 * ends. A device or a named pipe is written directly.
 */
export class OutputFile implements Channel {
  readonly isTerminal = false;
  readonly #path: string;
  readonly #isCompressed: boolean;
  readonly #isDirect: boolean;
  readonly #descriptor: number;

  constructor(path: string) {
    this.#path = path;
    this.#isCompressed = /\.gz$/i.test(path);
    this.#isDirect = this.#attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile() === false);
    // A place that cannot be written is better refused before the work than after it.
    if (!this.#isDirect) new AtomicFile(path).discard();
    this.#descriptor = this.#attempt(() => (this.#isDirect ? openSync(path, "w") : openNameless(dirname(path))));
    // A gzip file is a series of members, here one for each write. It needs one even if it stays empty.
    if (this.#isCompressed) this.write("");
  }

  write(data: string | Uint8Array): void {
    this.#attempt(() => writeFileSync(this.#descriptor, this.#isCompressed ? gzipSync(data) : data));
  }

  /** Puts what was written under the file's name. */
  commit(): void {
    if (this.#isDirect) return;
    const file = new AtomicFile(this.#path);
    const buffer = Buffer.allocUnsafe(COPY_BYTES);
    for (let position = 0, length = 1; length > 0; position += length) {
      length = readSync(this.#descriptor, buffer, { position });
      file.write(buffer.subarray(0, length));
    }
    file.commit();
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "EPIPE" ? new ClosedPipe() : cannotWrite(this.#path, error);
    }
  }
}

function openNameless(folder: string): number {
  const path = join(folder, `.${crypto.randomUUID()}.partial`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}
