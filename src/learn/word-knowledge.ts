import { avalanche, mix } from "../core/hash.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { FingerprintTable } from "./fingerprint-table.ts";
import { FACTS, lowerKey } from "./spelling.ts";

/** What is known of a word in any case, a byte for each of `FACTS`. 0 means that nothing is. */
export type WordFacts = Record<(typeof FACTS)[number], number>;

/** A name of several words, with a bit for each of at most three types that it can have. */
export interface ListedName {
  readonly words: readonly string[];
  readonly types: number;
}

const TYPE_BITS = 0b111;
/** Set for a run of words that is the start of a longer name. */
const GOES_ON = 0b1000;

/** Where a token stands in a listed name. */
const [FIRST, MIDDLE, LAST] = [1, 2, 3];

const extended = (run: number, word: string): number => avalanche(mix(run, lowerKey(word)));

/**
 * What dictionaries, word vectors and lists of names say of words that no training corpus has. A model that learns with
 * such a table keeps it in its file, so the meaning of the bytes is the business of the script that builds it.
 */
export class WordKnowledge {
  readonly #words: FingerprintTable;
  /** For each of `FACTS`, a byte for each word. */
  readonly #facts: readonly Uint8Array[];
  /** Every listed name and every start of one, with its types and `GOES_ON`. */
  readonly #runs: FingerprintTable;
  readonly #runBits: Uint8Array;

  private constructor(words: FingerprintTable, facts: Uint8Array[], runs: FingerprintTable, runBits: Uint8Array) {
    this.#words = words;
    this.#facts = facts;
    this.#runs = runs;
    this.#runBits = runBits;
  }

  /** Where two words have one key, the first stands. */
  static of(known: ReadonlyMap<string, WordFacts>, names: Iterable<ListedName> = []): WordKnowledge {
    const byKey = new Map([...known].reverse().map(([word, facts]) => [lowerKey(word), facts]));
    const words = FingerprintTable.of(byKey.keys());
    const columns = FACTS.map((name) => {
      const column = new Uint8Array(words.size);
      for (const [key, facts] of byKey) column[words.indexOf(key)] = facts[name];
      return column;
    });
    const bits = new Map<number, number>();
    for (const name of names) {
      for (let i = 0, run = 0; i < name.words.length; i++) {
        run = extended(run, name.words[i]!);
        bits.set(run, (bits.get(run) ?? 0) | (i === name.words.length - 1 ? name.types : GOES_ON));
      }
    }
    const runs = FingerprintTable.of(bits.keys());
    const runBits = new Uint8Array(runs.size);
    for (const [run, set] of bits) runBits[runs.indexOf(run)]! |= set;
    return new WordKnowledge(words, columns, runs, runBits);
  }

  /** The same without the names, for a model that does not match them. */
  withoutNames(): WordKnowledge {
    return new WordKnowledge(this.#words, [...this.#facts], FingerprintTable.of([]), new Uint8Array(0));
  }

  factsOf(word: string): WordFacts {
    const index = this.#words.indexOf(lowerKey(word));
    const facts = {} as WordFacts;
    for (let i = 0; i < FACTS.length; i++) facts[FACTS[i]!] = index < 0 ? 0 : this.#facts[i]![index]!;
    return facts;
  }

  /** Writes the facts of the word with this `lowerKey` from `rows[at]` on, each plus one, as a column cannot be 0. */
  describe(key: number, rows: Int32Array, at: number): void {
    const index = this.#words.indexOf(key);
    for (let i = 0; i < FACTS.length; i++) rows[at + i] = index < 0 ? 1 : 1 + this.#facts[i]![index]!;
  }

  /**
   * Finds the longest listed names from left to right, in any case. `places[i]` becomes 0 for a token outside them,
   * and otherwise four times the name's types, plus 1, 2 or 3 for its first, a middle or its last token.
   */
  matchNames(words: readonly string[], places: Int32Array): void {
    for (let start = 0; start < words.length; ) {
      let end = start + 1;
      let types = 0;
      for (let at = start, run = 0, bits = GOES_ON; bits & GOES_ON && at < words.length; ) {
        run = extended(run, words[at++]!);
        const index = this.#runs.indexOf(run);
        bits = index < 0 ? 0 : this.#runBits[index]!;
        if ((bits & TYPE_BITS) === 0) continue;
        end = at;
        types = bits & TYPE_BITS;
      }
      places[start++] = types && 4 * types + FIRST;
      for (; start < end; start++) places[start] = 4 * types + (start === end - 1 ? LAST : MIDDLE);
    }
  }

  toFields(): ModelFields {
    return { words: this.#words.toFields(), facts: this.#facts, runs: this.#runs.toFields(), runBits: this.#runBits };
  }

  static fromFields(fields: ModelReader): WordKnowledge {
    const words = FingerprintTable.fromFields(fields.group("words"));
    const facts = fields.list("facts", (column) => column instanceof Uint8Array);
    const runs = FingerprintTable.fromFields(fields.group("runs"));
    const runBits = fields.array("runBits", Uint8Array);
    const isWhole = facts.length === FACTS.length && facts.every((column) => column.length === words.size);
    fields.check(isWhole && runBits.length === runs.size, "its table of words does not fit together");
    return new WordKnowledge(words, facts, runs, runBits);
  }
}
