import { checkFraction, checkInteger, checkList, checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { compareStrings, formatFixed } from "../core/python.ts";
import { pythonRegExp } from "../core/python-regexp.ts";
import type { TaggedToken } from "../core/tokens.ts";
import { weightedHarmonicMean } from "../metrics/scores.ts";
import { Tree } from "../tree/tree.ts";
import { type ChunkSpan, type ChunkTree, leafToToken, spansToTags, tagsToSpans } from "./iob.ts";
import { type Chunk, outerChunks } from "./outer-chunks.ts";

/** Which chunks to score, and how many to keep as examples. The limits change no score, and by default there are none. */
export interface ChunkScoreOptions {
  /** Only chunks whose label starts with a match of this count. A string has Python's syntax. */
  readonly chunkLabel?: string | RegExp | undefined;
  /** The most chunks to keep that were found. */
  readonly maxTpExamples?: number | undefined;
  /** The most chunks to keep that were guessed wrongly. */
  readonly maxFpExamples?: number | undefined;
  /** The most chunks to keep that were missed. */
  readonly maxFnExamples?: number | undefined;
}

/** How well the chunks of one label, or of all, were found. */
export interface ChunkLabelScore {
  /** The number of chunks in the gold standard. */
  readonly gold: number;
  /** The number of chunks guessed. */
  readonly guessed: number;
  /** The number of chunks in both. */
  readonly hits: number;
  readonly precision: number;
  readonly recall: number;
  readonly fMeasure: number;
}

/** A chunk that only one side has, with its sentence. */
export interface ChunkMistake extends ChunkSpan {
  /** `missed` if only the gold standard has it, `incorrect` if only the guess. */
  readonly kind: "missed" | "incorrect";
  /** The number of the sentence among those scored, from 0. */
  readonly sentence: number;
  /** The tokens of the whole sentence. */
  readonly tokens: readonly TaggedToken[];
}

/** All the figures of a `ChunkScore`. */
export interface ChunkScoreJson extends ChunkLabelScore {
  readonly sentences: number;
  readonly tokens: number;
  readonly accuracy: number;
  readonly labels: readonly (ChunkLabelScore & { readonly label: string })[];
}

type Outcome = "hit" | ChunkMistake["kind"];
type Counts = Record<Outcome, number>;

/** One side's view of a sentence. */
interface Chunking {
  readonly tokens: readonly TaggedToken[];
  readonly chunks: readonly Chunk[];
  readonly tags: readonly (string | null)[];
}

interface Example {
  readonly outcome: Outcome;
  readonly sentence: number;
  readonly tokens: readonly TaggedToken[];
  readonly gold: Chunk | undefined;
  readonly guess: Chunk | undefined;
}

const noCounts = (): Counts => ({ hit: 0, missed: 0, incorrect: 0 });

/** Precision and recall of chunks, added up over sentences. A guess is right if a gold chunk has its span and label. */
export class ChunkScore {
  readonly #label: RegExp | undefined;
  readonly #limits: Counts;
  readonly #kept = noCounts();
  readonly #examples: Example[] = [];
  readonly #total = noCounts();
  readonly #byLabel = new Map<string, Counts>();
  #sentences = 0;
  #tokens = 0;
  #rightTags = 0;

  constructor(options: ChunkScoreOptions = {}) {
    checkOptions(options, ["chunkLabel", "maxTpExamples", "maxFpExamples", "maxFnExamples"]);
    const limit = (name: `max${"Tp" | "Fp" | "Fn"}Examples`) => checkInteger(name, options[name] ?? Infinity);
    this.#label = options.chunkLabel === undefined ? undefined : pythonRegExp(options.chunkLabel, "y");
    this.#limits = { hit: limit("maxTpExamples"), incorrect: limit("maxFpExamples"), missed: limit("maxFnExamples") };
  }

  /** The number of chunks in the gold standard. */
  get length(): number {
    return this.#total.hit + this.#total.missed;
  }

  /** Adds one sentence. Of nested chunks, only the outermost count. */
  score(correct: ChunkTree, guessed: ChunkTree): void {
    this.#add(chunkingOf("correct", correct), chunkingOf("guessed", guessed));
  }

  /** Adds one sentence given as chunk tags of any scheme. `accuracy` then compares them as written, as `conlleval` does. */
  scoreTags(
    correct: Iterable<string | null> & object,
    guessed: Iterable<string | null> & object,
    options: { readonly tokens?: Iterable<TaggedToken | string> } = {},
  ): void {
    const [goldTags, guessedTags] = [checkList("correct", correct), checkList("guessed", guessed)];
    const tokens = checkList("tokens", checkOptions(options, ["tokens"]).tokens ?? goldTags.map(() => "")).map(
      leafToToken,
    );
    if (tokens.length !== goldTags.length) throw invalidArgument("tokens", "as many as the tags", tokens);
    const chunking = (tags: readonly (string | null)[]) => ({ tokens, tags, chunks: tagsToSpans(tags) });
    this.#add(chunking(goldTags), chunking(guessedTags));
  }

  /** @internal Adds one sentence given as spans. */
  scoreSpans(tokens: readonly TaggedToken[], correct: readonly ChunkSpan[], guessed: readonly ChunkSpan[]): void {
    const chunking = (chunks: readonly ChunkSpan[]) => ({ tokens, chunks, tags: spansToTags(chunks, tokens.length) });
    this.#add(chunking(correct), chunking(guessed));
  }

  /** Adds the sentences of another score, as if they had been scored here next. Returns this score. */
  merge(other: ChunkScore): this {
    if (!(other instanceof ChunkScore)) throw invalidArgument("other", "a ChunkScore", other);
    if (String(other.#label) !== String(this.#label)) throw invalidArgument("other", "of the same chunkLabel", other);
    for (const example of [...other.#examples])
      this.#keep({ ...example, sentence: this.#sentences + example.sentence });
    for (const [label, counts] of other.#byLabel) {
      for (const outcome of ["hit", "missed", "incorrect"] as const) this.#count(label, outcome, counts[outcome]);
    }
    this.#sentences += other.#sentences;
    this.#tokens += other.#tokens;
    this.#rightTags += other.#rightTags;
    return this;
  }

  /** The share of tokens with the right IOB tag, whatever `chunkLabel` is; 1 if there are none. */
  accuracy(): number {
    return this.#tokens === 0 ? 1 : this.#rightTags / this.#tokens;
  }

  /** The share of guessed chunks that are right; 0 if there are none. */
  precision(): number {
    return scoreOf(this.#total).precision;
  }

  /** The share of gold chunks that were found; 0 if there are none. */
  recall(): number {
    return scoreOf(this.#total).recall;
  }

  /** The harmonic mean of precision, weighted by `alpha` (by default 0.5), and recall. */
  fMeasure(options: { readonly alpha?: number } = {}): number {
    const { alpha = 0.5 } = checkOptions(options, ["alpha"]);
    return weightedHarmonicMean(this.precision(), this.recall(), checkFraction("alpha", alpha));
  }

  /** The scores of each label, in alphabetical order. */
  perLabel(): Map<string, ChunkLabelScore> {
    const labels = [...this.#byLabel].sort(([a], [b]) => compareStrings(a, b));
    return new Map(labels.map(([label, counts]) => [label, scoreOf(counts)]));
  }

  /** The gold chunks, in input order. */
  correct(): ChunkTree[] {
    return this.#trees("gold", "hit", "missed");
  }

  /** The guessed chunks, in input order. */
  guessed(): ChunkTree[] {
    return this.#trees("guess", "hit", "incorrect");
  }

  /** The gold chunks that were not guessed, in input order. */
  missed(): ChunkTree[] {
    return this.#trees("gold", "missed");
  }

  /** The guessed chunks that are not in the gold standard, in input order. */
  incorrect(): ChunkTree[] {
    return this.#trees("guess", "incorrect");
  }

  /** The missed and the incorrect chunks with their places, in input order. */
  mistakes(): ChunkMistake[] {
    return this.#examples.flatMap(({ outcome, sentence, tokens, gold, guess }) => {
      const { label, start, end } = (gold ?? guess)!;
      return outcome === "hit" ? [] : [{ kind: outcome, sentence, label, start, end, tokens }];
    });
  }

  /** @internal The chunks that are kept as examples, sentence by sentence. */
  keptSpans(): Iterable<{ tokens: readonly TaggedToken[]; gold: ChunkSpan[]; guessed: ChunkSpan[] }> {
    const sentences = new Map<number, { tokens: readonly TaggedToken[]; gold: Chunk[]; guessed: Chunk[] }>();
    for (const { sentence, tokens, gold, guess } of this.#examples) {
      if (!sentences.has(sentence)) sentences.set(sentence, { tokens, gold: [], guessed: [] });
      if (gold) sentences.get(sentence)!.gold.push(gold);
      if (guess) sentences.get(sentence)!.guessed.push(guess);
    }
    return sentences.values();
  }

  /** The four overall scores, as NLTK prints them. */
  toString(): string {
    const line = (name: string, score: number) => `    ${name.padEnd(14)}${formatFixed(100 * score, 1).padStart(5)}%`;
    return [
      "ChunkParse score:",
      line("IOB Accuracy:", this.accuracy()),
      line("Precision:", this.precision()),
      line("Recall:", this.recall()),
      line("F-Measure:", this.fMeasure()),
    ].join("\n");
  }

  /** The report of `conlleval`, the scorer of the CoNLL-2000 shared task. */
  formatConllEval(): string {
    const { gold, guessed, hits } = scoreOf(this.#total);
    const lines = [
      `processed ${this.#tokens} tokens with ${gold} phrases; found: ${guessed} phrases; correct: ${hits}.`,
    ];
    if (this.#tokens > 0) {
      lines.push(`accuracy: ${figure((100 * this.#rightTags) / this.#tokens)}%; ${conllScores(scoreOf(this.#total))}`);
    }
    for (const [label, score] of this.perLabel()) {
      lines.push(`${label.padStart(17)}: ${conllScores(score)}  ${score.guessed}`);
    }
    return lines.join("\n");
  }

  /** The counts and scores, without the examples. */
  toJSON(): ChunkScoreJson {
    const labels = [...this.perLabel()].map(([label, score]) => ({ label, ...score }));
    return {
      sentences: this.#sentences,
      tokens: this.#tokens,
      accuracy: this.accuracy(),
      ...scoreOf(this.#total),
      labels,
    };
  }

  #add(correct: Chunking, guessed: Chunking): void {
    const { length } = correct.tags;
    if (length !== guessed.tags.length) {
      throw new SyntagmaError(
        "LENGTH_MISMATCH",
        `Sentence ${this.#sentences + 1} has ${length} tokens in the gold standard and ${guessed.tags.length} in the guess. Score two chunkings of the same tokens.`,
        { value: correct.tokens },
      );
    }
    const [golds, guesses] = [correct, guessed].map(({ chunks }) =>
      chunks.filter(({ label }) => this.#label === undefined || label.search(this.#label) === 0),
    ) as [Chunk[], Chunk[]];
    for (let i = 0, j = 0; i < golds.length || j < guesses.length; ) {
      const outcome = nextOutcome(golds[i], guesses[j]);
      const gold = outcome === "incorrect" ? undefined : golds[i++];
      const guess = outcome === "missed" ? undefined : guesses[j++];
      this.#count((gold ?? guess)!.label, outcome, 1);
      this.#keep({ outcome, sentence: this.#sentences, tokens: (gold ? correct : guessed).tokens, gold, guess });
    }
    for (let i = 0; i < length; i++) if ((correct.tags[i] ?? "O") === (guessed.tags[i] ?? "O")) this.#rightTags++;
    this.#tokens += length;
    this.#sentences++;
  }

  #count(label: string, outcome: Outcome, count: number): void {
    if (!this.#byLabel.has(label)) this.#byLabel.set(label, noCounts());
    this.#byLabel.get(label)![outcome] += count;
    this.#total[outcome] += count;
  }

  #keep(example: Example): void {
    if (this.#kept[example.outcome]++ < this.#limits[example.outcome]) this.#examples.push(example);
  }

  #trees(side: "gold" | "guess", ...outcomes: Outcome[]): ChunkTree[] {
    return this.#examples
      .filter(({ outcome }) => outcomes.includes(outcome))
      .map(
        ({ [side]: chunk, tokens }) => chunk!.tree ?? new Tree(chunk!.label, tokens.slice(chunk!.start, chunk!.end)),
      );
  }
}

/** What becomes of whichever of the two chunks starts first. */
function nextOutcome(gold: Chunk | undefined, guess: Chunk | undefined): Outcome {
  if (gold === undefined) return "incorrect";
  if (guess === undefined) return "missed";
  if (gold.start === guess.start && gold.end === guess.end && gold.label === guess.label) return "hit";
  return (gold.start - guess.start || gold.end - guess.end) <= 0 ? "missed" : "incorrect";
}

function chunkingOf(name: string, tree: ChunkTree): Chunking {
  if (!(tree instanceof Tree)) throw invalidArgument(name, "a Tree", tree);
  const { tokens, chunks } = outerChunks(tree);
  return { tokens, chunks, tags: spansToTags(chunks, tokens.length) };
}

function scoreOf({ hit, missed, incorrect }: Counts): ChunkLabelScore {
  const [gold, guessed] = [hit + missed, hit + incorrect];
  const [precision, recall] = [hit / guessed || 0, hit / gold || 0];
  return { gold, guessed, hits: hit, precision, recall, fMeasure: weightedHarmonicMean(precision, recall, 0.5) };
}

const figure = (value: number): string => formatFixed(value, 2).padStart(6);

/** The arithmetic is in percentages and in `conlleval`'s order, so that halves round as they do there. */
function conllScores({ gold, guessed, hits }: ChunkLabelScore): string {
  const [precision, recall] = [(100 * hits) / guessed || 0, (100 * hits) / gold || 0];
  const f1 = (2 * precision * recall) / (precision + recall) || 0;
  return `precision: ${figure(precision)}%; recall: ${figure(recall)}%; FB1: ${figure(f1)}`;
}
