import { SyntagmaError, show } from "../core/errors.ts";
import { flatten } from "./conjunction.ts";
import { renameApart } from "./rename.ts";
import { checkSteps, rewrite } from "./rewrite.ts";
import { type Atom, type BinderExpression, type Builder, type Expression, isName } from "./syntax.ts";
import { partsOf, rebuild, uncurry, withParts } from "./walk.ts";

/**
 * Spells out as two implications each `<->` with a quantifier under it, since that quantifier is negated on one reading
 * and not on the other. Each such step doubles its operands, so the result's size counts against the step limit.
 */
function expandEquivalences(build: Builder, root: Expression, maxSteps: number): Expression {
  const facts: { size: number; quantified: boolean }[] = [];
  return rebuild(build, root, (e) => {
    const inner = facts.splice(facts.length - partsOf(e).length);
    const quantified = e.kind === "exists" || e.kind === "all" || inner.some((part) => part.quantified);
    const expands = e.kind === "iff" && quantified;
    const size = inner.reduce((sum, part) => sum + part.size, 1) * (expands ? 2 : 1);
    if (size > maxSteps) {
      const remedy = "Nest fewer quantifiers under <->, or raise maxSteps.";
      throw new SyntagmaError("LIMIT_EXCEEDED", `The prenex form has more than ${maxSteps} parts. ${remedy}`);
    }
    facts.push({ size, quantified });
    if (!expands) return e;
    return build.binary("and", build.binary("implies", e.first, e.second), build.binary("implies", e.second, e.first));
  });
}

type Quantifier = Pick<BinderExpression, "kind" | "variable">;

/** Takes the quantifiers out of a formula whose variables are apart, from the left. Negation turns each into its dual. */
function extractQuantifiers(build: Builder, root: Expression): [prefix: Quantifier[], matrix: Expression] {
  const prefix: Quantifier[] = [];
  const parts: Expression[] = [];
  const pending: [e: Expression, state: "positive" | "negative" | "done"][] = [[root, "positive"]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [e, state] = next;
    const flipped = state === "positive" ? "negative" : "positive";
    if (state === "done") {
      parts.push(withParts(build, e, parts));
    } else if (e.kind === "exists" || e.kind === "all") {
      prefix.push({ kind: (e.kind === "all") === (state === "positive") ? "all" : "exists", variable: e.variable });
      pending.push([e.term, state]);
    } else if (e.kind === "not") {
      pending.push([e, "done"], [e.term, flipped]);
    } else if (e.kind === "and" || e.kind === "or" || e.kind === "implies") {
      pending.push([e, "done"], [e.second, state], [e.first, e.kind === "implies" ? flipped : state]);
    } else {
      parts.push(e);
    }
  }
  return [prefix, parts[0]!];
}

/** The prenex form. Lambdas around the whole stay outside, and a quantifier inside an argument stays there. */
export function prenex(build: Builder, root: Expression, maxSteps: number | undefined): Expression {
  const simple = rewrite(build, root, { reduce: true, maxSteps });
  let body = renameApart(build, expandEquivalences(build, simple, checkSteps(maxSteps)));
  const lambdas: Quantifier[] = [];
  for (; body.kind === "lambda"; body = body.term) lambdas.push(body);
  const [prefix, matrix] = extractQuantifiers(build, body);
  return [...lambdas, ...prefix].reduceRight((term, { kind, variable }) => build.binder(kind, variable, term), matrix);
}

function atomOf(e: Expression): Atom {
  const [head, args] = e.kind === "equals" ? [null, [e.first, e.second]] : uncurry(e);
  if ((head === null || isName(head)) && args.every((arg) => isName(uncurry(arg)[0]))) {
    return { predicate: head?.name ?? "=", args: args.map(String) };
  }
  throw new SyntagmaError(
    "NOT_EXISTENTIAL_CONJUNCTION",
    `Only a formula made of exists, & and atoms has a list of atoms, and ${show(String(e))} is none of these. ` +
      "Take the formula apart by its kind, or evaluate it in a Model.",
    { value: String(e) },
  );
}

/** The atoms of a formula made of existential quantifiers and conjunctions, from left to right. */
export function atoms(build: Builder, root: Expression, maxSteps: number | undefined): Atom[] {
  return flatten(renameApart(build, rewrite(build, root, { reduce: true, maxSteps }))).conjuncts.map(atomOf);
}
