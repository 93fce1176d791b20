/** A binary heap, from which the item of least `cost` comes first, and of equals the one that went in first. */
export class Heap<Item> {
  readonly #entries: { item: Item; cost: number; order: number }[] = [];
  readonly #step: number;
  #pushed = 0;

  /** With `latestFirst`, of equals the one that went in last comes first. */
  constructor({ latestFirst }: { readonly latestFirst?: boolean } = {}) {
    this.#step = latestFirst ? -1 : 1;
  }

  push(item: Item, cost: number): void {
    let at = this.#entries.push({ item, cost, order: this.#step * this.#pushed++ }) - 1;
    for (; at > 0 && this.#precedes(at, (at - 1) >> 1); at = (at - 1) >> 1) this.#swap(at, (at - 1) >> 1);
  }

  pop(): Item | undefined {
    const entries = this.#entries;
    if (entries.length === 0) return undefined;
    this.#swap(0, entries.length - 1);
    const { item } = entries.pop()!;
    for (let at = 0, child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && this.#precedes(child + 1, child)) child++;
      if (!this.#precedes(child, at)) break;
      this.#swap(at, child);
    }
    return item;
  }

  #precedes(a: number, b: number): boolean {
    const [first, second] = [this.#entries[a]!, this.#entries[b]!];
    return (first.cost - second.cost || first.order - second.order) < 0;
  }

  #swap(a: number, b: number): void {
    [this.#entries[a], this.#entries[b]] = [this.#entries[b]!, this.#entries[a]!];
  }
}
