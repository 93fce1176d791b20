import { checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { formatFixed } from "../core/python.ts";
import { bareCategory } from "../tree/penn.ts";
import { Tree } from "../tree/tree.ts";
import { isTree, walk } from "../tree/walk.ts";

/** What counts as a bracket. The defaults are those of evalb's usual parameter file, `COLLINS.prm`. */
export interface BracketScoreOptions {
  /** Whether brackets must have the same label to match, as they must unless this is `false`. */
  readonly labelled?: boolean;
  /** The gold tags whose words are left out: `,`, `:`, `.` and the two quotes unless given. */
  readonly punctuation?: Iterable<string> & object;
  /** The labels that make no bracket: `TOP`, `ROOT`, `S1` and the empty one unless given. */
  readonly ignoreLabels?: Iterable<string> & object;
  /** Pairs of labels of which the first counts as the second: `PRT` and `ADVP` unless given. */
  readonly equalLabels?: Iterable<readonly [string, string]>;
  /** @internal Sees each sentence as it is scored: the words that count, and both sides' brackets over them. */
  readonly onSentence?: ((tokens: [string, string][], gold: Bracket[], guessed: Bracket[]) => void) | undefined;
}

/** What one sentence adds to a score, or all the sentences together. */
export interface BracketCounts {
  readonly sentences: number;
  /** The sentences for which there was no guess. */
  readonly unparsed: number;
  /** The sentences whose brackets all match. */
  readonly exact: number;
  /** The sentences with a guess in which no bracket crosses. */
  readonly uncrossed: number;
  readonly gold: number;
  readonly guessed: number;
  readonly matched: number;
  /** The guessed brackets that overlap a gold one without either holding the other. */
  readonly crossing: number;
  readonly words: number;
  readonly correctTags: number;
}

/** How many brackets have one label. */
export type LabelCounts = Pick<BracketCounts, "gold" | "guessed" | "matched">;

interface Bracket {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

type Tally<Counts> = { -readonly [Name in keyof Counts]: number };

const ratio = (part: number, whole: number) => (whole === 0 ? 0 : part / whole);

/** The PARSEVAL measures (Black et al., 1991), added up sentence by sentence. Function tags and traces never count. */
export class BracketScore {
  readonly #labelled: boolean;
  readonly #punctuation: ReadonlySet<string>;
  readonly #ignored: ReadonlySet<string>;
  readonly #equal: ReadonlyMap<string, string>;
  readonly #onSentence: BracketScoreOptions["onSentence"];
  readonly #byLabel = new Map<string, Tally<LabelCounts>>();
  readonly #total: Tally<BracketCounts> = {
    sentences: 0,
    unparsed: 0,
    exact: 0,
    uncrossed: 0,
    gold: 0,
    guessed: 0,
    matched: 0,
    crossing: 0,
    words: 0,
    correctTags: 0,
  };

  constructor(options: BracketScoreOptions = {}) {
    const {
      labelled = true,
      punctuation = [",", ":", ".", "``", "''"],
      ignoreLabels = ["TOP", "ROOT", "S1", ""],
      equalLabels = [["PRT", "ADVP"]],
      onSentence,
    } = checkOptions(options, ["labelled", "punctuation", "ignoreLabels", "equalLabels", "onSentence"]);
    this.#labelled = labelled;
    this.#onSentence = onSentence;
    this.#punctuation = new Set(checkList("punctuation", punctuation));
    this.#ignored = new Set(checkList("ignoreLabels", ignoreLabels));
    this.#equal = new Map(checkList("equalLabels", equalLabels));
  }

  /** Adds a sentence, and returns what it added. A guess of `null`, for no parse, misses every gold bracket. */
  score(correct: Tree, guessed: Tree | null): BracketCounts {
    const goldTree = withoutTraces("correct", correct);
    const guessTree = guessed === null ? null : withoutTraces("guessed", guessed);
    const goldTags = goldTree.pos();
    const guessTags = guessTree?.pos();
    if (guessTags && guessTags.length !== goldTags.length) {
      const text = show(goldTree.leaves().join(" "));
      const reason = `The gold tree of ${text} has ${goldTags.length} words, but the guess has ${guessTags.length}.`;
      throw new SyntagmaError("LENGTH_MISMATCH", `${reason} Parse the gold tokens.`, { value: guessTags.length });
    }
    const kept = goldTags.map(([, tag]) => !this.#punctuation.has(tag));
    const gold = this.#brackets(goldTree, kept);
    const guess = guessTree ? this.#brackets(guessTree, kept) : [];
    this.#onSentence?.(
      goldTags.filter((_, index) => kept[index]),
      gold,
      guess,
    );
    const matched = this.#match(gold, guess);
    const words = kept.filter(Boolean).length;
    const crossing = countCrossing(gold, guess, words);
    const counts: BracketCounts = {
      sentences: 1,
      unparsed: Number(!guessTree),
      exact: Number(!!guessTree && matched === gold.length && matched === guess.length),
      uncrossed: Number(!!guessTree && crossing === 0),
      gold: gold.length,
      guessed: guess.length,
      matched,
      crossing,
      words,
      correctTags: goldTags.filter(([, tag], index) => kept[index] && tag === guessTags?.[index]?.[1]).length,
    };
    for (const name of Object.keys(counts) as (keyof BracketCounts)[]) this.#total[name] += counts[name];
    return counts;
  }

  /** The counts so far. */
  counts(): BracketCounts {
    return { ...this.#total };
  }

  /** The counts for each label, that with most gold brackets first. */
  perLabel(): Map<string, LabelCounts> {
    const rows = Array.from(this.#byLabel, ([label, counts]) => [label, { ...counts }] as const);
    return new Map(rows.sort((a, b) => b[1].gold - a[1].gold));
  }

  /** The share of guessed brackets that are right. */
  precision(): number {
    return ratio(this.#total.matched, this.#total.guessed);
  }

  /** The share of gold brackets that were found. */
  recall(): number {
    return ratio(this.#total.matched, this.#total.gold);
  }

  /** The harmonic mean of precision and recall, F1. */
  fMeasure(): number {
    return ratio(2 * this.#total.matched, this.#total.gold + this.#total.guessed);
  }

  /** The share of sentences whose brackets all match. */
  exactMatch(): number {
    return ratio(this.#total.exact, this.#total.sentences);
  }

  /** The mean number of crossing brackets in a sentence that was parsed. */
  averageCrossing(): number {
    return ratio(this.#total.crossing, this.#total.sentences - this.#total.unparsed);
  }

  /** The share of sentences that were parsed with no crossing bracket. */
  noCrossing(): number {
    return ratio(this.#total.uncrossed, this.#total.sentences);
  }

  /** The share of words, punctuation aside, that have the gold tag. */
  tagAccuracy(): number {
    return ratio(this.#total.correctTags, this.#total.words);
  }

  /** A summary in the manner of evalb's. */
  toString(): string {
    const percent = (share: number) => formatFixed(100 * share, 2);
    const rows: [string, string | number][] = [
      ["Number of sentences", this.#total.sentences],
      ["Without a parse", this.#total.unparsed],
      ["Bracketing recall", percent(this.recall())],
      ["Bracketing precision", percent(this.precision())],
      ["Bracketing F1", percent(this.fMeasure())],
      ["Exact match", percent(this.exactMatch())],
      ["Average crossing", formatFixed(this.averageCrossing(), 2)],
      ["No crossing", percent(this.noCrossing())],
      ["Tagging accuracy", percent(this.tagAccuracy())],
    ];
    return rows.map(([name, value]) => `${name.padEnd(20)} = ${String(value).padStart(6)}`).join("\n");
  }

  /** The counts and the measures. */
  toJSON(): BracketCounts & Record<Measure, number> {
    const measures = MEASURES.map((name) => [name, this[name]()]);
    return { ...this.#total, ...(Object.fromEntries(measures) as Record<Measure, number>) };
  }

  /** The phrases of a tree, over the words that are `kept`. A node above a single word is a tag, not a phrase. */
  #brackets(tree: Tree, kept: readonly boolean[]): Bracket[] {
    const brackets: Bracket[] = [];
    const starts: number[] = [];
    let [leaf, end] = [0, 0];
    walk(tree, {
      enter: () => starts.push(end),
      leaf: () => {
        if (kept[leaf++]) end++;
      },
      leave: ({ label, children }) => {
        const start = starts.pop()!;
        const category = bareCategory(label);
        if (start === end || (children.length === 1 && !isTree(children[0])) || this.#ignored.has(category)) return;
        brackets.push({ label: this.#labelled ? (this.#equal.get(category) ?? category) : "", start, end });
      },
    });
    return brackets;
  }

  /** Pairs the brackets off, so that one which a tree has twice must be found twice. */
  #match(gold: readonly Bracket[], guess: readonly Bracket[]): number {
    const keyOf = ({ label, start, end }: Bracket) => `${start} ${end} ${label}`;
    const unmatched = new Map<string, number>();
    for (const bracket of gold) {
      unmatched.set(keyOf(bracket), (unmatched.get(keyOf(bracket)) ?? 0) + 1);
      this.#countsOf(bracket).gold++;
    }
    let matched = 0;
    for (const bracket of guess) {
      const left = unmatched.get(keyOf(bracket));
      this.#countsOf(bracket).guessed++;
      if (!left) continue;
      unmatched.set(keyOf(bracket), left - 1);
      this.#countsOf(bracket).matched++;
      matched++;
    }
    return matched;
  }

  #countsOf({ label }: Bracket): Tally<LabelCounts> {
    if (!this.#byLabel.has(label)) this.#byLabel.set(label, { gold: 0, guessed: 0, matched: 0 });
    return this.#byLabel.get(label)!;
  }
}

const MEASURES = [
  "precision",
  "recall",
  "fMeasure",
  "exactMatch",
  "averageCrossing",
  "noCrossing",
  "tagAccuracy",
] as const;
type Measure = (typeof MEASURES)[number];

function withoutTraces(name: string, tree: Tree): Tree {
  if (!(tree instanceof Tree) || typeof tree.label !== "string") throw invalidArgument(name, "a Tree", tree);
  return tree.stripEmptyElements();
}

/**
 * A guess crosses a gold bracket just when the smallest gold bracket around one of its ends stops short of the other.
 * `gold` has children before parents.
 */
function countCrossing(gold: readonly Bracket[], guess: readonly Bracket[], words: number): number {
  const around = new Array<Bracket | undefined>(words + 1);
  // The gaps between words that no bracket has claimed yet, in order, up to the end of the last bracket.
  const open: number[] = [];
  let next = 0;
  for (const bracket of gold) {
    while (next < bracket.end) open.push(next++);
    while (open.length > 0 && open.at(-1)! > bracket.start) around[open.pop()!] = bracket;
  }
  return guess.filter(({ start, end }) => (around[start]?.end ?? end) < end || (around[end]?.start ?? start) > start)
    .length;
}
