import { abbreviationKeys } from "./abbreviations.ts";
import { abbreviationAt, afterEnding, endsAtAbbreviation, endsAtMarks, opensItem } from "./sentence-rules.ts";
import { KIND, OPENS_LINE, OPENS_PARAGRAPH, PERIOD, RULE, TokenTable, WORD } from "./token-table.ts";
import { scanWords } from "./word-scanner.ts";

/** The kind of a period that is about to be joined to the word before it. */
const JOINED = KIND;

/** Finds the tokens and sentences of one text after another, and is itself the table that holds them. */
export class Segmenter extends TokenTable {
  readonly #abbreviations: ReadonlySet<string>;

  /** `abbreviations` are the user's own, in any case, with or without the final period. */
  constructor(abbreviations: Iterable<string> = []) {
    super();
    this.#abbreviations = abbreviationKeys(abbreviations);
  }

  /** Splits running text into sentences and tokens. */
  segment(text: string): this {
    this.reset(text);
    scanWords(this);
    this.#markItems();
    this.#findSentences();
    this.#joinPeriods();
    return this;
  }

  /** Splits a text that is known to be one sentence: only its last period is a token, as in the Penn Treebank. */
  segmentSentence(text: string): this {
    this.reset(text);
    scanWords(this);
    for (let token = 1; token < this.count; token++) {
      if (this.kind(token) !== PERIOD || !this.isAttached(token) || this.kind(token - 1) !== WORD) continue;
      const next = afterEnding(this, token);
      if (next < this.count || this.#laterMark(token, next) < next) this.kinds[token] = JOINED;
      token = next - 1;
    }
    if (this.count > 0) this.addSentence(this.count);
    this.#joinPeriods();
    return this;
  }

  /** The first token from `from` on that may end a sentence or opens a line, whose flags lie above every kind. */
  #nextOfNote(from: number): number {
    const { kinds, count } = this;
    let token = from;
    while (token < count && kinds[token]! < PERIOD) token++;
    return token;
  }

  /** Makes each item of a list a paragraph. */
  #markItems(): void {
    const { kinds, count } = this;
    for (let token = this.#nextOfNote(1); token < count; token = this.#nextOfNote(token + 1)) {
      if ((kinds[token]! & OPENS_LINE) !== 0 && opensItem(this, token)) kinds[token]! |= OPENS_PARAGRAPH;
    }
  }

  #findSentences(): void {
    const { kinds, count } = this;
    let first = 0;
    for (let token = this.#nextOfNote(0); token < count; token = this.#nextOfNote(token)) {
      const flagged = kinds[token]!;
      if ((flagged & OPENS_PARAGRAPH) !== 0 && token > first) {
        this.addSentence(token);
        first = token;
      }
      if ((flagged & KIND) < PERIOD) {
        token++;
        continue;
      }
      const next = afterEnding(this, token);
      if (this.#endsSentence(token, next, first)) {
        this.addSentence(next);
        first = next;
      }
      token = next;
    }
    if (count > first) this.addSentence(count);
  }

  /** Whether the sentence that starts at `first` ends with the marks from `mark` up to `next`. */
  #endsSentence(mark: number, next: number, first: number): boolean {
    const kind = this.kind(mark);
    if (mark === first && kind !== RULE) return false;
    const abbreviation = kind === PERIOD ? abbreviationAt(this, mark, first, this.#abbreviations) : undefined;
    if (abbreviation === undefined) return endsAtMarks(this, mark, next);
    const later = this.#laterMark(mark, next);
    if (later === next && endsAtAbbreviation(this, mark, abbreviation)) return true;
    this.kinds[mark] = JOINED;
    return later < next && endsAtMarks(this, later, next);
  }

  /** The next end mark after the period of an abbreviation, as in `etc.).` or `the U.S.?`; else `next`. */
  #laterMark(period: number, next: number): number {
    let token = period + 1;
    while (token < next && this.kind(token) < PERIOD) token++;
    return token;
  }

  /** Gives each period that is marked `JOINED` to the word before it, and closes up the table. */
  #joinPeriods(): void {
    const { starts, ends, kinds, sentenceEnds } = this;
    let kept = 0;
    let token = 0;
    for (let sentence = 0; sentence < this.sentenceCount; sentence++) {
      for (const end = sentenceEnds[sentence]!; token < end; token++) {
        if (kinds[token] !== JOINED) {
          starts[kept] = starts[token]!;
          kinds[kept++] = kinds[token]!;
        }
        ends[kept - 1] = ends[token]!;
      }
      sentenceEnds[sentence] = kept;
    }
    this.count = kept;
  }
}
