import { withCapacity } from "../../core/buffers.ts";
import { SymbolTable } from "../../core/symbols.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import type { Tag } from "../tagging.ts";
import { allHold, TAGS, type Test, WORDS } from "./columns.ts";
import { type PropertyValue, Word } from "./feature.ts";
import type { Rule } from "./rule.ts";

/** The number of every word and tag that no rule mentions. */
const OTHER = 0;
const NONE = -1;

/**
 * Rules on words and tags, in numbers. Most rules cannot apply to a given sentence, and are passed over at the cost of
 * a look or two: either it lacks a word that they need, or no token has the tag that they change.
 */
export class CompiledRules {
  readonly #words = new SymbolTable<PropertyValue | undefined>([undefined]);
  readonly #tags = new SymbolTable<PropertyValue | undefined>([undefined]);
  readonly #tests: (readonly Test[])[];
  readonly #original: Int32Array;
  readonly #replacement: Int32Array;
  /** A word that each rule needs; `OTHER`, which counts as always present, if it needs none. */
  readonly #neededWord: Int32Array;

  // The sentence at hand. The tokens that have one tag form a list, through `#firstWithTag` and `#nextWithTag`.
  readonly #columns: Int32Array[] = [new Int32Array(0), new Int32Array(0)];
  readonly #hasWord: Uint8Array;
  readonly #firstWithTag: Int32Array;
  #nextWithTag = new Int32Array(0);
  #chosen = new Int32Array(0);

  constructor(rules: readonly Rule[]) {
    this.#tests = rules.map(({ conditions }) =>
      conditions.map(([{ kind, positions }, value]) => ({
        column: kind === Word ? WORDS : TAGS,
        offsets: Int32Array.from(positions),
        value: (kind === Word ? this.#words : this.#tags).intern(value),
      })),
    );
    this.#original = Int32Array.from(rules, (rule) => this.#tags.intern(rule.originalTag));
    this.#replacement = Int32Array.from(rules, (rule) => this.#tags.intern(rule.replacementTag));
    this.#neededWord = Int32Array.from(
      this.#tests,
      (tests) => tests.find((test) => test.column === WORDS)?.value ?? OTHER,
    );
    this.#hasWord = new Uint8Array(this.#words.size);
    this.#firstWithTag = new Int32Array(this.#tags.size);
  }

  /** Applies each rule in turn to `tokens`, in place. */
  apply(tokens: TaggedToken[]): void {
    this.#load(tokens);
    const hasWord = this.#hasWord;
    const neededWord = this.#neededWord;
    for (let rule = 0; rule < neededWord.length; rule++) {
      if (hasWord[neededWord[rule]!] === 1) this.#applyRule(rule, tokens);
    }
    const words = this.#columns[WORDS]!;
    for (let i = 0; i < tokens.length; i++) hasWord[words[i]!] = 0;
  }

  #load(tokens: readonly TaggedToken[]): void {
    const columns = this.#columns;
    if (tokens.length > this.#chosen.length) {
      for (const column of [TAGS, WORDS]) columns[column] = withCapacity(columns[column]!, tokens.length);
      this.#nextWithTag = withCapacity(this.#nextWithTag, tokens.length);
      this.#chosen = withCapacity(this.#chosen, tokens.length);
    }
    this.#hasWord[OTHER] = 1;
    for (let i = 0; i < tokens.length; i++) {
      const word = Math.max(OTHER, this.#words.idOf(tokens[i]![0]));
      columns[WORDS]![i] = word;
      columns[TAGS]![i] = Math.max(OTHER, this.#tags.idOf(tokens[i]![1]));
      this.#hasWord[word] = 1;
    }
    this.#linkTags(tokens.length);
  }

  #linkTags(length: number): void {
    const tags = this.#columns[TAGS]!;
    const first = this.#firstWithTag.fill(NONE);
    for (let i = 0; i < length; i++) {
      this.#nextWithTag[i] = first[tags[i]!]!;
      first[tags[i]!] = i;
    }
  }

  #applyRule(rule: number, tokens: TaggedToken[]): void {
    let count = 0;
    for (let at = this.#firstWithTag[this.#original[rule]!]!; at !== NONE; at = this.#nextWithTag[at]!) {
      if (allHold(this.#tests[rule]!, this.#columns, at, 0, tokens.length)) this.#chosen[count++] = at;
    }
    if (count === 0) return;
    const tag = this.#replacement[rule]!;
    for (let i = 0; i < count; i++) {
      const at = this.#chosen[i]!;
      this.#columns[TAGS]![at] = tag;
      tokens[at] = [tokens[at]![0], this.#tags.symbolOf(tag) as Tag];
    }
    this.#linkTags(tokens.length);
  }
}
