import { show } from "../core/errors.ts";
import { ReadError } from "../core/literals.ts";
import type { Lexer } from "./lexer.ts";
import { canonicalName } from "./literal.ts";
import { isVariableName, sortOf } from "./names.ts";
import type { BinaryExpression, BinderExpression, Builder, Expression } from "./syntax.ts";

type Infix = BinaryExpression["kind"] | "differs";

/** A construct that has begun, and waits for the expression that completes it. */
type Frame =
  | { readonly kind: "not" }
  | { readonly kind: "group" }
  | { readonly kind: "arguments"; readonly function: Expression }
  | { readonly kind: BinderExpression["kind"]; readonly variable: string }
  | { readonly kind: Infix; readonly first: Expression };

/** NLTK's precedence: the lower, the tighter. So `\x.P(x) & Q` and `all x.P(x) & Q` are both conjunctions. */
const LEVEL = {
  lambda: 1,
  not: 2,
  application: 3,
  equals: 4,
  differs: 4,
  exists: 5,
  all: 5,
  iota: 5,
  and: 6,
  or: 7,
  implies: 8,
  iff: 9,
} as const;

/** Whether the notation lets `e` take arguments. */
export function isApplicable(e: Expression): boolean {
  if (e.kind === "variable") return sortOf(e.name) === "function";
  return e.kind === "constant" || e.kind === "lambda" || e.kind === "application";
}

/** An operator-precedence parser with its own stack, so that no formula is too deep for it. */
class Reader {
  readonly #build: Builder;
  readonly #lexer: Lexer;
  readonly #frames: Frame[] = [];

  constructor(build: Builder, lexer: Lexer) {
    this.#build = build;
    this.#lexer = lexer;
  }

  read(): Expression {
    const lexer = this.#lexer;
    let e = this.#operand();
    for (;;) {
      const { kind } = lexer;
      switch (kind) {
        case "(":
          this.#openArguments(this.#complete(e, LEVEL.application));
          e = this.#operand();
          break;
        case "equals":
        case "differs":
        case "and":
        case "or":
        case "implies":
        case "iff":
          this.#open({ kind, first: this.#complete(e, LEVEL[kind]) });
          e = this.#operand();
          break;
        default:
          e = this.#complete(e, Infinity);
          if (this.#frames.length > 0) e = this.#close(e);
          else if (kind === "end") return e;
          else throw this.#unexpected("a connective or the end of the formula");
      }
    }
  }

  /** Reads up to the first name that takes no arguments, and leaves a frame for all that comes before it. */
  #operand(): Expression {
    const lexer = this.#lexer;
    for (;;) {
      const { kind } = lexer;
      switch (kind) {
        case "not":
          this.#open({ kind });
          break;
        case "(":
          this.#open({ kind: "group" });
          break;
        case "lambda":
        case "exists":
        case "all":
        case "iota":
          this.#openBinder(kind);
          break;
        case "name": {
          const { start } = lexer;
          const name = this.#build.name(canonicalName(lexer.spelling));
          lexer.advance();
          if (!lexer.at("(")) return name;
          this.#openArguments(name, start);
          break;
        }
        default:
          throw this.#unexpected("an expression");
      }
    }
  }

  #open(frame: Frame): void {
    this.#frames.push(frame);
    this.#lexer.advance();
  }

  #openBinder(kind: BinderExpression["kind"]): void {
    const lexer = this.#lexer;
    lexer.advance();
    do {
      if (!isVariableName(lexer.spelling)) throw this.#unexpected("a variable to bind (one letter and any digits)");
      this.#open({ kind, variable: lexer.spelling });
    } while (lexer.at("name"));
    if (lexer.at(".")) lexer.advance();
  }

  #openArguments(fn: Expression, position = this.#lexer.start): void {
    if (!isApplicable(fn)) {
      const hint =
        fn.kind === "variable" ? ": one small letter is an individual variable, so give it a longer name" : "";
      const expected = `a predicate or a lambda before these arguments, not ${show(String(fn))}${hint}`;
      throw new ReadError(expected, position, this.#lexer.text);
    }
    this.#open({ kind: "arguments", function: fn });
  }

  /** Completes the waiting constructs that bind at least as tightly as `level`, back to the nearest bracket. */
  #complete(last: Expression, level: number): Expression {
    const build = this.#build;
    let e = last;
    for (let frame = this.#frames.at(-1); frame !== undefined; frame = this.#frames.at(-1)) {
      if (frame.kind === "group" || frame.kind === "arguments" || LEVEL[frame.kind] > level) break;
      this.#frames.pop();
      if (frame.kind === "not") e = build.not(e);
      else if ("variable" in frame) e = build.binder(frame.kind, frame.variable, e);
      else if (frame.kind === "differs") e = build.not(build.binary("equals", frame.first, e));
      else e = build.binary(frame.kind, frame.first, e);
    }
    return e;
  }

  /** Ends a bracket or an argument. After a comma, returns the first operand of the next argument. */
  #close(inner: Expression): Expression {
    const lexer = this.#lexer;
    const frame = this.#frames.pop()!;
    const e = frame.kind === "arguments" ? this.#build.application(frame.function, inner) : inner;
    if (frame.kind === "arguments" && lexer.at(",")) {
      this.#open({ kind: "arguments", function: e });
      return this.#operand();
    }
    if (!lexer.at(")")) throw this.#unexpected(frame.kind === "arguments" ? '"," or ")"' : 'a connective or ")"');
    lexer.advance();
    return e;
  }

  #unexpected(expected: string): ReadError {
    const { kind, spelling, start, text } = this.#lexer;
    const found = kind === "end" ? "the formula ends" : `found ${show(spelling)}`;
    return new ReadError(`${expected}, but ${found}`, start, text);
  }
}

/** Reads the expression that runs from the lexer's current token to its end. */
export function readExpression(build: Builder, lexer: Lexer): Expression {
  return new Reader(build, lexer).read();
}
