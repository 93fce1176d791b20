import { type PlacedSentence, placeIn } from "../sentence/offsets.ts";
import { countLineEnds, type Passage } from "./passages.ts";
import { Segmenter } from "./segmenter.ts";
import type { SentenceFinder } from "./sentence-cutter.ts";
import type { TokenTable } from "./token-table.ts";
import { segmentText, sentenceSpansOf } from "./tokenize.ts";
import type { Span, Tokenizer } from "./tokenizer.ts";

/** What says where the pieces of a text lie. */
export type SpanFinder = Pick<Tokenizer, "spanTokenize">;

/** Where sentences and words end: by the built-in rules with the user's `abbreviations`, unless a model says. */
export interface SentenceRules {
  readonly abbreviations?: Iterable<string> | undefined;
  readonly sentences?: SpanFinder | undefined;
  readonly tokens?: SpanFinder | undefined;
}

/** A text with its place in a longer one. */
export type PlacedText = Omit<Passage, "isCutShort">;

/** Reads passages as tokenized sentences, each with its offsets and its line in the whole text. */
export class SentenceReader implements SentenceFinder {
  readonly #rules: SentenceRules;
  readonly #segmenter: Segmenter | undefined;

  constructor(rules: SentenceRules = {}) {
    this.#rules = rules;
    this.#segmenter = rules.abbreviations === undefined ? undefined : new Segmenter(rules.abbreviations);
  }

  sentenceSpans(text: string): Span[] {
    return this.#rules.sentences?.spanTokenize(text) ?? sentenceSpansOf(this.#segment(text));
  }

  /** The sentences of running text. */
  sentences({ text, origin, line }: PlacedText): PlacedSentence[] {
    let counted = 0;
    const lineAt = (offset: number): number => {
      line += countLineEnds(text, counted, offset);
      counted = offset;
      return line;
    };
    if (this.#rules.sentences !== undefined || this.#rules.tokens !== undefined) {
      return this.sentenceSpans(text).flatMap(([start, end]) =>
        this.oneSentence({ text: text.slice(start, end), origin: origin + start, line: lineAt(start) }),
      );
    }
    const table = this.#segment(text);
    const sentences: PlacedSentence[] = [];
    for (let sentence = 0; sentence < table.sentenceCount; sentence++) {
      sentences.push(placed(table, sentence, origin, lineAt(table.starts[table.sentenceStart(sentence)]!)));
    }
    return sentences;
  }

  /** A text that is known to be one sentence; nothing if it is blank. */
  oneSentence({ text, origin, line }: PlacedText): PlacedSentence[] {
    const spans = this.#rules.tokens?.spanTokenize(text);
    if (spans === undefined) {
      const table = this.#segmenter?.segmentSentence(text) ?? segmentText(text, { preserveLine: true });
      return table.count === 0 ? [] : [placed(table, 0, origin, line)];
    }
    if (spans.length === 0) return [];
    const words = spans.map(([start, end]) => text.slice(start, end));
    const [starts, ends] = [spans.map(([start]) => start), spans.map(([, end]) => end)];
    return [placeIn({ words, text, origin, line, starts, ends })];
  }

  /** The table may be one that all callers share, so it is emptied before any other code runs. */
  #segment(text: string): TokenTable {
    return this.#segmenter?.segment(text) ?? segmentText(text);
  }
}

function placed(table: TokenTable, sentence: number, origin: number, line: number): PlacedSentence {
  const from = table.sentenceStart(sentence);
  const { text, starts, ends } = table;
  return placeIn({ words: table.words(from, table.sentenceEnds[sentence]!), text, origin, line, starts, ends }, from);
}

/** The lines of a passage, without their line ends. */
export function* linesOf({ text, origin, line }: PlacedText): Generator<PlacedText> {
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0; start < text.length; start = lineEnd.lastIndex) {
    yield { text: text.slice(start, lineEnd.exec(text)!.index), origin: origin + start, line: line++ };
  }
}
