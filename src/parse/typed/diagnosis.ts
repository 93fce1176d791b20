// Why a typed text has no parse.
import { matchCategory } from "../../grammar/features/lists.ts";
import { findRuleless, largestConstituents } from "../diagnosis.ts";
import { type ChartInput, type ChartLimits, FeatureChart } from "../features/chart.ts";
import { ClashFinder, type FeatureDiagnosis } from "../features/clashes.ts";
import { Continuations } from "./completion.ts";
import type { Lattice } from "./lattice.ts";
import { findMisspellings } from "./misspellings.ts";
import { PhraseTable } from "./phrase-table.ts";

/** The most entries of one list that are given as expected words. */
const MOST_ENTRIES = 10;

/** The lattice for the grammar's backbone, in which a match has nothing but its name. */
function withoutFeatures(lattice: Lattice): ChartInput {
  const bare = new Map(lattice.vocabulary.open.map(({ symbol, name }) => [symbol, matchCategory(name, [])]));
  return {
    length: lattice.length,
    isFinal: (position) => lattice.isFinal(position),
    leavesEndingAt: (end, isWanted) =>
      lattice.leavesEndingAt(end, isWanted).map(({ start, symbol }) => ({ start, symbol, category: bare.get(symbol) })),
  };
}

export function diagnoseTyped(lattice: Lattice, limits: ChartLimits): FeatureDiagnosis {
  const { grammar, open, terminals } = lattice.vocabulary;
  const tokens = lattice.typed.words();
  const chart = new FeatureChart(grammar, grammar.automaton("tested"), lattice, limits);
  const next = new Continuations(lattice, chart);
  let furthest = lattice.length;
  while (furthest > 0 && !lattice.originsOf(furthest).some((origin) => next.outlook.isOpenAt(origin))) furthest--;

  const tablesAt = (first: number) => {
    if (first > furthest) return [...open.map(({ entries }) => entries), terminals];
    const lists = open.filter((category) => next.allowsCategory(first, category));
    return [...lists.map(({ entries }) => entries), new PhraseTable(next.terminals(first))];
  };
  const allowed = open.filter((category) => next.allowsCategory(furthest, category));
  const needed = lattice.originsOf(furthest).flatMap((origin) => [...next.outlook.neededAt(origin)]);
  const phrases = [
    ...next.terminals(furthest),
    ...allowed.flatMap((list) => next.entries(furthest, list, "", MOST_ENTRIES)),
  ];
  const symbols = [
    ...needed.map((symbol) => grammar.numbered.names.symbolOf(symbol)),
    ...allowed.map(({ name }) => name),
  ];
  const blocked = [...Array(lattice.length + 1 - furthest).keys()].flatMap((step) => chart.awaitedAt(furthest + step));
  const emptyLists = open
    .filter(({ kind, entries }) => kind === "list" && entries.items.length === 0)
    .map(({ name }) => name);

  const bare = new FeatureChart(grammar, grammar.automaton("none"), withoutFeatures(lattice), limits);
  const [root] = bare.whole;
  return {
    tokens,
    unknownWords: findMisspellings(lattice, furthest, tablesAt),
    furthest,
    expected: { symbols: [...new Set(symbols)], words: [...new Set(phrases.map(({ text }) => text))] },
    constituents: largestConstituents(chart.constituents((leaf) => leaf.match.open?.category.kind !== "words")),
    clashes: root === undefined ? [] : new ClashFinder(grammar, chart, bare.packed, tokens).clashes(root),
    ...findRuleless(grammar.numbered, blocked, grammar.directives.open),
    ...(emptyLists.length > 0 && { emptyLists }),
  };
}
