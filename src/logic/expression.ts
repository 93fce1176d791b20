import { checkOptions, checkString, ignoreIndex, invalidArgument } from "../core/arguments.ts";
import { ReadError } from "../core/literals.ts";
import { inferTypes } from "./inference.ts";
import { formatJson, fromJSON, toJSON } from "./json.ts";
import { alphaKey } from "./key.ts";
import { isValidName, Lexer } from "./lexer.ts";
import { isPlaceholder, isVariableName } from "./names.ts";
import { atoms, prenex } from "./prenex.ts";
import { LATEX, print, TEXT, UNICODE } from "./printer.ts";
import { readExpression } from "./reader.ts";
import { normalize, renameAll } from "./rename.ts";
import { rewrite } from "./rewrite.ts";
import type * as Syntax from "./syntax.ts";
import { readSignature, type Signature, type Type } from "./type.ts";
import { unboundNames, uncurry } from "./walk.ts";

/** A term of the lambda calculus with first-order connectives. It is immutable, and `kind` tells the shapes apart. */
export type Expression = Syntax.Expression;

const SIGNATURE_EXAMPLE = 'signature: { owl: "<e,t>" }';

function maxStepsOf(options: Syntax.SimplifyOptions = {}): number | undefined {
  return checkOptions(options, ["maxSteps"]).maxSteps;
}

abstract class Node implements Syntax.ExpressionMethods {
  #key: string | undefined;
  #signature: ReadonlyMap<string, Type> | undefined;

  /** Every subclass is one of the union's shapes. */
  get #self(): Expression {
    return this as unknown as Expression;
  }

  /** Attaches a signature to an expression that has just been read, and that nobody else holds yet. */
  static sign(e: Expression, signature: Signature): void {
    (e as unknown as Node).#signature = readSignature(signature);
  }

  simplify(options?: Syntax.SimplifyOptions): Expression {
    return rewrite(build, this.#self, { reduce: true, maxSteps: maxStepsOf(options) });
  }

  equals(other: unknown): boolean {
    return this === other || (other instanceof Node && this.key() === other.key());
  }

  key(): string {
    this.#key ??= alphaKey(this.#self);
    return this.#key;
  }

  free(): Set<string> {
    return unboundNames(this.#self, (e) => e.kind === "variable");
  }

  variables(): Set<string> {
    return unboundNames(this.#self, (e) => e.kind === "variable" || isPlaceholder(e.name));
  }

  constants(): Set<string> {
    return unboundNames(this.#self, (e, applied) => e.kind === "constant" && !applied);
  }

  predicates(): Set<string> {
    return unboundNames(this.#self, (e, applied) => e.kind === "constant" && applied);
  }

  replace(
    variable: string | Syntax.NameExpression,
    expression: Expression | string,
    options: Syntax.ReplaceOptions = {},
  ): Expression {
    const { replaceBound = false, alphaConvert = true } = checkOptions(options, ["replaceBound", "alphaConvert"]);
    const name = checkName("variable", variable);
    const replacement = toExpression("expression", expression);
    if (replaceBound && replacement.kind === "variable") {
      return renameAll(build, this.#self, new Map([[name, replacement.name]]));
    }
    if (replaceBound) throw invalidArgument("With replaceBound, the replacement", "a variable", String(replacement));
    const replacements = new Map([[name, replacement]]);
    return rewrite(build, this.#self, { replacements, reduce: false, capture: !alphaConvert });
  }

  substituteBindings(bindings: ReadonlyMap<string, Expression>, options?: Syntax.SimplifyOptions): Expression {
    if (!(bindings instanceof Map)) throw invalidArgument("bindings", "a Map from names to expressions", bindings);
    for (const value of bindings.values()) checkExpression("Each binding", value);
    return rewrite(build, this.#self, { replacements: bindings, reduce: true, maxSteps: maxStepsOf(options) });
  }

  normalize(): Expression {
    return normalize(build, this.#self);
  }

  applyTo(...args: Expression[]): Expression {
    return args.reduce((fn, arg) => build.application(fn, checkExpression("Each argument", arg)), this.#self);
  }

  negate(): Expression {
    const self = this.#self;
    return self.kind === "not" ? self.term : build.not(self);
  }

  uncurry(): [head: Expression, args: Expression[]] {
    return uncurry(this.#self);
  }

  get type(): Type {
    return inferTypes(this.#self, this.#signature ?? new Map()).type;
  }

  typecheck(options: { readonly signature?: Signature | undefined } = {}): Map<string, Type> {
    const { signature = {}, ...others } = checkOptions(options, ["signature"]);
    // A signature given bare is an object too, and must not pass for having no options.
    if (options instanceof Map || Object.keys(others).length > 0)
      throw invalidArgument("options", `of the form { ${SIGNATURE_EXAMPLE} }`, options);
    return inferTypes(this.#self, new Map([...(this.#signature ?? []), ...readSignature(signature)])).names;
  }

  prenex(options?: Syntax.SimplifyOptions): Expression {
    return prenex(build, this.#self, maxStepsOf(options));
  }

  atoms(options?: Syntax.SimplifyOptions): Syntax.Atom[] {
    return atoms(build, this.#self, maxStepsOf(options));
  }

  toString(): string {
    return print(this.#self, TEXT);
  }

  toUnicode(): string {
    return print(this.#self, UNICODE);
  }

  toLatex(): string {
    return print(this.#self, LATEX);
  }

  toJSON(): Syntax.ExpressionJson {
    return toJSON(this.#self);
  }

  formatJson(): string {
    return formatJson(this.#self);
  }
}

class Name extends Node implements Syntax.NameExpression {
  readonly kind: Syntax.NameExpression["kind"];
  readonly name: string;

  constructor(name: string) {
    super();
    this.kind = isVariableName(name) ? "variable" : "constant";
    this.name = name;
  }
}

class Application extends Node implements Syntax.ApplicationExpression {
  readonly kind = "application";
  readonly function: Expression;
  readonly argument: Expression;

  constructor(fn: Expression, argument: Expression) {
    super();
    this.function = fn;
    this.argument = argument;
  }
}

class Binder extends Node implements Syntax.BinderExpression {
  readonly kind: Syntax.BinderExpression["kind"];
  readonly variable: string;
  readonly term: Expression;

  constructor(kind: Syntax.BinderExpression["kind"], variable: string, term: Expression) {
    super();
    this.kind = kind;
    this.variable = variable;
    this.term = term;
  }
}

class Negation extends Node implements Syntax.NegatedExpression {
  readonly kind = "not";
  readonly term: Expression;

  constructor(term: Expression) {
    super();
    this.term = term;
  }
}

class Binary extends Node implements Syntax.BinaryExpression {
  readonly kind: Syntax.BinaryExpression["kind"];
  readonly first: Expression;
  readonly second: Expression;

  constructor(kind: Syntax.BinaryExpression["kind"], first: Expression, second: Expression) {
    super();
    this.kind = kind;
    this.first = first;
    this.second = second;
  }
}

/** Makes expressions without checking their parts. */
export const build: Syntax.Builder = {
  name: (name) => new Name(name),
  application: (fn, argument) => new Application(fn, argument),
  binder: (kind, variable, term) => new Binder(kind, variable, term),
  not: (term) => new Negation(term),
  binary: (kind, first, second) => new Binary(kind, first, second),
};

/** Whether `value` is an expression. */
export function isExpression(value: unknown): value is Expression {
  return value instanceof Node;
}

function checkExpression(role: string, value: unknown): Expression {
  if (isExpression(value)) return value;
  throw invalidArgument(role, "an Expression", value);
}

/** An argument that is an expression or the text of one. */
export function toExpression(role: string, value: Expression | string): Expression {
  return typeof value === "string" ? Expression.fromString(value) : checkExpression(role, value);
}

/** An argument that is a variable or constant, or the name of one. */
export function checkName(role: string, value: string | Syntax.NameExpression): string {
  const name = typeof value === "string" ? value : value?.name;
  if (typeof name === "string" && isValidName(name)) return name;
  throw invalidArgument(role, "the name of a variable or constant", value);
}

/** Reads the `<formula>` whose `<` is at `start` in a larger text. Returns it and the offset after its `>`. */
export function readEmbeddedExpression(text: string, start: number): [expression: Expression, end: number] {
  const lexer = new Lexer(text, start + 1, ">");
  const expression = readExpression(build, lexer);
  if (text[lexer.start] !== ">") throw new ReadError('">" to close the formula', lexer.start, text);
  return [expression, lexer.start + 1];
}

/** How `Expression.fromString` treats types. */
export interface ExpressionOptions {
  /** Refuse an ill-typed expression. By default, only if there is a signature. */
  readonly typeCheck?: boolean | undefined;
  /** The types of some names, which the expression's `type` and `typecheck` will respect. */
  readonly signature?: Signature | undefined;
}

/** Makes expressions, and recognises them with `instanceof`. */
export const Expression: {
  /** Reads NLTK's notation, with its ASCII, word and Unicode spellings. A fault is a `ReadError` with its position. */
  fromString(text: string, options?: ExpressionOptions): Expression;
  /** Builds an expression from plain data, whose parts may be expressions: `{ kind: "and", first, second }`. */
  fromJSON(data: Syntax.ExpressionJson): Expression;
  [Symbol.hasInstance](value: unknown): value is Expression;
} = {
  fromString(text, options = {}) {
    const { signature, typeCheck = signature !== undefined } = checkOptions(ignoreIndex(options), [
      "typeCheck",
      "signature",
    ]);
    const expression = readExpression(build, new Lexer(checkString("text", text)));
    if (signature !== undefined) Node.sign(expression, signature);
    if (typeCheck) expression.typecheck();
    return expression;
  },
  fromJSON: (data) => fromJSON(build, data, isExpression),
  [Symbol.hasInstance]: isExpression,
};
