import { show } from "../core/errors.ts";
import { ReadError } from "../core/literals.ts";
import { type Position, positionAt } from "../core/position.ts";
import { canonicalForm } from "../core/word-forms.ts";

/** Something in the text of a valuation that can be read, but is probably not what was meant. */
export interface ValuationWarning extends Position {
  readonly message: string;
}

/** What a line gives its symbol: an individual, a truth value, or tuples. */
type Meaning = string | boolean | string[][];

const BLANK = /(?:\s|#.*)*/y;
const SPACE = /[^\S\r\n]*/y;
const SYMBOL = /[^\s=#{}(),]+/y;
const ARROW = /=+>/y;
// An individual may have spaces inside it, and a `#` that follows no space. In double quotes it may hold anything.
const INDIVIDUAL =
  /"[^"\r\n]*"(?=[^\S\r\n]*(?:[,)}#\r\n]|$))|[^\s#{}(),](?:[^\s{}(),=]|=(?!>)|[^\S\r\n]+(?=[^\s#{}(),=]))*/y;
const LINE_END = /(?:#.*)?(?:[\r\n]|$)/y;
/** Finding a line reads the text up to it, so only the first few suspect individuals are reported. */
const MOST_WARNINGS = 20;

/** Reads lines such as `john => b1` and `see => {(b1, g1), (b2, g1)}`. A set may run over several lines. */
class ValuationReader {
  readonly warnings: ValuationWarning[] = [];
  readonly #text: string;
  /** The first spelling of each individual, by its canonical form. */
  readonly #spellings = new Map<string, string>();
  #position = 0;

  constructor(text: string) {
    this.#text = text;
  }

  read(): Map<string, Meaning> {
    const meanings = new Map<string, Meaning>();
    for (this.#match(BLANK); this.#position < this.#text.length; this.#match(BLANK)) {
      const start = this.#position;
      const symbol = this.#expect(SYMBOL, "a symbol, as in john => b1");
      if (meanings.has(symbol)) throw new ReadError(`a new symbol, but ${show(symbol)} has a value`, start, this.#text);
      this.#expect(ARROW, '"=>" after the symbol');
      meanings.set(symbol, this.#meaning());
      this.#expect(LINE_END, "the end of the line");
    }
    if (meanings.size === 0) this.#warn("The valuation is empty. Give each symbol a line, as in lamp => {l1, l2}.", 0);
    return meanings;
  }

  #meaning(): Meaning {
    this.#match(SPACE);
    if (this.#take("{")) return this.#list("}", () => this.#tuple());
    const individual = this.#expect(INDIVIDUAL, "an individual, True, False or a set in braces");
    return individual === "True" || individual === "False" ? individual === "True" : this.#spelling(individual);
  }

  #tuple(): string[] {
    return this.#take("(") ? this.#list(")", () => this.#member()) : [this.#member()];
  }

  #member(): string {
    const individual = this.#expect(INDIVIDUAL, "an individual");
    if (/^[^"].*[\s;]/.test(individual) && !this.#spellings.has(canonicalForm(individual))) {
      const remedy = "Put commas between several, or double quotes around one.";
      this.#warn(`${show(individual)} is read as one individual. ${remedy}`, this.#position - individual.length);
    }
    return this.#spelling(individual);
  }

  #spelling(individual: string): string {
    const form = canonicalForm(individual);
    if (!this.#spellings.has(form)) this.#spellings.set(form, individual);
    return this.#spellings.get(form)!;
  }

  #warn(message: string, at: number): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push({ message, ...positionAt(this.#text, at) });
  }

  /** Items between commas, up to `closer`. A comma may follow the last one. */
  #list<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    for (this.#match(BLANK); !this.#take(closer); this.#match(BLANK)) {
      items.push(item());
      this.#match(BLANK);
      if (!this.#take(",") && this.#text[this.#position] !== closer) throw this.#error(`"," or "${closer}"`);
    }
    return items;
  }

  #take(symbol: string): boolean {
    const found = this.#text[this.#position] === symbol;
    if (found) this.#position++;
    return found;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const text = pattern.exec(this.#text)?.[0];
    this.#position += text?.length ?? 0;
    return text;
  }

  #expect(pattern: RegExp, expected: string): string {
    this.#match(SPACE);
    const text = this.#match(pattern);
    if (text === undefined) throw this.#error(expected);
    return text;
  }

  #error(expected: string): ReadError {
    return new ReadError(expected, this.#position, this.#text);
  }
}

/** The symbols of NLTK's `.val` text, each with its meaning. */
export function readValuation(text: string): { meanings: Map<string, Meaning>; warnings: ValuationWarning[] } {
  const reader = new ValuationReader(text);
  return { meanings: reader.read(), warnings: reader.warnings };
}
