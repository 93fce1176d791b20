// Why a sentence of words has no parse under a feature grammar.
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { diagnose } from "../chart-diagnosis.ts";
import { type Diagnosis, largestConstituents } from "../diagnosis.ts";
import type { Earley } from "../earley.ts";
import { NONE } from "../packed-chart.ts";
import type { FeatureChart } from "./chart.ts";
import { ClashFinder, type FeatureDiagnosis } from "./clashes.ts";
import { Outlook } from "./outlook.ts";

/** `backbone` parses without the features, which tells their faults from those of the words and their order. */
export function diagnoseWords(
  grammar: FeatureGrammar,
  chart: FeatureChart,
  backbone: Earley,
  tokens: readonly string[],
  words: readonly number[],
): FeatureDiagnosis {
  const diagnosis = { ...diagnose(backbone, tokens, words), constituents: largestConstituents(chart.constituents()) };
  const root = words.includes(-1) ? NONE : backbone.run(words, "parses");
  if (root !== NONE)
    return { ...diagnosis, clashes: new ClashFinder(grammar, chart, backbone.chart, tokens).clashes(root) };
  if (diagnosis.gaveUp || diagnosis.undefinedSymbols) return { ...diagnosis, clashes: [] };

  // The features may stop the sentence sooner than the backbone does, and allow less where it stops.
  const outlook = new Outlook(grammar, chart);
  let { furthest } = diagnosis;
  while (furthest > 0 && !outlook.isOpenAt(furthest)) furthest--;
  const isSooner = furthest < diagnosis.furthest;
  const { expected } = isSooner ? diagnose(backbone, tokens.slice(0, furthest), words.slice(0, furthest)) : diagnosis;
  const { names, words: vocabulary } = grammar.numbered;
  const allowed: Diagnosis["expected"] = {
    symbols: expected.symbols.filter((name) => outlook.allowsSymbol(names.idOf(name), furthest)),
    words: expected.words.filter((word) => outlook.allowsSymbol(~vocabulary.idOf(word), furthest)),
  };
  return { ...diagnosis, furthest, expected: allowed, clashes: [] };
}
