import { checkInteger, checkOptions, ignoreIndex, type OrIndex } from "../core/arguments.ts";
import type { FeatStruct } from "../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../grammar/features/grammar.ts";
import type { Lists } from "../grammar/features/lists.ts";
import type { FeatureDiagnosis } from "../parse/features/clashes.ts";
import { FeatureChartParser } from "../parse/features/parser.ts";
import type { Forest } from "../parse/forest.ts";
import { Continuations, type Suggestion } from "../parse/typed/completion.ts";
import { Lattice, type Match, type TypedLeaf } from "../parse/typed/lattice.ts";
import { longestStretches } from "../parse/typed/stretches.ts";
import { MAX_WORDS, type Offsets, TypedText } from "../parse/typed/typed-text.ts";
import { type Vocabulary, vocabularyOf, withLists } from "../parse/typed/vocabulary.ts";
import type { Tree } from "../tree/tree.ts";
import { type MeaningData, toData } from "./data.ts";
import { INTERPRET_OPTIONS, type InterpretOptions, type Reading, readingsOf } from "./interpret.ts";

/** The settings of an `Interpreter`. */
export interface InterpreterOptions extends InterpretOptions {
  /** The entries of the grammar's `% list` categories. A list that is not given is empty. */
  readonly lists?: Lists | undefined;
  /** A language tag, which decides case, elision, the decimal comma and number words: `"en"` unless given. */
  readonly language?: string | undefined;
  /** The most readings of a text: 100 unless given. */
  readonly max?: number | undefined;
  /** The most trees in which to look for them, best first: 1,000 unless given. */
  readonly maxTrees?: number | undefined;
  /** The most words, numbers and signs in a text, past which it is refused: 500 unless given. */
  readonly maxWords?: number | undefined;
}

/** A constituent of a reading, and where it is: `text` is the input from `start` to `end`. */
export interface ReadingPart {
  readonly symbol: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** For a number, free words or an entry of a list, its `VALUE`. */
  readonly value?: MeaningData;
}

/** One meaning of a typed text. The leaves of its tree are as they were typed. */
export interface TypedReading extends Reading {
  /** The meaning as plain JSON, without its unbound features. */
  readonly value: MeaningData;
  /** The offset at which the command begins, after any fillers. */
  readonly start: number;
  /** The offset at which it ends. */
  readonly end: number;
  /** The constituents that span some text, each before its own parts, from left to right. */
  readonly parts: readonly ReadingPart[];
}

const MAX_READINGS = 100;
const MAX_TREES = 1000;
/** Less than a parser's, so that a text which is too ambiguous is soon refused. */
const MAX_CHART_SIZE = 3_000_000;
const MAX_ENTRIES = 500;

/** Understands commands as people type them, by a feature grammar. It is immutable. */
export class Interpreter {
  readonly #options: InterpreterOptions;
  readonly #parser: FeatureChartParser;
  readonly #vocabulary: Vocabulary;

  constructor(grammar: FeatureGrammar, options?: InterpreterOptions);
  /** @internal One that shares the parser and the vocabulary of `base`, but for the lists that are given. */
  constructor(grammar: FeatureGrammar, options: InterpreterOptions, base: Interpreter);
  constructor(grammar: FeatureGrammar, options: InterpreterOptions = {}, base?: Interpreter) {
    const { lists = {}, ...settings } = checkOptions(
      options,
      [...INTERPRET_OPTIONS, "lists", "language", "maxWords"],
      "lists, language",
    );
    const { language = "en", maxChartSize = MAX_CHART_SIZE, max, maxTrees, maxWords } = settings;
    checkInteger("max", max ?? 0);
    checkInteger("maxTrees", maxTrees ?? 1, 1);
    checkInteger("maxWords", maxWords ?? 1, 1);
    this.#options = settings;
    this.#parser = base ? base.#parser : new FeatureChartParser(grammar, { ...settings, maxChartSize });
    this.#vocabulary = withLists(base ? base.#vocabulary : vocabularyOf(grammar, language), lists);
  }

  /** The grammar that it interprets by. */
  grammar(): FeatureGrammar {
    return this.#parser.grammar();
  }

  /** An interpreter in which the lists that are named have these entries, and the others those that they had. */
  withLists(lists: Lists): Interpreter {
    return new Interpreter(this.grammar(), { ...this.#options, lists: lists ?? null }, this);
  }

  /** The distinct meanings of a text, best first, or none. The best takes the fewest words as free text. */
  interpret(text: string, options?: OrIndex<{ readonly max?: number | undefined }>): TypedReading[] {
    const { max = this.#options.max ?? MAX_READINGS } = checkOptions(ignoreIndex(options), ["max"]);
    return this.read(text, checkInteger("max", max)).readings;
  }

  /** Why a text has no reading, or `null` if it has one. `formatDiagnosis` puts it into words. */
  diagnose(text: string): FeatureDiagnosis | null {
    return this.read(text, 0).forest.diagnosis();
  }

  /**
   * The words and entries that finish the last words of a text, and then those that can come next. Each can still end
   * in a reading. A list gives at most `max` entries: 500 unless given.
   */
  complete(text: string, options?: OrIndex<{ readonly max?: number | undefined }>): string[] {
    return this.suggest(text, options).map((suggestion) => suggestion.text);
  }

  /** What `complete` gives, each with the offset from which it replaces the text. */
  suggest(text: string, options?: OrIndex<{ readonly max?: number | undefined }>): Suggestion[] {
    const { max = MAX_ENTRIES } = checkOptions(ignoreIndex(options), ["max"]);
    const lattice = this.#latticeOf(text);
    return new Continuations(lattice, this.#parser.chartOf(lattice, "whole")).suggestions(checkInteger("max", max));
  }

  /** The commands within a longer text, from left to right: the best reading, or `max` of them, of each longest stretch. */
  find(text: string, options?: OrIndex<{ readonly max?: number | undefined }>): TypedReading[] {
    const { max = 1 } = checkOptions(ignoreIndex(options), ["max"]);
    checkInteger("max", max);
    const lattice = this.#latticeOf(text);
    const chart = this.#parser.chartOf(lattice, "anywhere");
    return longestStretches(lattice, chart).flatMap((roots) => {
      return this.#readings(lattice, chart.leaves, this.#parser.typedForest(lattice, chart, roots), max);
    });
  }

  /** @internal The first readings of a text, and the forest that they come from. */
  read(text: string, max: number): { readings: TypedReading[]; forest: Forest<FeatStruct, FeatureDiagnosis> } {
    const lattice = this.#latticeOf(text);
    const chart = this.#parser.chartOf(lattice, "whole");
    const forest = this.#parser.typedForest(lattice, chart, chart.roots);
    return { readings: this.#readings(lattice, chart.leaves, forest, max), forest };
  }

  #latticeOf(text: string): Lattice {
    const { maxWords = MAX_WORDS } = this.#options;
    return new Lattice(new TypedText(text, this.#vocabulary.segmenter, maxWords), this.#vocabulary);
  }

  #readings(lattice: Lattice, leaves: readonly TypedLeaf[], forest: Forest<FeatStruct>, max: number): TypedReading[] {
    const readings = new Map<string, TypedReading>();
    if (max === 0) return [];
    const options = { ...this.#options, maxTrees: this.#options.maxTrees ?? MAX_TREES };
    let [count, mostInexact] = [0, Infinity];
    for (const { tree, leaves: taken } of forest.ranked()) {
      if (count++ === options.maxTrees) break;
      const matches = taken.map((leaf) => leaves[leaf]!.match);
      const inexact = matches.filter(({ isExact }) => !isExact).length;
      // Where "côté" is in the grammar as it was typed, "côte" was not meant.
      if (inexact > mostInexact) continue;
      if (count === 1) mostInexact = inexact;
      for (const reading of readingsOf(this.#parser, [tree], options)) {
        const value = toData(reading.meaning);
        const key = reading.formula?.key() ?? JSON.stringify([value], withSortedKeys);
        if (readings.has(key)) continue;
        const parts = partsOf(tree, matches, lattice);
        readings.set(key, { ...reading, value, start: parts[0]?.start ?? 0, end: parts[0]?.end ?? 0, parts });
        if (readings.size === max) return [...readings.values()];
      }
    }
    return [...readings.values()];
  }
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The constituents of a tree whose leaves are these matches. */
function partsOf(root: Tree<FeatStruct>, matches: readonly Match[], lattice: Lattice): ReadingPart[] {
  const parts: ReadingPart[] = [];
  let leaf = 0;
  function visit({ label, children }: Tree<FeatStruct>): void {
    const [first, place] = [leaf, parts.length];
    for (const child of children) {
      if (typeof child === "string") leaf++;
      else visit(child);
    }
    if (leaf === first) return;
    const offsets: Offsets = {
      start: lattice.offsetsOf(matches[first]!).start,
      end: lattice.offsetsOf(matches[leaf - 1]!).end,
    };
    const open = typeof children[0] === "string" ? matches[first]!.open : undefined;
    const part = { symbol: label.type!, text: lattice.typed.slice(offsets), ...offsets };
    parts.splice(place, 0, open === undefined ? part : { ...part, value: toData(open.value) });
  }
  visit(root);
  return parts;
}
