import { checkString, ignoreIndex } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { formatString } from "../core/python.ts";
import { ChunkString } from "./chunk-string.ts";
import { GrammarFault, textOf, whole } from "./pattern/excerpt.ts";
import { NO_MATCH } from "./pattern/matcher.ts";
import { type Pattern, readTagPattern, type TokenTest } from "./pattern/syntax.ts";
import type { TagPattern } from "./pattern/tag-pattern.ts";
import { type Action, compileSequence, LIMIT, read, Seam, scan, type TagPatternOptions } from "./rule-search.ts";
import { type RuleSyntax, readRule } from "./rule-syntax.ts";
import { type ChunkReplacement, checkReplacement, globalRegExp } from "./substitution.ts";

/** A change to the chunking of a sentence. For a rule of your own, give a substitution or override `apply`. */
export class RegexpChunkRule {
  readonly #pattern: string;
  readonly #regexp: RegExp;
  readonly #replacement: ChunkReplacement;
  readonly #description: string;

  /** A rule that calls `ChunkString.xform`. `regexp` is an ordinary regular expression, not a tag pattern. */
  constructor(regexp: RegExp | string, replacement: ChunkReplacement, description = "") {
    this.#regexp = globalRegExp(regexp);
    this.#pattern = typeof regexp === "string" ? regexp : regexp.source;
    this.#replacement = checkReplacement(replacement);
    this.#description = checkString("description", description);
  }

  /** Reads one rule as a grammar writes it, such as `{<DT><NN>}  # a comment`. The comment is its description. */
  static fromString(text: string, options: TagPatternOptions = {}): RegexpChunkRule {
    return buildRule(readRule(whole(checkString("text", text))), ignoreIndex(options) ?? {});
  }

  /** Changes the chunking in place. */
  apply(chunks: ChunkString): void {
    chunks.xform(this.#regexp, this.#replacement);
  }

  /** What the rule is for, as a trace shows it. */
  descr(): string {
    return this.#description;
  }

  /** The kind of rule and its patterns, such as `<ChunkRule: '<DT><NN>'>`. */
  toString(): string {
    const replacement = typeof this.#replacement === "string" ? formatString(this.#replacement) : "a function";
    return `<RegexpChunkRule: ${formatString(this.#pattern)}->${replacement}>`;
  }
}

/** The built-in rules, which work on tag numbers and never make the encoding. */
abstract class TagPatternRule extends RegexpChunkRule {
  readonly #text: string;

  protected constructor(heading: string, patterns: readonly string[], description: string | undefined) {
    super(/(?!)/g, "", description);
    this.#text = `<${heading} ${patterns.map((pattern) => formatString(checkString("A pattern", pattern))).join(", ")}>`;
  }

  abstract override apply(chunks: ChunkString): void;

  override toString(): string {
    return this.#text;
  }
}

const makeChunk: Action = (chunks, start, end) => chunks.chunk(start, end);
const stripMatch: Action = (chunks, start, end) => chunks.strip(start, end);
const cut: Action = (chunks, _, end) => chunks.strip(end, end);
const chunkBetweenMarks: Action = (chunks, start, _, matcher) =>
  chunks.chunk(matcher.markOf(0, start), matcher.markOf(1, start));

/** Makes a chunk of each match that lies outside the chunks: `{<DT><NN>}`. */
export class ChunkRule extends TagPatternRule {
  readonly #pattern: TagPattern;

  constructor(tagPattern: string, description?: string, options: TagPatternOptions = {}) {
    super("ChunkRule:", [tagPattern], description);
    this.#pattern = compileSequence(options, read(tagPattern));
  }

  override apply(chunks: ChunkString): void {
    scan(chunks, this.#pattern, false, makeChunk);
  }
}

/** Makes a chunk of each match between its two contexts: `<DT>{<NN>}<VBZ>`. A context is used up by its match. */
export class ChunkRuleWithContext extends TagPatternRule {
  readonly #pattern: TagPattern;

  constructor(left: string, tagPattern: string, right: string, description?: string, options: TagPatternOptions = {}) {
    super("ChunkRuleWithContext: ", [left, tagPattern, right], description);
    const marked: Pattern<TokenTest>[] = [{ kind: "mark", mark: 0 }, read(tagPattern), { kind: "mark", mark: 1 }];
    this.#pattern = compileSequence(options, read(left), ...marked, read(right));
  }

  override apply(chunks: ChunkString): void {
    scan(chunks, this.#pattern, false, chunkBetweenMarks);
  }
}

/** Takes each match out of the chunk that holds it: `}<IN>{`. */
export class StripRule extends TagPatternRule {
  readonly #pattern: TagPattern;
  readonly #onEmpty: Action | undefined;

  constructor(tagPattern: string, description?: string, options: TagPatternOptions = {}) {
    super("StripRule:", [tagPattern], description);
    this.#pattern = compileSequence(options, read(tagPattern));
    // An empty match cuts the chunk if the pattern asked for that place, as }(?=<DT>){ does and }<JJ>*{ does not.
    const matcher = this.#pattern.over(new ChunkString([["", null]]));
    matcher.focus(0, 0);
    this.#onEmpty = matcher.match(0) === NO_MATCH ? cut : undefined;
  }

  override apply(chunks: ChunkString): void {
    scan(chunks, this.#pattern, true, stripMatch, this.#onEmpty);
  }
}

/** Cuts a chunk wherever `left` is followed by `right`: `<NN>}{<DT>`. */
export class SplitRule extends TagPatternRule {
  readonly #pattern: TagPattern;

  constructor(left: string, right: string, description?: string, options: TagPatternOptions = {}) {
    super("SplitRule:", [left, right], description);
    this.#pattern = compileSequence(options, read(left), { kind: "ahead", body: read(right) });
  }

  override apply(chunks: ChunkString): void {
    scan(chunks, this.#pattern, true, cut, cut);
  }
}

/** Removes each chunk that matches as a whole. */
export class UnChunkRule extends TagPatternRule {
  readonly #pattern: TagPattern;

  constructor(tagPattern: string, description?: string, options: TagPatternOptions = {}) {
    super("UnChunkRule:", [tagPattern], description);
    this.#pattern = compileSequence(options, read(tagPattern), LIMIT);
  }

  override apply(chunks: ChunkString): void {
    const matcher = this.#pattern.over(chunks);
    for (const { start, end } of chunks.chunks()) {
      matcher.focus(start, end);
      if (matcher.match(start) !== NO_MATCH) chunks.strip(start, end);
    }
  }
}

/** Joins a chunk that ends with `left` to the next, if that touches it and begins with `right`: `<JJ>{}<NN>`. */
export class MergeRule extends TagPatternRule {
  readonly #seam: Seam;

  constructor(left: string, right: string, description?: string, options: TagPatternOptions = {}) {
    super("MergeRule:", [left, right], description);
    this.#seam = new Seam(left, right, options);
  }

  override apply(chunks: ChunkString): void {
    this.#seam.find(chunks, true, true, (_, seam) => chunks.join(seam));
  }
}

/** Extends a chunk that begins with `right` over the unchunked match of `left` before it. */
export class ExpandLeftRule extends TagPatternRule {
  readonly #seam: Seam;

  constructor(left: string, right: string, description?: string, options: TagPatternOptions = {}) {
    super("ExpandLeftRule:", [left, right], description);
    this.#seam = new Seam(left, right, options);
  }

  override apply(chunks: ChunkString): void {
    this.#seam.find(chunks, false, true, (start, seam) => chunks.chunk(start, chunks.runEnd(seam)));
  }
}

/** Extends a chunk that ends with `left` over the unchunked match of `right` after it. */
export class ExpandRightRule extends TagPatternRule {
  readonly #seam: Seam;

  constructor(left: string, right: string, description?: string, options: TagPatternOptions = {}) {
    super("ExpandRightRule:", [left, right], description);
    this.#seam = new Seam(left, right, options);
  }

  override apply(chunks: ChunkString): void {
    this.#seam.find(chunks, true, false, (_, seam, end) => {
      for (let position = seam; position < end; position++) chunks.join(position);
    });
  }
}

/** The rule that a line of a grammar stands for. A fault in a pattern is reported at its place in the grammar. */
export function buildRule(rule: RuleSyntax, options: TagPatternOptions): RegexpChunkRule {
  try {
    return ruleOf(rule, options);
  } catch (error) {
    if (error instanceof SyntagmaError && error.code === "LIMIT_EXCEEDED" && error.line === undefined) {
      throw new GrammarFault(rule.source, rule.start, error.reason, error.code);
    }
    // A rule knows only the text of its patterns. Read in their places, they fail in the same way.
    for (const pattern of rule.patterns) compileSequence(options, readTagPattern(pattern));
    throw error;
  }
}

function ruleOf({ kind, patterns, comment }: RuleSyntax, options: TagPatternOptions): RegexpChunkRule {
  const [first = "", second = "", third = ""] = patterns.map(textOf);
  switch (kind) {
    case "chunk":
      return new ChunkRule(first, comment, options);
    case "strip":
      return new StripRule(first, comment, options);
    case "split":
      return new SplitRule(first, second, comment, options);
    case "merge":
      return new MergeRule(first, second, comment, options);
    case "context":
      return new ChunkRuleWithContext(first, second, third, comment, options);
  }
}
