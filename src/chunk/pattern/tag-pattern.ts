import { withCapacity } from "../../core/buffers.ts";
import type { SymbolTable } from "../../core/symbols.ts";
import { compile } from "./automaton.ts";
import { Matcher, type Subject } from "./matcher.ts";
import type { Assertion, Pattern, TokenTest } from "./syntax.ts";
import { TextPattern } from "./text-pattern.ts";

/** A sentence as a tag pattern sees it. An untagged token has the tag `null`, which no test accepts. */
export interface NumberedSentence {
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
  readonly #matcher: Matcher;
  readonly #tagTests: readonly (TextPattern | undefined)[];
  readonly #wordTests: readonly (TextPattern | undefined)[];
  #sentence!: NumberedSentence;
  #tagNumbers: readonly number[] = [];
  /** At `tag number * tests + test`. It holds for as long as the sentences share their table of tags. */
  #verdicts = new Uint8Array(0);

  constructor(pattern: Pattern<TokenTest>, maxStates: number) {
    const automaton = compile(pattern, maxStates);
    this.#tagTests = automaton.tests.map(({ tag }) =>
      tag.length > 0 ? new TextPattern(tag, "tag", maxStates) : undefined,
    );
    this.#wordTests = automaton.tests.map(({ word }) => word && new TextPattern(word, "word", maxStates));
    this.#matcher = new Matcher(automaton, this);
  }

  /** The matcher, set to read `sentence`. */
  over(sentence: NumberedSentence): Matcher {
    if (sentence.tagTable !== this.#sentence?.tagTable) this.#verdicts.fill(UNKNOWN);
    const size = sentence.tagTable.size * this.#tagTests.length;
    if (size > this.#verdicts.length) this.#verdicts = withCapacity(this.#verdicts, size);
    this.#sentence = sentence;
    this.#tagNumbers = sentence.tagNumbers;
    return this.#matcher;
  }

  accepts(test: number, position: number): boolean {
    const cell = this.#tagNumbers[position]! * this.#tagTests.length + test;
    const verdict = this.#verdicts[cell];
    return verdict !== NO && (verdict === YES || this.#examine(test, position, cell));
  }

  holds(assertion: Assertion, position: number): boolean {
    // NLTK matches against text such as {<DT>}<NN>, where a brace hides the sentence's end and no word ends between tags.
    if (assertion === "start") return position === 0 && !this.#sentence.inChunk(0);
    if (assertion === "end") return position === this.#tagNumbers.length && !this.#sentence.inChunk(position - 1);
    return assertion === "no-boundary";
  }

  #examine(test: number, position: number, cell: number): boolean {
    const wordTest = this.#wordTests[test];
    if (this.#verdicts[cell] === UNKNOWN) {
      const tag = this.#sentence.tagTable.symbolOf(this.#tagNumbers[position]!);
      const matches = tag !== null && this.#tagTests[test]?.matches(tag);
      this.#verdicts[cell] = matches ? (wordTest ? ASK_THE_WORD : YES) : NO;
    }
    return this.#verdicts[cell] !== NO && (wordTest?.matches(this.#sentence.wordAt(position)) ?? true);
  }
}
