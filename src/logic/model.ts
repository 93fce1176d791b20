import { checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { formatString } from "../core/python.ts";
import { flatten } from "./conjunction.ts";
import { type EvaluateOptions, Evaluation, type SemanticValue, UNDEFINED } from "./evaluation.ts";
import { checkName, toExpression } from "./expression.ts";
import type { Expression, NameExpression } from "./syntax.ts";
import { Valuation } from "./valuation.ts";

/**
 * A first-order model: a domain of individuals and a valuation over it. Formulas may be given as text, and `g`, the
 * values of their free variables, as an `Assignment` or any `Map`.
 */
export class Model {
  /** The individuals that variables range over. */
  readonly domain: ReadonlySet<string>;
  /** The meanings of the constants. */
  readonly valuation: Valuation;

  /** The domain must hold every individual that the valuation mentions. */
  constructor(domain: Iterable<string>, valuation: Valuation) {
    if (!(valuation instanceof Valuation)) throw invalidArgument("valuation", "a Valuation", valuation);
    this.domain = new Set(checkList("domain", domain).map((individual) => checkString("An individual", individual)));
    this.valuation = valuation;
    for (const individual of valuation.domain) {
      if (!this.domain.has(individual)) throw invalidArgument("Each individual valued", "in the domain", individual);
    }
  }

  /** The value of an expression, or `"Undefined"` if it depends on a symbol that has none. */
  evaluate(
    expression: Expression | string,
    g?: ReadonlyMap<string, string>,
    options?: EvaluateOptions,
  ): SemanticValue | "Undefined" {
    try {
      return this.satisfy(expression, g, options);
    } catch (error) {
      if (error instanceof SyntagmaError && error.code === UNDEFINED) return "Undefined";
      throw error;
    }
  }

  /** Like `evaluate`, but a symbol without a value is an error that names it. */
  satisfy(expression: Expression | string, g?: ReadonlyMap<string, string>, options?: EvaluateOptions): SemanticValue {
    return this.#evaluation(expression, g, options).value();
  }

  /** The individuals that make an open formula true as the value of its free variable. */
  satisfiers(
    expression: Expression | string,
    variable: string | NameExpression,
    g?: ReadonlyMap<string, string>,
    options?: EvaluateOptions,
  ): Set<string> {
    const formula = toExpression("expression", expression);
    const name = checkName("variable", variable);
    if (!formula.free().has(name)) throw invalidArgument("variable", `free in ${show(String(formula))}`, name);
    const evaluation = this.#evaluation(formula, g, options);
    const solutions = evaluation.solutions({ variables: [name], conjuncts: [evaluation.formula] });
    return new Set(Array.from(solutions, (solution) => solution.get(name)!));
  }

  /**
   * Each binding of the variables under `exists` and `&` that makes a formula true, one at a time. The variables have
   * the names that `atoms()` gives them. A false formula has none; a true one without such variables has one, empty.
   */
  witnesses(
    expression: Expression | string,
    g?: ReadonlyMap<string, string>,
    options?: EvaluateOptions,
  ): IterableIterator<Map<string, string>> {
    const evaluation = this.#evaluation(expression, g, options);
    // Deciding keeps independent quantifiers apart, where a fruitless search would try all their combinations.
    return evaluation.value() === false ? [].values() : evaluation.solutions(flatten(evaluation.formula));
  }

  #evaluation(
    expression: Expression | string,
    g: ReadonlyMap<string, string> = new Map(),
    options: EvaluateOptions = {},
  ): Evaluation {
    if (!(g instanceof Map)) throw invalidArgument("g", "an Assignment or a Map", g);
    return new Evaluation(toExpression("expression", expression), this, g, checkOptions(options, ["maxSteps"]));
  }

  /** The domain and the valuation, as NLTK prints them. */
  toString(): string {
    return `Domain = {${Array.from(this.domain, formatString).join(", ")}},\nValuation = \n${this.valuation}`;
  }

  /** The domain and the valuation. */
  toJSON(): { domain: string[]; valuation: ReturnType<Valuation["toJSON"]> } {
    return { domain: [...this.domain], valuation: this.valuation.toJSON() };
  }
}
