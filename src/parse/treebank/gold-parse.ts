import { BARE, SHIFT } from "./actions.ts";
import { ACTION, BELOW, EMPTY, END, PREVIOUS, RIGHT, START, type States } from "./states.ts";

/**
 * The right parse of a sentence, which can tell a good action in any state, however far that has strayed: to build
 * what the right parse has over the same words, and else to build nothing.
 */
export class GoldParse {
  readonly #states: States;
  /** The state that finishes each item. Word `i` is at `2i`, and the one phrase that joins at the gap after it next. */
  readonly #items: Int32Array;

  /** `states` has just begun the sentence. */
  constructor(states: States, steps: Int32Array) {
    this.#states = states;
    this.#items = new Int32Array(steps.length / 2);
    states.follow(steps, (_, step, next) => {
      if (step & 1) this.#items[this.#placeOf(next)] = next;
    });
  }

  actionIn(state: number, step: number): number {
    const { fields } = this.#states;
    if (step & 1) {
      const item = this.#items[this.#placeOf(state)]!;
      return this.#covers(item, state, state) ? fields[item + ACTION]! : BARE;
    }
    const left = fields[state + BELOW]!;
    if (left === EMPTY) return SHIFT;
    const item = this.#items[2 * fields[state + START]! - 1]!;
    return this.#covers(item, left, state) ? fields[fields[item + PREVIOUS]! + ACTION]! : SHIFT;
  }

  #placeOf(item: number): number {
    const { fields } = this.#states;
    const right = fields[item + RIGHT]!;
    return right === EMPTY ? 2 * fields[item + START]! : 2 * fields[right + START]! - 1;
  }

  /** Whether `item` runs from the start of `first` to the end of `last`. */
  #covers(item: number, first: number, last: number): boolean {
    const { fields } = this.#states;
    return fields[item + START] === fields[first + START] && fields[item + END] === fields[last + END];
  }
}
