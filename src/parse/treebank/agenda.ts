/** The best continuations offered so far, best first. */
export class Agenda {
  size = 0;
  /** What an offer must beat. */
  floor: number = -Infinity;
  readonly scores: Float64Array;
  readonly states: Int32Array;
  readonly actions: Int32Array;
  readonly #reach: number;

  /** It holds at most `capacity` offers, and its floor is never more than `reach` under the best. */
  constructor(capacity: number, reach: number) {
    this.scores = new Float64Array(capacity);
    this.states = new Int32Array(capacity);
    this.actions = new Int32Array(capacity);
    this.#reach = reach;
  }

  clear(): void {
    this.size = 0;
    this.floor = -Infinity;
  }

  /** Takes an offer that beats the floor. Of equal ones, the earlier stays ahead. */
  add(score: number, state: number, action: number): void {
    const { scores, states, actions } = this;
    let at = this.size < scores.length ? this.size++ : this.size - 1;
    for (; at > 0 && scores[at - 1]! < score; at--) {
      scores[at] = scores[at - 1]!;
      states[at] = states[at - 1]!;
      actions[at] = actions[at - 1]!;
    }
    scores[at] = score;
    states[at] = state;
    actions[at] = action;
    this.floor = Math.max(scores[0]! - this.#reach, this.size === scores.length ? scores[this.size - 1]! : -Infinity);
  }
}
