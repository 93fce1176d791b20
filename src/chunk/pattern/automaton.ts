import { SyntagmaError } from "../../core/errors.ts";
import { SymbolTable } from "../../core/symbols.ts";
import type { Assertion, Pattern, Repeat } from "./syntax.ts";

/** The two final states. Every other state is an offset into `Automaton.states`. */
export const ACCEPT = -1;
const REJECT = -2;

/** If test number `argument` accepts the next symbol, step over it and go to `next`. */
export const TEST = 0;
/** Try `next`, and if that fails `other`. `argument` numbers the forks. */
export const FORK = 1;
/** Go to `next` if assertion number `argument` holds here. */
export const ASSERT = 2;
/** Go to `next` if the automaton that starts in state `argument` matches here, else to `other`. */
export const LOOK = 3;
/** Step over the match that starts in state `argument`, and go to `next`, or to `other` if that match was empty. */
export const COMMIT = 4;
/** Go to `next`. The place is remembered as mark number `argument`. */
export const MARK = 5;
/** A `FORK` whose `next` is a `TEST`. If that rejects the symbol there is no choice, and so nothing to remember. */
export const GUARDED_FORK = 6;

export const DEFAULT_MAX_STATES = 100_000;

/**
 * A pattern as a graph in which no cycle can be passed without reading a symbol. So the outcome of a state at a place
 * depends on nothing else, and can be remembered.
 */
export interface Automaton<Test> {
  /** Four numbers a state: operation, argument, next, other. */
  readonly states: Int32Array;
  readonly entry: number;
  /** The entry that finds the best match that is not empty. */
  readonly nonEmptyEntry: number;
  readonly forks: number;
  readonly tests: readonly Test[];
  readonly assertions: readonly Assertion[];
}

/** Where to enter a piece once a symbol has been read, and where if none has. */
type Entries = [moved: number, still: number];

/** How a match can open: the tests of which one must accept its first symbol, and whether it may have none. */
export function openingOf({ states, entry }: Automaton<unknown>): { tests: number[]; mayBeEmpty: boolean } {
  const tests = new Set<number>();
  const reached = new Set([entry]);
  for (const state of reached) {
    if (state < 0) continue;
    if (states[state] === TEST) tests.add(states[state + 1]!);
    else reached.add(states[state + 2]!).add(states[state + 3]!);
    if (states[state] === COMMIT) reached.add(states[state + 1]!);
  }
  return { tests: [...tests], mayBeEmpty: reached.has(ACCEPT) };
}

export function compile<Test>(pattern: Pattern<Test>, maxStates: number): Automaton<Test> {
  return new Compiler<Test>(maxStates).automaton(pattern);
}

/**
 * Thompson's construction, from right to left, with two exits a piece: `moved`, once a symbol has been read, and `still`,
 * if none has. That is how Python's rule that an empty iteration ends its loop gets into the graph.
 */
class Compiler<Test> {
  readonly #states: number[] = [];
  readonly #tests = new SymbolTable<Test>();
  readonly #assertions = new SymbolTable<Assertion>();
  /** The entry of each piece built so far, by its pair of exits. */
  readonly #built = new Map<Pattern<Test>, Map<string, number>>();
  readonly #maxStates: number;
  #forks = 0;
  #size = 0;

  constructor(maxStates: number) {
    this.#maxStates = maxStates;
  }

  automaton(pattern: Pattern<Test>): Automaton<Test> {
    const entry = this.#piece(pattern, ACCEPT, ACCEPT);
    const nonEmptyEntry = this.#piece(pattern, ACCEPT, REJECT);
    const [tests, assertions] = [this.#tests.symbols, this.#assertions.symbols];
    return { states: Int32Array.from(this.#states), entry, nonEmptyEntry, forks: this.#forks, tests, assertions };
  }

  #piece(pattern: Pattern<Test>, moved: number, still: number): number {
    const exits = pattern.kind === "test" ? `${moved}` : `${moved} ${still}`;
    return this.#once(pattern, exits, () => this.#build(pattern, moved, still));
  }

  #once(pattern: Pattern<Test>, exits: string, build: () => number): number {
    const entries = this.#built.get(pattern) ?? new Map<string, number>();
    this.#built.set(pattern, entries);
    const entry = entries.get(exits) ?? build();
    entries.set(exits, entry);
    return entry;
  }

  #build(pattern: Pattern<Test>, moved: number, still: number): number {
    switch (pattern.kind) {
      case "test":
        return this.#state(TEST, this.#tests.intern(pattern.test), moved);
      case "assert":
        return this.#state(ASSERT, this.#assertions.intern(pattern.assertion), still);
      case "mark":
        return this.#state(MARK, pattern.mark, still);
      case "ahead":
        return this.#state(LOOK, this.#piece(pattern.body, ACCEPT, ACCEPT), still, REJECT);
      case "not-ahead":
        return this.#state(LOOK, this.#piece(pattern.body, ACCEPT, ACCEPT), REJECT, still);
      case "atomic":
        return this.#state(COMMIT, this.#piece(pattern.body, ACCEPT, ACCEPT), moved, still);
      case "choice":
        if (pattern.parts.length === 0) return REJECT;
        return pattern.parts
          .map((part) => this.#piece(part, moved, still))
          .reduceRight((rest, first) => this.#fork(first, rest));
      case "sequence":
        return this.#chain(pattern.parts.length, (index) => pattern.parts[index]!, moved, still);
      case "repeat": {
        const optional =
          pattern.max === Infinity ? this.#loop(pattern, moved, still) : this.#ladder(pattern, moved, still);
        this.#grow(pattern.min);
        return this.#chain(pattern.min, () => pattern.body, ...optional);
      }
    }
  }

  #chain(length: number, partAt: (index: number) => Pattern<Test>, moved: number, still: number): number {
    for (let index = length - 1; index >= 0; index--) {
      still = this.#piece(partAt(index), moved, still);
      if (index > 0) moved = this.#piece(partAt(index), moved, moved);
    }
    return still;
  }

  /** Any number of further iterations. One loop serves every `still`, or nested repeats would multiply. */
  #loop(repeat: Repeat<Test>, moved: number, still: number): Entries {
    const loop = this.#once(repeat, `loop ${moved}`, () => {
      const fork = this.#fork(REJECT, REJECT);
      const [first, second] = this.#iteration(repeat, fork, moved);
      // Every time round a loop must be remembered, and a lazy one goes round by its second branch.
      this.#states[fork] = repeat.lazy ? FORK : this.#kindOfFork(first);
      this.#states.splice(fork + 2, 2, first, second);
      return fork;
    });
    if (repeat.min > 0) return [loop, still];
    return [loop, still === moved ? loop : this.#fork(...this.#iteration(repeat, loop, still))];
  }

  /** Up to `max - min` further iterations. */
  #ladder(repeat: Repeat<Test>, moved: number, still: number): Entries {
    if (repeat.max === repeat.min) return [moved, still];
    const rest = this.#once(repeat, `ladder ${moved}`, () => {
      let rung = moved;
      for (let more = repeat.max - repeat.min; more > 1; more--)
        rung = this.#fork(...this.#iteration(repeat, rung, moved));
      return rung;
    });
    const top = (exit: number) =>
      this.#once(repeat, `top ${moved} ${exit}`, () => this.#fork(...this.#iteration(repeat, rest, exit)));
    return [top(moved), top(still)];
  }

  /** The two branches of an optional iteration, the preferred one first. */
  #iteration({ body, lazy }: Repeat<Test>, rest: number, exit: number): [number, number] {
    const again = this.#piece(body, rest, exit);
    return lazy ? [exit, again] : [again, exit];
  }

  #fork(first: number, second: number): number {
    return this.#state(this.#kindOfFork(first), this.#forks++, first, second);
  }

  #kindOfFork(first: number): number {
    return this.#states[first] === TEST ? GUARDED_FORK : FORK;
  }

  #state(operation: number, argument: number, next: number, other: number = REJECT): number {
    this.#grow(1);
    return this.#states.push(operation, argument, next, other) - 4;
  }

  #grow(states: number): void {
    this.#size += states;
    if (this.#size <= this.#maxStates) return;
    throw new SyntagmaError(
      "LIMIT_EXCEEDED",
      `The pattern needs more than ${this.#maxStates} states. Use * or + for a large count, or raise maxStates.`,
      { value: this.#maxStates },
    );
  }
}
