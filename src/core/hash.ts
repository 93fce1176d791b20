// The steps of MurmurHash3 (x86, 32 bits). Saved models hold these hashes, so the functions can never change.

/** Folds a 32-bit value into a running hash. */
export function mix(hash: number, value: number): number {
  let k = Math.imul(value, 0xcc9e2d51);
  k = Math.imul((k << 15) | (k >>> 17), 0x1b873593);
  const h = hash ^ k;
  return (Math.imul((h << 13) | (h >>> 19), 5) + 0xe6546b64) | 0;
}

/** Spreads every bit of `hash` over all 32. No two inputs give the same output. */
export function avalanche(hash: number): number {
  let h = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** A hash of the code units of `text` from `start` to `end`, which saves cutting out the substring. */
export function hashString(text: string, start = 0, end: number = text.length): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = mix(hash, text.charCodeAt(i));
  return avalanche(hash ^ (end - start));
}
