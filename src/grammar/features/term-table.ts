import { withCapacity } from "../../core/buffers.ts";
import type { Codec } from "./codec.ts";
import { ABSENT, storedValue, type TermStore, VARIABLE } from "./term-store.ts";

// The two cells before an interned term hold the next term with its hash, and its number of cells.
const NEXT = -2;
const SIZE = -1;

/**
 * Keeps one copy of each term in a store. Nodes are laid out breadth first, so terms that are equal, up to the names of
 * their variables, have equal cells and thus one address.
 */
export class TermTable {
  readonly #codec: Codec;
  readonly #store: TermStore;
  readonly #byHash = new Map<number, number>();
  /** The term being copied, from cell 1. */
  #copy: Int32Array = new Int32Array(256);
  /** The nodes that have a place in the copy, and by their addresses those places. */
  readonly #queue: number[] = [];
  #placeOf: Int32Array = new Int32Array(256);

  constructor(codec: Codec) {
    this.#codec = codec;
    this.#store = codec.store;
  }

  /** Roughly the number of features in an interned term, at any depth. */
  sizeOf(term: number): number {
    const { cells } = this.#store;
    let size = cells[term + SIZE]! >> 1;
    for (let at = term; at < term + cells[term + SIZE]!; at++) {
      if (cells[at]! < 0 && cells[at]! & 1) size += this.#codec.bulkOf(cells[at]! >> 1);
    }
    return size;
  }

  /** Interns what the node `root` has become, less its own features in `omitted`, and undoes the store to `top`. */
  intern(root: number, top: number, omitted?: ReadonlySet<number>): number {
    const store = this.#store;
    let size = 0;
    try {
      size = this.#copyOut(store.resolve(root), omitted);
    } finally {
      while (this.#queue.length > 0) this.#placeOf[this.#queue.pop()!] = ABSENT;
      store.undo(top);
    }
    const copy = this.#copy;
    let hash = 0;
    for (let i = 1; i <= size; i++) hash = (Math.imul(hash, 0x01000193) + copy[i]!) | 0;
    hash >>= 2;
    const head = this.#byHash.get(hash) ?? ABSENT;
    for (let term = head; term !== ABSENT; term = store.cells[term + NEXT]!)
      if (this.#holdsCopy(term, size)) return term;
    const term = store.allocate(size - NEXT) - NEXT;
    store.cells[term + NEXT] = head;
    store.cells[term + SIZE] = size;
    store.cells.set(copy.subarray(1, size + 1), term);
    this.#byHash.set(hash, term);
    return term;
  }

  #holdsCopy(term: number, size: number): boolean {
    const { cells } = this.#store;
    const copy = this.#copy;
    if (cells[term + SIZE] !== size) return false;
    for (let i = 0; i < size; i++) if (cells[term + i] !== copy[i + 1]) return false;
    return true;
  }

  /** Cheney's algorithm. Returns the number of cells. */
  #copyOut(root: number, omitted: ReadonlySet<number> | undefined): number {
    const store = this.#store;
    const { cells } = store;
    const queue = this.#queue;
    if (this.#placeOf.length < store.top) this.#placeOf = new Int32Array(cells.length);
    const placeOf = this.#placeOf;
    let end = 2 + 2 * cells[root]!;
    if (omitted) for (let at = root + 1; at < root + 2 * cells[root]!; at += 2) if (omitted.has(cells[at]!)) end -= 2;
    placeOf[root] = 1;
    queue.push(root);
    for (let next = 0; next < queue.length; next++) {
      const node = queue[next]!;
      const place = placeOf[node]!;
      if (end > this.#copy.length) this.#copy = withCapacity(this.#copy, end);
      const copy = this.#copy;
      let to = place + 1;
      for (let from = node + 1, last = node + 2 * cells[node]!; from < last; from += 2) {
        if (next === 0 && omitted?.has(cells[from]!)) continue;
        let term = store.read(from + 1);
        if (store.isComputed(term)) term = this.#codec.evaluate(term);
        if (term > 0 && placeOf[term] === ABSENT) {
          placeOf[term] = end;
          end += cells[term] === VARIABLE ? 1 : 1 + 2 * cells[term]!;
          queue.push(term);
        }
        copy[to++] = cells[from]!;
        copy[to] = storedValue(to, term < 0 ? term : placeOf[term]!);
        to++;
      }
      copy[place] = cells[node] === VARIABLE ? VARIABLE : (to - place - 1) >> 1;
    }
    return end - 1;
  }
}
