// Tag patterns are regular expressions on two levels: over tags outside the angle brackets, and over characters inside
// them. Both levels have Python's operators, so one reader serves them, and only their atoms differ.

import { show } from "../../core/errors.ts";
import { type Excerpt, GrammarFault } from "./excerpt.ts";

/** What a pattern can ask of a place between two symbols. `limit` is the end of the stretch being searched. */
export type Assertion = "start" | "end" | "limit" | "boundary" | "no-boundary";

/** A regular expression whose atoms are `Test`s, each of which accepts or rejects one symbol. */
export type Pattern<Test> =
  | { readonly kind: "test"; readonly test: Test }
  | { readonly kind: "assert"; readonly assertion: Assertion; readonly at?: number }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern<Test>[] }
  | { readonly kind: "ahead" | "not-ahead" | "atomic"; readonly body: Pattern<Test> }
  | { readonly kind: "mark"; readonly mark: number }
  | Repeat<Test>;

export interface Repeat<Test> {
  readonly kind: "repeat";
  readonly body: Pattern<Test>;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

/** A test of one character. `source` is a literal character, a dot, an escape or a class. */
export interface CharacterTest {
  readonly source: string;
  readonly ignoreCase: boolean;
  readonly at: number;
}

/** One alternative between angle brackets, with its place in the source. */
export interface Alternative extends Excerpt {
  readonly pattern: Pattern<CharacterTest>;
}

/** A test of one token. A test without alternatives for the tag is stray text, which as in NLTK matches nothing. */
export interface TokenTest extends Excerpt {
  readonly tag: readonly Alternative[];
  readonly word?: readonly Alternative[];
}

const MAX_DEPTH = 100;
const ANY_TAG: Pattern<CharacterTest> = {
  kind: "repeat",
  body: { kind: "test", test: { source: ".", ignoreCase: false, at: 0 } },
  min: 0,
  max: Infinity,
  lazy: false,
};

const QUANTIFIER = /[*+?]|\{(\d+)\}|\{(\d*),(\d*)\}/y;
const ASSERTION = /[$^]|\\[AZbB]/y;
const BACK_REFERENCE = /\\[1-9]|\\[gk]<|\(\?P=/y;
const CLASS = /\[\^?\]?(?:\\.|[^\\\]])*\]/suy;
const CHARACTER = /\\(?:x\w{0,2}|u\w{0,4}|U\w{0,8}|0[0-7]{0,2}|.)|[^\\]/suy;

function assertionOf(text: string): Assertion {
  if (text === "\\b") return "boundary";
  if (text === "\\B") return "no-boundary";
  return text === "^" || text === "\\A" ? "start" : "end";
}

/** Reads a tag pattern such as `<DT>?<JJ>*<NN.*>+`. */
export function readTagPattern(excerpt: Excerpt): Pattern<TokenTest> {
  return new PatternReader(excerpt).read();
}

/** The pattern that matches what any of the alternatives does. */
export function anyOf(alternatives: readonly Alternative[]): Pattern<CharacterTest> {
  return { kind: "choice", parts: alternatives.map(({ pattern }) => pattern) };
}

/** The tests and assertions of a pattern, from left to right. */
export function* atomsOf<Test>(pattern: Pattern<Test>): Generator<Pattern<Test>> {
  if ("parts" in pattern) for (const part of pattern.parts) yield* atomsOf(part);
  else if ("body" in pattern) yield* atomsOf(pattern.body);
  else yield pattern;
}

class PatternReader {
  readonly #source: string;
  /** The pattern without its white space, which means nothing anywhere; `#offsets` leads back to the source. */
  #text = "";
  readonly #offsets: number[] = [];
  #index = 0;
  #depth = 0;
  #ignoreCase = false;

  constructor({ source, start, end }: Excerpt) {
    this.#source = source;
    for (let offset = start; offset < end; offset++) {
      if (/\s/.test(source[offset]!)) continue;
      this.#text += source[offset];
      this.#offsets.push(offset);
    }
    this.#offsets.push(end);
  }

  read(): Pattern<TokenTest> {
    const pattern = this.#choice(() => this.#tokenTest(), "");
    if (this.#index < this.#text.length) this.#fail('This ")" closes nothing. Remove it, or add its "(".');
    const tests = [...atomsOf(pattern)].flatMap((atom) => (atom.kind === "test" ? [atom.test] : []));
    if (tests.length > 0 && tests.every(({ tag }) => tag.length === 0)) {
      throw new GrammarFault(
        this.#source,
        tests[0]!.start,
        "This pattern names no tag. Put each in angle brackets: <DT><NN>.",
      );
    }
    return pattern;
  }

  #choice<Test>(readTest: () => Test, stops: string): Pattern<Test> {
    const parts = [this.#sequence(readTest, stops)];
    while (this.#take("|")) parts.push(this.#sequence(readTest, stops));
    return parts.length === 1 ? parts[0]! : { kind: "choice", parts };
  }

  #sequence<Test>(readTest: () => Test, stops: string): Pattern<Test> {
    const parts: Pattern<Test>[] = [];
    while (this.#index < this.#text.length && !`|)${stops}`.includes(this.#text[this.#index]!)) {
      if (this.#take("(?i)")) this.#ignoreCase = true;
      else parts.push(this.#repeated(this.#atom(readTest, stops)));
    }
    return { kind: "sequence", parts };
  }

  #repeated<Test>(body: Pattern<Test>): Pattern<Test> {
    const start = this.#index;
    const quantifier = this.#match(QUANTIFIER);
    if (quantifier === null) return body;
    const [sign, exact, least = exact, most = exact] = quantifier;
    const min = sign === "+" ? 1 : Number(least ?? 0);
    const max = sign === "?" ? 1 : most ? Number(most) : Infinity;
    if (min > max) this.#fail(`The repeat ${sign} counts backwards. Put the smaller number first.`, start);
    const repeat: Repeat<Test> = { kind: "repeat", body, min, max, lazy: this.#take("?") };
    return !repeat.lazy && this.#take("+") ? { kind: "atomic", body: repeat } : repeat;
  }

  #atom<Test>(readTest: () => Test, stops: string): Pattern<Test> {
    const start = this.#index;
    const quantifier = this.#match(QUANTIFIER)?.[0];
    if (quantifier !== undefined) {
      const remedy = stops === "" ? "Put it after a tag or a group" : "Write .* for any text, or escape it with \\";
      this.#fail(`${show(quantifier)} has nothing to repeat. ${remedy}.`, start);
    }
    if (this.#match(BACK_REFERENCE)) {
      const reason = "A back-reference is not supported, as it can take exponential time. Write out the alternatives.";
      this.#fail(reason, start, "CHUNK_GRAMMAR_UNSUPPORTED");
    }
    const assertion = this.#match(ASSERTION)?.[0];
    if (assertion !== undefined)
      return { kind: "assert", assertion: assertionOf(assertion), at: this.#offsets[start]! };
    return this.#take("(") ? this.#group(readTest, stops, start) : { kind: "test", test: readTest() };
  }

  #group<Test>(readTest: () => Test, stops: string, start: number): Pattern<Test> {
    if (++this.#depth > MAX_DEPTH) {
      this.#fail(`Groups are nested more than ${MAX_DEPTH} deep. Remove needless ones.`, start, "LIMIT_EXCEEDED");
    }
    const outerCase = this.#ignoreCase;
    const kind = this.#groupKind(start);
    const body = this.#choice(readTest, stops);
    if (!this.#take(")")) this.#fail('This "(" is never closed. Add ")", or write \\( for the character.', start);
    this.#ignoreCase = outerCase;
    this.#depth--;
    return kind === null ? body : { kind, body };
  }

  #groupKind(start: number): "ahead" | "not-ahead" | null {
    if (!this.#take("?") || this.#take(":")) return null;
    if (this.#take("=")) return "ahead";
    if (this.#take("!")) return "not-ahead";
    const flag = this.#match(/-?i:/y)?.[0];
    if (flag === undefined) {
      const reason = this.#match(/<[=!]/y)
        ? "Lookbehind is not supported. Put the context before the braces: <DT>{<NN>}."
        : "This kind of group is not supported. Use (…), (?:…), (?=…), (?!…) or (?i:…).";
      this.#fail(reason, start, "CHUNK_GRAMMAR_UNSUPPORTED");
    }
    this.#ignoreCase = flag === "i:";
    return null;
  }

  #tokenTest(): TokenTest {
    const start = this.#index;
    if (!this.#take("<")) return this.#strayText();
    const anyTag = this.#text[this.#index] === "<";
    const tag = anyTag ? [{ ...this.#since(start), pattern: ANY_TAG }] : this.#alternatives();
    if (!this.#take("<")) return { tag, ...this.#closeAngle(start) };
    const word = this.#alternatives();
    this.#closeAngle(start);
    return { tag, word, ...this.#closeAngle(start) };
  }

  #strayText(): TokenTest {
    const start = this.#index;
    const character = this.#characterTest().source;
    if (character === ">") this.#fail('This ">" closes nothing. Remove it, or add its "<".', start);
    if (character.startsWith("[")) {
      this.#fail("Square brackets hold characters, not tags. Write (<DT>|<JJ>) or <DT|JJ> for a choice.", start);
    }
    return { tag: [], ...this.#since(start) };
  }

  #alternatives(): Alternative[] {
    const outerCase = this.#ignoreCase;
    const alternatives: Alternative[] = [];
    do {
      const start = this.#index;
      alternatives.push({ pattern: this.#sequence(() => this.#characterTest(), "<>"), ...this.#since(start) });
    } while (this.#take("|"));
    this.#ignoreCase = outerCase;
    return alternatives;
  }

  #closeAngle(start: number): Excerpt {
    if (this.#take(")")) this.#fail('This ")" closes nothing. Write \\) for the character.', this.#index - 1);
    if (!this.#take(">")) this.#fail('This "<" is never closed. Add ">" after the tag.', start);
    return this.#since(start);
  }

  #characterTest(): CharacterTest {
    const start = this.#index;
    const first = this.#text[start]!;
    if ("{}".includes(first)) this.#fail(`A brace here must be a repeat such as {2,3}, or be written \\${first}.`);
    const source = this.#match(first === "[" ? CLASS : CHARACTER)?.[0];
    if (source === undefined) {
      this.#fail(first === "[" ? 'This "[" is never closed. Add "]".' : "This backslash escapes nothing. Remove it.");
    }
    return { source, ignoreCase: this.#ignoreCase, at: this.#offsets[start]! };
  }

  #since(start: number): Excerpt {
    const from = this.#offsets[start]!;
    return { source: this.#source, start: from, end: this.#index > start ? this.#offsets[this.#index - 1]! + 1 : from };
  }

  #take(text: string): boolean {
    const found = this.#text.startsWith(text, this.#index);
    if (found) this.#index += text.length;
    return found;
  }

  #match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#index;
    const match = sticky.exec(this.#text);
    if (match !== null) this.#index = sticky.lastIndex;
    return match;
  }

  #fail(reason: string, index = this.#index, code?: string): never {
    throw new GrammarFault(this.#source, this.#offsets[index]!, reason, code);
  }
}
