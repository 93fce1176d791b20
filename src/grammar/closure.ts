// The weights of derivations that consume no word: chains of unit rules, and empty constituents. Cycles make them
// infinitely many, so they are solved for rather than listed (Stolcke, 1995).

import { SyntagmaError } from "../core/errors.ts";
import { components, emptyLists } from "./graph.ts";
import type { NumberedGrammar } from "./numbered-grammar.ts";
import { IMPOSSIBLE, type Semiring } from "./semiring.ts";

/** A way for the category `parent` to span just what `child` spans. */
export interface UnitStep {
  readonly parent: number;
  readonly child: number;
  readonly weight: number;
}

/** Solving a cycle takes time cubic in its size. Those of treebank grammars have a few dozen symbols. */
const LARGEST_CYCLE = 500;
/** Newton's method gains at least a bit a round. */
const NEWTON_ROUNDS = 64;

/** Carries the weights of categories over one span up through every chain of unit steps. */
export class UnitClosure {
  readonly #semiring: Semiring;
  /** Lowest first: the steps into a component, then, if it has a cycle, the weights of all paths between members. */
  readonly #stages: { entering: UnitStep[]; members: number[]; paths: Float64Array }[] = [];

  constructor(size: number, steps: readonly UnitStep[], semiring: Semiring) {
    this.#semiring = semiring;
    const stepsOf = emptyLists<UnitStep>(size);
    for (const step of steps) stepsOf[step.parent]!.push(step);
    let entering: UnitStep[] = [];
    for (const members of components(size, stepsOf.keys(), (parent) => stepsOf[parent]!.map(({ child }) => child))) {
      const inside = new Set(members);
      const inner: UnitStep[] = [];
      for (const step of members.flatMap((member) => stepsOf[member]!)) {
        (inside.has(step.child) ? inner : entering).push(step);
      }
      if (inner.length === 0) continue;
      this.#stages.push({ entering, members, paths: allPaths(members, inner, semiring) });
      entering = [];
    }
    this.#stages.push({ entering, members: [], paths: new Float64Array() });
  }

  /** Updates `weights`, which has one for each category, in place. */
  apply(weights: Float64Array): void {
    const { plus } = this.#semiring;
    for (const { entering, members, paths } of this.#stages) {
      for (const { parent, child, weight } of entering) {
        if (weights[child] !== IMPOSSIBLE) weights[parent] = plus(weights[parent]!, weight + weights[child]!);
      }
      const before = members.map((member) => weights[member]!);
      for (let from = 0; from < members.length; from++) {
        if (before[from] === IMPOSSIBLE) continue;
        for (let to = 0; to < members.length; to++) {
          weights[members[to]!] = plus(weights[members[to]!]!, before[from]! + paths[from * members.length + to]!);
        }
      }
    }
  }
}

/** The weight of all paths of one step or more, child by parent (Lehmann, 1977). */
function allPaths(members: readonly number[], steps: readonly UnitStep[], { plus, star }: Semiring): Float64Array {
  const size = members.length;
  if (size > LARGEST_CYCLE) {
    const reason = `${size} symbols derive one another without a word, and the limit is ${LARGEST_CYCLE}.`;
    throw new SyntagmaError("LIMIT_EXCEEDED", `${reason} The grammar check shows the cycle.`, { value: size });
  }
  const paths = new Float64Array(size * size).fill(IMPOSSIBLE);
  for (const { parent, child, weight } of steps) {
    const cell = members.indexOf(child) * size + members.indexOf(parent);
    paths[cell] = plus(paths[cell]!, weight);
  }
  for (let via = 0; via < size; via++) {
    const loops = star(paths[via * size + via]!);
    const onward = paths.slice(via * size, (via + 1) * size);
    for (let from = 0; from < size; from++) {
      const hither = paths[from * size + via]! + loops;
      if (hither === IMPOSSIBLE) continue;
      for (let to = 0; to < size; to++) paths[from * size + to] = plus(paths[from * size + to]!, hither + onward[to]!);
    }
  }
  return paths;
}

/** The unit steps of a grammar, given the weight of each rule and of each category's being empty. */
export function unitSteps(grammar: NumberedGrammar, weights: ArrayLike<number>, empty: Float64Array): UnitStep[] {
  return grammar.rules.flatMap((rule, index) =>
    grammar.unitPlaces(rule).flatMap((place) => {
      const child = rule.rhs[place]!;
      const weight = rule.rhs.reduce((sum, symbol, at) => (at === place ? sum : sum + empty[symbol]!), weights[index]!);
      return child < 0 || weight === IMPOSSIBLE ? [] : [{ parent: rule.lhs, child, weight }];
    }),
  );
}

/**
 * The weight with which each category is empty: the least solution of a polynomial system, by Newton's method
 * (Etessami and Yannakakis, 2009). The system's derivative is just the unit steps.
 */
export function emptyWeights(grammar: NumberedGrammar, weights: ArrayLike<number>, semiring: Semiring): Float64Array {
  const { plus, minus } = semiring;
  const empty = new Float64Array(grammar.size).fill(IMPOSSIBLE);
  const rules = [...grammar.rules.entries()].filter(([, { rhs }]) => rhs.every((symbol) => grammar.isNullable(symbol)));
  for (let round = 0; rules.length > 0 && round < NEWTON_ROUNDS + rules.length; round++) {
    const reached = new Float64Array(grammar.size).fill(IMPOSSIBLE);
    for (const [index, { lhs, rhs }] of rules) {
      const weight = rhs.reduce((sum, symbol) => sum + empty[symbol]!, weights[index]!);
      reached[lhs] = plus(reached[lhs]!, weight);
    }
    // What rounding alone adds is no progress.
    const gains = reached.map((weight, symbol) =>
      weight - empty[symbol]! > 1e-15 * (1 - weight) ? minus(weight, empty[symbol]!) : IMPOSSIBLE,
    );
    if (gains.every((gain) => gain === IMPOSSIBLE)) break;
    new UnitClosure(grammar.size, unitSteps(grammar, weights, empty), semiring).apply(gains);
    for (const [symbol, gain] of gains.entries()) empty[symbol] = Math.min(0, plus(empty[symbol]!, gain));
  }
  return empty;
}
