/*
 * Feature structures as numbers, and their unification.
 *
 * A term is an atom, which is negative, or the address of a node in `cells`. A node is a variable, the one cell
 * `VARIABLE`, or a count followed by that many pairs of a feature and a value, in the order of the features' numbers. A
 * value is stored as twice its distance from its cell, or if it is an atom as an odd number, so a run of nodes means
 * the same wherever it lies. A value that has yet to be computed, such as `<?v(?np)>`, is a node whose first feature is
 * `TEMPLATE`, and whose others hold its variables.
 *
 * Unification changes no node and copies none. It only forwards nodes to other terms, and `undo` takes that back
 * (Tomabechi, "Quasi-destructive graph unification", 1991).
 */
import { withCapacity } from "../../core/buffers.ts";
import { SymbolTable } from "../../core/symbols.ts";
import { SLASH, TYPE } from "./value.ts";

export const VARIABLE = -1;
/** Not a term. */
export const ABSENT = 0;
/** The atom that `LENGTH` and the slash have where they are absent. */
const FALSE = ~0;

// The features that have their numbers from the start. Those up to `LAST_DEFAULTED` are never simply absent.
export const TEMPLATE = 0;
export const LENGTH = 1;
const LAST_DEFAULTED = 2;
const FIRST_ORDINARY = 4;

/** What `cell` must hold to have `term` as its value. */
export function storedValue(cell: number, term: number): number {
  return term < 0 ? 2 * term + 1 : 2 * (term - cell);
}

/** A place at which two terms do not unify. */
export interface Mismatch {
  readonly path: readonly string[];
  readonly left: number;
  readonly right: number;
}

/** What the store must ask of those who know the atoms. */
export interface AtomRules {
  /** Whether two atoms with different numbers are equal all the same. */
  same(a: number, b: number): boolean;
  /** The atom that a node with a template comes to, or that node while it has variables. */
  evaluate(node: number): number;
}

/** The size of a task: two terms, the task whose nodes hold them, and the feature under which they do. */
const TASK = 4;

export class TermStore {
  readonly features: SymbolTable<string | symbol> = new SymbolTable([
    Symbol("template"),
    Symbol("length"),
    SLASH,
    TYPE,
  ]);
  cells: Int32Array = new Int32Array(64);
  /** The first free cell. */
  top = 1;
  /** If this is set, unification adds each mismatch to it and goes on. */
  mismatches: Mismatch[] | undefined;

  readonly #atoms: AtomRules;
  /** The term that each node has become, or `ABSENT`. */
  #forward: Int32Array = new Int32Array(64);
  readonly #trail: number[] = [];
  #tasks: Int32Array = new Int32Array(4 * TASK);
  #tasksEnd = 0;

  constructor(atoms: AtomRules) {
    this.#atoms = atoms;
  }

  /** The address of `size` new cells. */
  allocate(size: number): number {
    const address = this.top;
    this.top += size;
    if (this.top > this.cells.length) {
      this.cells = withCapacity(this.cells, this.top);
      // Only the nodes on the trail are forwarded, and memory that is never written costs nothing.
      const forward = new Int32Array(this.cells.length);
      for (const node of this.#trail) forward[node] = this.#forward[node]!;
      this.#forward = forward;
    }
    return address;
  }

  /** Makes `term` the value in `cell`. */
  write(cell: number, term: number): void {
    this.cells[cell] = storedValue(cell, term);
  }

  /** A new node that holds `terms` side by side. It can be interned and taken apart, but not unified or decoded. */
  row(terms: readonly number[]): number {
    const node = this.allocate(1 + 2 * terms.length);
    this.cells[node] = terms.length;
    for (const [index, term] of terms.entries()) {
      this.cells[node + 1 + 2 * index] = FIRST_ORDINARY + index;
      this.write(node + 2 + 2 * index, term);
    }
    return node;
  }

  /** What the value of a node's feature at `index` has become. */
  child(node: number, index: number): number {
    return this.read(node + 2 + 2 * index);
  }

  /** What the values of a node have become. */
  children(node: number): number[] {
    const terms: number[] = [];
    for (let index = 0; index < this.cells[node]!; index++) terms.push(this.child(node, index));
    return terms;
  }

  /** What the value in `cell` has become. */
  read(cell: number): number {
    const stored = this.cells[cell]!;
    return stored & 1 ? stored >> 1 : this.resolve(cell + (stored >> 1));
  }

  /** What a term has become. */
  resolve(term: number): number {
    const forward = this.#forward;
    while (term > 0 && forward[term] !== ABSENT) term = forward[term]!;
    return term;
  }

  /** Whether a resolved term is a node with a template. */
  isComputed(term: number): boolean {
    return term > 0 && this.cells[term]! > 0 && this.cells[term + 1] === TEMPLATE;
  }

  /** Takes back every unification, and frees the cells from `top` on. */
  undo(top: number): void {
    while (this.#trail.length > 0) this.#forward[this.#trail.pop()!] = ABSENT;
    this.top = top;
  }

  /** Makes two terms one, and tells whether that could be done. Of two variables, the left remains. */
  unify(left: number, right: number): boolean {
    this.#tasksEnd = 0;
    this.#schedule(left, right, -1, 0);
    return this.#run(0);
  }

  /** Unifies the features that two structures have in common. Neither gains those that it lacks. */
  match(left: number, right: number): boolean {
    this.#tasksEnd = 0;
    this.#schedule(left, right, -1, 0);
    return this.#compare(left, right, 0) && this.#run(TASK);
  }

  /** Makes a resolved node stand for `term` until the next `undo`. */
  #bind(node: number, term: number): void {
    this.#forward[node] = term;
    this.#trail.push(node);
  }

  #schedule(left: number, right: number, parent: number, feature: number): void {
    const at = this.#tasksEnd;
    this.#tasksEnd += TASK;
    if (at === this.#tasks.length) this.#tasks = withCapacity(this.#tasks, this.#tasksEnd);
    this.#tasks[at] = left;
    this.#tasks[at + 1] = right;
    this.#tasks[at + 2] = parent;
    this.#tasks[at + 3] = feature;
  }

  #run(from: number): boolean {
    // Computed values wait for the rest, which may bind their variables.
    let waiting: number[] | undefined;
    for (let task = from; task < this.#tasksEnd || waiting?.length; ) {
      const isLate = task === this.#tasksEnd;
      const current = isLate ? waiting!.pop()! : task;
      if (!isLate) task += TASK;
      const left = this.resolve(this.#tasks[current]!);
      const right = this.resolve(this.#tasks[current + 1]!);
      if (left === right) continue;
      if (right > 0 && this.cells[right] === VARIABLE) this.#bind(right, left);
      else if (left > 0 && this.cells[left] === VARIABLE) this.#bind(left, right);
      else if (!this.isComputed(left) && !this.isComputed(right)) {
        if (!this.#join(left, right, current)) return false;
      } else if (isLate) {
        if (!this.#join(this.#evaluated(left), this.#evaluated(right), current)) return false;
      } else {
        waiting ??= [];
        waiting.push(current);
      }
    }
    return true;
  }

  #evaluated(term: number): number {
    return this.isComputed(term) ? this.#atoms.evaluate(term) : term;
  }

  /** Unifies two resolved terms that are no variables. */
  #join(left: number, right: number, task: number): boolean {
    if (left < 0 && right < 0) return left === right || this.#atoms.same(left, right) || this.#fail(left, right, task);
    if (left < 0 || right < 0 || this.#shapeOf(left) !== this.#shapeOf(right)) return this.#fail(left, right, task);
    if (!this.#compare(left, right, task)) return false;
    this.#merge(left, right);
    return true;
  }

  /** What two nodes must have in common to unify at all: a template, the length of a list, or having neither. */
  #shapeOf(node: number): number {
    return this.cells[node]! > 0 && this.cells[node + 1]! <= LENGTH ? this.child(node, 0) : FALSE;
  }

  /** Schedules the values of the features that two nodes share. Two atoms are compared at once. */
  #compare(left: number, right: number, task: number): boolean {
    const { cells } = this;
    const leftEnd = left + 2 * cells[left]!;
    const rightEnd = right + 2 * cells[right]!;
    for (let l = left + 1, r = right + 1; l < leftEnd || r < rightEnd; ) {
      const feature = l > leftEnd || (r < rightEnd && cells[r]! < cells[l]!) ? cells[r]! : cells[l]!;
      const inLeft = l < leftEnd && cells[l] === feature;
      const inRight = r < rightEnd && cells[r] === feature;
      if (inLeft) l += 2;
      if (inRight) r += 2;
      if (!(inLeft && inRight) && feature > LAST_DEFAULTED) continue;
      const a = inLeft ? this.read(l - 1) : FALSE;
      const b = inRight ? this.read(r - 1) : FALSE;
      if (a === b) continue;
      if (a < 0 && b < 0 && this.mismatches === undefined && !this.#atoms.same(a, b)) return false;
      this.#schedule(a, b, task, feature);
    }
    return true;
  }

  /** Forwards two nodes to a new one with the features of both. */
  #merge(left: number, right: number): void {
    const node = this.allocate(1 + 2 * (this.cells[left]! + this.cells[right]!));
    const { cells } = this;
    const leftEnd = left + 2 * cells[left]!;
    const rightEnd = right + 2 * cells[right]!;
    let at = node + 1;
    for (let l = left + 1, r = right + 1; l < leftEnd || r < rightEnd; at += 2) {
      const from = l > leftEnd || (r < rightEnd && cells[r]! < cells[l]!) ? r : l;
      cells[at] = cells[from]!;
      this.write(at + 1, this.read(from + 1));
      if (l < leftEnd && cells[l] === cells[at]) l += 2;
      if (r < rightEnd && cells[r] === cells[at]) r += 2;
    }
    cells[node] = (at - node - 1) / 2;
    this.#bind(left, node);
    this.#bind(right, node);
  }

  /** Records a mismatch if they are being collected, and tells whether to go on. */
  #fail(left: number, right: number, task: number): boolean {
    if (this.mismatches === undefined) return false;
    const path: string[] = [];
    for (let at = task; at > 0; at = this.#tasks[at + 2]!)
      path.push(String(this.features.symbolOf(this.#tasks[at + 3]!)));
    this.mismatches.push({ path: path.reverse(), left, right });
    return true;
  }
}
