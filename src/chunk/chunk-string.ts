import { checkList, checkOptions, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { SymbolTable } from "../core/symbols.ts";
import { checkTaggedTokens, isTaggedToken, type TaggedToken } from "../core/tokens.ts";
import { Tree } from "../tree/tree.ts";
import { type ChunkTree, leafToToken } from "./iob.ts";
import { type ChunkReplacement, checkReplacement, substitute } from "./substitution.ts";

/** What rules can chunk: tagged tokens, among which earlier chunks may stand, or a tree of them. */
export type Chunkable = ChunkTree | Iterable<TaggedToken | ChunkTree>;

/** The tokens from `start` up to, but not including, `end`. */
export interface TokenRange {
  readonly start: number;
  readonly end: number;
}

const OUTSIDE = 0;
const BEGIN = 1;
const INSIDE = 2;

/**
 * A sentence being chunked by rules, which prints as `{<DT><NN>}<VBZ>`. A chunk of an earlier stage counts as one token,
 * whose tag is its label. Each rule changes the braces in place.
 */
export class ChunkString {
  /** A piece of a regular expression that holds only inside a chunk. */
  static readonly IN_CHUNK_PATTERN: string = "(?=[^\\{]*\\})";
  /** A piece of a regular expression that holds only outside the chunks. */
  static readonly IN_STRIP_PATTERN: string = "(?=[^\\}]*(\\{|$))";

  /** @internal */
  readonly tagTable: SymbolTable<string | null>;
  /** @internal */
  readonly tagNumbers: number[];
  readonly #rootLabel: string;
  readonly #pieces: (TaggedToken | ChunkTree)[];
  /** `OUTSIDE`, `BEGIN` or `INSIDE` for each piece. */
  #marks: number[];
  /** How much of the three arrays is in use. Each stage packs them in place. */
  #length: number;

  /** Nothing is chunked at first. `rootLabel` names the whole if the sentence is not a tree. */
  constructor(sentence: Chunkable, options?: { readonly rootLabel?: string });
  /** @internal A parser hands every sentence the same table, so that its rules can remember each tag. */
  constructor(sentence: Chunkable, options: { readonly rootLabel: string }, tagTable: SymbolTable<string | null>);
  constructor(
    sentence: Chunkable,
    options: { readonly rootLabel?: string } = {},
    tagTable: SymbolTable<string | null> = new SymbolTable(),
  ) {
    if (typeof sentence === "string") checkTaggedTokens(sentence);
    const { rootLabel = "S" } = checkOptions(options, ["rootLabel"]);
    const pieces = sentence instanceof Tree ? sentence.children : checkList("tokens", sentence);
    this.#rootLabel = sentence instanceof Tree ? sentence.label : rootLabel;
    this.#pieces = pieces.slice();
    this.#length = pieces.length;
    this.tagTable = tagTable;
    this.tagNumbers = new Array(pieces.length);
    this.#marks = new Array(pieces.length);
    for (let i = 0; i < pieces.length; i++) {
      this.tagNumbers[i] = tagTable.intern(tagOf(pieces[i]!, i));
      this.#marks[i] = OUTSIDE;
    }
  }

  /** The number of tokens. */
  get length(): number {
    return this.#length;
  }

  /** The tag of each token. */
  tags(): (string | null)[] {
    return this.tagNumbers.slice(0, this.#length).map((number) => this.tagTable.symbolOf(number));
  }

  /** The word of each token; for an earlier chunk, its words with spaces between. */
  words(): string[] {
    return Array.from({ length: this.#length }, (_, position) => this.wordAt(position));
  }

  /** The chunks so far, from left to right. */
  chunks(): TokenRange[] {
    const chunks: TokenRange[] = [];
    for (let start = 0, end = 0; start < this.length; start = end) {
      end = this.runEnd(start);
      if (this.inChunk(start)) chunks.push({ start, end });
    }
    return chunks;
  }

  /** Makes one chunk of the tokens from `start` up to `end`, taking them out of any chunks that held them. */
  chunk(start: number, end: number): void {
    this.#mark(start, end, INSIDE);
    if (start < end) this.#marks[start] = BEGIN;
  }

  /** Takes the tokens from `start` up to `end` out of their chunks. An empty range splits the chunk that it lies in. */
  strip(start: number, end: number): void {
    this.#mark(start, end, OUTSIDE);
  }

  #mark(start: number, end: number, mark: number): void {
    const marks = this.#marks;
    if (!(Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= this.#length)) {
      throw invalidArgument("The range", `whole numbers in order from 0 to ${this.#length}`, `${start} to ${end}`);
    }
    for (let i = start; i < end; i++) marks[i] = mark;
    if (end < this.#length && marks[end] === INSIDE) marks[end] = BEGIN;
  }

  /**
   * Replaces every match of `regexp` in the encoding `{<DT><NN>}<VBZ>`. A string is read as Python reads it. The
   * replacement may refer to groups as `\1` and `\g<name>` or as `$1` and `$<name>`, and may move only braces.
   */
  xform(regexp: RegExp | string, replacement: ChunkReplacement): void {
    const text = substitute(this.encoding(), regexp, checkReplacement(replacement));
    const invalid = (fault: string) =>
      new SyntagmaError("INVALID_CHUNK_STRING", `A rule ${fault}: ${show(text)}. It may only add and remove braces.`, {
        value: text,
      });
    const balanced = text.replaceAll("{}", "");
    const marks: number[] = [];
    let mark = OUTSIDE;
    let offset = 0;
    for (const tag of [...this.tags().map(bracket), ""]) {
      for (; balanced[offset] === "{" || balanced[offset] === "}"; offset++) {
        if ((balanced[offset] === "{") !== (mark === OUTSIDE)) throw invalid("left braces nested or unmatched");
        mark = mark === OUTSIDE ? BEGIN : OUTSIDE;
      }
      if (!balanced.startsWith(tag, offset)) throw invalid("changed the tags");
      offset += tag.length;
      marks.push(mark);
      if (mark === BEGIN) mark = INSIDE;
    }
    if (offset < balanced.length) throw invalid("changed the tags");
    if (marks.pop() !== OUTSIDE) throw invalid("left braces nested or unmatched");
    this.#marks = marks;
  }

  /** The sentence as a tree, with each chunk under a node labelled `chunkLabel`. */
  toChunkStruct(options: { readonly chunkLabel?: string } = {}): ChunkTree {
    const label = checkString("chunkLabel", checkOptions(options, ["chunkLabel"]).chunkLabel ?? "CHUNK");
    const copy = new ChunkString(this.toTree());
    copy.#marks = this.#marks.slice();
    copy.collapse(label);
    return copy.toTree();
  }

  /** @internal The tokens under the root, without regard to the braces. */
  toTree(): ChunkTree {
    return new Tree(this.#rootLabel, this.#pieces, 0, this.#length);
  }

  /** The tags in angle brackets and the chunks in braces, with nothing between: what `xform` works on. */
  encoding(): string {
    return formatChunks(this.tags(), this.chunks(), "");
  }

  /** The encoding, spaced so that every chunking of one sentence has its tags in the same columns. */
  toString(): string {
    return formatChunks(this.tags(), this.chunks(), " ");
  }

  /** @internal Ends a stage: each chunk becomes one token with the tag `label`. Tells whether there was any. */
  collapse(label: string): boolean {
    const { tagNumbers } = this;
    const pieces = this.#pieces;
    const marks = this.#marks;
    let labelNumber = -1;
    let length = 0;
    for (let start = 0, end = 0; start < this.#length; start = end, length++) {
      if (marks[start] === OUTSIDE) {
        end = start + 1;
        pieces[length] = pieces[start]!;
        tagNumbers[length] = tagNumbers[start]!;
      } else {
        end = this.runEnd(start);
        if (labelNumber < 0) labelNumber = this.tagTable.intern(label);
        pieces[length] = new Tree(label, pieces, start, end);
        tagNumbers[length] = labelNumber;
      }
      marks[length] = OUTSIDE;
    }
    this.#length = length;
    return labelNumber >= 0;
  }

  /** @internal */
  inChunk(position: number): boolean {
    return this.#marks[position] !== OUTSIDE;
  }

  /** @internal The end of the chunk, or of the run of tokens outside chunks, that holds `position`. */
  runEnd(position: number): number {
    const marks = this.#marks;
    const continues = marks[position] === OUTSIDE ? OUTSIDE : INSIDE;
    do position++;
    while (position < this.#length && marks[position] === continues);
    return position;
  }

  /** @internal Joins the chunk that starts at `position` to the one that ends there. */
  join(position: number): void {
    this.#marks[position] = INSIDE;
  }

  /** @internal */
  wordAt(position: number): string {
    const piece = this.#pieces[position]!;
    const tokens = piece instanceof Tree ? piece.leaves() : [piece];
    return tokens.map((token) => leafToToken(token)[0]).join(" ");
  }
}

function tagOf(piece: TaggedToken | ChunkTree, index: number): string | null {
  if (isTaggedToken(piece)) return piece[1];
  if (piece instanceof Tree) return String(piece.label);
  throw invalidArgument(`Token ${index}`, "a [word, tag] pair, as posTag and strToTuple give, or a Tree", piece);
}

function bracket(tag: string | null): string {
  return `<${tag ?? ""}>`;
}

/** Tags in angle brackets and chunks in braces. `gap` stands wherever a brace could and does not. */
export function formatChunks(tags: readonly (string | null)[], chunks: readonly TokenRange[], gap: string): string {
  const starts = new Set(chunks.map(({ start }) => start));
  const ends = new Set(chunks.map(({ end }) => end));
  return tags.map((tag, i) => (starts.has(i) ? "{" : gap) + bracket(tag) + (ends.has(i + 1) ? "}" : gap)).join("");
}
