import { SyntagmaError } from "../../core/errors.ts";
import { ownCopy } from "../../core/memory.ts";
import { pythonRegExp } from "../../core/python-regexp.ts";
import { canonicalForm } from "../../core/word-forms.ts";
import { compile } from "./automaton.ts";
import { GrammarFault } from "./excerpt.ts";
import { Matcher, NO_MATCH, type Subject } from "./matcher.ts";
import { type Alternative, type Assertion, anyOf, type CharacterTest } from "./syntax.ts";

type CharacterClass = (character: string) => boolean;

/** A tagger's vocabulary is about this large. */
const MAX_REMEMBERED_TEXTS = 2 ** 16;

/** The character that a test accepts, if there is only one. */
function literalCharacter({ source, ignoreCase }: CharacterTest): string | undefined {
  return ignoreCase || /^(\.|\[|\\\w)/.test(source) ? undefined : source.replace(/^\\/, "");
}

/** The text that an alternative matches, if it is plain text. */
function literalText({ pattern }: Alternative): string | undefined {
  if (pattern.kind !== "sequence") return undefined;
  const characters = pattern.parts.map((part) => (part.kind === "test" ? literalCharacter(part.test) : undefined));
  return characters.includes(undefined) ? undefined : characters.join("");
}

function characterClass(test: CharacterTest, grammar: string): CharacterClass {
  const { source, ignoreCase, at } = test;
  if (source === ".") return () => true;
  const literal = literalCharacter(test);
  if (literal !== undefined) return (character) => character === literal || character === canonicalForm(literal);
  try {
    const regexp = pythonRegExp(ignoreCase ? `(?i)${source}` : source);
    return (character) => character.search(regexp) === 0;
  } catch (error) {
    if (!(error instanceof SyntagmaError)) throw error;
    throw new GrammarFault(
      grammar,
      at,
      `${source} is not a valid escape or class. Correct it, or write \\\\ for a backslash.`,
    );
  }
}

/** What stands between angle brackets: a pattern that must match the whole of a tag or a word. */
export class TextPattern implements Subject {
  /** The alternatives that are plain text. They need no automaton, so a list of words can be of any length. */
  readonly #literals: ReadonlySet<string | undefined>;
  /** What the automaton of the others has said so far. */
  readonly #answers = new Map<string, boolean>();
  readonly #classes: readonly CharacterClass[];
  readonly #matcher: Matcher;
  readonly #anchored: boolean;
  #characters: readonly string[] = [];
  #wordCharacter: RegExp | undefined;

  /** In a tag, as in NLTK, `^` and `$` mean the ends of the sentence, and so never hold. */
  constructor(alternatives: readonly Alternative[], subject: "tag" | "word", maxStates: number) {
    const literals = alternatives.map(literalText);
    this.#literals = new Set([...literals, ...literals.map((literal) => literal && canonicalForm(literal))]);
    const others = alternatives.filter((_, i) => literals[i] === undefined);
    const automaton = compile<CharacterTest>(
      { kind: "sequence", parts: [anyOf(others), { kind: "assert", assertion: "limit" }] },
      maxStates,
    );
    this.#classes = automaton.tests.map((test) => characterClass(test, alternatives[0]!.source));
    this.#matcher = new Matcher(automaton, this);
    this.#anchored = subject === "word";
  }

  matches(text: string): boolean {
    return this.#literals.has(text) || (this.#answers.get(text) ?? this.#search(text));
  }

  accepts(test: number, position: number): boolean {
    return this.#classes[test]!(this.#characters[position]!);
  }

  holds(assertion: Assertion, position: number): boolean {
    if (assertion === "start") return this.#anchored && position === 0;
    if (assertion === "end") return this.#anchored && position === this.#characters.length;
    return (this.#isWordCharacter(position - 1) !== this.#isWordCharacter(position)) === (assertion === "boundary");
  }

  #search(text: string): boolean {
    const form = canonicalForm(text);
    const answer = this.#run(text) || (form !== text && (this.#literals.has(form) || this.#run(form)));
    if (this.#answers.size === MAX_REMEMBERED_TEXTS) this.#answers.clear();
    this.#answers.set(ownCopy(text), answer);
    return answer;
  }

  #run(text: string): boolean {
    this.#characters = Array.from(text);
    this.#matcher.focus(0, this.#characters.length);
    return this.#matcher.match(0) !== NO_MATCH;
  }

  #isWordCharacter(position: number): boolean {
    this.#wordCharacter ??= pythonRegExp("\\w");
    return this.#characters[position]?.search(this.#wordCharacter) === 0;
  }
}
