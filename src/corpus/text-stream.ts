import { wholeLines } from "../formats/blocks.ts";
import { gather } from "./files.ts";

/** The decoded text of a file, read from its start. Every line ends in LF. It holds no descriptor, so needs no closing. */
export class TextStream implements Iterable<string> {
  readonly #runs: Iterator<string>;
  readonly #name: string;
  /** The current run of whole lines, and the start of the next line in it. */
  #run = "";
  #at = 0;
  #line = 1;
  /** @internal If set, gathers every line that is read. */
  transcript: string | undefined;

  /** @internal */
  constructor(pieces: Iterable<string>, name: string) {
    this.#runs = wholeLines(pieces);
    this.#name = name;
  }

  /** The number of the next line, from 1. */
  get line(): number {
    return this.#line;
  }

  /** Whether all has been read. */
  get done(): boolean {
    if (this.#at < this.#run.length) return false;
    this.#run = this.#runs.next().value ?? "";
    this.#at = 0;
    return this.#run === "";
  }

  /** The next line, left to be read again; at the end, the empty string. */
  peekLine(): string {
    return this.done ? "" : this.#run.slice(this.#at, this.#run.indexOf("\n", this.#at) + 1);
  }

  /** The next line with its line end; at the end, the empty string. */
  readLine(): string {
    const line = this.peekLine();
    this.#at += line.length;
    if (line !== "") this.#line++;
    if (this.transcript !== undefined) this.transcript += line;
    return line;
  }

  /** All that is left. */
  read(): string {
    return gather(this.#name, this).join("");
  }

  /** The lines that are left, each with its line end. */
  *[Symbol.iterator](): Generator<string, void, undefined> {
    while (!this.done) yield this.readLine();
  }
}
