import { components } from "../grammar/graph.ts";
import { chartTooLarge, NONE, PARTIAL, PackedChart } from "./packed-chart.ts";

/** A copy costs about this many ordinary entries, in time and in memory. */
const COPY_COST = 10;

/**
 * An acyclic chart with just those trees of `chart` in which no constituent lies below itself. A node on a cycle is
 * copied once for each set of that cycle's constituents that can stand above it; copies that lead nowhere are left
 * without packings. Node 0 is the new root, and `origins` gives the node that each is a copy of.
 */
export function unfoldCycles(chart: PackedChart, root: number): { chart: PackedChart; origins: number[] } {
  const componentOf = new Int32Array(chart.nodeCount);
  const placeOf = new Int32Array(chart.nodeCount);
  for (const [index, members] of components(chart.nodeCount, [root], (node) => chart.below(node)).entries()) {
    for (const [place, node] of members.entries()) {
      componentOf[node] = index;
      placeOf[node] = place;
    }
  }

  const unfolded = new PackedChart(chart.maxSize);
  const origins: number[] = [];
  /** For each copy, the constituents of its component from it upwards, as a set of bits. */
  const paths: bigint[] = [];
  const copies: Map<bigint, number>[] = [];

  const bitOf = (node: number) => (chart.symbol[node] === PARTIAL ? 0n : 1n << BigInt(placeOf[node]!));

  function copyOf(node: number, above: bigint): number {
    copies[node] ??= new Map();
    let copy = copies[node].get(above);
    if (copy === undefined) {
      if (origins.push(node) > chart.nodeCount + chart.maxSize / COPY_COST) throw chartTooLarge(chart.maxSize);
      paths.push(above | bitOf(node));
      copy = unfolded.addNode(chart.symbol[node]!, chart.start[node]!, chart.end[node]!);
      copies[node].set(above, copy);
    }
    return copy;
  }

  copyOf(root, 0n);
  for (const [copy, node] of origins.entries()) {
    const above = (child: number) => (componentOf[child] === componentOf[node] ? paths[copy]! : 0n);
    const follow = (child: number) => (child < 0 ? child : copyOf(child, above(child)));
    for (let packing = chart.first[node]!; packing !== NONE; packing = chart.next[packing]!) {
      const right = chart.right[packing]!;
      if (right >= 0 && (above(right) & bitOf(right)) !== 0n) continue;
      unfolded.addPacking(copy, follow(chart.left[packing]!), follow(right), chart.rule[packing]!);
    }
  }
  return { chart: unfolded, origins };
}
