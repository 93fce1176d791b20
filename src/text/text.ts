import { checkOptions, checkString } from "../core/arguments.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { FreqDist } from "../probability/freq-dist.ts";
import { BigramAssocMeasures } from "./association.ts";
import { BigramCollocationFinder } from "./collocations.ts";
import {
  ConcordanceIndex,
  type ConcordanceLine,
  type ConcordanceOptions,
  checkConcordanceOptions,
} from "./concordance.ts";
import { englishStopwords } from "./stopwords.ts";

/** Which collocations `Text` gives. */
export interface TextCollocationOptions {
  /** How many. The default is 20. */
  readonly num?: number | undefined;
  /** How many neighbouring words a pair is drawn from. The default is 2. */
  readonly windowSize?: number | undefined;
  /** Words in lower case that no collocation may have. The default is `englishStopwords()`. */
  readonly stopwords?: Tokens | undefined;
}

/** The tokens of a text, with quick ways to look into them. */
export class Text implements Iterable<string> {
  /** The tokens. */
  readonly tokens: readonly string[];
  /** The name that was given, or else the first words. */
  readonly name: string;
  #index: ConcordanceIndex | undefined;

  constructor(tokens: Tokens, options: { readonly name?: string | undefined } = {}) {
    const { name } = checkOptions(options, ["name"]);
    this.tokens = [...checkTokens(tokens)];
    this.name = checkString("name", name ?? `${this.tokens.slice(0, 8).join(" ")}...`);
  }

  /** The number of tokens. */
  get length(): number {
    return this.tokens.length;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.tokens.values();
  }

  /** How often a token occurs, in just this case. */
  count(word: string): number {
    return this.tokens.reduce((count, token) => count + Number(token === word), 0);
  }

  /** The count of each token. */
  vocab(): FreqDist {
    return new FreqDist(this.tokens);
  }

  get #concordances(): ConcordanceIndex {
    this.#index ??= new ConcordanceIndex(this.tokens, { key: (token) => token.toLowerCase() });
    return this.#index;
  }

  /** The occurrences of a word or phrase in any case, lined up: by default the first 25, in 79 columns. */
  concordance(word: string | Tokens, options?: ConcordanceOptions): string {
    const { width = 79, lines } = checkConcordanceOptions(options);
    return this.#concordances.formatConcordance(word, { width, lines });
  }

  /** The lines of `concordance`, as data. */
  concordanceList(word: string | Tokens, options?: ConcordanceOptions): ConcordanceLine[] {
    const { width = 79, lines = 25 } = checkConcordanceOptions(options);
    return this.#concordances.findConcordance(word, { width, lines });
  }

  /** The best pairs by likelihood ratio that occur more than once, without stop words or words of under three letters. */
  collocationList(options: TextCollocationOptions = {}): (readonly [string, string])[] {
    const { num = 20, windowSize, stopwords } = checkOptions(options, ["num", "windowSize", "stopwords"]);
    const ignored = new Set(checkTokens(stopwords ?? englishStopwords()));
    return BigramCollocationFinder.fromWords(this.tokens, { windowSize })
      .applyFreqFilter(2)
      .applyWordFilter((word) => word.length < 3 || ignored.has(word.toLowerCase()))
      .nbest(BigramAssocMeasures.likelihoodRatio, num);
  }

  /** `collocationList` as one line of text. */
  collocations(options?: TextCollocationOptions): string {
    return this.collocationList(options)
      .map((pair) => pair.join(" "))
      .join("; ");
  }

  toString(): string {
    return `<Text: ${this.name}>`;
  }

  /** The tokens. */
  toJSON(): readonly string[] {
    return this.tokens;
  }
}
