import { SyntagmaError } from "../../core/errors.ts";
import { pythonRegExp } from "../../core/python-regexp.ts";
import { compile } from "./automaton.ts";
import { faultAt } from "./excerpt.ts";
import { Matcher, NO_MATCH, type Subject } from "./matcher.ts";
import { type Alternative, type Assertion, anyOf, type CharacterTest } from "./syntax.ts";

type CharacterClass = (character: string) => boolean;

function characterClass({ source, ignoreCase, at }: CharacterTest, grammar: string): CharacterClass {
  if (source === ".") return () => true;
  if (!ignoreCase && !/^(\[|\\\w)/.test(source)) {
    const literal = source.replace(/^\\/, "");
    return (character) => character === literal;
  }
  try {
    const regexp = pythonRegExp(ignoreCase ? `(?i)${source}` : source);
    return (character) => character.search(regexp) === 0;
  } catch (error) {
    if (!(error instanceof SyntagmaError)) throw error;
    throw faultAt(grammar, at, `${source} is not a valid escape or class. Correct it, or write \\\\ for a backslash.`);
  }
}

/** What stands between angle brackets: a pattern that must match the whole of a tag or a word. */
export class TextPattern implements Subject {
  readonly #classes: readonly CharacterClass[];
  readonly #matcher: Matcher;
  readonly #anchored: boolean;
  #characters: readonly string[] = [];
  #wordCharacter: RegExp | undefined;

  /** In a tag, as in NLTK, `^` and `$` mean the ends of the sentence, and so never hold. */
  constructor(alternatives: readonly Alternative[], subject: "tag" | "word", maxStates: number) {
    const automaton = compile<CharacterTest>(
      { kind: "sequence", parts: [anyOf(alternatives), { kind: "assert", assertion: "limit" }] },
      maxStates,
    );
    this.#classes = automaton.tests.map((test) => characterClass(test, alternatives[0]!.source));
    this.#matcher = new Matcher(automaton, this);
    this.#anchored = subject === "word";
  }

  matches(text: string): boolean {
    this.#characters = Array.from(text);
    this.#matcher.focus(0, this.#characters.length);
    return this.#matcher.match(0) !== NO_MATCH;
  }

  accepts(test: number, position: number): boolean {
    return this.#classes[test]!(this.#characters[position]!);
  }

  holds(assertion: Assertion, position: number): boolean {
    if (assertion === "start") return this.#anchored && position === 0;
    if (assertion === "end") return this.#anchored && position === this.#characters.length;
    return (this.#isWordCharacter(position - 1) !== this.#isWordCharacter(position)) === (assertion === "boundary");
  }

  #isWordCharacter(position: number): boolean {
    this.#wordCharacter ??= pythonRegExp("\\w");
    return this.#characters[position]?.search(this.#wordCharacter) === 0;
  }
}
