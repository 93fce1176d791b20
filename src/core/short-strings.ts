// A corpus spells the same few thousand words and tags again and again. Readers cut them out through this cache, so that
// most are neither allocated nor left for the collector to move. Strings have no identity, so it changes no result.

const SLOT_BITS = 13;
/** V8 makes a longer slice a view of its text, which the cache would then keep alive. */
const MAX_LENGTH = 12;

let cache: string[] | undefined;

/** `text.slice(start, end)`, shared with an earlier call that gave the same short string. */
export function sharedSlice(text: string, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_LENGTH || length < 2) return text.slice(start, end);
  // Four characters and the length tell most words apart, and the comparison below settles the rest.
  const ends = text.charCodeAt(start) | (text.charCodeAt(end - 1) << 7) | (length << 14);
  const inner = text.charCodeAt(start + (length >> 1) - 1) ^ (text.charCodeAt(end - 2) << 5);
  const slot = Math.imul(ends ^ (inner << 18), 0x9e3779b1) >>> (32 - SLOT_BITS);
  cache ??= new Array<string>(1 << SLOT_BITS).fill("");
  const known = cache[slot]!;
  if (known.length === length) {
    let i = 0;
    while (i < length && known.charCodeAt(i) === text.charCodeAt(start + i)) i++;
    if (i === length) return known;
  }
  cache[slot] = text.slice(start, end);
  return cache[slot];
}
