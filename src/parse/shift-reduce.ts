import { SyntagmaError } from "../core/errors.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { type CFG, checkCfg } from "../grammar/cfg.ts";
import { withoutHelper } from "../grammar/helpers.ts";
import type { Production } from "../tree/production.ts";
import { Tree } from "../tree/tree.ts";
import { Parser } from "./parser.ts";

/** One step of a shift-reduce parser, and where it leaves the parser. */
export interface ShiftReduceStep {
  readonly action: "start" | "shift" | "reduce";
  /** The rule of a reduction. */
  readonly production: Production | null;
  /** The number of words shifted. */
  readonly position: number;
  /** The trees and words on the stack, from the bottom up. */
  readonly stack: readonly (Tree | string)[];
}

/**
 * The textbook's bottom-up parser: it reduces whenever it can, by the first rule that fits, and never goes back. So it
 * finds one parse at most, and may miss one that exists. It does not use empty rules.
 */
export class ShiftReduceParser extends Parser<Tree[]> {
  readonly #grammar: CFG;
  /** The rules that end in each numbered symbol. */
  readonly #endingIn = new Map<number | undefined, number[]>();

  constructor(grammar: CFG) {
    super();
    this.#grammar = checkCfg(grammar);
    for (const [rule, { rhs }] of grammar.numbered.rules.entries()) {
      if (!this.#endingIn.get(rhs.at(-1))?.push(rule)) this.#endingIn.set(rhs.at(-1), [rule]);
    }
  }

  /** The grammar that it parses with. */
  grammar(): CFG {
    return this.#grammar;
  }

  /** The tree that it finds, if it finds one. A word that the grammar lacks is an error. */
  parse(tokens: Tokens): Tree[] {
    const [tree, ...others] = Array.from(this.#run(tokens)).at(-1)!.stack;
    return tree instanceof Tree && others.length === 0 && tree.label === this.#grammar.start().symbol() ? [tree] : [];
  }

  /** Every step. `formatSteps` prints them. */
  steps(tokens: Tokens): ShiftReduceStep[] {
    return Array.from(this.#run(tokens), (step) => ({ ...step, stack: [...step.stack] }));
  }

  /** The steps all hold one stack, which changes from each to the next. */
  *#run(tokens: Tokens): Generator<ShiftReduceStep> {
    const words = checkTokens(tokens);
    this.#grammar.checkCoverage(words);
    const { numbered } = this.#grammar;
    const stack: (Tree | string)[] = [];
    const symbols: number[] = [];
    yield { action: "start", production: null, position: 0, stack };
    for (const [index, word] of words.entries()) {
      stack.push(word);
      symbols.push(~numbered.wordOf(word));
      yield { action: "shift", production: null, position: index + 1, stack };
      /** The rules that have been applied since the stack last changed its height. */
      const applied = new Set<number>();
      for (let rule = this.#fitting(symbols); rule !== undefined; rule = this.#fitting(symbols)) {
        const production = this.#grammar.productions()[rule]!;
        if (production.length > 1) applied.clear();
        if (applied.has(rule)) throw endless(production);
        applied.add(rule);
        stack.push(new Tree(production.lhs().symbol(), withoutHelper(stack.splice(-production.length))));
        symbols.splice(-production.length, production.length, numbered.rules[rule]!.lhs);
        yield { action: "reduce", production, position: index + 1, stack };
      }
    }
  }

  #fitting(symbols: readonly number[]): number | undefined {
    return this.#endingIn.get(symbols.at(-1))?.find((rule) => {
      const { rhs } = this.#grammar.numbered.rules[rule]!;
      return rhs.every((symbol, place) => symbol === symbols[symbols.length - rhs.length + place]);
    });
  }
}

function endless(rule: Production): SyntagmaError {
  const reason = `The rule ${rule} is part of a cycle, in which the parser would reduce for ever. Use ChartParser.`;
  return new SyntagmaError("GRAMMAR_CYCLE", reason, { value: rule });
}
