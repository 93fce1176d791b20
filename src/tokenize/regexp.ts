import { checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { pythonRegExp } from "../core/python-regexp.ts";
import { afterCharacter, flagEnd, graphemeEnd } from "./characters.ts";
import { type Span, Tokenizer } from "./tokenizer.ts";

/** How a `RegexpTokenizer` reads its pattern. */
export interface RegexpTokenizerOptions {
  /** Whether the pattern matches what lies between the tokens, not the tokens. */
  readonly gaps?: boolean | undefined;
  /** Whether to drop empty tokens, as between two gaps. The default is `true`. */
  readonly discardEmpty?: boolean | undefined;
  /** Python's flags for a pattern that is a string, as letters: any of `i`, `m`, `s`, `x` and `a`. The default is `"ms"`. */
  readonly flags?: string | undefined;
}

/**
 * Cuts text with a regular expression. A token is a whole match, whatever its groups. A pattern given as a string is read
 * as Python reads it, and its matches are moved to the edges of graphemes; a `RegExp` is used as it is.
 */
export class RegexpTokenizer extends Tokenizer {
  readonly #regExp: RegExp;
  readonly #gaps: boolean;
  readonly #discardEmpty: boolean;
  readonly #keepsGraphemes: boolean;

  constructor(pattern: string | RegExp, options: RegexpTokenizerOptions = {}) {
    super();
    const {
      gaps = false,
      discardEmpty = true,
      flags = "ms",
    } = checkOptions(options, ["gaps", "discardEmpty", "flags"]);
    if (!/^[imsxau]*$/.test(checkString("flags", flags))) throw invalidArgument("flags", 'letters of "imsxa"', flags);
    this.#regExp = pythonRegExp(pattern, `${flags}g`);
    this.#gaps = gaps;
    this.#discardEmpty = discardEmpty;
    this.#keepsGraphemes = typeof pattern === "string";
  }

  /** Where each token lies in `text`. */
  spanTokenize(text: string): Span[] {
    const matches = this.#matches(checkString("text", text));
    const spans = this.#gaps ? spansBetween(matches, text.length) : matches;
    return this.#discardEmpty ? spans.filter(([start, end]) => start < end) : spans;
  }

  #matches(text: string): Span[] {
    const spans: Span[] = [];
    for (let from = 0; from <= text.length; ) {
      const match = this.#search(text, from);
      if (match === null) break;
      const start = this.#edge(text, from, match.index);
      if (start > match.index) {
        from = start;
        continue;
      }
      const end = this.#edge(text, start, start + match[0].length);
      spans.push([start, end]);
      from = end > start ? end : afterCharacter(text, end);
    }
    return spans;
  }

  /** The first place from `index` on at which to cut, given that `from` is such a place. */
  #edge(text: string, from: number, index: number): number {
    return this.#keepsGraphemes ? graphemeEnd(text, flagEnd(text, from, index)) : index;
  }

  #search(text: string, from: number): RegExpExecArray | null {
    this.#regExp.lastIndex = from;
    try {
      return this.#regExp.exec(text);
    } catch (cause) {
      const reason = "One match is too long for JavaScript's regular expressions. Cut the text into lines first.";
      throw new SyntagmaError("LIMIT_EXCEEDED", reason, { cause });
    }
  }
}

/** The stretches of a text of `length` that `gaps` leave, empty ones included. */
function spansBetween(gaps: readonly Span[], length: number): Span[] {
  return Array.from({ length: gaps.length + 1 }, (_, i) => [gaps[i - 1]?.[1] ?? 0, gaps[i]?.[0] ?? length]);
}

/** Cuts text at white space. */
export class WhitespaceTokenizer extends RegexpTokenizer {
  constructor() {
    super(pythonRegExp("\\s+"), { gaps: true });
  }
}

/** Cuts text into runs of word characters and runs of other signs. */
export class WordPunctTokenizer extends RegexpTokenizer {
  constructor() {
    super("\\w+|[^\\w\\s]+");
  }
}

/** Cuts text at blank lines, into paragraphs. */
export class BlanklineTokenizer extends RegexpTokenizer {
  constructor() {
    // Trying a run of spaces only from its start keeps the search linear.
    super(pythonRegExp("(?<!\\s)[^\\S\\r\\n]*(?:\\r\\n|\\r(?!\\n)|\\n)[^\\S\\r\\n]*[\\r\\n]\\s*"), { gaps: true });
  }
}

/** The tokens of `text` by a pattern: `new RegexpTokenizer(pattern, options).tokenize(text)`. */
export function regexpTokenize(text: string, pattern: string | RegExp, options?: RegexpTokenizerOptions): string[] {
  return new RegexpTokenizer(pattern, options).tokenize(text);
}

let wordPunct: WordPunctTokenizer | undefined;
let blankline: BlanklineTokenizer | undefined;

/** The runs of word characters and of other signs in `text`. */
export function wordpunctTokenize(text: string): string[] {
  wordPunct ??= new WordPunctTokenizer();
  return wordPunct.tokenize(text);
}

/** The paragraphs of `text`. */
export function blanklineTokenize(text: string): string[] {
  blankline ??= new BlanklineTokenizer();
  return blankline.tokenize(text);
}
