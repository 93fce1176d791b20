/**
 * Switches off a share of the first `count` features, so that the others learn to cope alone, and returns how many are
 * left at the front. With the same `salt`, a feature is on or off wherever it occurs.
 */
export function dropFeatures(features: Int32Array, count: number, share: number, salt: number): number {
  const threshold = Math.ceil(share * 2 ** 16);
  if (threshold === 0) return count;
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const feature = features[k]!;
    features[kept] = feature;
    // The sign bit says whether it stays. A branch would be mispredicted as often as features are dropped.
    kept += (threshold - 1 - (Math.imul(feature ^ salt, 0x9e3779b1) >>> 16)) >>> 31;
  }
  return kept;
}
