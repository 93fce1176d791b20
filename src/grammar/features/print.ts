// Feature values on one line.
import { compareStrings, formatString } from "../../core/python.ts";
import { isExpression } from "../../logic/expression.ts";
import type { Expression } from "../../logic/syntax.ts";
import type { FeatStruct } from "./feat-struct.ts";
import type { FeatureSequence } from "./sequence.ts";
import { isBareWord, isCategoryName, isFeatureName } from "./spelling.ts";
import { type FeatValue, isSequence, isStruct, isVariable, SLASH, sharedStructs, TYPE } from "./value.ts";

type FormatFormula = (formula: Expression) => string;
/** Prints a value that is no structure. */
type FormatLeaf = (value: FeatValue) => string;

/** A value in NLTK's notation, which reads back equal. */
export function formatValue(value: FeatValue, formula: FormatFormula = String): string {
  if (typeof value === "string") return formatString(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  if (isStruct(value)) return formatStruct(value, (leaf) => formatValue(leaf, formula));
  if (isSequence(value)) return bracket(value, (item) => formatBare(item, formula));
  return isExpression(value) ? `<${formula(value)}>` : String(value);
}

/** Like `formatValue`, but without the quotes that a plain word does not need. */
export function formatBare(value: FeatValue, formula: FormatFormula = String): string {
  return typeof value === "string" && isBareWord(value) ? value : formatValue(value, formula);
}

/** A value as NLTK shows the items of a tuple: strings without quotes, and formulas without angle brackets. */
export function formatPlain(value: FeatValue): string {
  if (isSequence(value)) return bracket(value, formatPlain);
  return typeof value === "string" || isExpression(value) ? String(value) : formatValue(value);
}

/** A value exactly as NLTK shows it, which does not read back if a tuple or set holds a formula or several words. */
export function formatRepr(value: FeatValue): string {
  if (isStruct(value)) return formatStruct(value, formatRepr);
  return isSequence(value) ? formatPlain(value) : formatValue(value);
}

/** A text that two values share just when they are equal, up to the bound names of their formulas. */
export function valueKey(value: FeatValue): string {
  return formatValue(value, (formula) => formula.key());
}

function bracket({ kind, items, isConcatenation }: FeatureSequence, format: (item: FeatValue) => string): string {
  const parts = items.map(format);
  if (kind === "set") parts.sort(compareStrings);
  const text = isConcatenation ? parts.join("+") + (parts.length === 1 ? "+" : "") : parts.join(", ");
  return kind === "tuple" ? `(${text})` : `{${items.length === 0 ? "/" : text}}`;
}

/** The features in the order in which they print: a list's as they are, and otherwise sorted after the special two. */
export function sortedFeatures(struct: FeatStruct): [name: string, value: FeatValue][] {
  if (struct.kind === "list") return [...struct];
  const rank = (name: string) => (name === TYPE ? 0 : name === SLASH ? 1 : 2);
  return [...struct].sort(([a], [b]) => rank(a) - rank(b) || compareStrings(a, b));
}

/** Something yet to be printed: text, or a structure with what goes before it in full and before a reference to it. */
type Task = string | { readonly struct: FeatStruct; readonly before: string; readonly beforeReference: string };

function formatStruct(root: FeatStruct, formatLeaf: FormatLeaf): string {
  const shared = sharedStructs(root);
  const tags = new Map<FeatStruct, number>();
  const tasks: Task[] = [{ struct: root, before: "", beforeReference: "" }];
  let text = "";
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    if (typeof task === "string") {
      text += task;
    } else if (tags.has(task.struct)) {
      text += `${task.beforeReference}->(${tags.get(task.struct)})`;
    } else {
      text += task.before;
      if (shared.has(task.struct)) text += `(${tags.set(task.struct, tags.size + 1).size})`;
      for (const part of partsOf(task.struct, shared, formatLeaf).reverse()) tasks.push(part);
    }
  }
  return text;
}

function partsOf(struct: FeatStruct, shared: ReadonlySet<FeatStruct>, formatLeaf: FormatLeaf): Task[] {
  const parts: Task[] = ["["];
  let suffix: Task = "";
  for (const [name, value] of sortedFeatures(struct)) {
    if (name === TYPE && (isVariable(value) || (typeof value === "string" && isCategoryName(value)))) {
      parts[0] = `${value}[`;
    } else if (name === SLASH && isStruct(value) && value.kind === "structure" && !shared.has(value)) {
      suffix = { struct: value, before: "/", beforeReference: "" };
    } else {
      if (parts.length > 1) parts.push(", ");
      const label = struct.kind === "list" ? "" : isFeatureName(name) ? name : formatString(name);
      const before = label && `${label}=`;
      if (isStruct(value)) parts.push({ struct: value, before, beforeReference: label });
      else if (label && typeof value === "boolean") parts.push((value ? "+" : "-") + label);
      else parts.push(before + formatLeaf(value));
    }
  }
  return [...parts, "]", suffix];
}
