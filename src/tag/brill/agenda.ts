import { withCapacity } from "../../core/buffers.ts";
import type { Candidates } from "./candidates.ts";

/**
 * Finds the rules with the best score. Each rule is filed under a bound that its score cannot exceed: its fixes, less
 * the breaks counted so far. Only those in the top file have more of their breaks counted, and mostly move down.
 */
export class Agenda {
  readonly #candidates: Candidates;
  readonly #minScore: number;
  readonly #minAcc: number;
  /** The rules under each bound. An entry is stale unless `#filedUnder` agrees with it. */
  readonly #files = new Map<number, number[]>();
  /** 0 for a rule that is in no file: it cannot be chosen unless it improves. */
  #filedUnder = new Int32Array(0);
  #top = 0;

  constructor(candidates: Candidates, minScore: number, minAcc: number) {
    this.#candidates = candidates;
    this.#minScore = Math.max(1, minScore);
    this.#minAcc = minAcc;
    for (let rule = 1; rule <= candidates.lastRule; rule++) this.#file(rule);
    candidates.onImproved = (rule) => this.#file(rule);
  }

  /** The rules that share the best score, of those that are good and accurate enough; none if there are no such. */
  best(): readonly number[] {
    for (; this.#top >= this.#minScore; this.#top--) {
      const file = this.#files.get(this.#top);
      if (file === undefined) continue;
      const filed = file.filter((rule) => this.#takeOut(rule));
      this.#files.delete(this.#top);
      for (const rule of filed) this.#examine(rule);
      const survivors = this.#files.get(this.#top);
      if (survivors !== undefined) return survivors;
    }
    return [];
  }

  #takeOut(rule: number): boolean {
    if (this.#filedUnder[rule] !== this.#top) return false;
    this.#filedUnder[rule] = 0;
    return true;
  }

  /** Counting on until the bound is halved spares a rule from being looked at again under every bound on the way. */
  #examine(rule: number): void {
    const fixed = this.#candidates.fixed(rule);
    if (fixed - this.#candidates.broken(rule) === this.#top) {
      this.#candidates.countBreaks(rule, fixed - Math.max(this.#minScore, Math.ceil(this.#top / 2)));
    }
    this.#file(rule);
  }

  #file(rule: number): void {
    const fixed = this.#candidates.fixed(rule);
    if (fixed < this.#minScore) return;
    const broken = this.#candidates.broken(rule);
    const bound = fixed - broken;
    if (bound < this.#minScore || fixed / (fixed + broken) < this.#minAcc) return;
    if (rule >= this.#filedUnder.length) this.#filedUnder = withCapacity(this.#filedUnder, rule + 1);
    if (bound <= this.#filedUnder[rule]!) return;
    this.#filedUnder[rule] = bound;
    this.#top = Math.max(this.#top, bound);
    const file = this.#files.get(bound);
    if (file === undefined) this.#files.set(bound, [rule]);
    else file.push(rule);
  }
}
