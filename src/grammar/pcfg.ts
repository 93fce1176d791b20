import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../core/model.ts";
import { formatFloat, formatGeneral } from "../core/python.ts";
import { Nonterminal } from "../tree/production.ts";
import { CFG } from "./cfg.ts";
import { type NormalFormOptions, normalForm } from "./normal-form.ts";
import { ProbabilisticProduction } from "./probabilistic-production.ts";
import { type GrammarProblem, sortProblems } from "./problems.ts";
import { type GrammarSource, grammarText, readGrammar, refuseFaults } from "./reader.ts";
import { symbolSyntax } from "./symbol-syntax.ts";

/** Wide enough for three rules of 0.333, as in NLTK. */
const TOLERANCE = 0.01;

/** The symbols whose rules' probabilities are too far from a sum of one, each with its first rule. */
function* badSums(rules: readonly (readonly [symbol: string, prob: number])[], tolerance: number) {
  const sums = new Map<string, { sum: number; first: number }>();
  for (const [index, [symbol, prob]] of rules.entries()) {
    const { sum, first } = sums.get(symbol) ?? { sum: 0, first: index };
    sums.set(symbol, { sum: sum + prob, first });
  }
  for (const [symbol, { sum, first }] of sums) {
    if (Math.abs(sum - 1) <= tolerance) continue;
    yield {
      symbol,
      first,
      message: `The probabilities of the rules for ${symbol} sum to ${formatGeneral(sum)}, not 1.`,
    };
  }
}

/** Reads a probabilistic grammar to its end. Sums other than one are among its faults. */
export function readPcfg(text: string): GrammarSource<Nonterminal> {
  const source = readGrammar(text, symbolSyntax(text, true));
  const unfinished = new Set(source.unfinished.map(String));
  const probs = source.rules.map(({ lhs, prob }) => [lhs.symbol(), prob ?? 0] as const);
  const sums = [...badSums(probs, TOLERANCE)]
    .filter(({ symbol }) => !unfinished.has(symbol))
    .map(({ symbol, first, message }): GrammarProblem => {
      const { prob, lhsPlace } = source.rules[first]!;
      const advice = prob === undefined ? " End each alternative with its probability, as in [0.5]." : "";
      return { kind: "probability", severity: "error", message: message + advice, symbol, ...lhsPlace };
    });
  return { ...source, faults: sortProblems([...source.faults, ...sums]) };
}

/** A warning for each alternative without a probability that its symbol's sum does not already give away. */
export function missingProbabilities({ rules, faults }: GrammarSource<Nonterminal>): GrammarProblem[] {
  const reported = new Set(faults.map(({ symbol }) => symbol));
  return rules.flatMap(({ lhs, prob, place }) => {
    const symbol = lhs.symbol();
    if (prob !== undefined || reported.has(symbol)) return [];
    const message = `This alternative for ${symbol} has no probability, and so gets 0. End it with one, as in [0.5].`;
    return [{ kind: "probability", severity: "warning", message, symbol, ...place } as const];
  });
}

/** A context-free grammar in which the productions of each category have probabilities that sum to one. */
export class PCFG extends CFG<ProbabilisticProduction> {
  /** @internal */
  static readonly modelKind: string = "PCFG";
  /** @internal */
  static readonly modelVersion: number = 1;

  /** `tolerance` is how far from one a sum may be: 0.01 unless given. */
  constructor(
    start: Nonterminal | string,
    productions: Iterable<ProbabilisticProduction>,
    options: { readonly tolerance?: number } = {},
  ) {
    const { tolerance = TOLERANCE } = checkOptions(options, ["tolerance"]);
    const rules = checkList("productions", productions);
    const plain = rules.findIndex((rule) => !(rule instanceof ProbabilisticProduction));
    if (plain >= 0) throw invalidArgument(`Production ${plain}`, "a ProbabilisticProduction", rules[plain]);
    super(start, rules);
    const probs = rules.map((rule) => [rule.lhs().symbol(), rule.prob()] as const);
    const [bad] = badSums(probs, tolerance);
    if (bad) throw new SyntagmaError("INVALID_GRAMMAR", bad.message, { value: bad.symbol });
  }

  /** Reads rules such as `NP -> Det N [0.7] | 'I' [0.3]`, one a line. */
  static override fromString(source: string | Iterable<string>): PCFG {
    const text = grammarText(source);
    const { start, rules, faults } = readPcfg(text);
    refuseFaults(text, faults);
    return new PCFG(
      start!.category,
      rules.map(({ lhs, rhs, prob = 0 }) => new ProbabilisticProduction(lhs, rhs, { prob })),
    );
  }

  /** @internal */
  static fromModel(fields: ModelReader): PCFG {
    const names = fields.strings("names").map((name) => new Nonterminal(name));
    const words = fields.strings("words");
    const items = fields.array("items", Int32Array);
    const lengths = fields.array("lengths", Int32Array);
    const probs = fields.array("probs", Float64Array);
    fields.check(names.length > 0 && lengths.length === probs.length, "its rules are incomplete");
    fields.check(
      items.every((item) => item < names.length && ~item < words.length),
      "a rule has an unknown symbol",
    );
    let end = 0;
    const productions = Array.from(probs, (prob, rule) => {
      const start = end;
      end += 1 + lengths[rule]!;
      fields.check(end > start && end <= items.length && items[start]! >= 0, "a rule is cut short");
      fields.check(prob >= 0 && prob <= 1, "a rule has no probability");
      const rhs = Array.from(items.subarray(start + 1, end), (item) => (item < 0 ? words[~item]! : names[item]!));
      return new ProbabilisticProduction(names[items[start]!]!, rhs, { prob });
    });
    return new PCFG(names[0]!, productions, { tolerance: Infinity });
  }

  /** @internal The start is the first name. `items` holds each rule's left side and then its right side. */
  toModel(): ModelRecord {
    const { names, words, rules } = this.numbered;
    return modelRecord(PCFG, {
      names: names.symbols,
      words: words.symbols,
      items: Int32Array.from(rules.flatMap(({ lhs, rhs }) => [lhs, ...rhs])),
      lengths: Int32Array.from(rules, ({ rhs }) => rhs.length),
      probs: Float64Array.from(this.productions(), (rule) => rule.prob()),
    });
  }

  /** A grammar in Chomsky normal form that gives each sentence the same total probability. */
  override chomskyNormalForm(options: NormalFormOptions = {}): PCFG {
    const probs = this.productions().map((rule) => rule.prob());
    const { start, productions } = normalForm(this.numbered, probs, options);
    return new PCFG(start, productions, { tolerance: Infinity });
  }

  /** @internal With every digit of the probability, so that it reads back the same. */
  protected override formatRule(rule: ProbabilisticProduction): string {
    return `${super.formatRule(rule)} [${formatFloat(rule.prob())}]`;
  }
}
