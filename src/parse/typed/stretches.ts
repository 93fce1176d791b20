import { largestConstituents } from "../diagnosis.ts";
import type { FeatureChart } from "../features/chart.ts";
import type { Lattice } from "./lattice.ts";

/**
 * The longest stretch that is a sentence, then the longest beside it, and so on, from left to right. Each is given as
 * the roots of its parses, which may end before the fillers at its end.
 */
export function longestStretches(lattice: Lattice, chart: FeatureChart): number[][] {
  const { start, end } = chart.packed;
  const sentences = chart.sentences().filter((node) => start[node]! < end[node]!);
  const spans = sentences.map((node) => ({ symbol: "", start: start[node]!, end: end[node]! }));
  return largestConstituents(spans).map((span) =>
    sentences.filter((node) => start[node] === span.start && lattice.originsOf(span.end).includes(end[node]!)),
  );
}
