import type { FeatureChart } from "../features/chart.ts";
import { Outlook } from "../features/outlook.ts";
import type { Lattice } from "./lattice.ts";
import type { ListPhrase, OpenCategory, Phrase } from "./vocabulary.ts";

/** A word or an entry that can come next. It replaces the text from the offset `start` on. */
export interface Suggestion {
  readonly text: string;
  readonly start: number;
}

/** What can follow the beginnings of a typed text, so that it can still become a sentence. */
export class Continuations {
  readonly outlook: Outlook;
  readonly #lattice: Lattice;
  readonly #chart: FeatureChart;

  constructor(lattice: Lattice, chart: FeatureChart) {
    const { grammar, open } = lattice.vocabulary;
    this.outlook = new Outlook(grammar, chart, open);
    this.#lattice = lattice;
    this.#chart = chart;
  }

  /** The grammar's words that can begin at a position, among those whose keys begin with `prefix`. */
  terminals(position: number, prefix = ""): Phrase[] {
    const candidates = [...this.#lattice.vocabulary.terminals.startingWith(prefix)];
    return candidates.filter(({ symbol, isElided }) => !isElided && this.#allows(position, symbol, symbol));
  }

  /** Whether some match of an open category can begin at a position. */
  allowsCategory(position: number, { symbol, shapes }: OpenCategory): boolean {
    return shapes.some((shape) => this.#allows(position, symbol, this.#chart.automaton.categoryOf(shape)));
  }

  /** The entries of a list that can begin at a position, likewise: at most `max`, in the order of their keys. */
  entries(position: number, category: OpenCategory, prefix: string, max: number): ListPhrase[] {
    const { automaton } = this.#chart;
    const found: ListPhrase[] = [];
    for (const [shape, table] of category.entriesByShape()) {
      const fits = (entry?: ListPhrase) =>
        this.#allows(
          position,
          category.symbol,
          automaton.categoryOf(entry ? category.testedPart(shape, entry.value) : shape),
        );
      let count = 0;
      for (const entry of table.startingWith(prefix)) {
        if (count === max || (count === 0 && !fits())) break;
        if (category.testsValue && !fits(entry)) continue;
        found.push(entry);
        count++;
      }
    }
    return found.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).slice(0, max);
  }

  /** What finishes the words that have been begun, and then what can follow them. A list gives at most `max` entries. */
  suggestions(max: number): Suggestion[] {
    const { typed, vocabulary, length } = this.#lattice;
    const isWordOpen = length > 0 && typed.token(length - 1).end === typed.text.length;
    const found = new Map<string, Suggestion>();
    for (let first = 0; first <= length; first++) {
      let key = "";
      for (let token = first; token < length; token++) key += typed.keyPart(first, token);
      const prefix = first === length || isWordOpen ? key : `${key} `;
      const start = first === length ? typed.text.length : typed.token(first).start;
      const entries = vocabulary.open.flatMap((category) => this.entries(first, category, prefix, max));
      for (const phrase of [...this.terminals(first, prefix), ...entries]) {
        if (phrase.key !== key && !found.has(phrase.text)) found.set(phrase.text, { text: phrase.text, start });
      }
    }
    return [...found.values()];
  }

  #allows(position: number, symbol: number, category: number): boolean {
    return this.#lattice.originsOf(position).some((origin) => this.outlook.allows(symbol, category, origin));
  }
}
