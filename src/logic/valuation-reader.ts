import { show } from "../core/errors.ts";
import { ReadError } from "../core/literals.ts";

/** What a line gives its symbol: an individual, a truth value, or tuples. */
type Meaning = string | boolean | string[][];

const BLANK = /(?:\s|#.*)*/y;
const SPACE = /[^\S\r\n]*/y;
const SYMBOL = /[^\s=#{}(),]+/y;
const ARROW = /=+>/y;
// An individual may have spaces inside it, and a `#` that follows no space.
const INDIVIDUAL = /[^\s#{}(),](?:[^\s{}(),=]|=(?!>)|[^\S\r\n]+(?=[^\s#{}(),=]))*/y;
const LINE_END = /(?:#.*)?(?:[\r\n]|$)/y;

/** Reads lines such as `john => b1` and `see => {(b1, g1), (b2, g1)}`. A set may run over several lines. */
class ValuationReader {
  readonly #text: string;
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
    return meanings;
  }

  #meaning(): Meaning {
    this.#match(SPACE);
    if (this.#take("{")) return this.#list("}", () => this.#tuple());
    const individual = this.#expect(INDIVIDUAL, "an individual, True, False or a set in braces");
    return individual === "True" || individual === "False" ? individual === "True" : individual;
  }

  #tuple(): string[] {
    const individual = (): string => this.#expect(INDIVIDUAL, "an individual");
    return this.#take("(") ? this.#list(")", individual) : [individual()];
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
export function readValuation(text: string): Map<string, Meaning> {
  return new ValuationReader(text).read();
}
