// The shapes of expressions. The algorithms of this folder depend on these alone, and make new expressions through a
// `Builder`, so that the classes in expression.ts can offer them as methods.
import type { Signature, Type } from "./type.ts";

/** A term of the lambda calculus with first-order connectives. It is immutable, and `kind` tells the shapes apart. */
export type Expression =
  NameExpression | ApplicationExpression | BinderExpression | NegatedExpression | BinaryExpression;

/** A variable (one ASCII letter and any digits) or a constant (any other name, such as `?x`, `19.5` or `"So What"`). */
export interface NameExpression extends ExpressionMethods {
  readonly kind: "variable" | "constant";
  readonly name: string;
}

/** A function applied to one argument. `see(x,y)` is `see(x)` applied to `y`. */
export interface ApplicationExpression extends ExpressionMethods {
  readonly kind: "application";
  readonly function: Expression;
  readonly argument: Expression;
}

/** A lambda, quantifier or definite description over one variable. `\x y.M` is `\x.\y.M`. */
export interface BinderExpression extends ExpressionMethods {
  readonly kind: "lambda" | "exists" | "all" | "iota";
  readonly variable: string;
  readonly term: Expression;
}

/** A negation. `x != y` is `-(x = y)`. */
export interface NegatedExpression extends ExpressionMethods {
  readonly kind: "not";
  readonly term: Expression;
}

/** Two expressions joined by a connective or by equality. */
export interface BinaryExpression extends ExpressionMethods {
  readonly kind: "and" | "or" | "implies" | "iff" | "equals";
  readonly first: Expression;
  readonly second: Expression;
}

/** An expression as plain data: the same fields, without the methods. */
export type ExpressionJson =
  | { kind: NameExpression["kind"]; name: string }
  | { kind: "application"; function: ExpressionJson; argument: ExpressionJson }
  | { kind: BinderExpression["kind"]; variable: string; term: ExpressionJson }
  | { kind: "not"; term: ExpressionJson }
  | { kind: BinaryExpression["kind"]; first: ExpressionJson; second: ExpressionJson };

/** One conjunct of an existential conjunction, such as `in(x,y)`. An equality has the predicate `=`. */
export interface Atom {
  readonly predicate: string;
  /** Each argument as it prints: the name of a variable or constant, or a term such as `owner(x)`. */
  readonly args: readonly string[];
}

/** The limit on a reduction, which need not end. */
export interface SimplifyOptions {
  /** The most steps to take, where a step is a beta reduction or one part of the result. Default 1,000,000. */
  readonly maxSteps?: number | undefined;
}

/** How `replace` treats binders. */
export interface ReplaceOptions {
  /** Rename the variable where it is bound too. The replacement must then be a variable. Default false. */
  readonly replaceBound?: boolean | undefined;
  /** Rename binders that would capture a variable of the replacement. Default true. */
  readonly alphaConvert?: boolean | undefined;
}

/** What every expression can do. */
export interface ExpressionMethods {
  /** The normal form, by beta reduction in normal order. A binder is renamed only if it would capture a variable. */
  simplify(options?: SimplifyOptions): Expression;
  /** Whether `other` differs only in bound names and in how chains of `&` or `|` group, which printing hides. */
  equals(other: unknown): boolean;
  /** A string that is the same for two expressions exactly when they are equal: a key for maps and sets. */
  key(): string;
  /** The variables that no binder binds, from left to right. */
  free(): Set<string>;
  /** The free variables, and the placeholders `?x` and `@x` that a grammar fills in. */
  variables(): Set<string>;
  /** The constants that are not applied to arguments. */
  constants(): Set<string>;
  /** The constants that are applied to arguments. */
  predicates(): Set<string>;
  /** This with `expression` in place of each free occurrence of a variable or constant. */
  replace(variable: string | NameExpression, expression: Expression | string, options?: ReplaceOptions): Expression;
  /** This with many names replaced at once, without capture, and then simplified. */
  substituteBindings(bindings: ReadonlyMap<string, Expression>, options?: SimplifyOptions): Expression;
  /** This with its individual and event variables, in alphabetical order, renamed `z1`, `z2`, `e03`, … */
  normalize(): Expression;
  /** This applied to each argument in turn, not simplified. */
  applyTo(...args: Expression[]): Expression;
  /** The negation of this; for a negation, its term. */
  negate(): Expression;
  /** The function at the head of a chain of applications, and its arguments: `see` and `[x, y]` for `see(x,y)`. */
  uncurry(): [head: Expression, args: Expression[]];
  /** The type, inferred under the signature that the expression was read with. An ill-typed expression throws. */
  readonly type: Type;
  /** The type of every name, inferred from its uses and the signature. An ill-typed expression throws. */
  typecheck(options?: { readonly signature?: Signature | undefined }): Map<string, Type>;
  /** An equivalent formula with all its quantifiers in front, and a distinct variable for each. */
  prenex(options?: SimplifyOptions): Expression;
  /** The conjuncts of an existential conjunction, with a distinct variable for each quantifier. Others throw. */
  atoms(options?: SimplifyOptions): Atom[];
  /** NLTK's notation, which `Expression.fromString` reads back. */
  toString(): string;
  /** The same layout with `λ ∃ ∀ ¬ ∧ ∨ → ↔`, which also reads back. */
  toUnicode(): string;
  /** LaTeX, for math mode. */
  toLatex(): string;
  /** Plain data, which `Expression.fromJSON` reads back. Nesting too deep for `JSON.stringify` is an error. */
  toJSON(): ExpressionJson;
  /** The text of `toJSON`, at any depth. */
  formatJson(): string;
}

/** Makes expressions from parts that are known to be valid. */
export interface Builder {
  name(name: string): NameExpression;
  application(fn: Expression, argument: Expression): ApplicationExpression;
  binder(kind: BinderExpression["kind"], variable: string, term: Expression): BinderExpression;
  not(term: Expression): NegatedExpression;
  binary(kind: BinaryExpression["kind"], first: Expression, second: Expression): BinaryExpression;
}

/** Whether `e` is a variable or a constant. */
export function isName(e: Expression): e is NameExpression {
  return e.kind === "variable" || e.kind === "constant";
}

/** Whether `e` binds a variable. */
export function isBinder(e: Expression): e is BinderExpression {
  return e.kind === "lambda" || e.kind === "exists" || e.kind === "all" || e.kind === "iota";
}
