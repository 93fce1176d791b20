import { matchAt, ReadError, readNumber, readString } from "../../core/literals.ts";
import { type Expression, readEmbeddedExpression } from "../../logic/expression.ts";
import type { FeatStruct } from "./feat-struct.ts";
import { FeatureSequence, FeatureVariable } from "./sequence.ts";
import { CATEGORY_NAME, CONSTANTS, FEATURE_NAME, VARIABLE_NAME, WORD } from "./spelling.ts";
import { type FeatValue, type MakeStruct, SLASH, TYPE } from "./value.ts";

/** A structure whose `[` has been read. `name` is the feature whose value is being read. */
interface OpenStruct {
  readonly struct: FeatStruct;
  readonly features: Map<string, FeatValue>;
  name: string;
  /** Whether its `]` has been read too, and what remains is the category after its slash. */
  slashed: boolean;
}

/** A tuple or set whose opening bracket has been read. */
interface OpenSequence {
  readonly kind: FeatureSequence["kind"];
  readonly items: FeatValue[];
  concatenate: boolean;
  /** The tags outside it. An item is a value of its own, and shares no structure with what is around it. */
  readonly outerTags: Map<string, FeatStruct>;
}

const SPACE = /\s*/y;
const QUOTE = /[uU]?[rR]?['"]/y;
const TAG = /\((\d+)\)/y;
const STRUCT_START = new RegExp(`(?:\\(\\d+\\)\\s*)?(?:\\??${CATEGORY_NAME.source})?\\[`, "uy");
/** What follows the `[` of a structure, and not that of a list. */
const FEATURE_START = new RegExp(
  `\\s*(?:\\]|[+]|-(?![\\d.>])|(?:${FEATURE_NAME.source}|'(?:[^'\\\\]|\\\\.)*'|"(?:[^"\\\\]|\\\\.)*")\\s*(?:=|->))`,
  "y",
);
/** Stands for a value that is not complete, because a bracket has been opened. */
const OPENED = undefined;

/** `<app(?f,?x)>` is NLTK's older spelling of `<?f(?x)>`, which some of its grammars still use. */
function withoutApp(formula: Expression): Expression {
  const [head, args] = formula.uncurry();
  const isApp = head.kind === "constant" && head.name === "app" && args.length === 2;
  return isApp && args.every((arg) => arg.kind === "constant" && arg.name[0] === "?")
    ? args[0]!.applyTo(args[1]!)
    : formula;
}

/** Reads NLTK's notation with a stack of its own, so that no structure is too deep for it. */
class Reader {
  at: number;
  readonly #text: string;
  readonly #make: MakeStruct;
  readonly #open: (OpenStruct | OpenSequence)[] = [];
  #tags = new Map<string, FeatStruct>();

  constructor(text: string, at: number, make: MakeStruct) {
    this.#text = text;
    this.at = at;
    this.#make = make;
  }

  read(): FeatStruct {
    let value: FeatValue | undefined = this.#beginStruct();
    for (let open = this.#open.at(-1); open !== undefined; open = this.#open.at(-1)) {
      value = "struct" in open ? this.#continueStruct(open, value) : this.#continueSequence(open, value);
    }
    return value as FeatStruct;
  }

  #fail(expected: string, at = this.at): never {
    throw new ReadError(expected, at, this.#text);
  }

  #sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.#text);
  }

  #take(pattern: RegExp): string | undefined {
    if (!this.#sees(pattern)) return undefined;
    const from = this.at;
    this.at = pattern.lastIndex;
    return this.#text.slice(from, this.at);
  }

  #skipSpace(): void {
    if (this.#sees(SPACE)) this.at = SPACE.lastIndex;
  }

  #accept(symbol: string): boolean {
    if (!this.#text.startsWith(symbol, this.at)) return false;
    this.at += symbol.length;
    return true;
  }

  #literal<T>(read: (text: string, at: number) => [value: T, end: number]): T {
    const [value, end] = read(this.#text, this.at);
    this.at = end;
    return value;
  }

  /** Begins `(1)NP[`, of which each part may be missing. */
  #beginStruct(): FeatStruct | undefined {
    const from = this.at;
    const tag = this.#take(TAG);
    if (tag !== undefined) this.#skipSpace();
    const variable = this.#take(VARIABLE_NAME);
    const type = variable === undefined ? this.#take(CATEGORY_NAME) : new FeatureVariable(variable);
    const hasBracket = this.#accept("[");
    if (type === undefined && !hasBracket) this.#fail("a category or a structure, such as NP or [NUM=sg]");
    const features = new Map<string, FeatValue>(type === undefined ? [] : [[TYPE, type]]);
    const struct = this.#make(features, type !== undefined || this.#sees(FEATURE_START) ? "structure" : "list");
    if (tag !== undefined && this.#tags.has(tag)) this.#fail(`a new tag, but ${tag} is already in use`, from);
    if (tag !== undefined) this.#tags.set(tag, struct);
    const open = { struct, features, name: "", slashed: false };
    this.#open.push(open);
    return hasBracket ? OPENED : this.#endStruct(open);
  }

  #endStruct(open: OpenStruct): FeatStruct | undefined {
    if (open.slashed || open.struct.kind === "list" || !this.#accept("/")) {
      this.#open.pop();
      return open.struct;
    }
    if (open.features.has(SLASH)) this.#fail(`no slash after a structure that has ${SLASH}`, this.at - 1);
    open.slashed = true;
    open.name = SLASH;
    return OPENED;
  }

  /** Takes the value that has just been read, if there is one, and reads on to the next. */
  #continueStruct(open: OpenStruct, last: FeatValue | undefined): FeatValue | undefined {
    if (last !== OPENED) open.features.set(open.name, last);
    if (open.slashed) return last === OPENED ? this.#beginStruct() : this.#endStruct(open);
    this.#skipSpace();
    if (last !== OPENED && this.#text[this.at] !== "]") {
      if (!this.#accept(",")) this.#fail('"," or "]"; a value that is not one plain word needs quotes');
      this.#skipSpace();
    }
    if (this.#accept("]")) return this.#endStruct(open);
    if (open.struct.kind === "structure") return this.#beginFeature(open);
    open.name = String(open.features.size);
    return this.#accept("->") ? this.#reference() : this.#beginValue();
  }

  #beginFeature(open: OpenStruct): FeatValue | undefined {
    const from = this.at;
    const sign = this.#accept("+") || (this.#accept("-") ? false : undefined);
    const isQuoted = this.#text[this.at] === "'" || this.#text[this.at] === '"';
    open.name = isQuoted ? this.#literal(readString) : (this.#take(FEATURE_NAME) ?? this.#fail('a feature or "]"'));
    if (open.features.has(open.name)) this.#fail(`a new feature, but ${open.name} already has a value`, from);
    if (sign !== undefined) return sign;
    this.#skipSpace();
    if (this.#accept("->")) return this.#reference();
    if (!this.#accept("=")) this.#fail(`"=" and a value for ${open.name}`);
    this.#skipSpace();
    // As after a slash, a bare name here is a category.
    return open.name === SLASH && this.#seesBareCategory() ? this.#beginStruct() : this.#beginValue();
  }

  #seesBareCategory(): boolean {
    const word = matchAt(WORD, this.#text, this.at)?.[0];
    return word !== undefined && !CONSTANTS.has(word) && !this.#sees(QUOTE);
  }

  #reference(): FeatStruct {
    this.#skipSpace();
    const from = this.at;
    return this.#tags.get(this.#take(TAG) ?? "") ?? this.#fail("the tag of an earlier structure, such as (1)", from);
  }

  #beginValue(): FeatValue | undefined {
    if (this.#sees(STRUCT_START)) return this.#beginStruct();
    if (this.#sees(QUOTE)) return this.#literal(readString);
    const word = this.#take(WORD);
    if (word !== undefined) return CONSTANTS.has(word) ? CONSTANTS.get(word) : word;
    const variable = this.#take(VARIABLE_NAME);
    if (variable !== undefined) return new FeatureVariable(variable);
    if (this.#sees(/-?\.?\d/y)) return this.#literal(readNumber) || 0;
    if (this.#text[this.at] === "<") return withoutApp(this.#literal(readEmbeddedExpression));
    const kind = this.#accept("(") ? "tuple" : this.#accept("{") ? "set" : this.#fail("a value");
    if (this.#take(kind === "tuple" ? /\s*\/\s*\)/y : /\s*\/\s*\}/y)) return new FeatureSequence(kind, []);
    this.#open.push({ kind, items: [], concatenate: false, outerTags: this.#tags });
    return OPENED;
  }

  #continueSequence(open: OpenSequence, last: FeatValue | undefined): FeatValue | undefined {
    const closer = open.kind === "tuple" ? ")" : "}";
    this.#skipSpace();
    if (last !== OPENED) {
      open.items.push(last);
      if (this.#accept("+")) open.concatenate = true;
      else if (!this.#accept(",") && this.#text[this.at] !== closer) this.#fail(`",", "+" or "${closer}"`);
      this.#skipSpace();
    }
    if (!this.#accept(closer)) {
      this.#tags = new Map();
      return this.#beginValue();
    }
    this.#open.pop();
    this.#tags = open.outerTags;
    return new FeatureSequence(open.kind, open.items, open);
  }
}

/** Reads the structure that begins at `start`, and gives it and the offset after it. */
export function readStruct(text: string, start: number, make: MakeStruct): [struct: FeatStruct, end: number] {
  const reader = new Reader(text, start, make);
  return [reader.read(), reader.at];
}
