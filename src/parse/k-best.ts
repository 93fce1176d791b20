import { SyntagmaError } from "../core/errors.ts";
import { BEST, IMPOSSIBLE } from "../grammar/semiring.ts";
import { Heap } from "./heap.ts";
import type { Inside, InsideChart } from "./inside.ts";
import type { Leftmost } from "./leftmost.ts";

/** What is still to be derived over a span: a word, a category, or the symbols on the way to a state of the trie. */
interface Goal {
  readonly kind: "word" | "category" | "state";
  /** The number of the category or state. */
  readonly number: number;
  readonly start: number;
  readonly end: number;
  /** The category that this is a part of. */
  readonly parent: Goal | undefined;
  readonly rest: Goal | undefined;
}

/** A rule for a category, or the start of the last symbol for a state, and how much worse it is than the best. */
interface Option {
  readonly choice: number;
  readonly loss: number;
}

/** A derivation that has lost `loss` so far, and is to meet `goal` with the option of this `rank`. */
interface Branch {
  readonly derivation: Leftmost | undefined;
  readonly goal: Goal;
  readonly rank: number;
  readonly loss: number;
}

/** Weights this close differ only by the order in which they were added up. */
const TIE = 1e-11;
/** Only a thicket of unit cycles makes this many derivations in a row fail. */
const MOST_DEAD_ENDS = 200_000;

/**
 * Reads the derivations off a chart of best weights, likeliest first. The chart tells exactly what each option loses,
 * so a derivation is the best options throughout but for some chosen departures, and those wait in a heap (Lawler,
 * 1972). As in a forest, no category lies below itself over the same span.
 */
export class KBest {
  readonly #inside: Inside;
  readonly #chart: InsideChart;
  readonly #tokens: readonly string[];
  readonly #options = new Map<string, readonly Option[]>();
  /** By start and state, the weights by length. The chart did not keep them, and few are needed. */
  readonly #prefixes = new Map<number, Float64Array>();

  constructor(inside: Inside, chart: InsideChart, tokens: readonly string[]) {
    this.#inside = inside;
    this.#chart = chart;
    this.#tokens = tokens;
  }

  *derivations(): Generator<Leftmost> {
    const [number, end] = [this.#inside.grammar.start, this.#tokens.length];
    if (this.#chart.weightOf(number, 0, end) === IMPOSSIBLE) return;
    const heap = new Heap<Branch>();
    const goal = { kind: "category", number, start: 0, end, parent: undefined, rest: undefined } as const;
    heap.push({ derivation: undefined, goal, rank: 0, loss: 0 }, 0);
    let deadEnds = 0;
    for (let branch = heap.pop(); branch !== undefined; branch = heap.pop()) {
      const derivation = this.#finish(branch, heap);
      deadEnds = derivation === undefined ? deadEnds + 1 : 0;
      if (derivation !== undefined) yield derivation;
      if (deadEnds < MOST_DEAD_ENDS) continue;
      const reason = "The grammar's cycles hide the next best tree. Ask for fewer; the grammar check shows the cycles.";
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: MOST_DEAD_ENDS });
    }
  }

  /** Completes a branch in the best way, and leaves the next best option of each goal in the heap. */
  #finish(branch: Branch, heap: Heap<Branch>): Leftmost | undefined {
    let { derivation, rank, loss } = branch;
    for (let goal: Goal | undefined = branch.goal; goal !== undefined; rank = 0) {
      if (goal.kind === "word") {
        derivation = { step: this.#tokens[goal.start]!, before: derivation };
        goal = goal.rest;
        continue;
      }
      if (goal.kind === "category" && repeats(goal)) return undefined;
      const options = this.#optionsOf(goal);
      const [taken, next] = [options[rank]!, options[rank + 1]];
      if (next) heap.push({ derivation, goal, rank: rank + 1, loss }, loss + next.loss);
      loss += taken.loss;
      if (goal.kind === "category") derivation = { step: taken.choice, before: derivation };
      goal = this.#subgoals(goal, taken.choice);
    }
    return derivation;
  }

  #subgoals(goal: Goal, choice: number): Goal | undefined {
    const { trie } = this.#inside;
    const { start, end, parent, rest } = goal;
    // The root of the trie stands for no symbols at all.
    const prefix = (part: Omit<Goal, "kind" | "start">) =>
      part.number === 0 ? part.rest : ({ kind: "state", start, ...part } as const);
    if (goal.kind === "category") return prefix({ number: trie.stateOf[choice]!, end, parent: goal, rest });
    const number = trie.symbol[goal.number]!;
    const last: Goal = { kind: number < 0 ? "word" : "category", number, start: choice, end, parent, rest };
    return prefix({ number: trie.parent[goal.number]!, end: choice, parent, rest: last });
  }

  #optionsOf(goal: Goal): readonly Option[] {
    const key = `${goal.kind} ${goal.number} ${goal.start} ${goal.end}`;
    let options = this.#options.get(key);
    if (options === undefined) {
      const weighed = goal.kind === "category" ? this.#rules(goal) : this.#splits(goal);
      const best = weighed.reduce((most, { weight }) => Math.max(most, weight), IMPOSSIBLE);
      options = weighed
        .map(({ choice, weight }) => ({ choice, loss: best - weight < TIE ? 0 : best - weight }))
        .sort((a, b) => a.loss - b.loss);
      this.#options.set(key, options);
    }
    return options;
  }

  #rules({ number, start, end }: Goal): { choice: number; weight: number }[] {
    const { grammar, trie, ruleWeights } = this.#inside;
    // Duplicate rules end in one state, and would make the same tree.
    const byState = new Map<number, { choice: number; weight: number }>();
    for (const choice of grammar.rulesOf[number]!) {
      const { rhs } = grammar.rules[choice]!;
      if (rhs.length > 0 && !this.#canBegin(rhs[0]!, start)) continue;
      const state = trie.stateOf[choice]!;
      const weight = ruleWeights[choice]! + (this.#prefix(state, start, end)[end - start] ?? IMPOSSIBLE);
      if (weight > (byState.get(state)?.weight ?? IMPOSSIBLE)) byState.set(state, { choice, weight });
    }
    return [...byState.values()];
  }

  #splits({ number, start, end }: Goal): { choice: number; weight: number }[] {
    const { parent, symbol } = this.#inside.trie;
    const before = this.#prefix(parent[number]!, start, end).subarray(0, end - start + 1);
    return Array.from(before, (weight, length) => ({
      choice: start + length,
      weight: weight + this.#chart.weightOf(symbol[number]!, start + length, end),
    })).filter(({ weight }) => weight !== IMPOSSIBLE);
  }

  #canBegin(symbol: number, position: number): boolean {
    if (symbol < 0) return this.#chart.words[position] === ~symbol;
    return this.#chart.longest[position]![symbol] !== 0 || this.#inside.grammar.isNullable(symbol);
  }

  /** The weights by length, at least as far as `end`, of the symbols on the way to `state`. */
  #prefix(state: number, start: number, end: number): Float64Array {
    const { parent, symbol, size } = this.#inside.trie;
    const missing: number[] = [];
    let weights: Float64Array = EMPTY_PREFIX;
    for (let at = state; at !== 0; at = parent[at]!) {
      const known = this.#prefixes.get(start * size + at);
      if (known !== undefined && known.length > end - start) {
        weights = known;
        break;
      }
      missing.push(at);
    }
    for (const at of missing.reverse()) {
      weights = this.#extend(weights, symbol[at]!, start, end);
      this.#prefixes.set(start * size + at, weights);
    }
    return weights;
  }

  #extend(before: Float64Array, symbol: number, start: number, end: number): Float64Array {
    const chart = this.#chart;
    const after = new Float64Array(end - start + 1).fill(IMPOSSIBLE);
    for (let length = 0; length < Math.min(before.length, after.length); length++) {
      const weight = before[length]!;
      const middle = start + length;
      if (weight === IMPOSSIBLE || !this.#canBegin(symbol, middle)) continue;
      if (symbol < 0) {
        if (middle < end) after[length + 1] = weight;
        continue;
      }
      after[length] = Math.max(after[length]!, weight + chart.weightOf(symbol, middle, middle));
      const last = Math.min(chart.longest[middle]![symbol]!, end - middle);
      if (last > 0) BEST.accumulate(after, length, chart.weights[middle]![symbol]!, last, weight);
    }
    return after;
  }
}

/** The weights by length of no symbols. */
const EMPTY_PREFIX = Float64Array.of(0);

function repeats({ number, start, end, parent }: Goal): boolean {
  for (let above = parent; above?.start === start && above.end === end; above = above.parent) {
    if (above.number === number) return true;
  }
  return false;
}
