// Type inference by unification, with union-find (Huet): each part of an expression is a cell, and each use of it
// merges that cell with another.
import { SyntagmaError } from "../core/errors.ts";
import { sortOf } from "./names.ts";
import { type Expression, isBinder, isName } from "./syntax.ts";
import { Type } from "./type.ts";
import { Scope, walk } from "./walk.ts";

/** A message shows this many symbols of a type or formula, which may be huge. */
const SHOWN = 120;

/** A type in the making. One of kind `?` can still become anything. */
interface Cell {
  readonly kind: Type["kind"];
  readonly parts: readonly Cell[];
  /** The cell that this one was merged into. */
  merged: Cell | null;
}

const cell = (kind: Type["kind"], ...parts: Cell[]): Cell => ({ kind, parts, merged: null });

function find(start: Cell): Cell {
  let root = start;
  while (root.merged !== null) root = root.merged;
  for (let link = start, next = link.merged; next !== null; link = next, next = link.merged) link.merged = root;
  return root;
}

/** Makes two cells the same type if it can. A function is merged after its parts, so a clash leaves both readable. */
function unify(left: Cell, right: Cell): boolean {
  const entered = new Set<Cell>();
  const pending: [Cell, Cell, partsDone: boolean][] = [[left, right, false]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [a, b] = [find(pair[0]), find(pair[1])];
    if (a === b) continue;
    if (a.kind === "?" || pair[2]) a.merged = b;
    else if (b.kind === "?") b.merged = a;
    // A function that is met again inside its own parts contains itself.
    else if (a.kind !== b.kind || entered.has(a)) return false;
    else if (a.kind === "function") {
      entered.add(a);
      pending.push([a, b, true], [a.parts[1]!, b.parts[1]!, false], [a.parts[0]!, b.parts[0]!, false]);
    }
  }
  return true;
}

function cellOf(type: Type): Cell {
  const root = cell("?");
  const pending: [Type, Cell][] = [[type, root]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [{ kind, first, second }, blank] = next;
    blank.merged = kind === "function" ? cell(kind, cell("?"), cell("?")) : cell(kind);
    if (kind === "function") pending.push([first!, blank.merged.parts[0]!], [second!, blank.merged.parts[1]!]);
  }
  return root;
}

function showCell(start: Cell): string {
  let text = "";
  const pending: (Cell | string)[] = [start];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (text.length > SHOWN) return `${text}…`;
    const part = typeof next === "string" ? next : find(next);
    if (typeof part === "string") text += part;
    else if (part.kind === "function") pending.push(">", part.parts[1]!, ",", part.parts[0]!, "<");
    else text += part.kind;
  }
  return text;
}

function showPart(e: Expression): string {
  const text = String(e);
  return text.length > SHOWN ? `${text.slice(0, SHOWN)}…` : text;
}

function illTyped(e: Expression, problem: string): SyntagmaError {
  return new SyntagmaError("ILL_TYPED", `${showPart(e)} is ill-typed: ${problem}.`, { value: String(e) });
}

/** The type of an expression, and of each name in it. */
export interface Typing {
  readonly type: Type;
  readonly names: Map<string, Type>;
}

class Inference {
  readonly #root: Expression;
  readonly #signature: ReadonlyMap<string, Type>;
  /** The cell of each name. Of variables that share a name, a free one, or else the first, is listed. */
  readonly #names = new Map<string, Cell>();
  readonly #unbound = new Map<string, Cell>();
  readonly #scope = new Scope<Cell>();
  /** The cells of the parts whose parent is not yet done. */
  readonly #stack: Cell[] = [];
  /** Constants and the sides of equalities, which are entities unless something says otherwise. */
  readonly #entities: Cell[] = [];
  /** The cells of every application's function, in which any type that contains itself must show. */
  readonly #functions: Cell[] = [];
  readonly #types = new Map<Cell, Type | null>();

  constructor(root: Expression, signature: ReadonlyMap<string, Type>) {
    this.#root = root;
    this.#signature = signature;
  }

  run(): Typing {
    walk(
      this.#root,
      (e) => isBinder(e) && this.#scope.bind(e.variable, this.#declare(e.variable, true)),
      (e) => this.#stack.push(this.#infer(e)),
    );
    for (const entity of this.#entities) if (find(entity).kind === "?") find(entity).merged = cell("e");
    for (const fn of this.#functions) this.#typeOf(fn);
    const names = new Map(this.#signature);
    for (const [name, type] of [...this.#names, ...this.#unbound]) names.set(name, this.#typeOf(type));
    return { type: this.#typeOf(this.#stack[0]!), names };
  }

  #declare(name: string, isVariable: boolean): Cell {
    const sort = isVariable ? sortOf(name) : "function";
    const type = cell(sort === "function" ? "?" : sort === "event" ? "v" : "e");
    const declared = this.#signature.get(name);
    if (declared !== undefined && !unify(type, cellOf(declared))) {
      throw illTyped(this.#root, `the signature gives ${name} the type ${declared}, but it is an ${sort} variable`);
    }
    if (!isVariable) this.#entities.push(type);
    if (!this.#names.has(name)) this.#names.set(name, type);
    return type;
  }

  #infer(e: Expression): Cell {
    if (isName(e)) {
      const known = this.#scope.get(e.name) ?? this.#unbound.get(e.name);
      if (known !== undefined) return known;
      const type = this.#declare(e.name, e.kind === "variable");
      this.#unbound.set(e.name, type);
      return type;
    }
    const last = this.#stack.pop()!;
    if (isBinder(e)) {
      const variable = this.#scope.unbind(e.variable);
      if (e.kind === "lambda") return cell("function", variable, last);
      this.#expect(e, e.term, last, cell("t"));
      return e.kind === "iota" ? variable : cell("t");
    }
    if (e.kind === "not") return this.#expect(e, e.term, last, cell("t"));
    const first = this.#stack.pop()!;
    if (e.kind === "application") {
      const [argument, result] = [cell("?"), cell("?")];
      this.#functions.push(this.#expect(e, e.function, first, cell("function", argument, result)));
      this.#expect(e, e.argument, last, argument);
      return result;
    }
    if (e.kind === "equals") {
      this.#entities.push(this.#expect(e, e.second, last, first));
      return cell("t");
    }
    this.#expect(e, e.first, first, cell("t"));
    return this.#expect(e, e.second, last, cell("t"));
  }

  #expect(whole: Expression, part: Expression, actual: Cell, expected: Cell): Cell {
    if (unify(actual, expected)) return expected;
    throw illTyped(whole, `${showPart(part)} has the type ${showCell(actual)}, where ${showCell(expected)} is needed`);
  }

  /** The finished type of a cell. In `#types`, `null` marks a cell whose parts are being finished. */
  #typeOf(start: Cell): Type {
    const types = this.#types;
    const pending = [find(start)];
    for (let next = pending.at(-1); next !== undefined; next = pending.at(-1)) {
      const parts = next.parts.map(find);
      const missing = parts.find((part) => !types.get(part));
      if (missing === undefined) {
        types.set(pending.pop()!, new Type(next.kind, ...parts.map((part) => types.get(part))));
        continue;
      }
      types.set(next, null);
      if (types.has(missing)) throw illTyped(this.#root, "a function is applied to itself, so its type has no end");
      pending.push(missing);
    }
    return types.get(find(start))!;
  }
}

/** Infers the most general types that the signature and the spelling of variables allow. */
export function inferTypes(root: Expression, signature: ReadonlyMap<string, Type>): Typing {
  return new Inference(root, signature).run();
}
