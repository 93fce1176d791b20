// Numbers and strings printed and ordered as Python does it, so that our tables match NLTK's character for character.

/** Digits enough to tell an exact tie from the doubles on either side of it. */
const GUARD_DIGITS = 30;
const TIE = "5".padEnd(GUARD_DIGITS, "0");

/** JavaScript rounds an exact tie away from zero, Python to the even digit. `print` gives that many decimals. */
function roundHalfEven(print: (decimals: number) => string, decimals: number): string {
  const [digits = "", exponent] = print(decimals + GUARD_DIGITS).split("e");
  const kept = digits.slice(0, -GUARD_DIGITS).replace(/\.$/, "");
  if (!digits.endsWith(TIE) || Number(kept.at(-1)) % 2 === 1) return print(decimals);
  return exponent === undefined ? kept : `${kept}e${exponent}`;
}

function nonFinite(value: number): string {
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

function twoDigitExponent(text: string): string {
  return text.replace(/e([+-])(\d)$/, "e$10$2");
}

/** Python's `"%.{decimals}f"`. */
export function formatFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  return roundHalfEven((count) => value.toFixed(count), decimals);
}

/** Python's `"%.{precision}g"`. */
export function formatGeneral(value: number, precision = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const scientific = roundHalfEven((count) => value.toExponential(count), precision - 1);
  const exponent = Number(scientific.split("e")[1]);
  const text = exponent < -4 || exponent >= precision ? scientific : formatFixed(value, precision - 1 - exponent);
  return twoDigitExponent(text.replace(/(\.\d*?)0*(e|$)/, "$1$2").replace(/\.(e|$)/, "$1"));
}

/** Python's `repr` of a float: the shortest text that reads back the same, such as `1.0` or `5e-05`. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return twoDigitExponent(value.toExponential());
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

const NAMED_ESCAPES = new Map([
  ["\\", "\\\\"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** Python's `repr` of a string, which `readString` reads back. */
export function formatString(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/[\\'\p{C}\p{Z}]/gu, (char) => {
    if (char === " ") return char;
    if (char === "'") return quote === "'" ? "\\'" : char;
    const code = char.codePointAt(0)!;
    const [prefix, width] = code <= 0xff ? ["x", 2] : code <= 0xffff ? ["u", 4] : ["U", 8];
    return NAMED_ESCAPES.get(char) ?? `\\${prefix}${code.toString(16).padStart(width, "0")}`;
  });
  return quote + body + quote;
}

/** Orders strings by code point, as Python does. JavaScript's `<` puts an emoji before U+E000 to U+FFFF. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}
