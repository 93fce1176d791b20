import type { Channel } from "./io.ts";

const BUFFER_LENGTH = 1 << 16;

/** Where a command writes its results. Small writes are gathered into large ones. */
export class Output {
  /** Whether a person is reading, so that colour may be used. */
  readonly isTerminal: boolean;
  readonly #channel: Channel;
  #buffer = "";

  constructor(channel: Channel) {
    this.isTerminal = channel.isTerminal;
    this.#channel = channel;
  }

  write(text: string): void {
    this.#buffer += text;
    if (this.#buffer.length >= BUFFER_LENGTH || this.isTerminal) this.flush();
  }

  /** Writes `text` and a line end. */
  line(text = ""): void {
    this.write(`${text}\n`);
  }

  flush(): void {
    const text = this.#buffer;
    this.#buffer = "";
    if (text !== "") this.#channel.write(text);
  }
}
