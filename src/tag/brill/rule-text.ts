// Rules as a text file: one a line, in the form that they print in, after the id of their template if they have one.
//
//   # A comment.
//   023: NN->VB if Pos:TO@[-1]
//   IN->RB if Word:as@[0] & Word:as@[2]
//
// A tag or value that would not read back bare is a JSON string.

import { checkList, checkOptions, checkString, ignoreIndex, invalidArgument } from "../../core/arguments.ts";
import { SyntagmaError, show, within } from "../../core/errors.ts";
import { matchAt, ReadError } from "../../core/literals.ts";
import { formatLabel } from "../../metrics/confusion-matrix.ts";
import { didYouMean } from "../../metrics/spelling.ts";
import {
  type Feature,
  type FeatureClass,
  isBuiltIn,
  isFeatureClass,
  Pos,
  type PropertyValue,
  Word,
} from "./feature.ts";
import { checkRules, formatRule, Rule, type RuleCondition } from "./rule.ts";

const BLANK = /^\s*(?:$|#(?!\s*->))/;
const SPACE = /\s*/y;
const QUOTED = /"(?:[^"\\]|\\.)*"/y;
const TEMPLATE_ID = /(\w+):(?=\s)/y;
const ORIGINAL_TAG = /\S+?(?=->|\s|$)/y;
const REPLACEMENT_TAG = /\S+/y;
const VALUE = /\S+?(?=@\[|\s|$)/y;
const NEEDS_QUOTES = /^$|^["#]|->|@\[|[\s\p{C}]|\w:$/u;

/** The text of a rule file, which `parseBrillRules` reads back. */
export function formatBrillRules(rules: Iterable<Rule>): string {
  const lines = checkRules(rules).map((rule) => {
    const id = /^\w+$/.test(rule.templateId) ? `${rule.templateId}: ` : "";
    return `${id}${formatRule(rule, writeValue).replace(/ if $/, "")}\n`;
  });
  return lines.join("");
}

function writeValue(value: PropertyValue, feature?: Feature): string {
  if (typeof value !== "string") return formatLabel(value);
  return NEEDS_QUOTES.test(value) || readBare(value, feature?.kind) !== value ? JSON.stringify(value) : value;
}

/** Only a user's feature can have a number or a truth value, and a word is never missing. */
function readBare(text: string, kind: FeatureClass = Pos): PropertyValue {
  if (text === "None" && kind !== Word) return null;
  if (isBuiltIn(kind)) return text;
  if (text === "True" || text === "False") return text === "True";
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/** Reads a rule file. `features` are your own classes that it names, beside `Word` and `Pos`. */
export function parseBrillRules(text: string, options: { readonly features?: Iterable<FeatureClass> } = {}): Rule[] {
  const kinds = new Map<string, FeatureClass>();
  for (const kind of [
    Word,
    Pos,
    ...checkList("features", checkOptions(ignoreIndex(options), ["features"]).features ?? []),
  ]) {
    if (!isFeatureClass(kind)) throw invalidArgument("Each of features", "a subclass of Feature", kind);
    kinds.set(kind.propertyName, kind);
  }
  return checkString("text", text)
    .split(/\r\n?|\n/)
    .flatMap((line, i) => (BLANK.test(line) ? [] : within({ line: i + 1 }, () => new RuleReader(line, kinds).read())));
}

class RuleReader {
  readonly #line: string;
  readonly #kinds: ReadonlyMap<string, FeatureClass>;
  #at = 0;

  constructor(line: string, kinds: ReadonlyMap<string, FeatureClass>) {
    this.#line = line;
    this.#kinds = kinds;
  }

  read(): Rule {
    const id = this.#take(TEMPLATE_ID)?.[1] ?? "";
    const original = this.#value(ORIGINAL_TAG, "a tag") as string | null;
    this.#expect(/->/y, '"->" and the new tag, as in NN->VB if Pos:TO@[-1]');
    const replacement = this.#value(REPLACEMENT_TAG, "the new tag") as string | null;
    const conditions: RuleCondition[] = [];
    if (this.#take(/if(?!\S)/y) !== null && this.#take(/$/y) === null) {
      do conditions.push(this.#condition());
      while (this.#take(/&/y) !== null);
    }
    this.#expect(
      /$|#/y,
      conditions.length === 0 ? '"if" and a condition' : '"&" and a condition, or the end of the line',
    );
    return new Rule(id, original, replacement, conditions);
  }

  #condition(): RuleCondition {
    const name = this.#expect(/([^\s:]+):/y, "a condition such as Pos:TO@[-1]")[1]!;
    const kind = this.#kinds.get(name);
    if (kind === undefined) {
      const remedy = didYouMean(name, this.#kinds.keys()) || " Hand your own to the reader as { features }.";
      const place = { value: name, line: 1, column: this.#at - name.length };
      throw new SyntagmaError("UNKNOWN_FEATURE", `No feature is called ${show(name)}.${remedy}`, place);
    }
    const value = this.#value(VALUE, "a value", kind);
    this.#expect(/@\[/y, "positions such as @[-2,-1]");
    const positions: number[] = [];
    do positions.push(Number(this.#expect(/[-+]?\d+/y, "a position such as -1")[0]));
    while (this.#take(/,/y) !== null);
    this.#expect(/\]/y, 'a comma or "]"');
    return [new kind(positions), value];
  }

  #value(bare: RegExp, expected: string, kind?: FeatureClass): PropertyValue {
    if (this.#take(/(?=")/y) === null) return readBare(this.#expect(bare, expected)[0], kind);
    const start = this.#at;
    try {
      return JSON.parse(this.#take(QUOTED)?.[0] ?? "");
    } catch {
      throw new ReadError('a JSON string; a quotation mark is written "\\""', start, this.#line);
    }
  }

  /** Passes over white space, and then over `pattern` if it is there. */
  #take(pattern: RegExp): RegExpExecArray | null {
    this.#at += matchAt(SPACE, this.#line, this.#at)![0].length;
    const match = matchAt(pattern, this.#line, this.#at);
    this.#at += match?.[0].length ?? 0;
    return match;
  }

  #expect(pattern: RegExp, expected: string): RegExpExecArray {
    const match = this.#take(pattern);
    if (match === null) throw new ReadError(expected, this.#at, this.#line);
    return match;
  }
}
