import { isExpression } from "../../logic/expression.ts";
import { walk } from "../../logic/walk.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { valueKey } from "./print.ts";
import { FeatureVariable } from "./sequence.ts";
import { substitute } from "./substitute.ts";
import { type AtomRules, LENGTH, TEMPLATE, TermStore, VARIABLE } from "./term-store.ts";
import { type FeatValue, isStruct, isVariable, type MakeStruct, variablesIn } from "./value.ts";

/** The variables of one structure or rule: the node of each name, and the name that a new node is to print with. */
export interface Scope {
  readonly nodes: Map<string, number>;
  readonly literals?: ReadonlySet<string> | undefined;
  rename?(name: string): string;
}

/** A formula, tuple or set whose value depends on the variables called `holes`. */
interface Template {
  readonly value: FeatValue;
  readonly holes: readonly string[];
  readonly literals: Scope["literals"];
}

function isReducible(value: FeatValue): boolean {
  let found = false;
  if (isExpression(value)) walk(value, (e) => (found ||= e.kind === "application" && e.function.kind === "lambda"));
  return found;
}

/** Turns feature values into the terms of its store, and terms back into values. */
export class Codec implements AtomRules {
  readonly store: TermStore = new TermStore(this);
  readonly #make: MakeStruct;
  readonly #canonical: boolean;
  /** The value of atom `~i` is at `i`. */
  readonly #values: FeatValue[] = [];
  readonly #atoms = new Map<FeatValue, number>();
  /** The atoms and templates that stand for objects, by a text that equal ones share. */
  readonly #byKey = new Map<string, number>();
  readonly #bulk = new Map<number, number>();
  readonly #templates = new Map<number, Template>();
  readonly #names = new Map<number, string>();

  /**
   * If `canonical`, equal values are one atom and variables have no names, as a parser needs. Otherwise each value
   * comes back as it was written.
   */
  constructor(make: MakeStruct, { canonical }: { readonly canonical: boolean }) {
    this.#make = make;
    this.#canonical = canonical;
    this.#atomOf(false);
  }

  same(a: number, b: number): boolean {
    if (this.#canonical) return false;
    const [left, right] = [this.#values[~a]!, this.#values[~b]!];
    return typeof left === "object" && typeof right === "object" && valueKey(left) === valueKey(right);
  }

  evaluate(node: number): number {
    const { store } = this;
    const below = new Set([node]);
    for (const at of below) {
      if (store.cells[at] === VARIABLE) return node;
      for (const term of store.children(at)) if (term > 0) below.add(term);
    }
    return this.#atomOf(this.decode(node));
  }

  /** Roughly how many features it would take to spell out the formula, tuple or set that an atom stands for. */
  bulkOf(atom: number): number {
    return this.#bulk.get(atom) ?? 0;
  }

  /** Writes a value to the store. */
  encode(root: FeatValue, scope: Scope): number {
    const { store } = this;
    const nodes = new Map<FeatStruct, number>();
    const termOf = (value: FeatValue): number => {
      if (!isStruct(value)) return this.#encodeLeaf(value, scope);
      if (!nodes.has(value)) nodes.set(value, store.allocate(1 + 2 * value.size + (value.kind === "list" ? 2 : 0)));
      return nodes.get(value)!;
    };
    const term = termOf(root);
    for (const [struct, node] of nodes) {
      const pairs: [number, number][] = struct.kind === "list" ? [[LENGTH, this.#atomOf(struct.size)]] : [];
      for (const [name, value] of struct.features) pairs.push([store.features.intern(name), termOf(value)]);
      this.#fill(node, pairs);
    }
    return term;
  }

  /** The value that a term has become. Give several calls one `made`, and their results share structures. */
  decode(root: number, made: Map<number, FeatValue> = new Map()): FeatValue {
    const { store } = this;
    const finished = new Set(made.keys());
    const tables = new Map<number, Map<string, FeatValue>>();
    const decoded = (term: number) => (term < 0 ? this.#values[~term]! : made.get(term)!);
    // A structure is made on the way down, so that it can hold itself, and is filled on the way up.
    const pending = [store.resolve(root)];
    for (let node = pending.at(-1); node !== undefined; node = pending.at(-1)) {
      if (node < 0 || finished.has(node)) {
        pending.pop();
      } else if (!made.has(node)) {
        made.set(node, this.#begin(node, tables));
        for (const term of store.children(node)) if (term > 0 && !made.has(term)) pending.push(term);
      } else {
        finished.add(node);
        const table = tables.get(node);
        if (table === undefined) continue;
        for (let at = node + 1; at < node + 2 * store.cells[node]!; at += 2) {
          const name = store.features.symbolOf(store.cells[at]!);
          if (typeof name === "string") table.set(name, decoded(store.read(at + 1)));
        }
        if (store.isComputed(node)) made.set(node, this.#compute(node, table));
      }
    }
    return decoded(store.resolve(root));
  }

  /** A variable, a structure without its features, or what a computed value is to itself: its template. */
  #begin(node: number, tables: Map<number, Map<string, FeatValue>>): FeatValue {
    const { store } = this;
    if (store.cells[node] === VARIABLE) return new FeatureVariable(this.#names.get(node) ?? `?x${node}`);
    const table = new Map<string, FeatValue>();
    tables.set(node, table);
    if (store.isComputed(node)) return this.#templates.get(store.child(node, 0))!.value;
    const isList = store.cells[node]! > 0 && store.cells[node + 1] === LENGTH;
    // The order of a list's features is that of their names, not that of their numbers.
    if (isList) for (let i = 1; i < store.cells[node]!; i++) table.set(String(i - 1), null);
    return this.#make(table, isList ? "list" : "structure");
  }

  #compute(node: number, args: ReadonlyMap<string, FeatValue>): FeatValue {
    const { value, holes, literals } = this.#templates.get(this.store.child(node, 0))!;
    return substitute(value, new Map(holes.map((hole, index) => [hole, args.get(String(index))!])), literals);
  }

  #fill(node: number, pairs: [feature: number, term: number][]): void {
    const { store } = this;
    store.cells[node] = pairs.length;
    for (const [index, [feature, term]] of pairs.sort((a, b) => a[0] - b[0]).entries()) {
      store.cells[node + 1 + 2 * index] = feature;
      store.write(node + 2 + 2 * index, term);
    }
  }

  #atomOf(value: FeatValue): number {
    if (this.#canonical && typeof value === "object" && value !== null) return this.#keyed(valueKey(value), value);
    if (!this.#atoms.has(value)) this.#atoms.set(value, -this.#values.push(value));
    return this.#atoms.get(value)!;
  }

  #keyed(key: string, value: FeatValue): number {
    if (!this.#byKey.has(key)) {
      this.#byKey.set(key, -this.#values.push(value));
      this.#bulk.set(-this.#values.length, key.length >> 3);
    }
    return this.#byKey.get(key)!;
  }

  #variable(name: string, scope: Scope): number {
    let node = scope.nodes.get(name);
    if (node === undefined) {
      node = this.store.allocate(1);
      this.store.cells[node] = VARIABLE;
      scope.nodes.set(name, node);
      if (!this.#canonical) this.#names.set(node, scope.rename?.(name) ?? name);
    }
    return node;
  }

  #encodeLeaf(value: FeatValue, scope: Scope): number {
    if (typeof value !== "object") return this.#atomOf(value);
    if (isVariable(value)) return this.#variable(value.name, scope);
    const holes = [...new Set(variablesIn(value))].filter((name) => name.startsWith("?"));
    if (holes.length === 0 && !isReducible(value)) return this.#atomOf(value);
    // Templates that differ only in the names of their variables are one.
    const numbered = substitute(value, new Map(holes.map((hole, index) => [hole, new FeatureVariable(`?_${index}`)])));
    const { literals } = scope;
    const quoted = literals ? holes.map((hole) => Number(literals.has(hole))).join("") : "";
    const template = this.#keyed(`template${quoted} ${valueKey(numbered)}`, null);
    if (!this.#templates.has(template)) this.#templates.set(template, { value, holes, literals });
    const pairs: [number, number][] = [[TEMPLATE, template]];
    for (const [index, hole] of holes.entries()) {
      pairs.push([this.store.features.intern(String(index)), this.#variable(hole, scope)]);
    }
    const node = this.store.allocate(1 + 2 * pairs.length);
    this.#fill(node, pairs);
    return node;
  }
}
