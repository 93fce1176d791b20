import { checkList, checkString } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { matchAt, ReadError, readNumber, readString } from "../core/literals.ts";
import { excerptAt } from "../core/position.ts";
import { formatString } from "../core/python.ts";
import { type Directives, OPEN_KINDS, type OpenKind } from "./directives.ts";
import type { GrammarProblem, GrammarSpan } from "./problems.ts";
import type { Pattern } from "./right-sides.ts";
import { type HelperSyntax, type SourceRule, sourceRules, type WrittenRule } from "./source-rules.ts";

/** What sets one kind of grammar file apart from the others. `line` is a statement, with its continuations joined. */
export interface GrammarSyntax<Category extends object> extends HelperSyntax<Category> {
  /** Reads the category at `at`, and gives it and the offset after it. A fault is a `ReadError` in `line`. */
  readCategory(line: string, at: number, side: "left" | "right"): [category: Category, end: number];
  /** Whether the `#`, quote, bracket or `+` at `at` begins a category, rather than meaning what it usually does. */
  claims?(line: string, at: number): boolean;
  /** Whether rules carry probabilities in square brackets. Their right sides are then plain. */
  readonly probabilistic?: boolean;
  /** Whether the grammar may declare open categories and words to ignore. */
  readonly hasDirectives?: boolean;
}

/** All that could be read of a grammar file, and a problem for each statement that could not. */
export interface GrammarSource<Category> {
  readonly text: string;
  /** The declared start, or else the first rule's left side. Absent only if there are faults. */
  readonly start: { readonly category: Category; readonly place: GrammarSpan } | undefined;
  readonly rules: readonly SourceRule<Category>[];
  readonly directives: Directives;
  /** Where each open category is declared. */
  readonly openPlaces: ReadonlyMap<string, GrammarSpan>;
  /** The left sides of the faulty rules, which a check should not call undefined. */
  readonly unfinished: readonly Category[];
  readonly faults: readonly GrammarProblem[];
}

const SPACE = /\s*/y;
const ARROW = /->|→/y;
const START_DIRECTIVE = /%\s*start\s+/y;
const OPEN_DIRECTIVE = new RegExp(`%\\s*(${OPEN_KINDS.join("|")})\\b`, "y");
const IGNORE_DIRECTIVE = /%\s*ignore\b/y;
/** Brackets are read and compiled by recursion. */
const MAX_DEPTH = 100;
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

/** The first line of a printed grammar, followed by its directives and its rules. */
export function formatGrammar(start: string, rules: readonly string[], directives: readonly string[] = []): string {
  return [`Grammar with ${rules.length} productions (start state = ${start})`, ...directives, ...rules].join("\n    ");
}

class GrammarReader<Category extends object> {
  readonly #text: string;
  readonly #syntax: GrammarSyntax<Category>;
  /** The offset of each line, and last the length of the text. */
  readonly #lineStarts = [0];
  readonly #rules: WrittenRule<Category>[] = [];
  readonly #open = new Map<string, OpenKind>();
  readonly #openPlaces = new Map<string, GrammarSpan>();
  readonly #ignored: string[] = [];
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
    const { rules, faults, unfinished } = sourceRules(this.#rules, this.#syntax);
    return {
      text: this.#text,
      start,
      rules,
      directives: { open: this.#open, ignored: this.#ignored },
      openPlaces: this.#openPlaces,
      unfinished: [...this.#unfinished, ...unfinished],
      faults: [...this.#faults, ...faults],
    };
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
    else if (this.#line[this.#at] === "%") this.#readDirective();
    else this.#readRule();
  }

  #readDirective(): void {
    const kind = matchAt(OPEN_DIRECTIVE, this.#line, this.#at)?.[1] as OpenKind | undefined;
    if (!this.#syntax.hasDirectives) {
      const isMisplaced = kind !== undefined || matchAt(IGNORE_DIRECTIVE, this.#line, this.#at) !== null;
      this.#fail(
        `the directive %start and a symbol${isMisplaced ? "; this one belongs in a feature grammar (.fcfg)" : ""}`,
      );
    }
    if (!this.#accept(OPEN_DIRECTIVE) && !this.#accept(IGNORE_DIRECTIVE)) {
      this.#fail("the directive %start, %number, %words or %list and a symbol, or %ignore and quoted words");
    }
    this.#more();
    do {
      if (kind !== undefined) this.#readOpen(kind);
      else this.#ignored.push(this.#readTerminal() ?? this.#fail("a quoted word or phrase to ignore"));
    } while (this.#more());
  }

  #readOpen(kind: OpenKind): void {
    const from = this.#at;
    const name = this.#syntax.nameOf(this.#category("right"));
    if (this.#line.slice(from, this.#at) !== name) this.#fail(`the name ${name} alone, without features`, from);
    if (this.#open.has(name)) this.#fail(`a new category, but ${name} is already open`, from);
    this.#open.set(name, kind);
    this.#openPlaces.set(name, this.#place(from));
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
    const parts: Pattern<Category>[] = [];
    let prob: number | undefined;
    this.#more();
    const from = this.#at;
    let to = from;
    for (; this.#more() && this.#line[this.#at] !== "|"; to = this.#at) {
      if (!this.#syntax.probabilistic) parts.push(this.#readPart(0));
      else if (this.#line[this.#at] === "[") prob = this.#readProbability();
      else parts.push(this.#readItem());
    }
    this.#rules.push({ lhs, parts, prob, place: this.#place(from, to), lhsPlace });
  }

  /** An item or a bracket, with the `?`, `*` or `+` that may follow it. */
  #readPart(depth: number): Pattern<Category> {
    const opening = this.#line[this.#at];
    if (opening === ")") this.#fail('a symbol or a quoted word, but this ")" closes nothing');
    if (opening === "*" || opening === "?") this.#fail(`one word, symbol or bracket directly before ${opening}`);
    const isGroup = opening === "(" && !this.#claimed();
    const part = isGroup ? this.#readGroup(depth + 1) : this.#readItem();
    const kind = this.#line[this.#at];
    if (kind !== "?" && kind !== "*" && (kind !== "+" || (!isGroup && this.#claimed()))) return part;
    this.#at++;
    return { kind, part };
  }

  #readGroup(depth: number): Pattern<Category> {
    const from = this.#at++;
    if (depth > MAX_DEPTH) this.#fail(`brackets that are at most ${MAX_DEPTH} deep`, from);
    const choices: Pattern<Category>[][] = [[]];
    for (;;) {
      if (!this.#more()) this.#fail('a ")" to close this bracket', from);
      if (this.#accept(/\)/y)) return { kind: "choice", parts: choices.map((parts) => ({ kind: "sequence", parts })) };
      if (this.#accept(/\|/y)) choices.push([]);
      else choices.at(-1)!.push(this.#readPart(depth));
    }
  }

  #readItem(): Pattern<Category> {
    const from = this.#at;
    return { kind: "item", value: this.#readTerminal() ?? this.#category("right"), place: this.#place(from) };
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
