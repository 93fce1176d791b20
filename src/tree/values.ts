// Labels and leaves can be of any type. These functions say how such values compare and print.

import { formatString } from "../core/python.ts";

/** Whether two labels or leaves are the same: arrays item by item, and objects by their own `equals`. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((x, i) => sameValue(x, b[i]));
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (a.constructor !== b.constructor) return false;
  if ("equals" in a && typeof a.equals === "function") return a.equals(b) === true;
  return a.constructor === Object && sameValue(sortedEntries(a), sortedEntries(b));
}

function sortedEntries(record: object): unknown[] {
  return Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A label or leaf as a reader sees it. A tagged token is `word/TAG`, and an untagged one is its word. */
export function valueText(value: unknown): string {
  if (!Array.isArray(value)) return stringOf(value);
  return value.flatMap((part) => (part === null ? [] : [stringOf(part)])).join("/");
}

/** Plain data has no text of its own, or even a field named `toString`, so it is shown as JSON. */
function stringOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const hasText = typeof value.toString === "function" && value.toString !== Object.prototype.toString;
  return hasText && !Array.isArray(value) ? value.toString() : JSON.stringify(value);
}

/** A label or leaf as Python's `repr` shows it: strings in quotes, arrays as tuples, and objects by any `repr`. */
export function valueLiteral(value: unknown): string {
  if (typeof value === "string") return formatString(value);
  if (Array.isArray(value)) return `(${value.map(valueLiteral).join(", ")}${value.length === 1 ? "," : ""})`;
  if (value === null) return "None";
  return typeof value === "object" && "repr" in value && typeof value.repr === "function"
    ? value.repr()
    : stringOf(value);
}

/** A label or leaf for a drawing. Control characters, which would move the cursor, are shown by their symbols. */
export function visibleText(value: unknown): string {
  return valueText(value).replace(/[^ -~\xa0-\uffff]/g, (char) =>
    char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : "\ufffd",
  );
}
