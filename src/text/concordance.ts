import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { checkTokens, type Tokens } from "../core/tokens.ts";
import { alignRight } from "../probability/count-table.ts";
import { displayWidth, graphemes } from "../tree/width.ts";

/** One occurrence of a word or phrase, in its context. */
export interface ConcordanceLine {
  /** The tokens before it. */
  readonly left: string[];
  /** The word or phrase, as the text has it. */
  readonly query: string;
  /** The tokens after it. */
  readonly right: string[];
  /** The index of its first token. */
  readonly offset: number;
  /** As much of `left` as fits the line, padded so that the occurrences line up. */
  readonly leftPrint: string;
  /** As much of `right` as fits the line. */
  readonly rightPrint: string;
  /** The whole line. */
  readonly line: string;
}

/** How much of a concordance to give. */
export interface ConcordanceOptions {
  /** The width of a line, in columns. */
  readonly width?: number | undefined;
  /** The most lines. */
  readonly lines?: number | undefined;
}

/** Which tokens a `ConcordanceIndex` takes to be the same word. */
export interface ConcordanceIndexOptions {
  /** Tokens match if this gives the same for them, such as their lower case or their stem. By default they must be equal. */
  readonly key?: ((token: string) => string) | undefined;
}

export const checkConcordanceOptions = (options: ConcordanceOptions = {}): ConcordanceOptions =>
  checkOptions(options, ["width", "lines"]);

/** How many tokens on each side are enough to fill a line of this width. */
export const contextSize = (width: number): number => Math.floor(width / 4);

/** The characters from the start of `characters` that fit in so many columns. */
function fitting(characters: string[], columns: number): string[] {
  let left = columns;
  const end = characters.findIndex((character) => {
    left -= displayWidth(character);
    return left < 0;
  });
  return end < 0 ? characters : characters.slice(0, end);
}

/** The line for the `length` tokens at `offset`. */
export function concordanceLine(
  tokens: readonly string[],
  offset: number,
  length: number,
  width: number,
): ConcordanceLine {
  const query = tokens.slice(offset, offset + length).join(" ");
  const left = tokens.slice(Math.max(0, offset - contextSize(width)), offset);
  const right = tokens.slice(offset + length, offset + contextSize(width));
  const half = Math.max(0, Math.floor((width - displayWidth(query) - 2) / 2));
  const leftPrint = alignRight(
    fitting(graphemes(left.join(" ")).reverse(), half)
      .reverse()
      .join(""),
    half,
  );
  const rightPrint = fitting(graphemes(right.join(" ")), half).join("");
  return { left, query, right, offset, leftPrint, rightPrint, line: `${leftPrint} ${query} ${rightPrint}` };
}

/** The widest line, which is far wider than any screen. */
export const MAX_WIDTH = 10_000;

/** An index from each word to its places in a text. */
export class ConcordanceIndex {
  readonly #tokens: readonly string[];
  readonly #key: (token: string) => string;
  readonly #offsets = new Map<string, number[]>();

  constructor(tokens: Tokens, options: ConcordanceIndexOptions = {}) {
    const { key = (token: string) => token } = checkOptions(options, ["key"]);
    if (typeof key !== "function") throw invalidArgument("key", "a function of a token", key);
    this.#tokens = [...checkTokens(tokens)];
    this.#key = key;
    this.#tokens.forEach((token, offset) => {
      const form = key(token);
      const offsets = this.#offsets.get(form);
      if (offsets === undefined) this.#offsets.set(form, [offset]);
      else offsets.push(offset);
    });
  }

  /** The text. */
  tokens(): readonly string[] {
    return this.#tokens;
  }

  /** The index of each occurrence of a word, or of a phrase given as its tokens. */
  offsets(word: string | Tokens): number[] {
    const keys = phraseOf(word).map((token) => this.#key(token));
    const starts = this.#offsets.get(keys[0]!) ?? [];
    return starts.filter(
      (start) =>
        start + keys.length <= this.#tokens.length &&
        keys.every((key, i) => i === 0 || key === this.#key(this.#tokens[start + i]!)),
    );
  }

  /** The occurrences of a word or phrase: by default all, in lines of 80 columns. */
  findConcordance(word: string | Tokens, options?: ConcordanceOptions): ConcordanceLine[] {
    const { width = 80, lines = Infinity } = checkConcordanceOptions(options);
    if (checkInteger("width", width, 1) > MAX_WIDTH) throw invalidArgument("width", `at most ${MAX_WIDTH}`, width);
    const phrase = phraseOf(word);
    return this.offsets(phrase)
      .slice(0, checkInteger("lines", lines))
      .map((offset) => concordanceLine(this.#tokens, offset, phrase.length, width));
  }

  /** The first 25 lines, or as many as asked for, under a count of all. */
  formatConcordance(word: string | Tokens, options?: ConcordanceOptions): string {
    const { width, lines = 25 } = checkConcordanceOptions(options);
    const phrase = phraseOf(word);
    const total = this.offsets(phrase).length;
    const shown = this.findConcordance(phrase, { width, lines }).map(({ line }) => line);
    return total === 0 ? "no matches" : [`Displaying ${shown.length} of ${total} matches:`, ...shown].join("\n");
  }

  toString(): string {
    return `<ConcordanceIndex for ${this.#tokens.length} tokens (${this.#offsets.size} types)>`;
  }
}

function phraseOf(word: string | Tokens): readonly string[] {
  const phrase = typeof word === "string" ? [word] : checkTokens(word);
  if (phrase.length === 0) throw invalidArgument("word", "a word or a list of at least one", word);
  return phrase;
}
