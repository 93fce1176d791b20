import { invalidArgument } from "./arguments.ts";
import { avalanche } from "./hash.ts";

/** Seeded random numbers, the same on every platform: a Weyl sequence, scrambled (SplitMix32). */
export class Random {
  #state: number;

  constructor(seed = 0) {
    if (!Number.isSafeInteger(seed)) throw invalidArgument("seed", "a whole number", seed);
    this.#state = avalanche(seed ^ avalanche(Math.floor(seed / 2 ** 32)));
  }

  /** A number in [0, 1). */
  next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (avalanche(this.#state) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, bound). */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** One of `items`, which are not empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** Shuffles `items` in place (Fisher and Yates). */
  shuffle<T>(items: { length: number; [index: number]: T }): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i]!;
      items[i] = items[j]!;
      items[j] = item;
    }
  }
}
