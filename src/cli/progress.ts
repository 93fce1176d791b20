import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { Progress } from "../core/training.ts";
import type { Channel } from "./io.ts";

/** A job that ends sooner than this shows no bar. */
const DELAY_MS = 400;
const REDRAW_MS = 100;

/** A progress bar on a terminal. Anywhere else it does nothing. */
export class ProgressBar {
  readonly #channel: Channel;
  readonly #label: string;
  #bar: SingleBar | undefined;
  #nextDraw = Date.now() + DELAY_MS;

  constructor(channel: Channel, label: string) {
    this.#channel = channel;
    this.#label = label;
  }

  /** Shows how far the job has come; fit to be an `onProgress`. With a `total` of `Infinity` only `detail` is shown. */
  readonly update = ({ done, total }: Progress, detail = ""): void => {
    if (!this.#channel.isTerminal || Date.now() < this.#nextDraw) return;
    this.#nextDraw = Date.now() + REDRAW_MS;
    const isMeasured = Number.isFinite(total);
    const [value, end] = isMeasured ? [Math.min(done, total), total] : [0, 1];
    if (this.#bar === undefined) {
      this.#bar = this.#createBar(isMeasured);
      this.#bar.start(end, value, { detail });
    }
    this.#bar.setTotal(end);
    this.#bar.update(value, { detail });
  };

  /** Takes the bar off the screen. A further `update` brings it back. */
  stop(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }

  #createBar(isMeasured: boolean): SingleBar {
    const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    const stream = { isTTY: true, columns: process.stderr.columns, write: (text: string) => this.#channel.write(text) };
    return new library.SingleBar({
      format: `${this.#label} ${isMeasured ? "[{bar}] {percentage}% " : ""}{detail}`,
      barsize: 30,
      clearOnComplete: true,
      // Leaves the terminal's modes alone, so that nothing needs restoring after an interrupt.
      linewrap: true,
      stream: stream as unknown as NodeJS.WritableStream,
    });
  }
}
