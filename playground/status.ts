import { button } from "./controls.ts";
import { h } from "./dom.ts";
import type { Step } from "./jobs/job.ts";

/** Says what a view's worker is doing, or why it stopped. The style sheet shows its parts by `data-state`. */
export class Status {
  readonly element: HTMLElement;
  readonly #message = h("span", { role: "status" });
  readonly #progress = h("progress", { ariaLabel: "Progress" });
  readonly #button: HTMLButtonElement;

  constructor(cancel: () => void, retry: () => void) {
    this.#button = button("", () => (this.element.dataset.state === "working" ? cancel() : retry()));
    this.element = h("div", { className: "status" }, this.#message, this.#progress, this.#button);
    this.showIdle();
  }

  showIdle(): void {
    this.#show("idle", "");
  }

  showWork({ label, share }: Step): void {
    this.#show("working", `${label}…`);
    if (share === undefined) this.#progress.removeAttribute("value");
    else this.#progress.value = share;
  }

  showCancelled(): void {
    this.#show("cancelled", "Cancelled.");
  }

  showFailure(message: string): void {
    this.#show("failed", message);
  }

  #show(state: "idle" | "working" | "cancelled" | "failed", message: string): void {
    this.element.dataset.state = state;
    this.#button.textContent = state === "working" ? "Cancel" : "Run again";
    // A screen reader would say the same words anew at each step.
    if (this.#message.textContent !== message) this.#message.textContent = message;
  }
}
