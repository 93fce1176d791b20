// A corpus spells the same few thousand words and tags again and again. Readers cut them out through this cache, so that
// most are neither allocated nor left for the collector to move. Strings have no identity, so it changes no result.

const SLOTS = 1 << 14;
/** V8 makes a longer slice a view of its text, which the cache would then keep alive. */
const MAX_LENGTH = 12;

let cache: string[] | undefined;

/** `text.slice(start, end)`, shared with an earlier call that gave the same short string. */
export function sharedSlice(text: string, start: number, end: number): string {
  const length = end - start;
  if (length > MAX_LENGTH || length < 2) return text.slice(start, end);
  let hash = 0;
  for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  cache ??= new Array<string>(SLOTS).fill("");
  const slot = hash & (SLOTS - 1);
  const known = cache[slot]!;
  let same = known.length === length ? 0 : -1;
  while (same >= 0 && same < length && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
  if (same !== length) cache[slot] = text.slice(start, end);
  return cache[slot]!;
}
