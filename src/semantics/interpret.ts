import { checkInteger, checkOptions } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { Tokens } from "../core/tokens.ts";
import type { FeatStruct } from "../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../grammar/features/grammar.ts";
import { valueKey } from "../grammar/features/print.ts";
import { type FeatValue, TYPE, variablesIn } from "../grammar/features/value.ts";
import { type Expression, isExpression } from "../logic/expression.ts";
import { findMalformation } from "../logic/well-formed.ts";
import { didYouMean } from "../metrics/spelling.ts";
import { withDistinctNames } from "../parse/features/labels.ts";
import { FeatureChartParser, type FeatureChartParserOptions } from "../parse/features/parser.ts";
import type { Tree } from "../tree/tree.ts";
import { CooperStore, isCooperStore } from "./cooper-store.ts";

/** One meaning of a sentence. */
export interface Reading {
  /** The value of the semantic feature: usually a formula, but whatever the grammar builds. */
  readonly meaning: FeatValue;
  /** The meaning if it is a formula, and otherwise `null`. */
  readonly formula: Expression | null;
  /** The first tree that has this meaning. */
  readonly tree: Tree<FeatStruct>;
  /** If the formula is not well formed, what is wrong with it and which rule made it so. */
  readonly warning: string | null;
}

/** How `interpret` parses, and which readings it gives. */
export interface InterpretOptions extends FeatureChartParserOptions {
  /** Stop after this many readings. */
  readonly max?: number | undefined;
  /** The most trees to look through, past which the sentence is refused: 10,000 unless given. */
  readonly maxTrees?: number | undefined;
  /** Whether a Cooper store gives a reading for each scope of its quantifiers, rather than itself. Default true. */
  readonly retrieve?: boolean | undefined;
  /** The most orders of one store's quantifiers: 10,000 unless given. */
  readonly maxScopings?: number | undefined;
}

export const MAX_TREES = 10_000;

export const INTERPRET_OPTIONS = [
  "max",
  "maxTrees",
  "retrieve",
  "maxScopings",
  "maxGrowth",
  "feature",
  "maxChartSize",
] as const;

/**
 * The distinct meanings of a sentence, or none if it does not parse; the parser's `diagnosis` then says why. A
 * string is split at white space.
 */
export function interpret(
  grammar: FeatureGrammar,
  sentence: string | Tokens,
  options: InterpretOptions = {},
): Reading[] {
  const { max = Infinity, maxTrees = MAX_TREES } = checkOptions(options, INTERPRET_OPTIONS);
  checkInteger("max", max);
  checkInteger("maxTrees", maxTrees, 1);
  const parser = new FeatureChartParser(grammar, options);
  const forest = parser.parse(typeof sentence === "string" ? (sentence.match(/\S+/g) ?? []) : sentence);
  const tooMany = () => {
    const reason =
      `The sentence has ${forest.count()} trees, more than ${maxTrees}. ` +
      "Ask for its first readings with the option max, or raise maxTrees.";
    return new SyntagmaError("LIMIT_EXCEEDED", reason, { value: maxTrees });
  };
  if (max === Infinity && forest.count() > maxTrees) throw tooMany();
  const readings: Reading[] = [];
  if (max === 0) return readings;
  for (const reading of readingsOf(parser, forest, { ...options, maxTrees })) {
    if (readings.push(reading) === max) return readings;
  }
  if (forest.count() > maxTrees) throw tooMany();
  return readings;
}

/** The distinct meanings of the first `maxTrees` of a parser's trees, one at a time. */
export function* readingsOf(
  parser: FeatureChartParser,
  trees: Iterable<Tree<FeatStruct>>,
  { feature, maxTrees = MAX_TREES, retrieve = true, maxScopings }: InterpretOptions,
): Generator<Reading> {
  const seen = new Set<string>();
  let count = 0;
  for (const tree of trees) {
    const value = parser.meaningOf(tree.label);
    if (value === undefined) throw noMeaning(tree.label, feature);
    const meanings = retrieve && isCooperStore(value) ? new CooperStore(value).sRetrieve({ maxScopings }) : [value];
    for (const meaning of meanings.map(withDistinctNames)) {
      if (seen.size === seen.add(valueKey(meaning)).size) continue;
      const formula = isExpression(meaning) ? meaning : null;
      yield { meaning, formula, tree, warning: warningFor(parser, tree, meaning) };
    }
    if (++count >= maxTrees) return;
  }
}

function noMeaning(label: FeatStruct, feature: string | undefined): SyntagmaError {
  const features = label.keys().filter((name) => name !== TYPE);
  const advice =
    didYouMean(feature ?? "SEM", features) || " Give its rule one, or name another with the option feature.";
  const category = `${label.type}[${features.join(", ")}]`;
  const reason = `The sentence parses as ${category}, which has no feature ${feature ?? "SEM or sem"}.${advice}`;
  return new SyntagmaError("NO_MEANING", reason, { value: feature ?? "SEM" });
}

function faultOf(meaning: FeatValue | undefined): string | undefined {
  if (!isExpression(meaning)) return undefined;
  const [unfilled] = variablesIn(meaning);
  return findMalformation(meaning)?.reason ?? (unfilled && `${unfilled} has no value`);
}

/** What is wrong with a meaning, blamed on the lowest rule whose own result is ill formed. */
function warningFor(parser: FeatureChartParser, root: Tree<FeatStruct>, meaning: FeatValue): string | null {
  const fault = faultOf(meaning);
  if (fault === undefined) return null;
  const isFaulty = (child: Tree<FeatStruct> | string): child is Tree<FeatStruct> =>
    typeof child !== "string" && faultOf(parser.meaningOf(child.label)) !== undefined;
  let culprit = root;
  for (let child = root.children.find(isFaulty); child; child = child.children.find(isFaulty)) culprit = child;
  const rule = parser.ruleOf(culprit);
  const maker =
    rule === undefined ? `An entry of ${culprit.label.type}` : `The rule ${parser.grammar().describe(rule)}`;
  return `${meaning} is no well-formed formula: ${fault}. ${maker} made it.`;
}
