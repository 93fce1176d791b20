/*
 * Substitution and beta reduction, by one machine: Krivine's, extended to work under binders (Crégut, "Strongly
 * reducing variants of the Krivine abstract machine", 2007). It never copies a term to substitute in it. A term travels
 * with an environment that says what its variables stand for, and an argument is looked at only when it is needed,
 * which is normal order.
 *
 * The machine writes its result in postfix order, with binders as objects rather than names. Names are given out at
 * the end, when it is known which binders would capture a variable.
 */
import { checkInteger } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { SymbolTable } from "../core/symbols.ts";
import { FreshVariables } from "./names.ts";
import { itemAt, type PersistentArray, withItem } from "./persistent-array.ts";
import {
  type ApplicationExpression,
  type BinderExpression,
  type Builder,
  type Expression,
  isBinder,
  isName,
  type NameExpression,
} from "./syntax.ts";
import { Scope, withParts } from "./walk.ts";

/** The step limit that a user gave, checked, or the default. */
export function checkSteps(maxSteps = 1_000_000): number {
  return checkInteger("maxSteps", maxSteps);
}

/** A binder of the result. */
interface Binder {
  readonly kind: "binder";
  readonly source: BinderExpression;
  name: string;
  /** Whether its own name would capture a variable from further out. */
  captures: boolean;
}

/** A term with the meanings of its variables. */
interface Closure {
  readonly kind: "closure";
  readonly term: Expression;
  readonly environment: Environment;
}

/** What the bound variables stand for. */
interface Environment {
  /** By the numbers that the machine gives the variables. */
  readonly values: PersistentArray<Closure | Binder>;
  /** Whether free names are to be replaced, as they are everywhere but inside a replacement. */
  readonly replacing: boolean;
}

const REPLACING: Environment = { values: undefined, replacing: true };
const VERBATIM: Environment = { values: undefined, replacing: false };

/** The end of a binder's term. */
interface Close {
  readonly kind: "close";
  readonly binder: Binder;
}

/** An item of the result: a name, a bound variable, the end of a binder, or an expression to rebuild from its parts. */
type Item = Expression | Binder | Close;

/** What a rewrite does. */
export interface Rewrite {
  /** What to put in place of free names. The replacements are not searched for further names to replace. */
  readonly replacements?: ReadonlyMap<string, Expression> | undefined;
  /** Whether to reduce to normal form. */
  readonly reduce: boolean;
  /** Whether binders keep their names even where they capture. */
  readonly capture?: boolean | undefined;
  readonly maxSteps?: number | undefined;
}

const closure = (term: Expression, environment: Environment): Closure => ({ kind: "closure", term, environment });

class Machine {
  readonly #root: Expression;
  readonly #options: Rewrite;
  readonly #maxSteps: number;
  #steps = 0;
  /** Closures to evaluate and items to write, the next one last. */
  readonly #tasks: (Closure | Item)[] = [];
  /** The arguments that wait for the term in hand, the first one last, each with the application that it came from. */
  readonly #args: (Closure | Binder)[] = [];
  readonly #applications: ApplicationExpression[] = [];
  /** The open binders of the result that still have their own names. */
  readonly #open = new Scope<Binder>();
  /** Every variable that any environment binds. */
  readonly #variables = new SymbolTable();
  readonly #binders: Binder[] = [];
  readonly #result: Item[] = [];

  constructor(root: Expression, options: Rewrite) {
    this.#root = root;
    this.#options = options;
    this.#maxSteps = options.reduce ? checkSteps(options.maxSteps) : Infinity;
  }

  run(build: Builder): Expression {
    const tasks = this.#tasks;
    tasks.push(closure(this.#root, REPLACING));
    for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
      if (task.kind === "closure") this.#evaluate(task);
      else this.#write(task);
    }
    this.#renameCaptors();
    return this.#assemble(build);
  }

  /** Reduces a closure until its head is known, and schedules the head and then its arguments. */
  #evaluate({ term, environment }: Closure): void {
    for (;;) {
      if (term.kind === "application") {
        this.#args.push(this.#delay(term.argument, environment));
        this.#applications.push(term);
        term = term.function;
      } else if (term.kind === "lambda" && this.#args.length > 0 && this.#options.reduce) {
        this.#step();
        this.#applications.pop();
        environment = this.#extend(environment, term.variable, this.#args.pop()!);
        term = term.term;
      } else {
        const value = isName(term) ? this.#lookUp(term, environment) : null;
        if (value?.kind === "closure") {
          ({ term, environment } = value);
          continue;
        }
        this.#scheduleArguments();
        if (value === null) this.#scheduleParts(term, environment);
        else this.#write(value);
        return;
      }
    }
  }

  /** An argument, unevaluated. A variable is looked up at once, or chains of variables would grow without bound. */
  #delay(term: Expression, environment: Environment): Closure | Binder {
    if (!isName(term)) return closure(term, environment);
    return this.#lookUp(term, environment) ?? closure(term, VERBATIM);
  }

  #extend({ values, replacing }: Environment, variable: string, value: Closure | Binder): Environment {
    return { values: withItem(values, this.#variables.intern(variable), value), replacing };
  }

  #lookUp({ name }: NameExpression, environment: Environment): Closure | Binder | null {
    const variable = this.#variables.idOf(name);
    const value = variable < 0 ? undefined : itemAt(environment.values, variable);
    if (value !== undefined) return value;
    const replacement = environment.replacing ? this.#options.replacements?.get(name) : undefined;
    return replacement === undefined ? null : closure(replacement, VERBATIM);
  }

  #scheduleArguments(): void {
    for (let i = 0; i < this.#args.length; i++) this.#tasks.push(this.#applications[i]!, this.#args[i]!);
    this.#args.length = 0;
    this.#applications.length = 0;
  }

  #scheduleParts(term: Exclude<Expression, ApplicationExpression>, environment: Environment): void {
    if (isName(term)) {
      this.#write(term);
    } else if (isBinder(term)) {
      const binder: Binder = { kind: "binder", source: term, name: term.variable, captures: false };
      this.#binders.push(binder);
      this.#open.bind(binder.name, binder);
      this.#tasks.push({ kind: "close", binder }, closure(term.term, this.#extend(environment, binder.name, binder)));
    } else if (term.kind === "not") {
      this.#tasks.push(term, closure(term.term, environment));
    } else {
      this.#tasks.push(term, closure(term.second, environment), closure(term.first, environment));
    }
  }

  #write(item: Item): void {
    this.#step();
    this.#result.push(item);
    if (item.kind === "close") {
      if (!item.binder.captures) this.#open.unbind(item.binder.name);
    } else if (item.kind === "variable" || (item.kind === "binder" && !item.captures)) {
      // Any open binder of this name that lies between the variable and its own binder must give the name up.
      for (let inner = this.#open.get(item.name); inner && inner !== item; inner = this.#open.get(item.name)) {
        this.#open.unbind(item.name).captures = true;
      }
    }
  }

  #step(): void {
    if (++this.#steps <= this.#maxSteps) return;
    const text = String(this.#root);
    throw new SyntagmaError(
      "LIMIT_EXCEEDED",
      `${show(text)} has reached no normal form after ${this.#maxSteps} steps, and may have none. ` +
        "Look for a function that is applied to itself, or raise maxSteps.",
      { value: text },
    );
  }

  #renameCaptors(): void {
    const captors = this.#binders.filter((binder) => binder.captures);
    if (captors.length === 0 || this.#options.capture) return;
    const taken = new Set(this.#binders.map((binder) => binder.name));
    for (const item of this.#result) if (item.kind === "variable") taken.add(item.name);
    const fresh = new FreshVariables(taken);
    for (const binder of captors) binder.name = fresh.next(binder.name);
  }

  #assemble(build: Builder): Expression {
    const parts: Expression[] = [];
    for (const item of this.#result) {
      if (item.kind === "binder") parts.push(build.name(item.name));
      else if (item.kind === "close") parts.push(build.binder(item.binder.source.kind, item.binder.name, parts.pop()!));
      else parts.push(withParts(build, item, parts));
    }
    return parts[0]!;
  }
}

/** Replaces free names, reduces to normal form, or both. */
export function rewrite(build: Builder, root: Expression, options: Rewrite): Expression {
  return new Machine(root, options).run(build);
}
