import { reachable } from "../grammar/graph.ts";
import { type Constituent, type Diagnosis, findUnknownWords, largestConstituents } from "./diagnosis.ts";
import type { Earley } from "./earley.ts";
import { PARTIAL } from "./packed-chart.ts";

/** Why `tokens` have no parse. `words` are the terminals that they were taken for, by number, with -1 for none. */
export function diagnose(earley: Earley, tokens: readonly string[], words: readonly number[]): Diagnosis {
  const unknownWords = findUnknownWords(tokens, earley.grammar.words.symbols, (_, index) => words[index]! >= 0);
  const known = words.slice(0, unknownWords[0]?.index);
  earley.run(known, "prefixes");
  const { position: furthest, gaveUp } = earley;
  // Again without the word that failed, which as lookahead hid what else could have come.
  if (furthest < known.length && !gaveUp) earley.run(known.slice(0, furthest), "prefixes");
  const expected = gaveUp ? { symbols: [], words: [] } : expectations(earley);
  const found = constituentsOf(earley);
  earley.run(words, "fragments");
  const constituents = largestConstituents([...constituentsOf(earley), ...found]);
  return { tokens, unknownWords, furthest, expected, constituents, ...(gaveUp && { gaveUp }) };
}

/** What the rules that have begun need at the end of the chart. */
function expectations(earley: Earley): Diagnosis["expected"] {
  const { chart, trie, grammar, position } = earley;
  const states = new Set(position === 0 ? [grammar.start] : []);
  for (let node = chart.nodeCount - 1; node >= 0 && chart.end[node] === position; node--) {
    if (chart.symbol[node] === PARTIAL && chart.start[node]! < position) states.add(earley.stateOf(node));
  }
  const needed = new Set(trie.symbol.filter((_, state) => states.has(trie.parent[state]!)));
  const usable = (symbol: number) =>
    (grammar.rulesOf[symbol] ?? []).map((rule) => grammar.rules[rule]!).filter((rule) => grammar.isUsable(rule));
  const corners = reachable(needed, (symbol) => usable(symbol).flatMap((rule) => grammar.leading(rule)));
  return {
    symbols: [...needed].filter((symbol) => symbol >= 0).map((symbol) => grammar.names.symbolOf(symbol)),
    words: [...corners].filter((symbol) => symbol < 0).map((symbol) => grammar.words.symbolOf(~symbol)),
  };
}

/** The constituents in the chart: over each span the one made last, which is the uppermost. */
function constituentsOf({ chart, grammar, position }: Earley): Constituent[] {
  const bySpan = new Map<number, number>();
  for (let node = 0; node < chart.nodeCount; node++) {
    if (chart.symbol[node] !== PARTIAL) bySpan.set(chart.start[node]! * (position + 1) + chart.end[node]!, node);
  }
  return Array.from(bySpan.values(), (node) => ({
    symbol: grammar.names.symbolOf(chart.symbol[node]!),
    start: chart.start[node]!,
    end: chart.end[node]!,
  }));
}
