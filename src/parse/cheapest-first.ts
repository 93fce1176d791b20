import type { Choices } from "./ambiguity.ts";
import type { Derivations } from "./derivations.ts";
import { Heap } from "./heap.ts";
import { NONE, wordChild } from "./packed-chart.ts";

/** One derivation: the packing of each of its nodes, and its leaves from left to right. */
export interface Derivation {
  readonly choices: Choices;
  readonly leaves: readonly number[];
}

/** The nodes and leaves that are still to be visited, leftmost first. */
interface Pending {
  readonly child: number;
  readonly rest: Pending | undefined;
}

/** What has been visited, latest first. A leaf has no packing. */
interface Trail {
  readonly child: number;
  readonly packing: number;
  readonly before: Trail | undefined;
}

/** A derivation that has lost `loss` against the cheapest, and is to give its next node the packing of this `rank`. */
interface Branch {
  readonly trail: Trail | undefined;
  readonly pending: Pending;
  readonly rank: number;
  readonly loss: number;
}

/**
 * The derivations in the order of the summed costs of their leaves, and those of one cost in the order of their ranks.
 * Each is the cheapest packings throughout but for some departures, which wait in a heap (Lawler, 1972).
 */
export function* cheapestFirst(derivations: Derivations, costOfLeaf: (leaf: number) => number): Generator<Derivation> {
  const { first, left, right, top } = derivations;
  if (top === NONE) return;
  const least = new Float64Array(top + 1).fill(Infinity);
  const costOf = (child: number) => (child === NONE ? 0 : child < 0 ? costOfLeaf(wordChild(child)) : least[child]!);
  const total = (packing: number) => costOf(left[packing]!) + costOf(right[packing]!);
  for (let node = 0; node <= top; node++) {
    for (let packing = first[node]!; packing < first[node + 1]!; packing++)
      least[node] = Math.min(least[node]!, total(packing));
  }
  const sorted: number[][] = [];
  const packingsOf = (node: number) => {
    sorted[node] ??= Array.from({ length: first[node + 1]! - first[node]! }, (_, index) => first[node]! + index).sort(
      (a, b) => total(a) - total(b),
    );
    return sorted[node];
  };

  const heap = new Heap<Branch>({ latestFirst: true });
  heap.push({ trail: undefined, pending: { child: top, rest: undefined }, rank: 0, loss: 0 }, 0);
  for (let branch = heap.pop(); branch !== undefined; branch = heap.pop()) {
    let { trail, rank, loss } = branch;
    for (let pending: Pending | undefined = branch.pending; pending !== undefined; rank = 0) {
      const { child, rest }: Pending = pending;
      const [packing = NONE, next] = child < 0 ? [] : packingsOf(child).slice(rank, rank + 2);
      if (next !== undefined) heap.push({ trail, pending, rank: rank + 1, loss }, loss + (total(next) - least[child]!));
      trail = { child, packing, before: trail };
      pending = rest;
      if (packing === NONE) continue;
      loss += total(packing) - least[child]!;
      for (const part of [right[packing]!, left[packing]!]) if (part !== NONE) pending = { child: part, rest: pending };
    }
    yield derivationOf(trail);
  }
}

function derivationOf(trail: Trail | undefined): Derivation {
  const choices = new Map<number, number>();
  const leaves: number[] = [];
  for (let at = trail; at !== undefined; at = at.before) {
    if (at.child < 0) leaves.push(wordChild(at.child));
    else choices.set(at.child, at.packing);
  }
  return { choices, leaves: leaves.reverse() };
}
