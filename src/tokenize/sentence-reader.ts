import { countLineEnds, type Passage } from "./passages.ts";
import { Segmenter } from "./segmenter.ts";
import type { SentenceFinder } from "./sentence-cutter.ts";
import type { TokenTable } from "./token-table.ts";
import { sentenceSpansOf } from "./tokenize.ts";
import type { Span, Tokenizer } from "./tokenizer.ts";

/** A sentence's tokens and their places in `text`, which itself starts at `origin` in the whole. */
export interface PlacedSentence {
  readonly text: string;
  readonly origin: number;
  /** The line of the whole text on which the sentence starts. */
  readonly line: number;
  readonly words: string[];
  /** These are views of a table that is reused: they hold until the next sentence is read. */
  readonly starts: ArrayLike<number>;
  readonly ends: ArrayLike<number>;
}

/** Where sentences end: by the built-in rules with the user's `abbreviations`, or else where `splitter` says. */
export interface SentenceRules {
  readonly abbreviations?: Iterable<string> | undefined;
  readonly splitter?: Tokenizer | undefined;
}

/** A text with its place in a longer one. */
export type PlacedText = Omit<Passage, "isCutShort">;

/** Reads passages as tokenized sentences. */
export class SentenceReader implements SentenceFinder {
  readonly #segmenter: Segmenter;
  readonly #splitter: Tokenizer | undefined;

  constructor({ abbreviations, splitter }: SentenceRules = {}) {
    this.#segmenter = new Segmenter(abbreviations);
    this.#splitter = splitter;
  }

  sentenceSpans(text: string): Span[] {
    return this.#splitter?.spanTokenize(text) ?? sentenceSpansOf(this.#segmenter.segment(text));
  }

  /** The sentences of running text. */
  *sentences({ text, origin, line }: PlacedText): Generator<PlacedSentence> {
    let counted = 0;
    const lineAt = (offset: number): number => {
      line += countLineEnds(text, counted, offset);
      counted = offset;
      return line;
    };
    if (this.#splitter !== undefined) {
      for (const [start, end] of this.#splitter.spanTokenize(text)) {
        yield* this.oneSentence({ text: text.slice(start, end), origin: origin + start, line: lineAt(start) });
      }
      return;
    }
    const table = this.#segmenter.segment(text);
    for (let sentence = 0; sentence < table.sentenceCount; sentence++) {
      yield placed(table, sentence, origin, lineAt(table.starts[table.sentenceStart(sentence)]!));
    }
  }

  /** A text that is known to be one sentence; nothing if it is blank. */
  oneSentence({ text, origin, line }: PlacedText): PlacedSentence[] {
    const table = this.#segmenter.segmentSentence(text);
    return table.count === 0 ? [] : [placed(table, 0, origin, line)];
  }
}

function placed(table: TokenTable, sentence: number, origin: number, line: number): PlacedSentence {
  const from = table.sentenceStart(sentence);
  const to = table.sentenceEnds[sentence]!;
  const { text, starts, ends } = table;
  return {
    text,
    origin,
    line,
    words: table.words(from, to),
    starts: starts.subarray(from, to),
    ends: ends.subarray(from, to),
  };
}

/** Words that came without their text, placed in the text that one space between them makes. */
export function placeWords(words: readonly string[]): Omit<PlacedSentence, "line" | "words"> {
  const starts: number[] = [];
  const ends: number[] = [];
  for (const word of words) {
    starts.push((ends.at(-1) ?? -1) + 1);
    ends.push(starts.at(-1)! + word.length);
  }
  return { text: words.join(" "), origin: 0, starts, ends };
}

/** The lines of a passage, without their line ends. */
export function* linesOf({ text, origin, line }: PlacedText): Generator<PlacedText> {
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0; start < text.length; start = lineEnd.lastIndex) {
    yield { text: text.slice(start, lineEnd.exec(text)!.index), origin: origin + start, line: line++ };
  }
}
