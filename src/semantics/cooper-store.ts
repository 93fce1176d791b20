import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import type { FeatStruct } from "../grammar/features/feat-struct.ts";
import { type FeatValue, isSequence, isStruct } from "../grammar/features/value.ts";
import { build, type Expression, isExpression } from "../logic/expression.ts";

/** A quantifier in store, and the variable that stands for it in the core. */
interface BindingOperator {
  readonly quantifier: Expression;
  readonly variable: string;
}

/** Seven quantifiers have 5,040 orders, and eight have 40,320. */
const MAX_SCOPINGS = 10_000;

function operatorOf(item: FeatValue): BindingOperator | undefined {
  if (!isExpression(item)) return undefined;
  const [head, [quantifier, variable, extra]] = item.uncurry();
  const fits = head.kind === "constant" && variable?.kind === "variable" && extra === undefined;
  return fits ? { quantifier: quantifier!, variable: variable.name } : undefined;
}

/** Whether a value has the form `[CORE=<…>, STORE=(<bo(…, x)>, …)]`. */
export function isCooperStore(value: FeatValue): value is FeatStruct {
  if (!isStruct(value) || !isExpression(value.get("CORE"))) return false;
  const store = value.get("STORE");
  return isSequence(store) && store.items.every(operatorOf);
}

/** A meaning whose quantifiers have been set aside, to be given their scopes later (Cooper, 1983). */
export class CooperStore {
  /** The formula with a variable in place of each quantifier. */
  readonly core: Expression;
  /** The binding operators, each of the form `bo(quantifier, variable)`. */
  readonly store: readonly Expression[];

  /** Takes a value such as `[CORE=<bark(z1)>, STORE=(<bo(\P.all x.(dog(x) -> P(x)), z1)>)]`. */
  constructor(value: FeatValue | undefined) {
    if (value === undefined || !isCooperStore(value)) {
      throw invalidArgument("value", "of the form [CORE=<formula>, STORE=(<bo(quantifier, variable)>, …)]", value);
    }
    this.core = value.get("CORE") as Expression;
    this.store = [...(value.get("STORE") as Iterable<Expression>)];
  }

  /**
   * The distinct formulas that the orders of the quantifiers give, without those that leave a stored variable unbound.
   * More than `maxScopings` orders, 10,000 unless given, is an error.
   */
  sRetrieve(options: { readonly maxScopings?: number | undefined } = {}): Expression[] {
    const { maxScopings = MAX_SCOPINGS } = checkOptions(options, ["maxScopings"]);
    const orders = this.store.reduce((product, _, index) => product * (index + 1), 1);
    if (orders > checkInteger("maxScopings", maxScopings, 1)) {
      const reason = `${this.store.length} quantifiers have more than ${maxScopings} orders. Raise maxScopings.`;
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: maxScopings });
    }
    const readings = new Map<string, Expression>();
    for (const reading of scopings(
      this.core,
      this.store.map((item) => operatorOf(item)!),
    )) {
      if (!readings.has(reading.key())) readings.set(reading.key(), reading);
    }
    return [...readings.values()];
  }

  /** The core and the store. */
  toJSON(): { core: Expression; store: readonly Expression[] } {
    return { core: this.core, store: this.store };
  }
}

function* scopings(term: Expression, stored: readonly BindingOperator[]): Generator<Expression> {
  if (stored.length === 0) yield term;
  for (const [index, { quantifier, variable }] of stored.entries()) {
    const rest = stored.toSpliced(index, 1);
    // In "every owner of a dog", the dog's quantifier must wait for the owner's, which holds its variable.
    if (rest.some((other) => other.quantifier.free().has(variable))) continue;
    yield* scopings(quantifier.applyTo(build.binder("lambda", variable, term)).simplify(), rest);
  }
}
