import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { damagedModel, type ModelReader, type ModelRecord, modelRecord, partRecord } from "../core/model.ts";
import { pythonRegExp } from "../core/python-regexp.ts";
import { checkTokens, type TaggedToken, type Tokens } from "../core/tokens.ts";
import { Tagger } from "./tagger.ts";
import { checkTag, checkTagger, isTag, isTagger, runTagger, type Tag, type TaggerLike } from "./tagging.ts";

/** Options of a tagger that can pass a word on. */
export interface BackoffOptions {
  /** The tagger to ask about the words that this one has no tag for. Any tagger will do. */
  readonly backoff?: TaggerLike | null;
}

/** Refuses a tagger given in place of the options, which would otherwise be ignored. */
export function checkBackoffOptions<T extends BackoffOptions>(options: T): T {
  if (isTagger(options)) throw invalidArgument("options", "an object such as { backoff: tagger }", options);
  checkOptions<BackoffOptions, string>(options, ["backoff", "cutoff", "model"]);
  return options;
}

/** A tagger and all its backoffs, asked in turn about the words of one sentence. */
export class BackoffChain {
  readonly #links: SequentialBackoffTagger[] = [];
  /** The tagger at the end of the chain, if it is of a kind that only tags whole sentences. */
  readonly #last: TaggerLike | null;
  #words: readonly string[] = [];
  #lastAnswer: readonly TaggedToken[] | null = null;

  constructor(first: TaggerLike | null) {
    let tagger = first;
    for (; tagger instanceof SequentialBackoffTagger; tagger = tagger.backoff) this.#links.push(tagger);
    this.#last = tagger;
  }

  /** The chain that tags just as `tagger.tag` does; `null` if that method is not ours. */
  static of(tagger: TaggerLike): BackoffChain | null {
    return tagger.tag === SequentialBackoffTagger.prototype.tag ? new BackoffChain(tagger) : null;
  }

  get isEmpty(): boolean {
    return this.#links.length === 0 && this.#last === null;
  }

  /** Moves on to a sentence. */
  start(words: readonly string[]): void {
    this.#words = words;
    this.#lastAnswer = null;
  }

  /** The tag that the chain gives the word wherever it stands; `undefined` if that may depend on the context. */
  fixedTag(word: string): Tag | undefined {
    for (let i = 0; i < this.#links.length; i++) {
      const tag = this.#links[i]!.fixedTag(word);
      if (tag !== null) return tag;
    }
    return this.#last === null ? null : undefined;
  }

  /** The first tag that any tagger of the chain gives word `index`, after the tags `history`. */
  tagOne(index: number, history: readonly (string | null)[]): string | null {
    for (let i = 0; i < this.#links.length; i++) {
      const tag = this.#links[i]!.chooseTag(this.#words, index, history);
      if (tag != null) return tag;
    }
    if (this.#last === null) return null;
    this.#lastAnswer ??= runTagger(this.#last, this.#words);
    return this.#lastAnswer[index]![1];
  }
}

/** Tags from left to right, and asks its backoff where it has no answer. A subclass writes `chooseTag`. */
export abstract class SequentialBackoffTagger extends Tagger {
  /** The tagger that is asked next. */
  readonly backoff: TaggerLike | null;

  constructor(options: BackoffOptions = {}) {
    super();
    const { backoff = null } = checkBackoffOptions(options);
    this.backoff = backoff === null ? null : checkTagger("backoff", backoff);
  }

  /** This tagger's own tag for `tokens[index]`, given the tags of the words before it; `null` to ask the backoff. */
  abstract chooseTag(tokens: readonly string[], index: number, history: readonly (string | null)[]): string | null;

  tag(tokens: Tokens): TaggedToken[] {
    const words = checkTokens(tokens);
    const chain = new BackoffChain(this);
    chain.start(words);
    const history: (string | null)[] = [];
    const tagged = new Array<TaggedToken>(words.length);
    for (let i = 0; i < words.length; i++) {
      const tag = chain.tagOne(i, history);
      history.push(tag);
      tagged[i] = [words[i]!, tag];
    }
    return tagged;
  }

  override knows(word: string): boolean | null {
    return this.backoff?.knows?.(word) ?? null;
  }

  override tagset(): readonly string[] {
    const tags = new Set([...this.ownTags(), ...(this.backoff?.tagset?.() ?? [])]);
    return [...tags].filter((tag) => tag !== null);
  }

  /** @internal What `chooseTag` is sure to answer for the word, or `undefined`. Of a user's method, nothing is sure. */
  fixedTag(_word: string): Tag | undefined {
    return undefined;
  }

  /** @internal The tags that `chooseTag` can give. */
  protected ownTags(): Iterable<string | null> {
    return [];
  }
}

/** The field of a model that holds its backoff. */
export function backoffField({ backoff }: SequentialBackoffTagger): { backoff: ModelRecord | null } {
  return { backoff: backoff === null ? null : partRecord(backoff) };
}

/** Reads what `backoffField` stored. */
export function readBackoff(fields: ModelReader): BackoffOptions {
  return { backoff: fields.value("backoff") === null ? null : fields.part("backoff", isTagger) };
}

/** Gives every word the same tag. It is the usual end of a backoff chain. */
export class DefaultTagger extends SequentialBackoffTagger {
  /** @internal */
  static readonly modelKind = "DefaultTagger";
  /** @internal */
  static readonly modelVersion = 1;
  readonly #tag: string | null;

  constructor(tag: string | null) {
    super();
    this.#tag = checkTag("tag", tag);
  }

  chooseTag(): string | null {
    return this.#tag;
  }

  /** @internal */
  protected override ownTags(): Iterable<string | null> {
    return [this.#tag];
  }

  /** @internal */
  override fixedTag(): Tag | undefined {
    return this.chooseTag === DefaultTagger.prototype.chooseTag ? this.#tag : undefined;
  }

  /** `<DefaultTagger: tag=NN>`. */
  override toString(): string {
    return `<DefaultTagger: tag=${this.#tag ?? "None"}>`;
  }

  /** @internal */
  toModel(): ModelRecord {
    return modelRecord(DefaultTagger, { tag: this.#tag });
  }

  /** @internal */
  static fromModel(fields: ModelReader): DefaultTagger {
    return new DefaultTagger(fields.field("tag", isTag));
  }
}

/** A pattern and the tag of the words that it matches. A string is a Python regular expression. */
export type TagPattern = readonly [pattern: string | RegExp, tag: string | null];

/** Tags a word by the first pattern that matches at its start. */
export class RegexpTagger extends SequentialBackoffTagger {
  /** @internal */
  static readonly modelKind = "RegexpTagger";
  /** @internal */
  static readonly modelVersion = 1;
  readonly #rules: readonly { given: string | RegExp; sticky: RegExp; tag: string | null }[];

  constructor(regexps: Iterable<TagPattern>, options: BackoffOptions = {}) {
    super(options);
    this.#rules = checkList("regexps", regexps).map((rule) => {
      if (!Array.isArray(rule)) throw invalidArgument("Each of regexps", "a [pattern, tag] pair", rule);
      return { given: rule[0], sticky: pythonRegExp(rule[0], "y"), tag: checkTag("The tag of a pattern", rule[1]) };
    });
  }

  chooseTag(tokens: readonly string[], index: number): string | null {
    for (const { sticky, tag } of this.#rules) {
      sticky.lastIndex = 0;
      if (sticky.test(tokens[index]!)) return tag;
    }
    return null;
  }

  /** @internal */
  protected override ownTags(): Iterable<string | null> {
    return this.#rules.map((rule) => rule.tag);
  }

  /** @internal */
  override fixedTag(word: string): Tag | undefined {
    return this.chooseTag === RegexpTagger.prototype.chooseTag ? this.chooseTag([word], 0) : undefined;
  }

  /** `<Regexp Tagger: size=9>`. */
  override toString(): string {
    return `<Regexp Tagger: size=${this.#rules.length}>`;
  }

  /** @internal */
  toModel(): ModelRecord {
    const rules = this.#rules.map(({ given, tag }) =>
      typeof given === "string"
        ? { source: given, flags: null, tag }
        : { source: given.source, flags: given.flags, tag },
    );
    return modelRecord(RegexpTagger, { rules, ...backoffField(this) });
  }

  /** @internal */
  static fromModel(fields: ModelReader): RegexpTagger {
    const rules = fields.groups("rules").map((rule): TagPattern => [readPattern(rule), rule.field("tag", isTag)]);
    return new RegexpTagger(rules, readBackoff(fields));
  }
}

/** A pattern without flags was given as a string. */
function readPattern(rule: ModelReader): string | RegExp {
  const source = rule.string("source");
  if (rule.value("flags") === null) return source;
  try {
    return new RegExp(source, rule.string("flags"));
  } catch {
    throw damagedModel("one of its patterns is no regular expression");
  }
}
