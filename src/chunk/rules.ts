import { checkInteger, checkString } from "../core/arguments.ts";
import { formatString } from "../core/python.ts";
import { ChunkString } from "./chunk-string.ts";
import { DEFAULT_MAX_STATES } from "./pattern/automaton.ts";
import { type Excerpt, textOf, whole } from "./pattern/excerpt.ts";
import { type Matcher, NO_MATCH } from "./pattern/matcher.ts";
import { type Pattern, readTagPattern, type TokenTest } from "./pattern/syntax.ts";
import { TagPattern } from "./pattern/tag-pattern.ts";
import { type RuleSyntax, readRule } from "./rule-syntax.ts";
import { globalRegExp, type Replacement } from "./substitution.ts";

/** Limits on compiling a tag pattern. */
export interface TagPatternOptions {
  /** The largest automaton that one pattern may become. Only counted repeats make a large one. By default, 100,000. */
  readonly maxStates?: number | undefined;
}

/** A change to the chunking of a sentence. For a rule of your own, give a substitution or override `apply`. */
export class RegexpChunkRule {
  readonly #pattern: string;
  readonly #regexp: RegExp;
  readonly #replacement: Replacement;
  readonly #description: string;

  /** A rule that calls `ChunkString.xform`. `regexp` is an ordinary regular expression, not a tag pattern. */
  constructor(regexp: RegExp | string, replacement: Replacement, description = "") {
    this.#regexp = globalRegExp(regexp);
    this.#pattern = typeof regexp === "string" ? regexp : regexp.source;
    this.#replacement = replacement;
    this.#description = checkString("description", description);
  }

  /** Reads one rule as a grammar writes it, such as `{<DT><NN>}  # a comment`. The comment is its description. */
  static fromString(text: string, options: TagPatternOptions = {}): RegexpChunkRule {
    return buildRule(readRule(whole(checkString("text", text))), options);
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
export abstract class TagPatternRule extends RegexpChunkRule {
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

function read(pattern: string): Pattern<TokenTest> {
  return readTagPattern(whole(pattern));
}

function compileSequence(options: TagPatternOptions, ...parts: Pattern<TokenTest>[]): TagPattern {
  return new TagPattern(
    { kind: "sequence", parts },
    checkInteger("maxStates", options.maxStates ?? DEFAULT_MAX_STATES),
  );
}

const LIMIT: Pattern<TokenTest> = { kind: "assert", assertion: "limit" };

/** Makes a chunk of each match that lies outside the chunks: `{<DT><NN>}`. */
export class ChunkRule extends TagPatternRule {
  readonly #pattern: TagPattern;

  constructor(tagPattern: string, description?: string, options: TagPatternOptions = {}) {
    super("ChunkRule:", [tagPattern], description);
    this.#pattern = compileSequence(options, read(tagPattern));
  }

  override apply(chunks: ChunkString): void {
    scan(chunks, this.#pattern.over(chunks), false, makeChunk);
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
    scan(chunks, this.#pattern.over(chunks), false, chunkBetweenMarks);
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
    scan(chunks, this.#pattern.over(chunks), true, stripMatch, this.#onEmpty);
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
    scan(chunks, this.#pattern.over(chunks), true, cut, cut);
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

type Action = (chunks: ChunkString, start: number, end: number, matcher: Matcher) => void;

const makeChunk: Action = (chunks, start, end) => chunks.chunk(start, end);
const stripMatch: Action = (chunks, start, end) => chunks.strip(start, end);
const cut: Action = (chunks, _, end) => chunks.strip(end, end);
const chunkBetweenMarks: Action = (chunks, start, _, matcher) =>
  chunks.chunk(matcher.markOf(0, start), matcher.markOf(1, start));

/** Acts on each match, leftmost first and without overlaps, in every chunk or in every run of tokens between chunks. */
function scan(chunks: ChunkString, matcher: Matcher, inChunks: boolean, onMatch: Action, onEmpty?: Action): void {
  for (let position = 0, limit = 0; position < chunks.length; position = limit) {
    limit = chunks.runEnd(position);
    if (chunks.inChunk(position) !== inChunks) continue;
    matcher.focus(position, limit);
    while (position < limit) {
      if (onEmpty && matcher.match(position) === position) onEmpty(chunks, position, position, matcher);
      const end = matcher.matchNonEmpty(position);
      if (end !== NO_MATCH) onMatch(chunks, position, end, matcher);
      position = end === NO_MATCH ? position + 1 : end;
    }
  }
}

/** Two patterns that meet at a brace: one must end the run of tokens before it, the other begin the run after. */
class Seam {
  readonly #left: TagPattern;
  readonly #right: TagPattern;

  constructor(left: string, right: string, options: TagPatternOptions) {
    this.#left = compileSequence(options, read(left), LIMIT);
    this.#right = compileSequence(options, read(right));
  }

  /** Finds every seam in the chunking as it stands, and then acts on each, from left to right. */
  find(
    chunks: ChunkString,
    chunkOnLeft: boolean,
    chunkOnRight: boolean,
    act: (start: number, seam: number, end: number) => void,
  ): void {
    const left = this.#left.over(chunks);
    const right = this.#right.over(chunks);
    const found: Parameters<typeof act>[] = [];
    for (let start = 0, seam = 0; start < chunks.length; start = seam) {
      seam = chunks.runEnd(start);
      if (seam === chunks.length || chunks.inChunk(start) !== chunkOnLeft || chunks.inChunk(seam) !== chunkOnRight)
        continue;
      right.focus(seam, chunks.runEnd(seam));
      const end = right.match(seam);
      if (end === NO_MATCH) continue;
      left.focus(start, seam);
      while (start <= seam && left.match(start) === NO_MATCH) start++;
      if (start <= seam) found.push([start, seam, end]);
    }
    for (const match of found) act(...match);
  }
}

/** The rule that a line of a grammar stands for. A fault in a pattern is reported at its place in the grammar. */
export function buildRule({ kind, patterns, comment }: RuleSyntax, options: TagPatternOptions): RegexpChunkRule {
  const [first = "", second = "", third = ""] = patterns.map((pattern: Excerpt) => {
    compileSequence(options, readTagPattern(pattern));
    return textOf(pattern);
  });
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
