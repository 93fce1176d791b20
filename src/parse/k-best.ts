import { SyntagmaError } from "../core/errors.ts";
import type { ChartOptions } from "./chart-options.ts";
import { Heap } from "./heap.ts";
import type { Leftmost } from "./leftmost.ts";
import type { WeightedGrammar } from "./weighted-grammar.ts";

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

/** A derivation that has lost `loss` so far, and is to meet `goal` with the option of this `rank`. */
interface Branch {
  readonly derivation: Leftmost | undefined;
  readonly goal: Goal;
  readonly rank: number;
  readonly loss: number;
}

/** Only a thicket of unit cycles makes this many derivations in a row fail. */
const MOST_DEAD_ENDS = 200_000;

/**
 * Reads the derivations off a chart of best weights, likeliest first. The chart tells exactly what each option loses,
 * so a derivation is the best options throughout but for some chosen departures, and those wait in a heap (Lawler,
 * 1972). As in a forest, no category lies below itself over the same span.
 */
export class KBest {
  readonly #grammar: WeightedGrammar;
  readonly #options: ChartOptions;
  readonly #tokens: readonly string[];

  /** `options` are those of a sentence that has a parse. */
  constructor(grammar: WeightedGrammar, options: ChartOptions, tokens: readonly string[]) {
    this.#grammar = grammar;
    this.#options = options;
    this.#tokens = tokens;
  }

  *derivations(): Generator<Leftmost> {
    const [number, end] = [this.#grammar.numbered.start, this.#tokens.length];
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
      const { kind, number, start, end } = goal;
      const options =
        kind === "category" ? this.#options.rules(number, start, end) : this.#options.splits(number, start, end);
      const [taken, next] = [options[rank]!, options[rank + 1]];
      if (next) heap.push({ derivation, goal, rank: rank + 1, loss }, loss + next.loss);
      loss += taken.loss;
      if (goal.kind === "category") derivation = { step: taken.choice, before: derivation };
      goal = this.#subgoals(goal, taken.choice);
    }
    return derivation;
  }

  #subgoals(goal: Goal, choice: number): Goal | undefined {
    const { trie } = this.#grammar;
    const { start, end, parent, rest } = goal;
    // The root of the trie stands for no symbols at all.
    const prefix = (part: Omit<Goal, "kind" | "start">) =>
      part.number === 0 ? part.rest : ({ kind: "state", start, ...part } as const);
    if (goal.kind === "category") return prefix({ number: trie.stateOf[choice]!, end, parent: goal, rest });
    const number = trie.symbol[goal.number]!;
    const last: Goal = { kind: number < 0 ? "word" : "category", number, start: choice, end, parent, rest };
    return prefix({ number: trie.parent[goal.number]!, end: choice, parent, rest: last });
  }
}

function repeats({ number, start, end, parent }: Goal): boolean {
  for (let above = parent; above?.start === start && above.end === end; above = above.parent) {
    if (above.number === number) return true;
  }
  return false;
}
