/** The natural logarithm of 2 in two parts. The first has so few bits that its product with any exponent is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

const BIAS = 1023;
const bits = new DataView(new ArrayBuffer(8));

/**
 * The natural logarithm of a positive number of ordinary size, nearly always rounded to the nearest double.
 *
 * `Math.log` may be a bit off, and differs between engines. That last bit decides the order of n-grams whose likelihood
 * ratios are equal on paper, so a ranking is NLTK's, and the same everywhere, only with this one.
 */
export function naturalLog(x: number): number {
  if (x > Math.SQRT1_2 && x < Math.SQRT2) return logOfParts(0, x - 1);
  bits.setFloat64(0, x * Math.SQRT2);
  const exponent = (bits.getUint32(0) >>> 20) - BIAS;
  bits.setFloat64(0, x);
  bits.setUint32(0, bits.getUint32(0) - (exponent << 20));
  return logOfParts(exponent, bits.getFloat64(0) - 1);
}

/** The logarithm of 2^exponent × (1 + f), where 1 + f lies between √½ and √2. */
function logOfParts(exponent: number, f: number): number {
  // ln(1 + f) = 2(s + s³/3 + s⁵/5 + …). Numbers rounded to single precision multiply exactly, which gives s in two parts.
  const sHigh = Math.fround(f / (2 + f));
  const fHigh = Math.fround(f);
  const sLow = (f - 2 * sHigh - sHigh * fHigh - sHigh * (f - fHigh)) / (2 + f);
  const s = sHigh + sLow;
  const z = s * s;
  const z2 = z * z;
  // Two short chains of terms, which the processor works on side by side.
  const even = 1 / 3 + z2 * (1 / 7 + z2 * (1 / 11 + z2 * (1 / 15 + z2 * (1 / 19 + z2 * (1 / 23)))));
  const odd = 1 / 5 + z2 * (1 / 9 + z2 * (1 / 13 + z2 * (1 / 17 + z2 * (1 / 21))));
  const series = s * z * (even + z * odd);

  const high = exponent * LN2_HIGH + 2 * sHigh;
  const roundedOff = exponent * LN2_HIGH - high + 2 * sHigh;
  return high + (roundedOff + exponent * LN2_LOW + 2 * (sLow + series));
}
