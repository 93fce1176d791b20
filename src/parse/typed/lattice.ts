// Every way to read the stretches of a typed text as words of a grammar and matches of its open categories.
import { VALUE } from "../../grammar/directives.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import { type Entry, matchCategory } from "../../grammar/features/lists.ts";
import type { FeatValue } from "../../grammar/features/value.ts";
import type { ChartInput, Leaf } from "../features/chart.ts";
import { NumberFinder } from "./numbers.ts";
import type { Occurrence, Offsets, TypedText } from "./typed-text.ts";
import type { OpenCategory, Phrase, Vocabulary } from "./vocabulary.ts";

/** The tokens from `first` up to `end`, read as one word of the grammar or one match of an open category. */
export interface Match {
  readonly first: number;
  readonly end: number;
  readonly symbol: number;
  /** Its first and last pieces. */
  readonly pieces: readonly [number, number];
  readonly isExact: boolean;
  readonly cost: number;
  readonly open?: { readonly category: OpenCategory; readonly value: FeatValue; readonly features: Entry["features"] };
  readonly category?: FeatStruct;
}

/** A match that the chart has taken. It starts before the fillers that come before it, so no filler is left over. */
export interface TypedLeaf extends Leaf {
  readonly match: Match;
}

// What ranks readings, weightiest first. A cost is one number, in which each of these has ten bits.
const FREE_WORD = 2 ** 40;
const INEXACT = 2 ** 30;
const PIECE_READ = -(2 ** 20);
const MATCH = 2 ** 10;
const OTHER_CASE = 1;

function costOf([first, last]: Match["pieces"], isExact: boolean): number {
  return (isExact ? 0 : INEXACT) + PIECE_READ * (last + 1 - first) + MATCH;
}

export class Lattice implements ChartInput<TypedLeaf> {
  readonly typed: TypedText;
  readonly vocabulary: Vocabulary;
  readonly length: number;
  /** The matches other than free text, by their ends. */
  readonly #matches: Match[][];
  /** For each position, itself and those before it from which only fillers lead to it, nearest first. */
  readonly #origins: number[][];
  readonly #free: readonly OpenCategory[];
  /** Whether free text can begin at each position, and whether it can end there. */
  readonly #opensText: boolean[] = [];
  readonly #closesText: boolean[] = [];

  constructor(typed: TypedText, vocabulary: Vocabulary) {
    this.typed = typed;
    this.vocabulary = vocabulary;
    this.length = typed.length;
    this.#free = vocabulary.open.filter(({ kind }) => kind === "words");
    this.#matches = Array.from({ length: typed.length + 1 }, () => []);
    this.#origins = this.#findOrigins();
    for (let position = 0; this.#free.length > 0 && position < typed.length; position++) {
      const isMark = typed.isPunctuation(position);
      this.#opensText[position] = !isMark && !typed.isWithinWord(position);
      this.#closesText[position + 1] = !isMark && !typed.isWithinWord(position + 1);
    }
    const hasNumbers = vocabulary.open.some(({ kind }) => kind === "number");
    const numbers = hasNumbers ? new NumberFinder(typed.segments, vocabulary.segmenter.language) : undefined;
    for (let first = 0; first < typed.length; first++) this.#findMatches(first, numbers);
  }

  /** The positions from which only fillers lead to this one, itself included. */
  originsOf(position: number): readonly number[] {
    return this.#origins[position]!;
  }

  /** Whether each token is a part of a filler, or of a match other than free text. */
  known(): boolean[] {
    const known = new Array<boolean>(this.length).fill(false);
    for (const [end, matches] of this.#matches.entries()) {
      for (const first of [this.#origins[end]!.at(-1)!, ...matches.map((match) => match.first)])
        known.fill(true, first, end);
    }
    return known;
  }

  isFinal(position: number): boolean {
    return this.#origins[this.length]!.includes(position);
  }

  leavesEndingAt(end: number, isWanted: (symbol: number, start: number) => boolean): TypedLeaf[] {
    const leaves: TypedLeaf[] = [];
    const add = (match: Match, starts: readonly number[]) => {
      for (const start of starts) leaves.push({ start, symbol: match.symbol, category: match.category, match });
    };
    for (const match of this.#matches[end]!) add(match, this.#origins[match.first]!);
    // Free text is everywhere, so it is made only where a rule can take it.
    for (const category of this.#closesText[end] ? this.#free : []) {
      for (let first = end - 1, words = 0; first >= 0; first--) {
        if (this.typed.token(first).kind !== "mark") words++;
        if (!this.#opensText[first] || words === 0) continue;
        const starts = this.#origins[first]!.filter((start) => isWanted(category.symbol, start));
        if (starts.length > 0) add(this.#freeText(category, first, end, words), starts);
      }
    }
    return leaves;
  }

  offsetsOf({ pieces }: Match): Offsets {
    return this.typed.offsetsOf(pieces);
  }

  /** The text between two positions, without the fillers that it begins with. */
  excerpt(start: number, end: number): string {
    if (start === end) return "";
    const first = this.#origins.findLastIndex((origins, position) => position < end && origins.includes(start));
    return this.typed.slice(this.typed.offsetsOf(this.typed.freePieces(first, end)));
  }

  /** The label of an open category's match, with all its features. */
  labelOf({ open }: Match): FeatStruct {
    return matchCategory(open!.category.name, [[VALUE, open!.value], ...open!.features]);
  }

  #findOrigins(): number[][] {
    const { typed } = this;
    /** For each position, where the fillers that end there begin. A comma goes with the filler beside it. */
    const steps = Array.from({ length: typed.length + 1 }, (): number[] => []);
    const isComma = (token: number) => typed.token(token)?.form === ",";
    for (let first = 0; first < typed.length; first++) {
      if (typed.isHyphen(first)) steps[first + 1]!.push(first);
      for (const { end } of typed.occurrences(this.vocabulary.fillers, first)) {
        const starts = isComma(first - 1) ? [first, first - 1] : [first];
        for (const last of isComma(end) ? [end, end + 1] : [end]) steps[last]!.push(...starts);
      }
    }
    const origins: number[][] = [];
    for (const [position, starts] of steps.entries()) {
      const earlier = starts.length > 0 ? new Set(starts.flatMap((start) => origins[start]!)) : [];
      origins.push([position, ...earlier].sort((a, b) => b - a));
    }
    return origins;
  }

  #findMatches(first: number, numbers: NumberFinder | undefined): void {
    const { typed, vocabulary } = this;
    for (const found of typed.occurrences(vocabulary.terminals, first)) {
      if (found.isExact || !found.phrase.isElided) this.#addPhrase(first, found, { symbol: found.phrase.symbol });
    }
    for (const category of vocabulary.open) {
      for (const found of typed.occurrences(category.entries, first)) {
        const { value, features, shape } = found.phrase;
        const open = { category, value, features };
        this.#addPhrase(first, found, { symbol: category.symbol, open, category: category.testedPart(shape, value) });
      }
      for (const { value, end } of category.kind === "number" ? numbers!.at(first) : []) {
        const pieces = [typed.segments.tokens[first]!, typed.segments.tokens[end - 1]!] as const;
        const text = typed.segments.pieces.slice(pieces[0], pieces[1] + 1).map(({ key }) => key);
        const traits = category.askedTraits(value, text.join(""));
        this.#matches[end]!.push(openMatch(category, first, end, pieces, value, traits, 0));
      }
    }
  }

  #addPhrase(first: number, found: Occurrence<Phrase>, reading: Pick<Match, "symbol" | "open" | "category">): void {
    const { typed } = this;
    const { phrase, end, pieces, isExact } = found;
    const cost = costOf(pieces, isExact) + (typed.slice(typed.offsetsOf(pieces)) === phrase.text ? 0 : OTHER_CASE);
    this.#matches[end]!.push({ first, end, pieces, isExact, cost, ...reading });
    // Free text may share a word with what brings its own apostrophe, as `l'` and `'s` do.
    if (!isExact) return;
    if (typed.segments.pieces[pieces[1]]!.form === "'") this.#opensText[end] = true;
    if (typed.segments.pieces[pieces[0]]!.form === "'") this.#closesText[first] = true;
  }

  #freeText(category: OpenCategory, first: number, end: number, words: number): Match {
    const pieces = this.typed.freePieces(first, end);
    const value = this.typed.slice(this.typed.offsetsOf(pieces));
    return openMatch(category, first, end, pieces, value, category.askedTraits(value, value), FREE_WORD * words);
  }
}

function openMatch(
  category: OpenCategory,
  first: number,
  end: number,
  pieces: Match["pieces"],
  value: FeatValue,
  features: Entry["features"],
  surcharge: number,
): Match {
  return {
    first,
    end,
    pieces,
    isExact: true,
    cost: costOf(pieces, true) + surcharge,
    symbol: category.symbol,
    open: { category, value, features },
    category: category.testedPart(category.shapeOf(features), value),
  };
}
