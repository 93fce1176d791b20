import { operandsOf } from "./printer.ts";
import type { Builder, Expression } from "./syntax.ts";

/** `exists variables.(conjuncts)`, where the variables are distinct from each other and from all others. */
export interface Conjunction {
  readonly variables: readonly string[];
  readonly conjuncts: readonly Expression[];
}

/** Takes a formula apart through every `exists` and `&`, from the left. Its variables must have been renamed apart. */
export function flatten(root: Expression): Conjunction {
  const variables: string[] = [];
  const conjuncts: Expression[] = [];
  const pending = [root];
  for (let e = pending.pop(); e !== undefined; e = pending.pop()) {
    if (e.kind === "and") {
      pending.push(e.second, e.first);
    } else if (e.kind === "exists") {
      variables.push(e.variable);
      pending.push(e.term);
    } else {
      conjuncts.push(e);
    }
  }
  return { variables, conjuncts };
}

/** Item `i` lists the conjuncts that can first be tested when `i` of the variables have values. */
export function stagesOf({ variables, conjuncts }: Conjunction): Expression[][] {
  const ranks = new Map(variables.map((variable, i) => [variable, i + 1]));
  const stages = Array.from({ length: variables.length + 1 }, (): Expression[] => []);
  for (const conjunct of conjuncts) {
    let stage = 0;
    for (const variable of conjunct.free()) stage = Math.max(stage, ranks.get(variable) ?? 0);
    stages[stage]!.push(conjunct);
  }
  return stages;
}

/**
 * Moves each conjunct of `exists x y.(A(x) & B(x,y))` out as far as it can go: `exists x.(A(x) & exists y.B(x,y))`.
 * A search then drops a wrong `x` before it tries any `y`.
 */
export function testEarly(build: Builder, root: Expression): Expression {
  const variables: string[] = [];
  let body = root;
  for (; body.kind === "exists"; body = body.term) variables.push(body.variable);
  if (variables.length < 2 || body.kind !== "and") return root;
  const conjoin = (parts: Expression[]): Expression => parts.reduce((all, part) => build.binary("and", all, part));
  const stages = stagesOf({ variables, conjuncts: operandsOf(body) });
  for (let i = variables.length; i > 0; i--) {
    const variable = variables[i - 1]!;
    const self = build.name(variable);
    // A variable that nothing constrains still needs a value, which an empty domain lacks.
    const tests = stages[i]!.length > 0 ? stages[i]! : [build.binary("equals", self, self)];
    stages[i - 1]!.push(build.binder("exists", variable, conjoin(tests)));
  }
  return conjoin(stages[0]!);
}
