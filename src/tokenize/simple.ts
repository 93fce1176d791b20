import { checkChoice, checkOptions, ignoreIndex } from "../core/arguments.ts";
import { RegexpTokenizer } from "./regexp.ts";
import type { Span } from "./tokenizer.ts";

/** Cuts text at each space, so that two in a row leave an empty token. */
export class SpaceTokenizer extends RegexpTokenizer {
  constructor() {
    super(/ /, { gaps: true, discardEmpty: false });
  }
}

/** Cuts text at each tab, so that two in a row leave an empty token. */
export class TabTokenizer extends RegexpTokenizer {
  constructor() {
    super(/\t/, { gaps: true, discardEmpty: false });
  }
}

const BLANK_LINE_CHOICES = ["discard", "keep", "discard-eof"] as const;

/** How a `LineTokenizer` treats lines. */
export interface LineTokenizerOptions {
  /** Which blank lines to drop: all (the default), none, or only one at the end of the text. */
  readonly blanklines?: "discard" | "keep" | "discard-eof" | undefined;
}

/** Cuts text into lines, at every line end that Python's `splitlines` knows. */
export class LineTokenizer extends RegexpTokenizer {
  readonly #blanklines: (typeof BLANK_LINE_CHOICES)[number];

  constructor(options: LineTokenizerOptions = {}) {
    const { blanklines = "discard" } = checkOptions(options, ["blanklines"]);
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these separators end a line
    super(/\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/, { gaps: true, discardEmpty: false });
    this.#blanklines = checkChoice("blanklines", blanklines, BLANK_LINE_CHOICES);
  }

  /** Where each line lies in `text`, without its line end. */
  override spanTokenize(text: string): Span[] {
    const lines = super.spanTokenize(text);
    const isBlank = ([start, end]: Span) => text.slice(start, end).trim() === "";
    if (lines.at(-1)![0] === text.length) lines.pop();
    if (this.#blanklines === "discard") return lines.filter((line) => !isBlank(line));
    if (this.#blanklines === "discard-eof" && lines.length > 0 && isBlank(lines.at(-1)!)) lines.pop();
    return lines;
  }
}

/** The lines of `text`: `new LineTokenizer(ignoreIndex(options)).tokenize(text)`. */
export function lineTokenize(text: string, options?: LineTokenizerOptions): string[] {
  return new LineTokenizer(ignoreIndex(options)).tokenize(text);
}
