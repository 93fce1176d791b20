/** An item whose key is nearly the beginning of a query. */
export interface NearMatch<Item> {
  readonly item: Item;
  /** The length of that beginning. */
  readonly length: number;
  readonly distance: number;
}

const LAST_CHARACTER = "\uffff";
const MOST_EDITS = 3;

/** How many edits a key, or the beginning of one, of this length may be from what was typed. */
const editsAllowed = (length: number) => Math.min(MOST_EDITS, 1 + Math.floor(length / 5));

/** Words and phrases in the order of their keys. That makes a trie without nodes: a prefix is a range. */
export class PhraseTable<Item extends { readonly key: string }> {
  readonly items: readonly Item[];

  /** Items with equal keys keep their order. */
  constructor(items: readonly Item[]) {
    this.items = items.toSorted((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  }

  /** The index of the first item, from `low` on, whose key does not come before `key`. */
  indexOf(key: string, low = 0): number {
    for (let high = this.items.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.items[middle]!.key < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The items whose keys begin with `prefix`. */
  *startingWith(prefix: string): Generator<Item> {
    for (let at = this.indexOf(prefix); this.items[at]?.key.startsWith(prefix); at++) yield this.items[at]!;
  }

  /**
   * The items that are a few edits from the beginning of `query` up to one of `lengths`. Keys with a common prefix share
   * their rows of the edit distance, and a prefix that is too far off rules out its whole range.
   */
  *near(query: string, lengths: readonly number[]): Generator<NearMatch<Item>> {
    const rows = [Array.from({ length: query.length + 1 }, (_, index) => index)];
    let previous = "";
    for (let at = 0; at < this.items.length; ) {
      const item = this.items[at]!;
      const { key } = item;
      let depth = 0;
      while (depth < rows.length - 1 && key[depth] === previous[depth]) depth++;
      rows.length = depth + 1;
      previous = key;
      const isNear = () => Math.min(...rows.at(-1)!) <= editsAllowed(rows.length - 1);
      while (rows.length <= key.length && isNear()) rows.push(nextRow(rows, key, query));
      if (!isNear()) {
        at = this.indexOf(key.slice(0, rows.length - 1) + LAST_CHARACTER, at + 1);
        continue;
      }
      for (const length of lengths) {
        const distance = rows.at(-1)![length]!;
        if (distance <= editsAllowed(key.length) && 3 * distance <= Math.max(length, key.length)) {
          yield { item, length, distance };
        }
      }
      at++;
    }
  }
}

/** The distances from one more character of `key` to each beginning of `query`. A swap of neighbours is one edit. */
function nextRow(rows: readonly (readonly number[])[], key: string, query: string): number[] {
  const depth = rows.length;
  const above = rows[depth - 1]!;
  const row = [depth];
  for (let at = 1; at <= query.length; at++) {
    const isSwap = at > 1 && key[depth - 1] === query[at - 2] && key[depth - 2] === query[at - 1];
    const replaced = above[at - 1]! + (key[depth - 1] === query[at - 1] ? 0 : 1);
    row.push(Math.min(replaced, above[at]! + 1, row[at - 1]! + 1, isSwap ? rows[depth - 2]![at - 2]! + 1 : Infinity));
  }
  return row;
}
