import { reachable } from "../grammar/graph.ts";
import { type Constituent, type Diagnosis, findRuleless, findUnknownWords, largestConstituents } from "./diagnosis.ts";
import { Earley } from "./earley.ts";
import { PARTIAL } from "./packed-chart.ts";

/** For each parser whose grammar has a symbol without a rule, one that follows the rules which need that symbol too. */
const LENIENT = new WeakMap<Earley, Earley>();

/** Why `tokens` have no parse. `words` are the terminals that they were taken for, by number, with -1 for none. */
export function diagnose(earley: Earley, tokens: readonly string[], words: readonly number[]): Diagnosis {
  const { grammar, chart } = earley;
  if (grammar.rulesOf.some((rules) => rules.length === 0)) {
    if (!LENIENT.has(earley)) LENIENT.set(earley, new Earley(grammar, chart.maxSize, { everyRule: true }));
    const diagnosis = diagnoseWith(LENIENT.get(earley)!, tokens, words);
    if (diagnosis.undefinedSymbols !== undefined) return diagnosis;
  }
  return diagnoseWith(earley, tokens, words);
}

function diagnoseWith(earley: Earley, tokens: readonly string[], words: readonly number[]): Diagnosis {
  const { grammar } = earley;
  const unknownWords = findUnknownWords(tokens, grammar.words.symbols, (_, index) => words[index]! >= 0);
  const known = words.slice(0, unknownWords[0]?.index);
  earley.run(known, "prefixes");
  const { position: furthest, gaveUp } = earley;
  // Again without the word that failed, which as lookahead hid what else could have come.
  if (furthest < known.length && !gaveUp) earley.run(known.slice(0, furthest), "prefixes");
  const needed = gaveUp ? [] : neededSymbols(earley);
  const found = constituentsOf(earley);
  earley.run(words, "fragments");
  const constituents = largestConstituents([...constituentsOf(earley), ...found]);
  const expected = expectations(earley, needed);
  return {
    tokens,
    unknownWords,
    furthest,
    expected,
    constituents,
    ...(gaveUp && { gaveUp }),
    ...findRuleless(grammar, needed),
  };
}

/** What the rules that have begun need at the end of the chart. */
function neededSymbols(earley: Earley): number[] {
  const { chart, trie, grammar, position } = earley;
  const firstOf = (parents: ReadonlySet<number>) => [
    ...trie.symbol.filter((_, state) => parents.has(trie.parent[state]!)),
  ];
  const helpersOf = (symbol: number) => firstOf(new Set([symbol])).filter((first) => grammar.helpers.has(first));
  const states = reachable(position === 0 ? [grammar.start] : [], helpersOf);
  for (let node = chart.nodeCount - 1; node >= 0 && chart.end[node] === position; node--) {
    if (chart.symbol[node] === PARTIAL && chart.start[node]! < position) states.add(earley.stateOf(node));
  }
  return [...new Set(firstOf(states))].filter((symbol) => !grammar.helpers.has(symbol));
}

function expectations({ grammar }: Earley, needed: readonly number[]): Diagnosis["expected"] {
  const usable = (symbol: number) =>
    (grammar.rulesOf[symbol] ?? []).map((rule) => grammar.rules[rule]!).filter((rule) => grammar.isUsable(rule));
  const corners = reachable(needed, (symbol) => usable(symbol).flatMap((rule) => grammar.leading(rule)));
  return {
    symbols: needed.filter((symbol) => symbol >= 0).map((symbol) => grammar.names.symbolOf(symbol)),
    words: [...corners].filter((symbol) => symbol < 0).map((symbol) => grammar.words.symbolOf(~symbol)),
  };
}

/** The constituents in the chart: over each span the one made last, which is the uppermost. */
function constituentsOf({ chart, grammar, position }: Earley): Constituent[] {
  const bySpan = new Map<number, number>();
  for (let node = 0; node < chart.nodeCount; node++) {
    if (chart.symbol[node] === PARTIAL || grammar.helpers.has(chart.symbol[node]!)) continue;
    bySpan.set(chart.start[node]! * (position + 1) + chart.end[node]!, node);
  }
  return Array.from(bySpan.values(), (node) => ({
    symbol: grammar.names.symbolOf(chart.symbol[node]!),
    start: chart.start[node]!,
    end: chart.end[node]!,
  }));
}
