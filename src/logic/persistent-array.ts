/**
 * A sparse array whose old versions stay valid when it is changed. Each version shares all but one path with the last:
 * index 0 is at the root, and the rest lie by turns in two subtrees, so any index takes logarithmic time.
 */
export type PersistentArray<T> =
  { readonly item: T | undefined; readonly odd: PersistentArray<T>; readonly even: PersistentArray<T> } | undefined;

/** The item at an index, if one was put there. */
export function itemAt<T>(array: PersistentArray<T>, index: number): T | undefined {
  let node = array;
  for (let rest = index; node !== undefined && rest > 0; rest = (rest - 1) >> 1) node = rest & 1 ? node.odd : node.even;
  return node?.item;
}

/** The array with `item` at an index. */
export function withItem<T>(array: PersistentArray<T>, index: number, item: T): PersistentArray<T> {
  const [odd, even] = [array?.odd, array?.even];
  if (index === 0) return { item, odd, even };
  const rest = (index - 1) >> 1;
  return index & 1
    ? { item: array?.item, odd: withItem(odd, rest, item), even }
    : { item: array?.item, odd, even: withItem(even, rest, item) };
}
