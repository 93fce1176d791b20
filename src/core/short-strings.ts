// A corpus spells the same few thousand words and tags again and again. Readers cut them out through this cache, so that
// most are neither allocated nor left for the collector to move. Strings have no identity, so it changes no result.
//
// A string is looked up by its code units, a byte each, shifted through two 32-bit integers. Those hold all of a short
// string, so a match needs no second look at the characters.

const SLOT_BITS = 14;
const MAX_LENGTH = 8;

/** For each slot, the `high` and `low` of its string. No string has two zeros. */
const keys = /* @__PURE__ */ new Int32Array(2 << SLOT_BITS);
let strings: string[] | undefined;

/**
 * `sharedSlice` for a scanner that has packed the code units as it passed them. None of them may be 0, and `union` is
 * all of them or-ed together.
 */
export function packedSlice(
  text: string,
  start: number,
  end: number,
  high: number,
  low: number,
  union: number,
): string {
  if (end - start > MAX_LENGTH || union > 0xff) return text.slice(start, end);
  const slot = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> (32 - SLOT_BITS);
  strings ??= new Array<string>(1 << SLOT_BITS).fill("");
  if (keys[2 * slot] !== high || keys[2 * slot + 1] !== low) {
    keys[2 * slot] = high;
    keys[2 * slot + 1] = low;
    strings[slot] = text.slice(start, end);
  }
  return strings[slot]!;
}

/** `text.slice(start, end)`, shared with an earlier call that gave the same short string. */
export function sharedSlice(text: string, start: number, end: number): string {
  if (end - start > MAX_LENGTH || end <= start) return text.slice(start, end);
  let high = 0;
  let low = 0;
  let union = 0;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === 0) return text.slice(start, end);
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | code;
    union |= code;
  }
  return packedSlice(text, start, end, high, low, union);
}
