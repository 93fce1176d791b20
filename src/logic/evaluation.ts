import { checkInteger } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { formFinder } from "../core/word-forms.ts";
import { type Conjunction, stagesOf, testEarly } from "./conjunction.ts";
import { build } from "./expression.ts";
import { literalValue } from "./literal.ts";
import { sortOf } from "./names.ts";
import { Relation } from "./relation.ts";
import { renameApart } from "./rename.ts";
import { type BinaryExpression, type BinderExpression, type Expression, isBinder, isName } from "./syntax.ts";
import type { Denotation, Valuation } from "./valuation.ts";
import { rebuild, unboundNames, uncurry } from "./walk.ts";

/** The value of an expression in a model. That of a lambda maps each individual to the value of its term. */
export type SemanticValue = Denotation | ReadonlyMap<string, SemanticValue>;

/** The limit on a search through the domain, which can grow exponentially with the number of quantifiers. */
export interface EvaluateOptions {
  /** The most values to try for all variables together. Default 10,000,000. */
  readonly maxSteps?: number | undefined;
}

/** The evaluation of one part. It yields each part whose value it needs, and is resumed with that value. */
type Task<Result = SemanticValue> = Generator<Expression, Result, SemanticValue>;

/** The code of the error for a symbol or description that stands for nothing. */
export const UNDEFINED = "UNDEFINED_SYMBOL";

function misused(e: Expression, problem: string): SyntagmaError {
  return new SyntagmaError("ILL_TYPED", `${show(String(e))} ${problem} in this model.`, { value: String(e) });
}

function truthOf(e: Expression, value: SemanticValue): boolean {
  if (typeof value === "boolean") return value;
  throw misused(e, "stands where a formula belongs, but is neither true nor false");
}

function sameValue(first: SemanticValue, second: SemanticValue): boolean {
  const pending: [unknown, unknown][] = [[first, second]];
  for (const [a, b] of pending) {
    if (a instanceof Map && b instanceof Map) for (const [key, value] of a) pending.push([value, b.get(key)]);
    else if (a instanceof Relation ? !a.equals(b) : a !== b) return false;
  }
  return true;
}

/** What a literal stands for: the individual that is spelt like it, with or without its quotes, in the domain or not. */
function individualOf(name: string, domain: ReadonlySet<string>): string | undefined {
  const value = literalValue(name);
  if (value === undefined) return undefined;
  const text = typeof value === "string" ? value : name;
  if (domain.has(text)) return text;
  const find = formFinder(domain);
  return find(text) ?? find(name) ?? text;
}

/** The evaluation of one formula in one model, by Tarski's definition of truth, with a stack of its own. */
export class Evaluation {
  /** The formula, simplified, and with its variables renamed apart so that one flat map can hold their values. */
  readonly formula: Expression;
  readonly #domain: readonly string[];
  readonly #values = new Map<string, Denotation>();
  readonly #maxSteps: number;
  #steps = 0;
  /** Whether every symbol has a value. If not, the order of the tests decides whether the lack is noticed. */
  readonly #complete: boolean;

  constructor(
    source: Expression,
    { domain, valuation }: { readonly domain: ReadonlySet<string>; readonly valuation: Valuation },
    g: ReadonlyMap<string, string>,
    { maxSteps = 10_000_000 }: EvaluateOptions,
  ) {
    this.formula = renameApart(build, source.simplify());
    this.#domain = [...domain];
    this.#maxSteps = checkInteger("maxSteps", maxSteps);
    const names = unboundNames(this.formula, () => true);
    for (const name of names) {
      const value = valuation.get(name) ?? g.get(name) ?? individualOf(name, domain);
      if (value !== undefined) this.#values.set(name, value);
    }
    this.#complete = this.#values.size === names.size;
  }

  /** The value of the whole formula. */
  value(): SemanticValue {
    return this.#run(this.#complete ? this.#reordered() : this.formula);
  }

  /** Each way to give the variables values that make all the conjuncts true, by backtracking in the domain's order. */
  *solutions(conjunction: Conjunction): Generator<Map<string, string>, void, undefined> {
    const { variables } = conjunction;
    const stages = stagesOf(conjunction);
    const passes = (stage: number): boolean => stages[stage]!.every((e) => truthOf(e, this.#run(e)));
    // For each variable with a value, that value's place in the domain.
    const choices: number[] = [];
    let good = passes(0);
    for (;;) {
      if (good && choices.length < variables.length) choices.push(-1);
      else if (good) yield new Map(choices.map((choice, i) => [variables[i]!, this.#domain[choice]!]));
      while (choices.at(-1) === this.#domain.length - 1) choices.pop();
      const last = choices.length - 1;
      if (last < 0) return;
      this.#bind(variables[last]!, this.#domain[++choices[last]!]!);
      good = passes(last + 1);
    }
  }

  #reordered(): Expression {
    return rebuild(build, this.formula, (e, parent) => (parent?.kind === "exists" ? e : testEarly(build, e)));
  }

  #run(root: Expression): SemanticValue {
    const tasks = [this.#evaluate(root)];
    let value: SemanticValue = false;
    while (tasks.length > 0) {
      const next: IteratorResult<Expression, SemanticValue> = tasks.at(-1)!.next(value);
      if (next.done) {
        tasks.pop();
        value = next.value;
      } else if (isName(next.value)) {
        value = this.#lookUp(next.value.name);
      } else {
        tasks.push(this.#evaluate(next.value));
      }
    }
    return value;
  }

  #evaluate(e: Expression): Task {
    if (isBinder(e)) return this.#binder(e);
    if (isName(e) || e.kind === "not") return this.#unary(e);
    return e.kind === "application" ? this.#atom(e) : this.#binary(e);
  }

  *#unary(e: Expression): Task {
    return e.kind === "not" ? !truthOf(e.term, yield e.term) : yield e;
  }

  *#atom(e: Expression): Task<boolean> {
    const [head, args] = uncurry(e);
    const relation = yield head;
    if (!(relation instanceof Relation)) throw misused(head, "has arguments, but is no relation");
    const tuple: string[] = [];
    for (const arg of args) {
      const individual = yield arg;
      if (typeof individual !== "string") throw misused(arg, `is an argument of ${head}, but is no individual`);
      tuple.push(individual);
    }
    return relation.has(tuple);
  }

  *#binary({ kind, first, second }: BinaryExpression): Task<boolean> {
    if (kind === "equals") return sameValue(yield first, yield second);
    const left = truthOf(first, yield first);
    if (kind === "iff") return left === truthOf(second, yield second);
    const decided = kind === "or" ? left : !left;
    return decided ? kind !== "and" : truthOf(second, yield second);
  }

  *#binder(e: BinderExpression): Task {
    const { kind, variable, term } = e;
    const values = new Map<string, SemanticValue>();
    for (const individual of this.#domain) {
      this.#bind(variable, individual);
      const value = yield term;
      if (kind === "lambda" || (kind === "iota" && truthOf(term, value))) values.set(individual, value);
      else if (kind !== "iota" && truthOf(term, value) === (kind === "exists")) return kind === "exists";
    }
    if (kind !== "iota") return kind === "lambda" ? values : kind === "all";
    if (values.size === 1) return [...values.keys()][0]!;
    const reason = `${show(String(e))} describes ${values.size} individuals, where it needs exactly one.`;
    throw new SyntagmaError(UNDEFINED, reason, { value: String(e) });
  }

  #bind(variable: string, individual: string): void {
    if (sortOf(variable) === "function") {
      throw misused(build.name(variable), "is a bound function variable, but variables range only over individuals");
    }
    if (++this.#steps > this.#maxSteps) {
      throw new SyntagmaError(
        "LIMIT_EXCEEDED",
        `The formula is not decided after ${this.#maxSteps} values were tried. Nest fewer quantifiers, or raise maxSteps.`,
      );
    }
    this.#values.set(variable, individual);
  }

  #lookUp(name: string): Denotation {
    const value = this.#values.get(name);
    if (value !== undefined) return value;
    const where =
      build.name(name).kind === "variable" ? "Bind it, or add it to the assignment" : "Add it to the valuation";
    throw new SyntagmaError(UNDEFINED, `${show(name)} has no value. ${where}.`, { value: name });
  }
}
