import { withCapacity } from "../../core/buffers.ts";
import type { TemplateCounts } from "./template-counts.ts";

/**
 * Finds a template's best rules. Each rule is filed under a bound that its score cannot exceed: its fixes, less the
 * breaks counted so far. Only those in the top file have more of their breaks counted, and they mostly move down.
 */
export class Agenda {
  /** No rule scores more than this. */
  top = 0;
  readonly #counts: TemplateCounts;
  readonly #minScore: number;
  readonly #minAcc: number;
  /** The rules under each bound. An entry is stale unless `#filedUnder` agrees with it. */
  readonly #files = new Map<number, number[]>();
  /** 0 for a rule that is in no file: it cannot be chosen unless it improves. */
  #filedUnder = new Int32Array(0);

  /** `minScore` is at least 1. */
  constructor(counts: TemplateCounts, minScore: number, minAcc: number) {
    this.#counts = counts;
    this.#minScore = minScore;
    this.#minAcc = minAcc;
    for (let rule = 1; rule <= counts.lastRule; rule++) this.#file(rule);
    counts.onImproved = (rule) => this.#file(rule);
  }

  /** The rules that score exactly `top` and are accurate enough. If there are none, `top` is lowered. */
  examineTop(): readonly number[] | undefined {
    const filed = this.#files.get(this.top)?.filter((rule) => this.#takeOut(rule)) ?? [];
    this.#files.delete(this.top);
    for (const rule of filed) this.#examine(rule);
    const survivors = this.#files.get(this.top);
    while (this.top > 0 && !this.#files.has(this.top)) this.top--;
    return survivors;
  }

  #takeOut(rule: number): boolean {
    if (this.#filedUnder[rule] !== this.top) return false;
    this.#filedUnder[rule] = 0;
    return true;
  }

  /** Counting on until the bound is halved spares a rule from being looked at again under every bound on the way. */
  #examine(rule: number): void {
    const fixed = this.#counts.fixed(rule);
    if (fixed - this.#counts.broken(rule) === this.top) {
      this.#counts.countBreaks(rule, fixed - Math.max(this.#minScore, Math.ceil(this.top / 2)));
    }
    this.#file(rule);
  }

  #file(rule: number): void {
    const fixed = this.#counts.fixed(rule);
    if (fixed < this.#minScore) return;
    const broken = this.#counts.broken(rule);
    const bound = fixed - broken;
    if (bound < this.#minScore || fixed / (fixed + broken) < this.#minAcc) return;
    if (rule >= this.#filedUnder.length) this.#filedUnder = withCapacity(this.#filedUnder, rule + 1);
    if (bound <= this.#filedUnder[rule]!) return;
    this.#filedUnder[rule] = bound;
    this.top = Math.max(this.top, bound);
    const file = this.#files.get(bound);
    if (file === undefined) this.#files.set(bound, [rule]);
    else file.push(rule);
  }
}
