import { invalidArgument } from "./arguments.ts";
import { SyntagmaError, show } from "./errors.ts";

/** What `\w`, `\d` and `\s` stand for, written as the inside of a class. Accents and joiners count as part of a word. */
const UNICODE_CLASSES = {
  w: "\\p{L}\\p{N}\\p{M}_\\u200c\\u200d",
  d: "\\p{Nd}",
  s: "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000",
};
const ASCII_CLASSES = { w: "a-zA-Z0-9_", d: "0-9", s: "\\t-\\r " };
type ClassLetter = keyof typeof ASCII_CLASSES;

const GLOBAL_FLAGS = /\(\?([aimsux]+)\)/y;
const SCOPED_FLAGS = /\(\?([aimsux]*)(?:-([imsx]+))?:/y;
const NAMED_GROUP = /\(\?P?<([^=!>][^>]*)>/y;
const NAMED_REFERENCE = /\(\?P=([^)]+)\)/y;
const PLAIN_GROUP = /\((?:\?<?[=!]|(?!\?))/y;
const COMMENT = /\(\?#[^)]*\)/y;
const LAYOUT = /[ \t-\r]+|#[^\n]*/y;
const QUANTIFIER = /(?:[*+?]|\{(?:\d+|\d*,\d*)\})[?+]?/y;
const SHORTHAND = /\\([wds])/iy;
const PROPERTY = /\\p\{[\w=]+\}/iy;
const HEXADECIMAL = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y;
const OCTAL = /\\(0[0-7]{0,2}|[0-7]{3})/y;
const SHORT_OCTAL = /\\([0-7]{1,3})/y;
const BACK_REFERENCE = /\\[1-9]\d?/y;

/**
 * Compiles a pattern. A string is read as Python reads it: Unicode classes, `(?P<name>…)`, `(?x)`, `\A`, `\Z` and
 * lenient escapes. Of `flags`, `g`, `y` and `d` mean what they do in JavaScript, and `i`, `m`, `s`, `x` and `a` what they
 * do in Python. A `RegExp` keeps its own meaning, and takes only `g`, `y` and `d` from `flags`.
 */
export function pythonRegExp(pattern: string | RegExp, flags = ""): RegExp {
  const searchFlags = flags.replace(/[^gyd]/g, "");
  if (pattern instanceof RegExp) return new RegExp(pattern.source, pattern.flags.replace(/[gyd]/g, "") + searchFlags);
  if (typeof pattern !== "string") throw invalidArgument("pattern", "a string or a RegExp", pattern);
  const translator = new Translator(pattern, flags);
  const source = translator.translate();
  try {
    return new RegExp(source, `${searchFlags}${translator.has("i") ? "i" : ""}u`);
  } catch (error) {
    // The engine's message quotes the translation, which the user never wrote; only its last part is of use.
    throw invalidPattern(pattern, (error as Error).message.split(": ").at(-1)!.toLowerCase());
  }
}

function invalidPattern(pattern: string, fault: string): SyntagmaError {
  return new SyntagmaError("INVALID_PATTERN", `The regular expression ${show(pattern)} cannot be used: ${fault}.`, {
    value: pattern,
  });
}

/** A code point as it may stand anywhere in a pattern with the `u` flag. */
function literal(point: number): string {
  const char = String.fromCodePoint(point);
  return /\w/.test(char) ? char : `\\u{${point.toString(16)}}`;
}

/** Rewrites a pattern piece by piece. Groups keep their numbers, and the result needs neither `m` nor `s`. */
class Translator {
  readonly #pattern: string;
  /** The flags in force: the whole pattern's, then those of each open group. */
  readonly #scopes: string[];
  #index = 0;

  constructor(pattern: string, flags: string) {
    this.#pattern = pattern;
    this.#scopes = [flags];
  }

  has(flag: string): boolean {
    return this.#scopes.at(-1)!.includes(flag);
  }

  translate(): string {
    let source = "";
    while (this.#index < this.#pattern.length) source += this.#piece();
    return source;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#index;
    const match = pattern.exec(this.#pattern);
    if (match !== null) this.#index = pattern.lastIndex;
    return match;
  }

  #skip(text: string): boolean {
    if (!this.#pattern.startsWith(text, this.#index)) return false;
    this.#index += text.length;
    return true;
  }

  #fail(fault: string): never {
    throw invalidPattern(this.#pattern, fault);
  }

  #piece(): string {
    if ((this.has("x") && this.#take(LAYOUT)) || this.#take(COMMENT)) return "";
    const quantifier = this.#take(QUANTIFIER)?.[0];
    if (quantifier !== undefined) {
      if (/.\+$/.test(quantifier)) this.#fail(`JavaScript has no possessive quantifier such as ${quantifier}`);
      return quantifier.replace("{,", "{0,");
    }
    if (this.#skip("|")) return "|";
    if (this.#skip(".")) return this.has("s") ? "[^]" : "[^\\n]";
    if (this.#skip("^")) return this.has("m") ? "(?<=^|\\n)" : "^";
    if (this.#skip("$")) return this.has("m") ? "(?=\\n|$)" : "(?=\\n?$)";
    if (this.#skip("[")) return this.#characterClass();
    if (this.#skip(")")) {
      if (this.#scopes.length === 1) this.#fail("a closing parenthesis has no opening one");
      this.#scopes.pop();
      return ")";
    }
    if (this.#pattern[this.#index] === "(") return this.#group();
    return this.#pattern[this.#index] === "\\" ? this.#escape() : this.#character();
  }

  #group(): string {
    const global = this.#take(GLOBAL_FLAGS);
    if (global) {
      this.#scopes.forEach((flags, depth) => {
        this.#scopes[depth] = flags + global[1];
      });
      return "";
    }
    const reference = this.#take(NAMED_REFERENCE);
    if (reference) return `\\k<${reference[1]}>`;

    const outer = this.#scopes.at(-1)!;
    const scoped = this.#take(SCOPED_FLAGS);
    if (scoped) {
      const inner = [...(outer + scoped[1])].filter((flag) => !scoped[2]?.includes(flag)).join("");
      if (inner.includes("i") !== this.has("i"))
        this.#fail("only the whole pattern can ignore case; start it with (?i)");
      this.#scopes.push(inner);
      return "(?:";
    }
    this.#scopes.push(outer);
    const named = this.#take(NAMED_GROUP);
    if (named) return `(?<${named[1]}>`;
    const opening = this.#pattern.slice(this.#index, this.#index + 3);
    return this.#take(PLAIN_GROUP)?.[0] ?? this.#fail(`JavaScript has no group that starts with ${opening}`);
  }

  #members(letter: string): string {
    return (this.has("a") ? ASCII_CLASSES : UNICODE_CLASSES)[letter.toLowerCase() as ClassLetter];
  }

  #escape(): string {
    const letter = this.#take(SHORTHAND)?.[1];
    if (letter !== undefined) return `[${letter < "a" ? "^" : ""}${this.#members(letter)}]`;
    const word = `[${this.#members("w")}]`;
    if (this.#skip("\\b")) return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    if (this.#skip("\\B")) return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word}))`;
    if (this.#skip("\\A")) return "^";
    if (this.#skip("\\Z")) return "$";
    const octal = this.#take(OCTAL);
    if (octal) return literal(Number.parseInt(octal[1]!, 8));
    const reference = this.#take(BACK_REFERENCE);
    if (reference) return `(?:${reference[0]})`;
    return this.#take(PROPERTY)?.[0] ?? this.#character();
  }

  /** One character, plain or escaped. */
  #character(): string {
    const hexadecimal = this.#take(HEXADECIMAL);
    if (hexadecimal) {
      const point = Number.parseInt(hexadecimal.slice(1).join(""), 16);
      return point <= 0x10ffff ? literal(point) : this.#fail(`${hexadecimal[0]} is no character`);
    }
    const octal = this.#take(SHORT_OCTAL);
    if (octal) return literal(Number.parseInt(octal[1]!, 8));
    const isEscaped = this.#skip("\\");
    const point = this.#pattern.codePointAt(this.#index) ?? this.#fail("it ends too soon");
    const char = String.fromCodePoint(point);
    this.#index += char.length;
    if (!isEscaped || !/[a-z\d]/i.test(char)) return literal(point);
    const control = "abtnvfr".indexOf(char);
    return control >= 0 ? literal(7 + control) : this.#fail(`\\${char} is no known escape`);
  }

  /** The rest of a class, after its `[`. JavaScript cannot put `\W` inside one, so each becomes an alternative. */
  #characterClass(): string {
    const isNegated = this.#skip("^");
    const complements: string[] = [];
    let members = "";
    do {
      if (this.#index >= this.#pattern.length) this.#fail("a character class lacks its closing bracket");
      const letter = this.#take(SHORTHAND)?.[1];
      if (letter === undefined) members += this.#take(PROPERTY)?.[0] ?? this.#range();
      else if (letter < "a") complements.push(this.#members(letter));
      else members += this.#members(letter);
    } while (!this.#skip("]"));

    if (complements.length === 0) return `[${isNegated ? "^" : ""}${members}]`;
    const any = [`[${members}]`, ...complements.map((inside) => `[^${inside}]`)].join("|");
    // Looking ahead keeps the alternatives from matching one character in two ways, which would make failure slow.
    return `(?:(?${isNegated ? "!" : "="}${any})[^])`;
  }

  #range(): string {
    const first = this.#character();
    if (this.#pattern.startsWith("-]", this.#index) || !this.#skip("-")) return first;
    return `${first}-${this.#character()}`;
  }
}
