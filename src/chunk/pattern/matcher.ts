import { withCapacity } from "../../core/buffers.ts";
import { SyntagmaError } from "../../core/errors.ts";
import { ACCEPT, ASSERT, type Automaton, COMMIT, FORK, GUARDED_FORK, LOOK, MARK, TEST } from "./automaton.ts";
import type { Assertion } from "./syntax.ts";

/** The result of a search that finds nothing. Any other result is a position. */
export const NO_MATCH = -1;

/** The symbols that a matcher reads: the tokens of a sentence, or the characters of a tag. */
export interface Subject {
  accepts(test: number, position: number): boolean;
  holds(assertion: Exclude<Assertion, "limit">, position: number): boolean;
}

const MAX_MEMO_CELLS = 2 ** 27;

/**
 * Finds the match that Python's backtracking would, but remembers the outcome of each fork at each position, as a
 * packrat parser does (Ford 2002). All the searches in one stretch together take time in proportion to states × length.
 */
export class Matcher {
  readonly #automaton: Automaton<unknown>;
  readonly #subject: Subject;
  #start = 0;
  #limit = 0;
  /**
   * At `(position - start) * forks + fork`: `#zero` plus the end of the match from there, or plus `NO_MATCH`. `#zero` rises
   * past all these values from one stretch to the next, so anything lower is stale and nothing needs clearing.
   */
  #memo = new Int32Array(0);
  #zero = 0;
  /** The forks on the current path, three numbers each: memo cell, position, and the state, or `ACCEPT` once both branches are tried. */
  #path = new Int32Array(48);

  constructor(automaton: Automaton<unknown>, subject: Subject) {
    this.#automaton = automaton;
    this.#subject = subject;
  }

  /** Confines the searches that follow to the symbols from `start` up to `limit`. */
  focus(start: number, limit: number): void {
    const cells = (limit - start + 1) * this.#automaton.forks;
    if (cells > this.#memo.length) this.#memo = withCapacity(this.#memo, checkCells(cells, limit - start));
    this.#zero += this.#limit + 2;
    if (this.#zero + limit > 2 ** 30) {
      this.#memo.fill(0);
      this.#zero = 2;
    }
    this.#start = start;
    this.#limit = limit;
  }

  /** The end of the preferred match that starts at `position`. */
  match(position: number): number {
    return this.#run(this.#automaton.entry, position, 0);
  }

  /** The end of the preferred match that starts at `position` and is not empty. */
  matchNonEmpty(position: number): number {
    return this.#run(this.#automaton.nonEmptyEntry, position, 0);
  }

  /** Where the match that `matchNonEmpty(position)` found passes a mark. */
  markOf(mark: number, position: number): number {
    const { states } = this.#automaton;
    let state = this.#automaton.nonEmptyEntry;
    while (states[state] !== MARK || states[state + 1] !== mark) {
      const [operation, argument, from] = [states[state], states[state + 1]!, position];
      let first = true;
      if (operation === TEST) position++;
      else if (operation === FORK || operation === GUARDED_FORK)
        first = this.#run(states[state + 2]!, position, 0) !== NO_MATCH;
      else if (operation === LOOK) first = this.#run(argument, position, 0) !== NO_MATCH;
      else if (operation === COMMIT) {
        position = this.#run(argument, position, 0);
        first = position > from;
      }
      state = states[state + (first ? 2 : 3)]!;
    }
    return position;
  }

  /** `floor` is the height of the path that belongs to the callers, when this is a search inside a search. */
  #run(state: number, position: number, floor: number): number {
    const { states, forks } = this.#automaton;
    const memo = this.#memo;
    const zero = this.#zero;
    const limit = this.#limit;
    const subject = this.#subject;
    let height = floor;
    for (;;) {
      let end = NO_MATCH;
      while (state >= 0) {
        const operation = states[state];
        const argument = states[state + 1]!;
        if (operation === TEST) {
          if (position === limit || !subject.accepts(argument, position++)) break;
          state = states[state + 2]!;
        } else if (operation === FORK || operation === GUARDED_FORK) {
          const first = states[state + 2]!;
          const guarded = operation === GUARDED_FORK;
          if (guarded && (position === limit || !subject.accepts(states[first + 1]!, position))) {
            state = states[state + 3]!;
            continue;
          }
          const cell = (position - this.#start) * forks + argument;
          const known = memo[cell]! - zero;
          if (known >= NO_MATCH) {
            end = known;
            break;
          }
          if (height === this.#path.length) this.#path = withCapacity(this.#path, height + 3);
          this.#path[height++] = cell;
          this.#path[height++] = position;
          this.#path[height++] = state;
          state = guarded ? states[first + 2]! : first;
          if (guarded) position++;
        } else if (operation === COMMIT) {
          const from = position;
          position = this.#run(argument, position, height);
          if (position === NO_MATCH) break;
          state = states[state + (position > from ? 2 : 3)]!;
        } else {
          state = states[state + (this.#passes(operation!, argument, position, height) ? 2 : 3)]!;
        }
      }
      if (state === ACCEPT) end = position;

      // A success settles every fork on the path; a failure, those that have no second branch left to try.
      const path = this.#path;
      while (height > floor && (end !== NO_MATCH || path[height - 1] === ACCEPT)) {
        height -= 3;
        memo[path[height]!] = zero + end;
      }
      if (height === floor) return end;
      position = path[height - 2]!;
      state = states[path[height - 1]! + 3]!;
      path[height - 1] = ACCEPT;
    }
  }

  #passes(operation: number, argument: number, position: number, height: number): boolean {
    if (operation === LOOK) return this.#run(argument, position, height) !== NO_MATCH;
    if (operation !== ASSERT) return true;
    const assertion = this.#automaton.assertions[argument]!;
    return assertion === "limit" ? position === this.#limit : this.#subject.holds(assertion, position);
  }
}

function checkCells(cells: number, length: number): number {
  if (cells <= MAX_MEMO_CELLS) return cells;
  throw new SyntagmaError(
    "LIMIT_EXCEEDED",
    `A run of ${length} tokens or characters is too long for a pattern of this size. Split the text into sentences.`,
    { value: length },
  );
}
