import { SyntagmaError } from "../core/errors.ts";
import { type Guide, NO_GUIDE } from "./guide.ts";
import { type LengthSet, Lengths, NO_WORDS } from "./lengths.ts";
import type { NumberedGrammar } from "./numbered-grammar.ts";

/** What to make sentences from. Sentences have the numbers of their words. */
export interface Generation {
  readonly grammar: NumberedGrammar;
  readonly guide: Guide;
  readonly start: number;
  /** The height of the tallest tree allowed. */
  readonly depth: number;
  readonly maxLength: number | undefined;
  /** The steps after which the search for one more sentence is given up. */
  readonly maxSteps: number;
}

/** The symbols still to be rewritten, leftmost first. Equal lists have the same `id`. */
interface Pending {
  readonly id: number;
  readonly symbol: number;
  readonly height: number;
  /** For a symbol that is to be empty, the rules above it that are too. Any other must give a word. */
  readonly emptyUnder: readonly number[] | undefined;
  /** The lengths of this symbol and all the rest together. */
  readonly lengths: LengthSet;
  readonly rest: Pending | undefined;
}

/** The words so far, last first. */
interface Prefix {
  readonly id: number;
  readonly word: number;
  readonly length: number;
  readonly before: Prefix | undefined;
}

/** A sentential form, with what the guide knows of it. */
interface Form {
  readonly prefix: Prefix;
  readonly pending: Pending | undefined;
  readonly state: unknown;
}

const FIRST_CAP = 16;
const LONGEST_SENTENCE = 4000;
/** Names only spare the search from repeating itself, so they can be forgotten. */
const MOST_NAMES = 1_000_000;

/** The error for a search for sentences that finds none. */
export function searchTooLong(maxSteps: number): SyntagmaError {
  const reason = `No further sentence was found in ${maxSteps} steps. Set the option depth or maxLength, or raise maxSteps.`;
  return new SyntagmaError("LIMIT_EXCEEDED", reason, { value: maxSteps });
}

/** Every sentence once, shortest first, and those of one length in the order of the rules. */
export function* enumerate(generation: Generation, minLength = 0): Generator<number[]> {
  const { grammar, start, depth, maxLength } = generation;
  const budget = { steps: 0 };
  let lengths = new Lengths(grammar, Math.max(FIRST_CAP, minLength + 1));
  for (let length = minLength; length <= (maxLength ?? Infinity); length++) {
    if (length === lengths.cap) lengths = new Lengths(grammar, 2 * length);
    const remaining = lengths.of(start, depth) >> BigInt(length);
    if (remaining === 0n) return;
    if (maxLength === undefined && length > LONGEST_SENTENCE) {
      const reason = `The next sentence has more than ${LONGEST_SENTENCE} words. Set maxLength to go on or to stop.`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: LONGEST_SENTENCE });
    }
    if (remaining & 1n) yield* new Search(generation, lengths, length, budget).sentences();
  }
}

/**
 * The leftmost derivations of one length, depth first. It enters only forms that can reach that length, and each of
 * them once, so that neither recursion nor ambiguity holds it up.
 */
class Search {
  readonly #generation: Generation;
  readonly #lengths: Lengths;
  readonly #length: number;
  readonly #budget: { steps: number };
  readonly #names = new Map<string, number>();
  #nextName = 1;

  constructor(generation: Generation, lengths: Lengths, length: number, budget: { steps: number }) {
    this.#generation = generation;
    this.#lengths = lengths;
    this.#length = length;
    this.#budget = budget;
  }

  *sentences(): Generator<number[]> {
    const { start, depth, guide } = this.#generation;
    const prefix = { id: 0, word: 0, length: 0, before: undefined };
    const pending = this.#prepend(start, depth, this.#length === 0 ? [] : undefined, undefined);
    const found = new Set<string>();
    const path: Iterator<Form>[] = [[{ prefix, pending, state: guide.initial }].values()];
    while (path.length > 0) {
      const next = path.at(-1)!.next();
      if (next.done) {
        path.pop();
        continue;
      }
      const form = this.#afterWords(next.value);
      if (form.pending !== undefined) {
        if (this.#isNew(`${form.prefix.id}/${form.pending.id}/${guide.key(form.state)}`)) {
          path.push(this.#rewritings(form, form.pending));
        }
        continue;
      }
      const words: number[] = [];
      for (let at = form.prefix; at.before; at = at.before) words.push(at.word);
      if (found.size === found.add(words.join()).size) continue;
      this.#budget.steps = 0;
      yield words.reverse();
    }
  }

  #afterWords({ prefix, pending, state }: Form): Form {
    for (; pending !== undefined && pending.symbol < 0; pending = pending.rest) {
      const word = ~pending.symbol;
      prefix = { id: this.#name(`${prefix.id} ${word}`), word, length: prefix.length + 1, before: prefix };
    }
    return { prefix, pending, state };
  }

  *#rewritings({ prefix, state }: Form, first: Pending): Generator<Form> {
    const { grammar, guide } = this.#generation;
    const wanted = 1n << BigInt(this.#length - prefix.length);
    for (const rule of grammar.rulesOf[first.symbol]!) {
      if (first.emptyUnder?.includes(rule)) continue;
      for (const pending of this.#expansions(first, rule)) {
        if (((pending?.lengths ?? NO_WORDS) & wanted) === 0n) continue;
        const after = guide.apply(state, rule);
        if (after === undefined) break;
        yield { prefix, pending, state: after };
      }
    }
  }

  /** The lists that a rule makes of `first`: one for each choice of the symbols that are to be empty. */
  *#expansions(first: Pending, rule: number): Generator<Pending | undefined> {
    const { grammar, guide, maxSteps } = this.#generation;
    const { rhs } = grammar.rules[rule]!;
    const mustBeEmpty = first.emptyUnder !== undefined;
    const emptyUnder = [...(first.emptyUnder ?? []), ...(mustBeEmpty ? [rule] : [])];
    const stack = [{ unplaced: rhs.length, pending: first.rest, isEmpty: true }];
    for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
      if (++this.#budget.steps > maxSteps) throw searchTooLong(maxSteps);
      const { unplaced, pending, isEmpty } = top;
      if (unplaced === 0) {
        if (isEmpty === mustBeEmpty) yield pending;
        continue;
      }
      const symbol = rhs[unplaced - 1]!;
      for (const empty of grammar.isNullable(symbol) ? [true, false] : [false]) {
        if (mustBeEmpty && !empty) continue;
        const longer = this.#prepend(symbol, first.height - 1, empty ? emptyUnder : undefined, pending);
        const fits = BigInt.asUintN(this.#length + 1, longer.lengths) !== 0n;
        // How a symbol comes to be empty matters only to a guide.
        const kept = empty && guide === NO_GUIDE ? pending : longer;
        if (fits) stack.push({ unplaced: unplaced - 1, pending: kept, isEmpty: isEmpty && empty });
      }
    }
  }

  #prepend(symbol: number, height: number, emptyUnder: Pending["emptyUnder"], rest: Pending | undefined): Pending {
    const own = this.#lengths.of(symbol, height) & (emptyUnder ? NO_WORDS : ~NO_WORDS);
    const lengths = this.#lengths.join(own, rest?.lengths ?? NO_WORDS);
    const id = this.#name(`${symbol} ${height} ${emptyUnder} ${rest?.id}`);
    return { id, symbol, height, emptyUnder, lengths, rest };
  }

  #name(key: string): number {
    this.#isNew(key);
    return this.#names.get(key)!;
  }

  #isNew(key: string): boolean {
    if (this.#names.has(key)) return false;
    if (this.#names.size === MOST_NAMES) this.#names.clear();
    this.#names.set(key, this.#nextName++);
    return true;
  }
}
