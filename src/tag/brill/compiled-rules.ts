import { withCapacity } from "../../core/buffers.ts";
import { SymbolTable } from "../../core/symbols.ts";
import { type TaggedToken, taggedToken } from "../../core/tokens.ts";
import { WordIndex } from "../../learn/word-index.ts";
import type { BackoffChain } from "../sequential.ts";
import type { Tag } from "../tagging.ts";
import { allHold, TAGS, type Test, WORDS } from "./columns.ts";
import { type PropertyValue, Word } from "./feature.ts";
import type { Rule } from "./rule.ts";

/** The number of every word and tag that no rule mentions. */
const OTHER = 0;
const NONE = -1;
/** When more word types than this have been met, they are forgotten. */
const MOST_TYPES = 200_000;

type Values = SymbolTable<PropertyValue | undefined>;

const numberIn = (values: Values, value: PropertyValue | undefined): number => Math.max(OTHER, values.idOf(value));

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

  // For each word type met so far: its initial tag if that needs no context, and its entry in each of the two columns.
  readonly #types = new WordIndex();
  readonly #fixedTags: (Tag | undefined)[] = [];
  #typeData = new Int32Array(0);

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
    this.#reserve(tokens.length);
    const tags = this.#columns[TAGS]!;
    const words = this.#columns[WORDS]!;
    for (let i = 0; i < tokens.length; i++) {
      words[i] = numberIn(this.#words, tokens[i]![0]);
      tags[i] = numberIn(this.#tags, tokens[i]![1]);
    }
    this.#run(tokens);
  }

  /** The same as applying the rules to the tags of `initial`, which must be the same at each call. */
  tag(sentence: readonly string[], initial: BackoffChain): TaggedToken[] {
    if (this.#types.size > MOST_TYPES) this.#types.clear();
    this.#reserve(sentence.length);
    const tags = this.#columns[TAGS]!;
    const words = this.#columns[WORDS]!;
    const tokens = new Array<TaggedToken>(sentence.length);
    let history: Tag[] | undefined;
    for (let i = 0; i < sentence.length; i++) {
      const type = this.#typeOf(sentence[i]!, initial);
      let tag = this.#fixedTags[type];
      words[i] = this.#typeData[2 * type + WORDS]!;
      tags[i] = this.#typeData[2 * type + TAGS]!;
      if (tag === undefined) {
        if (history === undefined) initial.start(sentence);
        history ??= [];
        while (history.length < i) history.push(tokens[history.length]![1]);
        tag = initial.tagOne(i, history);
        tags[i] = numberIn(this.#tags, tag);
      }
      tokens[i] = taggedToken(sentence[i]!, tag);
    }
    this.#run(tokens);
    return tokens;
  }

  #typeOf(word: string, initial: BackoffChain): number {
    const known = this.#types.size;
    const type = this.#types.intern(word);
    if (type < known) return type;
    this.#fixedTags[type] = initial.fixedTag(word);
    if (2 * type === this.#typeData.length) this.#typeData = withCapacity(this.#typeData, 2 * type + 2);
    this.#typeData[2 * type + WORDS] = numberIn(this.#words, word);
    this.#typeData[2 * type + TAGS] = numberIn(this.#tags, this.#fixedTags[type]);
    return type;
  }

  #reserve(length: number): void {
    if (length <= this.#chosen.length) return;
    for (const column of [TAGS, WORDS]) this.#columns[column] = withCapacity(this.#columns[column]!, length);
    this.#nextWithTag = withCapacity(this.#nextWithTag, length);
    this.#chosen = withCapacity(this.#chosen, length);
  }

  /** Applies the rules to `tokens`, whose numbers are in the columns. */
  #run(tokens: TaggedToken[]): void {
    const words = this.#columns[WORDS]!;
    const hasWord = this.#hasWord;
    const neededWord = this.#neededWord;
    for (let i = 0; i < tokens.length; i++) hasWord[words[i]!] = 1;
    hasWord[OTHER] = 1;
    this.#linkTags(tokens.length);
    for (let rule = 0; rule < neededWord.length; rule++) {
      if (hasWord[neededWord[rule]!] === 1) this.#applyRule(rule, tokens);
    }
    for (let i = 0; i < tokens.length; i++) hasWord[words[i]!] = 0;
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
      tokens[at] = taggedToken(tokens[at]![0], this.#tags.symbolOf(tag) as Tag);
    }
    this.#linkTags(tokens.length);
  }
}
