// The ways in which tagged corpora differ without any tagger being the worse for it.

import type { Tag, TaggerLike } from "./tagging.ts";

/** The tag of a treebank's traces and other empty elements, which no text contains. */
export const EMPTY_ELEMENT = "-NONE-";

/** Whether gold data is taken just as it is written. */
export interface ConventionOptions {
  /**
   * With `false`, scoring is that of `syntagma evaluate`: empty elements are left out, a tagger gets brackets spelt as it
   * knows them, and `-LRB-` and `(` are one tag. By default `true`, as in NLTK.
   */
  readonly literal?: boolean | undefined;
}

/** The Penn Treebank's names of brackets, and the brackets. */
const BRACKETS = new Map([
  ["-LRB-", "("],
  ["-RRB-", ")"],
  ["-LSB-", "["],
  ["-RSB-", "]"],
  ["-LCB-", "{"],
  ["-RCB-", "}"],
]);

/** The bracket that `text` names, or else `text`. */
export const unnamed = (text: string): string => BRACKETS.get(text) ?? text;

/** The function that spells a bracket as the tagger knows it, where it knows only the other spelling. */
export function bracketRespeller(tagger: TaggerLike | null): (word: string) => string {
  const spellings = [...BRACKETS].flatMap(([name, bracket]) => [[name, bracket] as const, [bracket, name] as const]);
  const swaps = new Map(spellings.filter(([from, to]) => tagger?.knows?.(from) === false && tagger.knows(to)));
  return (word) => swaps.get(word) ?? word;
}

/** Gives each bracket tag one spelling: that of the `listed` tags, or else the first that it meets. */
export class TagUnifier {
  readonly #spellings: Map<string, string>;
  /** Whether it has met a bracket's name. */
  hasMetName = false;

  constructor(listed: Iterable<string> = []) {
    this.#spellings = new Map([...listed].reverse().map((tag) => [unnamed(tag), tag]));
  }

  readonly unify = (tag: Tag): Tag => {
    if (tag === null) return null;
    const bracket = unnamed(tag);
    this.hasMetName ||= bracket !== tag;
    if (!this.#spellings.has(bracket)) this.#spellings.set(bracket, tag);
    return this.#spellings.get(bracket)!;
  };
}
