import { ownCopy } from "./memory.ts";

/** Numbers distinct values 0, 1, 2, … in order of first sight, so that inner loops can work on integers. */
export class SymbolTable<T = string> {
  readonly #ids = new Map<T, number>();
  readonly #symbols: T[] = [];

  constructor(symbols: Iterable<T> = []) {
    for (const symbol of symbols) this.intern(symbol);
  }

  get size(): number {
    return this.#symbols.length;
  }

  /** Every symbol, indexed by its number. */
  get symbols(): readonly T[] {
    return this.#symbols;
  }

  /** The number of `symbol`, which is given the next one if it is new. */
  intern(symbol: T): number {
    let id = this.#ids.get(symbol);
    if (id === undefined) {
      const kept = typeof symbol === "string" ? ownCopy(symbol) : symbol;
      id = this.#symbols.push(kept) - 1;
      this.#ids.set(kept, id);
    }
    return id;
  }

  /** The number of `symbol`, or -1 if it has none. */
  idOf(symbol: T): number {
    return this.#ids.get(symbol) ?? -1;
  }

  /** The symbol with a number that this table gave out. */
  symbolOf(id: number): T {
    return this.#symbols[id]!;
  }
}
