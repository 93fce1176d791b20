// A number or a string in a formula is a constant whose name is its own spelling: `19.5`, `-5`, `"So What"`.

const NUMBER = String.raw`-?\d+(?:\.\d+)?(?:e[+-]\d+)?`;
const STRING = String.raw`"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"`;

/** A literal at a position. What is applied to arguments is a predicate, so `-5(x)` is a negation. */
export const LITERAL: RegExp = new RegExp(`(?:${NUMBER}(?!\\d|\\s*\\()|${STRING})`, "y");
const WHOLE_LITERAL = new RegExp(`^(?:${NUMBER}|${STRING})$`);

/** The number or string that a name spells, if it is a literal. */
export function literalValue(name: string): number | string | undefined {
  if (!WHOLE_LITERAL.test(name)) return undefined;
  if (name[0] === '"') return JSON.parse(name) as string;
  return Number.isFinite(Number(name)) ? Number(name) : undefined;
}

/** The name of the literal for a value. */
export function literalName(value: number | string): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** One spelling for equal literals: `19.5` for `19.50`. Plain digits may be a code, such as `007`, and so stay. */
export function canonicalName(name: string): string {
  const value = /^-?\d+$/.test(name) ? undefined : literalValue(name);
  return value === undefined ? name : literalName(value);
}
