import { type ErrorDetails, formatPlace } from "../core/errors.ts";

/** What a reader of the scores should know. Each thing is said once, and kept for the report. */
export class Notes {
  readonly #byTopic = new Map<string, string>();
  readonly #onNote: ((text: string) => void) | undefined;

  constructor(onNote?: (text: string) => void) {
    this.#onNote = onNote;
  }

  all(): string[] {
    return [...this.#byTopic.values()];
  }

  /** Of the notes on one `topic`, only the first is said. */
  note(text: string, topic: string = text): void {
    if (this.#byTopic.has(topic)) return;
    this.#byTopic.set(topic, text);
    this.#onNote?.(text);
  }

  warn(message: string, place: ErrorDetails = {}, topic?: string): void {
    this.note(`warning: ${formatPlace(place)}${message}`, topic);
  }
}
