import { withCapacity } from "../../core/buffers.ts";
import type { SymbolTable } from "../../core/symbols.ts";
import { compile, openingOf } from "./automaton.ts";
import { Matcher, type Subject } from "./matcher.ts";
import type { Assertion, Pattern, TokenTest } from "./syntax.ts";
import { TextPattern } from "./text-pattern.ts";

/** A sentence as a tag pattern sees it. An untagged token has the tag `null`, which no test accepts. */
export interface NumberedSentence {
  readonly length: number;
  readonly tagTable: SymbolTable<string | null>;
  readonly tagNumbers: readonly number[];
  wordAt(position: number): string;
  inChunk(position: number): boolean;
}

const UNKNOWN = 0;
const YES = 1;
const NO = 2;
const ASK_THE_WORD = 3;

/** A compiled tag pattern. Each of its tests looks at the spelling of a tag once, and after that at its number. */
export class TagPattern implements Subject {
  /** False if every match has a token. */
  readonly mayBeEmpty: boolean;
  readonly #matcher: Matcher;
  readonly #tagTests: readonly (TextPattern | undefined)[];
  readonly #wordTests: readonly (TextPattern | undefined)[];
  readonly #firstTests: readonly number[];
  #sentence!: NumberedSentence;
  #tagNumbers: readonly number[] = [];
  /** At `tag number * tests + test`. It holds for as long as the sentences share their table of tags. */
  #verdicts = new Uint8Array(0);
  /** By tag number: whether a match can begin with such a token. */
  #begins = new Uint8Array(0);

  constructor(pattern: Pattern<TokenTest>, maxStates: number) {
    const automaton = compile(pattern, maxStates);
    this.#tagTests = automaton.tests.map(({ tag }) =>
      tag.length > 0 ? new TextPattern(tag, "tag", maxStates) : undefined,
    );
    this.#wordTests = automaton.tests.map(({ word }) => word && new TextPattern(word, "word", maxStates));
    const { tests, mayBeEmpty } = openingOf(automaton);
    this.#firstTests = tests;
    this.mayBeEmpty = mayBeEmpty;
    this.#matcher = new Matcher(automaton, this);
  }

  /** The matcher, set to read `sentence`. */
  over(sentence: NumberedSentence): Matcher {
    const { tagTable } = sentence;
    if (tagTable !== this.#sentence?.tagTable) {
      this.#verdicts.fill(UNKNOWN);
      this.#begins.fill(UNKNOWN);
    }
    if (tagTable.size > this.#begins.length) {
      this.#begins = withCapacity(this.#begins, tagTable.size);
      this.#verdicts = withCapacity(this.#verdicts, this.#begins.length * this.#tagTests.length);
    }
    this.#sentence = sentence;
    this.#tagNumbers = sentence.tagNumbers;
    return this.#matcher;
  }

  /** The first position, from `position` on, whose tag can begin a match; or else `limit`. */
  skip(position: number, limit: number): number {
    const tagNumbers = this.#tagNumbers;
    const begins = this.#begins;
    for (; position < limit; position++) {
      const number = tagNumbers[position]!;
      if (begins[number] === UNKNOWN) begins[number] = this.#canBegin(number) ? YES : NO;
      if (begins[number] === YES) break;
    }
    return position;
  }

  accepts(test: number, position: number): boolean {
    const verdict = this.#verdicts[this.#tagNumbers[position]! * this.#tagTests.length + test];
    return verdict !== NO && (verdict === YES || this.#examine(test, position));
  }

  holds(assertion: Assertion, position: number): boolean {
    // NLTK matches against text such as {<DT>}<NN>, where a brace hides the sentence's end and no word ends between tags.
    if (assertion === "start") return position === 0 && !this.#sentence.inChunk(0);
    if (assertion === "end") return position === this.#sentence.length && !this.#sentence.inChunk(position - 1);
    return assertion === "no-boundary";
  }

  #canBegin(tagNumber: number): boolean {
    return this.#firstTests.some((test) => this.#verdictOn(test, tagNumber) !== NO);
  }

  #verdictOn(test: number, tagNumber: number): number {
    const cell = tagNumber * this.#tagTests.length + test;
    if (this.#verdicts[cell] === UNKNOWN) {
      const tag = this.#sentence.tagTable.symbolOf(tagNumber);
      const matches = tag !== null && this.#tagTests[test]?.matches(tag);
      this.#verdicts[cell] = matches ? (this.#wordTests[test] ? ASK_THE_WORD : YES) : NO;
    }
    return this.#verdicts[cell]!;
  }

  #examine(test: number, position: number): boolean {
    if (this.#verdictOn(test, this.#tagNumbers[position]!) === NO) return false;
    return this.#wordTests[test]?.matches(this.#sentence.wordAt(position)) ?? true;
  }
}
