// Turns right sides with `?`, `*`, `+` and brackets into plain rules.
//
// All the right sides of one left side become one deterministic automaton, so each sequence of children has one
// derivation. Its paths are written out as rules. A state that lies on a loop, or that has too many paths, becomes a
// helper category, which stands for all the children so far.
import { SymbolTable } from "../core/symbols.ts";
import { components, reachable } from "./graph.ts";
import type { GrammarSpan } from "./problems.ts";

/** A category or a word, where it is written. */
export interface Item<Category> {
  readonly kind: "item";
  readonly value: Category | string;
  readonly place: GrammarSpan;
}

/** A right side, or a part of one. */
export type Pattern<Category> =
  | Item<Category>
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern<Category>[] }
  | { readonly kind: "?" | "*" | "+"; readonly part: Pattern<Category> };

/** A plain rule: one of the left side itself, unless it names a `helper`. */
export interface PlainRule<Category> {
  readonly helper?: Category;
  readonly items: readonly Item<Category>[];
  /** The number of the right side that it comes from. */
  readonly source: number;
}

/** Makes a new helper, given the categories that can come before its end and those that can come after. */
export type MakeHelper<Category> = (before: Category[], after: Category[]) => Category;

/** The most paths to a state that are written out. More would make the grammar grow exponentially. */
const MOST_PATHS = 24;
/** The most states that the right sides of one left side may need, beyond one for each item that they hold. */
export const MOST_STATES = 10_000;

/** A place in a right side: an item to be taken, a fork without one, or with nothing `next` the end. */
interface Position<Category> {
  readonly item?: Item<Category>;
  readonly next: number[];
  readonly source: number;
}

interface Edge<Category> {
  readonly from: number;
  readonly to: number;
  readonly item: Item<Category>;
  readonly source: number;
}

interface State<Category> {
  readonly incoming: Edge<Category>[];
  readonly outgoing: Edge<Category>[];
  /** The first right side that can end here. */
  readonly ends: number | undefined;
}

/** Thompson's construction: the positions of all right sides, and the first of each. */
function positionsOf<Category>(patterns: readonly Pattern<Category>[]) {
  const positions: Position<Category>[] = [];
  const entries = patterns.map((whole, source) => {
    const add = (next: number[]) => positions.push({ next, source }) - 1;
    function link(pattern: Pattern<Category>, after: number): number {
      switch (pattern.kind) {
        case "item":
          return positions.push({ item: pattern, next: [after], source }) - 1;
        case "sequence":
          return pattern.parts.reduceRight((next, part) => link(part, next), after);
        case "choice":
          return add(pattern.parts.map((part) => link(part, after)));
        case "?":
          return add([link(pattern.part, after), after]);
        default: {
          const fork = add([]);
          const body = link(pattern.part, fork);
          positions[fork]!.next.push(body, after);
          return pattern.kind === "*" ? fork : body;
        }
      }
    }
    return link(whole, add([]));
  });
  return { positions, entries };
}

/** The subset construction, with state 0 first. Gives up, with `undefined`, if there are too many states. */
function determinise<Category>(patterns: readonly Pattern<Category>[]): State<Category>[] | undefined {
  const { positions, entries } = positionsOf(patterns);
  const keys = new SymbolTable();
  const members: Position<Category>[][] = [];
  const states: State<Category>[] = [];
  function stateAt(seeds: readonly number[]): number {
    const reached = reachable(seeds, (at) => (positions[at]!.item ? [] : positions[at]!.next));
    const stops = [...reached].filter((at) => positions[at]!.item || positions[at]!.next.length === 0);
    const state = keys.intern(String(stops.toSorted((a, b) => a - b)));
    if (state < states.length) return state;
    members.push(stops.map((at) => positions[at]!).sort((a, b) => a.source - b.source));
    states.push({ incoming: [], outgoing: [], ends: members[state]!.find(({ item }) => !item)?.source });
    return state;
  }
  stateAt(entries);
  for (const [from, { outgoing }] of states.entries()) {
    if (states.length > MOST_STATES + positions.length) return undefined;
    const byItem = new Map<string, Position<Category>[]>();
    for (const position of members[from]!) {
      if (position.item === undefined) continue;
      const key = `${typeof position.item.value} ${position.item.value}`;
      if (!byItem.get(key)?.push(position)) byItem.set(key, [position]);
    }
    for (const alike of byItem.values()) {
      const to = stateAt(alike.flatMap(({ next }) => next));
      const edge = { from, to, item: alike[0]!.item!, source: alike[0]!.source };
      outgoing.push(edge);
      states[to]!.incoming.push(edge);
    }
  }
  return states;
}

/** The plain rules for all the right sides of one left side, or `undefined` if they are too intricate. */
export function plainRules<Category>(
  patterns: readonly Pattern<Category>[],
  makeHelper: MakeHelper<Category>,
): PlainRule<Category>[] | undefined {
  const states = determinise(patterns);
  if (states === undefined) return undefined;
  const rules: PlainRule<Category>[] = [];
  /** The ways to reach each state: sequences of items, of which the first may be a helper. */
  const paths: (readonly Item<Category>[])[][] = [];

  const arrivals = (state: number) =>
    states[state]!.incoming.flatMap(({ from, item, source }) =>
      paths[from]!.map((path) => ({ items: [...path, item], source })),
    );
  const categoriesAlong = (state: number, side: "incoming" | "outgoing") =>
    [...reachable([state], (at) => states[at]![side].map(({ from, to }) => (side === "incoming" ? from : to)))]
      .flatMap((at) => states[at]![side].map(({ item }) => item.value))
      .filter((value): value is Category => typeof value !== "string");

  for (const group of components(states.length, [0], (at) => states[at]!.outgoing.map(({ to }) => to)).reverse()) {
    const first = group[0]!;
    const { outgoing } = states[first]!;
    // The start is also reached by taking nothing, which a helper is spared: it would have to be empty.
    const unmoved = (state: number) => (state === 0 ? [[]] : []);
    if (group.length === 1 && outgoing.every(({ to }) => to !== first)) {
      paths[first] = [...unmoved(first), ...arrivals(first).map(({ items }) => items)];
      if (paths[first].length <= MOST_PATHS || outgoing.length === 0) continue;
    }
    const helpers = group.map((state) => {
      const value = makeHelper(categoriesAlong(state, "incoming"), categoriesAlong(state, "outgoing"));
      paths[state] = [[{ ...states[state]!.incoming[0]!.item, value }], ...unmoved(state)];
      return value;
    });
    for (const [index, state] of group.entries()) {
      // The longest first, so that a shift-reduce parser extends a repetition before it begins another.
      for (const rule of arrivals(state).sort((a, b) => b.items.length - a.items.length)) {
        rules.push({ ...rule, helper: helpers[index]! });
      }
    }
  }
  const own = states.flatMap(({ ends }, state) =>
    ends === undefined ? [] : paths[state]!.map((items) => ({ items, source: ends })),
  );
  return [...own, ...rules];
}
