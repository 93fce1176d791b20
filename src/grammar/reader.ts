import { checkList, checkString } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { matchAt, ReadError, readNumber, readString } from "../core/literals.ts";
import { excerptAt } from "../core/position.ts";
import { formatString } from "../core/python.ts";
import type { GrammarProblem, GrammarSpan } from "./problems.ts";

/** What sets one kind of grammar file apart from the others. `line` is a statement, with its continuations joined. */
export interface GrammarSyntax<Category extends object> {
  /** Reads the category at `at`, and gives it and the offset after it. A fault is a `ReadError` in `line`. */
  readCategory(line: string, at: number, side: "left" | "right"): [category: Category, end: number];
  /** Whether the `#` or the quote at `at` begins a category rather than a comment or a word. */
  claims?(line: string, at: number): boolean;
  /** Whether rules carry probabilities in square brackets. */
  readonly probabilistic?: boolean;
}

/** One alternative of a rule, as written. `place` is that of its right side. */
export interface SourceRule<Category> {
  readonly lhs: Category;
  readonly rhs: readonly (Category | string)[];
  readonly prob: number | undefined;
  readonly place: GrammarSpan;
  readonly lhsPlace: GrammarSpan;
  readonly rhsPlaces: readonly GrammarSpan[];
}

/** All that could be read of a grammar file, and a problem for each statement that could not. */
export interface GrammarSource<Category> {
  readonly text: string;
  /** The declared start, or else the first rule's left side. Absent only if there are faults. */
  readonly start: { readonly category: Category; readonly place: GrammarSpan } | undefined;
  readonly rules: readonly SourceRule<Category>[];
  /** The left sides of the faulty rules, which a check should not call undefined. */
  readonly unfinished: readonly Category[];
  readonly faults: readonly GrammarProblem[];
}

const SPACE = /\s*/y;
const ARROW = /->|→/y;
const START_DIRECTIVE = /%\s*start\s+/y;
/** The first line of a printed grammar. */
const HEADER = /Grammar with \d+ productions \(start state = /y;

/** The text of a grammar that is given whole or line by line. */
export function grammarText(source: string | Iterable<string>): string {
  if (typeof source !== "object") return checkString("grammar", source);
  return checkList("grammar", source)
    .map((line, index) => checkString(`Line ${index + 1}`, line).replace(/\r?\n$/, ""))
    .join("\n");
}

/** Reads a grammar file to its end, whatever faults it has. */
export function readGrammar<Category extends object>(
  text: string,
  syntax: GrammarSyntax<Category>,
): GrammarSource<Category> {
  return new GrammarReader(checkString("grammar", text), syntax).read();
}

/** Throws the first of a file's faults, if it has any. */
export function refuseFaults(text: string, faults: readonly GrammarProblem[]): void {
  const [first] = faults;
  if (first === undefined) return;
  const excerpt = first.end > first.start ? `\n${excerptAt(text, first.start)}` : "";
  const rest = faults.length > 1 ? `\nThis is the first of ${faults.length} faults; the grammar check lists all.` : "";
  throw new SyntagmaError("INVALID_GRAMMAR", first.message + excerpt + rest, {
    value: first.symbol ?? text.slice(first.start, first.end),
    line: first.line,
    column: first.column,
  });
}

/** A word as a grammar file spells it. Quotes know no escapes, so the few words that need one are written `$'…'`. */
export function formatTerminal(word: string): string {
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(word) || (word.includes("'") && word.includes('"'))) {
    return `$${formatString(word)}`;
  }
  return word === "" || word.includes("'") ? `"${word}"` : `'${word}'`;
}

/** The first line of a printed grammar, followed by its rules. */
export function formatGrammar(start: string, rules: readonly string[]): string {
  return [`Grammar with ${rules.length} productions (start state = ${start})`, ...rules].join("\n    ");
}

class GrammarReader<Category extends object> {
  readonly #text: string;
  readonly #syntax: GrammarSyntax<Category>;
  /** The offset of each line, and last the length of the text. */
  readonly #lineStarts = [0];
  readonly #rules: SourceRule<Category>[] = [];
  readonly #unfinished: Category[] = [];
  readonly #faults: GrammarProblem[] = [];
  #start: GrammarSource<Category>["start"];

  // The statement in hand: its text, the offset of that in the file, and how far it has been read.
  #line = "";
  #base = 0;
  #at = 0;

  constructor(text: string, syntax: GrammarSyntax<Category>) {
    this.#text = text;
    this.#syntax = syntax;
    for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) this.#lineStarts.push(index + end.length);
    this.#lineStarts.push(text.length);
  }

  read(): GrammarSource<Category> {
    // The next statement starts below where this one stopped, so a backslash at the end of a comment joins nothing.
    for (let row = 0; row < this.#lineStarts.length - 1; row = this.#rowOf(this.#base + this.#at) + 1) {
      this.#load(row);
      try {
        this.#readStatement();
      } catch (error) {
        if (!(error instanceof SyntagmaError)) throw error;
        this.#record(error);
      }
    }
    const [first] = this.#rules;
    if (first === undefined && this.#faults.length === 0) {
      const message = "The grammar has no rules. Write one a line, such as: S -> NP 'sleeps'";
      this.#faults.push({ kind: "syntax", severity: "error", message, start: 0, end: 0, line: 1, column: 1 });
    }
    const start = this.#start ?? (first && { category: first.lhs, place: first.lhsPlace });
    return { text: this.#text, start, rules: this.#rules, unfinished: this.#unfinished, faults: this.#faults };
  }

  /** Takes up the statement on `row`. Continuation marks turn into as many spaces, which keeps every offset true. */
  #load(row: number): void {
    this.#base = this.#lineStarts[row]!;
    this.#line = "";
    this.#at = 0;
    for (; row < this.#lineStarts.length - 1; row++) {
      const whole = this.#text.slice(this.#lineStarts[row], this.#lineStarts[row + 1]);
      const content = whole.trimEnd();
      const continues = content.endsWith("\\") && !content.trimStart().startsWith("#");
      this.#line += continues ? content.slice(0, -1).padEnd(whole.length) : content;
      if (!continues) return;
    }
  }

  #rowOf(offset: number): number {
    let [low, high] = [0, this.#lineStarts.length - 2];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #place(from: number, to = this.#at): GrammarSpan {
    const start = this.#base + from;
    const row = this.#rowOf(start);
    return { start, end: this.#base + to, line: row + 1, column: start - this.#lineStarts[row]! + 1 };
  }

  #record(error: SyntagmaError): void {
    const known = error instanceof ReadError;
    const message = known ? `Expected ${error.expected}.` : error.reason;
    const at = Math.min(known ? error.position : this.#at, this.#line.length);
    this.#at = this.#line.length;
    this.#faults.push({ kind: "syntax", severity: "error", message, ...this.#place(at) });
  }

  #fail(expected: string, at = this.#at): never {
    throw new ReadError(expected, at, this.#line);
  }

  #accept(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#line)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #claimed(): boolean {
    return this.#syntax.claims?.(this.#line, this.#at) ?? false;
  }

  /** Skips white space, and tells whether anything but a comment follows. */
  #more(): boolean {
    this.#accept(SPACE);
    return this.#at < this.#line.length && (this.#line[this.#at] !== "#" || this.#claimed());
  }

  #category(side: "left" | "right"): Category {
    const [category, end] = this.#syntax.readCategory(this.#line, this.#at, side);
    this.#at = end;
    return category;
  }

  #readStatement(): void {
    if (!this.#more()) return;
    if (this.#accept(HEADER)) this.#readStart(/\s*\)/y);
    else if (this.#accept(START_DIRECTIVE)) this.#readStart(SPACE);
    else if (this.#line[this.#at] === "%") this.#fail("the directive %start and a symbol");
    else this.#readRule();
  }

  #readStart(closing: RegExp): void {
    const from = this.#at;
    this.#start = { category: this.#category("right"), place: this.#place(from) };
    if (!this.#accept(closing) || this.#more()) this.#fail("nothing but one start symbol");
  }

  #readRule(): void {
    const from = this.#at;
    const lhs = this.#category("left");
    const lhsPlace = this.#place(from);
    this.#unfinished.push(lhs);
    this.#accept(SPACE);
    if (!this.#accept(ARROW)) this.#fail('an arrow, "->"');
    do this.#readAlternative(lhs, lhsPlace);
    while (this.#accept(/\|/y));
    this.#unfinished.pop();
  }

  #readAlternative(lhs: Category, lhsPlace: GrammarSpan): void {
    const rhs: (Category | string)[] = [];
    const rhsPlaces: GrammarSpan[] = [];
    let prob: number | undefined;
    this.#more();
    const from = this.#at;
    let to = from;
    for (; this.#more() && this.#line[this.#at] !== "|"; to = this.#at) {
      const at = this.#at;
      if (this.#syntax.probabilistic && this.#line[at] === "[") {
        prob = this.#readProbability();
      } else {
        rhs.push(this.#readTerminal() ?? this.#category("right"));
        rhsPlaces.push(this.#place(at));
      }
    }
    this.#rules.push({ lhs, rhs, prob, place: this.#place(from, to), lhsPlace, rhsPlaces });
  }

  #readTerminal(): string | undefined {
    const [line, at] = [this.#line, this.#at];
    if (matchAt(/\$['"]/y, line, at)) {
      const [word, end] = readString(line, at + 1);
      this.#at = end;
      return word;
    }
    const quote = line[at];
    if ((quote !== "'" && quote !== '"') || this.#claimed()) return undefined;
    const end = line.indexOf(quote, at + 1);
    if (end < 0) this.#fail(`a closing ${quote} for this word`);
    this.#at = end + 1;
    return line.slice(at + 1, end);
  }

  #readProbability(): number {
    this.#accept(/\[\s*/y);
    const [prob, end] = readNumber(this.#line, this.#at);
    if (prob < 0 || prob > 1) this.#fail("a probability from 0 to 1");
    this.#at = end;
    if (!this.#accept(/\s*\]/y)) this.#fail('"]" after the probability');
    return prob;
  }
}
