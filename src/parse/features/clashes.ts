// Why a sentence fails under a feature grammar whose rules, without their features, would accept it.
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { formatBare, sortedFeatures } from "../../grammar/features/print.ts";
import type { FeatureRule } from "../../grammar/features/rule.ts";
import type { FeatureClash } from "../../grammar/features/unify.ts";
import { type FeatValue, isStruct, isVariable, SLASH, structsOf } from "../../grammar/features/value.ts";
import { reachable } from "../../grammar/graph.ts";
import { isHelper, ownerOf } from "../../grammar/helpers.ts";
import { type Constituent, type Diagnosis, excerptOf } from "../diagnosis.ts";
import { NONE, PARTIAL, type PackedChart } from "../packed-chart.ts";
import type { FeatureChart } from "./chart.ts";
import { Application } from "./labels.ts";

/** A rule that failed on its features alone, over the span of the constituent that it would have made. */
export interface RuleClash extends Constituent {
  /** The rule with its features, or `%start` and the start category if that is what the whole sentence failed. */
  readonly rule: string;
  /** The rule's line in the grammar's text. */
  readonly line: number | null;
  /** The features that lead to the clash in the child that did not fit. */
  readonly path: readonly string[];
  /** What the rule or an earlier child required there, and what that child has. */
  readonly values: readonly [required: FeatValue, found: FeatValue];
  /** The same in words, as in "S -> NP VP (line 2) fails: NUM is sg in NP 'this dog' but pl in VP 'bark'." */
  readonly message: string;
}

/** Why a sentence has no parse under a feature grammar. */
export interface FeatureDiagnosis extends Diagnosis {
  /** The rules that failed on their features. There are none if the sentence would fail even without features. */
  readonly clashes: readonly RuleClash[];
}

/** A constituent of the feature chart at a place on a right side. */
interface Child extends Constituent {
  readonly place: number;
  readonly category: FeatStruct;
}

/** A failed application of a rule: the children that fitted, the one that did not, and how. */
interface Failure {
  readonly rule: FeatureRule;
  readonly before: readonly Child[];
  readonly child: Child;
  readonly clashes: readonly FeatureClash[];
}

const MOST_CLASHES = 3;
/** How many choices of rule and children are tried for one constituent. */
const MOST_TRIALS = 500;

/** The path in `category` to the variable called `name`, if it is not far down. */
function pathTo(name: string, category: FeatStruct, depth = 4): string[] | undefined {
  for (const [feature, value] of category) {
    if (isVariable(value) && value.name === name) return [feature];
    const rest = isStruct(value) && depth > 1 ? pathTo(name, value, depth - 1) : undefined;
    if (rest !== undefined) return [feature, ...rest];
  }
  return undefined;
}

/** Where the value at `path` in one category of a rule stands in another, by a variable that they share. */
function counterpart(path: readonly string[], category: FeatStruct, other: FeatStruct): readonly string[] {
  for (let length = 1; length <= path.length; length++) {
    const value = category.get(path.slice(0, length));
    const prefix = isVariable(value) ? pathTo(value.name, other) : undefined;
    if (prefix !== undefined) return [...prefix, ...path.slice(length)];
  }
  return path;
}

/** A structure that has just been made, with its features at every depth in the order in which they print. */
function withSortedFeatures(category: FeatStruct): FeatStruct {
  for (const struct of structsOf(category)) Object.assign(struct, { features: new Map(sortedFeatures(struct)) });
  return category;
}

const nameOf = (path: readonly string[]) => (path.length === 1 && path[0] === SLASH ? "the gap (/)" : path.join("."));

/** Finds the lowest constituents that the backbone's parses need and the features refuse, and says why they do. */
export class ClashFinder {
  readonly #grammar: FeatureGrammar;
  readonly #chart: FeatureChart;
  readonly #backbone: PackedChart;
  readonly #tokens: readonly string[];
  /** The categories of the feature chart, by symbol and span. */
  readonly #found = new Map<string, number[]>();

  constructor(grammar: FeatureGrammar, chart: FeatureChart, backbone: PackedChart, tokens: readonly string[]) {
    this.#grammar = grammar;
    this.#chart = chart;
    this.#backbone = backbone;
    this.#tokens = tokens;
    const { symbol, start, end, nodeCount } = chart.packed;
    for (let node = 0; node < nodeCount; node++) {
      if (symbol[node] === PARTIAL) continue;
      const key = `${symbol[node]} ${start[node]} ${end[node]}`;
      if (!this.#found.get(key)?.push(chart.categoryOf[node]!)) this.#found.set(key, [chart.categoryOf[node]!]);
    }
  }

  /** The clashes below `root`, the backbone's node for the sentence: a few, of which the widest are preferred. */
  clashes(root: number): RuleClash[] {
    const { symbol, start, end } = this.#backbone;
    if (this.#categoriesAt(root).length > 0) return [this.#startClash(root)];
    const missing = [...reachable([root], (node) => this.#backbone.below(node))]
      .filter((node) => symbol[node] !== PARTIAL && this.#categoriesAt(node).length === 0)
      .sort((a, b) => end[b]! - start[b]! - (end[a]! - start[a]!) || start[a]! - start[b]!);
    const clashes: RuleClash[] = [];
    const deadEnds = new Set<number>();
    for (const node of missing) {
      if (clashes.length === MOST_CLASHES || (clashes.length > 0 && start[node] === end[node])) break;
      if (clashes.some((clash) => clash.start < end[node]! && start[node]! < clash.end)) continue;
      const failure = this.#nearestMiss(this.#trials(node, deadEnds));
      if (failure === undefined) continue;
      const rule = this.#grammar.rules.indexOf(failure.rule);
      const constituent = this.#constituent(node);
      clashes.push({
        ...constituent,
        symbol: ownerOf(constituent.symbol),
        rule: String(this.#grammar.productions()[rule]),
        line: this.#grammar.lineOf(rule) ?? null,
        ...this.#explain(failure, this.#grammar.describe(rule)),
      });
    }
    return clashes.sort((a, b) => a.start - b.start);
  }

  #startClash(root: number): RuleClash {
    const start = this.#grammar.start().symbol();
    const rule = { lhs: start, rhs: [start] };
    const failure = this.#nearestMiss(this.#childrenAt(root, 0).map((child) => [rule, [child]]))!;
    const text = `%start ${start}`;
    return { ...this.#constituent(root), rule: text, line: null, ...this.#explain(failure, text) };
  }

  #categoriesAt(node: number): readonly number[] {
    const { symbol, start, end } = this.#backbone;
    return this.#found.get(`${symbol[node]} ${start[node]} ${end[node]}`) ?? [];
  }

  #constituent(node: number): Constituent {
    const { symbol, start, end } = this.#backbone;
    return { symbol: this.#grammar.numbered.names.symbolOf(symbol[node]!), start: start[node]!, end: end[node]! };
  }

  #childrenAt(node: number, place: number): Child[] {
    const { automaton } = this.#chart;
    return this.#categoriesAt(node).map((term) => ({
      ...this.#constituent(node),
      place,
      // The order of a decoded category's features depends on what was parsed before, and would choose the clash.
      category: withSortedFeatures(automaton.decode(term)),
    }));
  }

  /** Each rule and choice of children, among those that were found, from which the backbone makes `node`. */
  *#trials(node: number, deadEnds: Set<number>): Generator<[FeatureRule, readonly Child[]]> {
    const { first, next, left, rule: ruleOf } = this.#backbone;
    const { rules, rulesOf } = this.#grammar.numbered;
    for (let packing = first[node]!; packing !== NONE; packing = next[packing]!) {
      const { lhs, rhs } = rules[ruleOf[packing]!]!;
      const alike = rulesOf[lhs]!.filter((rule) => String(rules[rule]!.rhs) === String(rhs));
      for (const children of this.#choices(left[packing]!, rhs.length - 1, deadEnds)) {
        for (const rule of alike) yield [this.#grammar.rules[rule]!, children];
      }
    }
  }

  /** The choices of children for a partial node whose last is at `place`. One that has none joins the `deadEnds`. */
  *#choices(partial: number, place: number, deadEnds: Set<number>): Generator<readonly Child[]> {
    if (partial === NONE) return yield [];
    if (deadEnds.has(partial)) return;
    const { first, next, left, right } = this.#backbone;
    let count = 0;
    for (let packing = first[partial]!; packing !== NONE; packing = next[packing]!) {
      const lasts = right[packing]! < 0 ? [[]] : this.#childrenAt(right[packing]!, place).map((child) => [child]);
      for (const earlier of lasts.length > 0 ? this.#choices(left[packing]!, place - 1, deadEnds) : []) {
        count++;
        for (const last of lasts) yield [...earlier, ...last];
      }
    }
    if (count === 0) deadEnds.add(partial);
  }

  /** The trial that got furthest, and of those the one with the fewest clashes. */
  #nearestMiss(trials: Iterable<[FeatureRule, readonly Child[]]>): Failure | undefined {
    let best: Failure | undefined;
    let count = 0;
    for (const [rule, children] of trials) {
      if (++count > MOST_TRIALS) break;
      const failure = apply(rule, children);
      if (failure === undefined) continue;
      if (!best || (failure.child.end - best.child.end || best.clashes.length - failure.clashes.length) > 0)
        best = failure;
    }
    return best;
  }

  #explain(
    { rule, before, child, clashes }: Failure,
    ruleName: string,
  ): Pick<RuleClash, "path" | "values" | "message"> {
    const { path, values } = clashes[0]!;
    const [required, found] = values.map((value) =>
      value === false && path.at(-1) === SLASH ? "absent" : formatBare(value),
    );
    const quote = ({ symbol, start, end }: Child) =>
      `${isHelper(symbol) ? "" : `${symbol} `}'${excerptOf(this.#tokens, start, end)}'`;
    const clashesWith = (others: readonly Child[]) =>
      apply(rule, [...others, child])?.clashes.some((clash) => String(clash.path) === String(path));
    const source = clashesWith([]) ? undefined : (before.find((other) => clashesWith([other])) ?? before.at(-1));
    let reason = `${nameOf(path)} is ${found} in ${quote(child)} but must be ${required}`;
    if (source !== undefined) {
      const [own, other] = [rule.rhs[child.place], rule.rhs[source.place]] as [FeatStruct, FeatStruct];
      const origin = isHelper(source.symbol) ? path : counterpart(path, own, other);
      const subject = String(origin) === String(path) ? "" : `${nameOf(path)} is `;
      reason = `${nameOf(origin)} is ${required} in ${quote(source)} but ${subject}${found} in ${quote(child)}`;
    }
    return { path, values, message: `${ruleName} fails: ${reason}.` };
  }
}

function apply(rule: FeatureRule, children: readonly Child[]): Failure | undefined {
  const application = new Application(rule);
  for (const [index, child] of children.entries()) {
    const clashes = application.take(child.place, child.category);
    if (clashes.length > 0) return { rule, before: children.slice(0, index), child, clashes };
  }
  return undefined;
}
