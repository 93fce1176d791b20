import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { SyntagmaError } from "../core/errors.ts";

const REMEDIES = new Map([
  ["ENOENT", "its folder does not exist. Create the folder first"],
  ["ENOTDIR", "part of its path is a file, not a folder. Choose another path"],
  ["EISDIR", "it is a folder. Give the name of a file"],
  ["EACCES", "permission was denied. Choose another place"],
  ["EPERM", "permission was denied. Choose another place"],
  ["EROFS", "the file system is read-only. Choose another place"],
  ["ENOSPC", "the disk is full. Free some space, or choose another place"],
  ["EDQUOT", "the disk quota is used up. Free some space, or choose another place"],
]);

/** The error for a failed write, with the remedy for its cause. */
export function cannotWrite(path: string, cause: unknown): SyntagmaError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new SyntagmaError("CANNOT_WRITE", `Cannot write this file: ${REMEDIES.get(code) ?? message}.`, {
    file: path,
    value: path,
    cause,
  });
}

/** Whether `path` exists and this process may write to it. */
export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * A file that appears whole or not at all. It is written under a temporary name beside its own, and renamed by
 * `commit`; until then an older file of that name is untouched. A device or a named pipe is written directly.
 */
export class AtomicFile {
  readonly #path: string;
  #descriptor: number | undefined;
  #rename: { readonly from: string; readonly to: string } | undefined;

  constructor(path: string) {
    this.#path = path;
    this.#attempt(() => this.#open(statSync(path, { throwIfNoEntry: false })));
  }

  #open(old: Stats | undefined): void {
    if (old !== undefined && !old.isFile()) {
      this.#descriptor = openSync(this.#path, "w");
      return;
    }
    // A rename would replace a read-only file, and a link instead of what it points to.
    if (old !== undefined && !isWritable(this.#path)) throw { code: "EACCES" };
    const to = old === undefined ? this.#path : realpathSync(this.#path);
    const from = join(dirname(to), `.${basename(to).slice(0, 50)}.${crypto.randomUUID().slice(0, 8)}.partial`);
    this.#descriptor = openSync(from, "wx");
    this.#rename = { from, to };
    if (old !== undefined) fchmodSync(this.#descriptor, old.mode & 0o777);
  }

  /** Appends text, as UTF-8, or bytes. */
  write(data: string | Uint8Array): void {
    this.#attempt(() => writeFileSync(this.#descriptor!, data));
  }

  /** Puts the file in place. */
  commit(): void {
    this.#attempt(() => {
      if (this.#rename !== undefined) fsyncSync(this.#descriptor!);
      this.#close();
      if (this.#rename !== undefined) renameSync(this.#rename.from, this.#rename.to);
      this.#rename = undefined;
    });
  }

  /** Removes what was written. After `commit` it does nothing, so it suits a `finally` or a signal handler. */
  discard(): void {
    this.#close();
    if (this.#rename !== undefined) rmSync(this.#rename.from, { force: true });
    this.#rename = undefined;
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw cannotWrite(this.#path, error);
    }
  }
}

/** Writes a whole file, or leaves things as they were. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  const file = new AtomicFile(path);
  file.write(data);
  file.commit();
}
