import { withCapacity } from "../core/buffers.ts";
import { LexiconCounts, type LexiconSettings, type PackedLexicon } from "./lexicon.ts";
import { SentenceRows } from "./sentence-rows.ts";
import type { SequenceInput } from "./sequence-model.ts";
import { describeWord, FIRST_FACT, lexiconKeys, UNKNOWN, type Vocabulary, WORD_COLUMNS } from "./spelling.ts";
import { WordIndex } from "./word-index.ts";
import type { WordKnowledge } from "./word-knowledge.ts";

/** How a training sentence was changed from what someone wrote. */
export interface Variation {
  /** Set for a made-up variation of a sentence, which says nothing of how its words are really used. */
  readonly isVaried?: boolean | undefined;
  /** The tokens whose facts are withheld, so that the model learns to label words that the table lacks. */
  readonly hidden?: readonly number[] | undefined;
}

/** One training sentence, with the right label of each word. */
export interface SequenceExample extends SequenceInput, Variation {
  readonly labels: ArrayLike<number>;
}

/** What describes the words of a corpus. */
export interface CorpusSettings extends LexiconSettings {
  /** Fills the columns `FACTS` and `CLAUSE_COLUMNS`. It is saved with the model. */
  readonly knowledge?: WordKnowledge | undefined;
}

const FOLDS = 10;

/**
 * Training sentences with their words described, once for all passes.
 *
 * A lexicon made from the very sentence being learnt always holds the right answer, and a model would learn to trust it
 * blindly. So the corpus is cut into folds, and each is described by the lexicon of the others: rare words then look
 * in training as new words will look later.
 */
export class SequenceCorpus {
  /** The lexicon of the whole corpus. It is empty if the model uses none. */
  readonly lexicon: PackedLexicon;
  readonly stride: number;
  readonly #examples: readonly SequenceExample[];
  /** The first token of each sentence, counted through the corpus, and then the number of tokens. */
  readonly #starts: Int32Array;
  /** For each token its entry, and for each entry (a word within a fold) its row and the labels it is closed to. */
  readonly #entries: Int32Array;
  #entryRows = new Int32Array(0);
  readonly #entryLabels: (Uint16Array | undefined)[] = [];
  #entryCount = 0;
  readonly #rows: SentenceRows;

  constructor(examples: readonly SequenceExample[], givenCount: number, settings: CorpusSettings, keepsZero: boolean) {
    const { closedAfter, knowledge } = settings;
    this.#rows = new SentenceRows(givenCount, knowledge !== undefined);
    this.#examples = examples;
    this.stride = this.#rows.stride;
    this.#starts = new Int32Array(examples.length + 1);
    examples.forEach(({ words }, i) => {
      this.#starts[i + 1] = this.#starts[i]! + words.length;
    });
    this.#entries = new Int32Array(this.#starts[examples.length]!);

    const counts = new LexiconCounts(settings, keepsZero);
    const foldCount = closedAfter === undefined ? 1 : FOLDS;
    const folds = Array.from({ length: foldCount }, (_, fold) =>
      this.#readFold(
        Math.floor((fold * examples.length) / foldCount),
        Math.floor(((fold + 1) * examples.length) / foldCount),
      ),
    );
    if (closedAfter !== undefined) for (const fold of folds) fold.count(counts, 1);
    for (const fold of folds) {
      if (closedAfter !== undefined) fold.count(counts, -1);
      for (const word of fold.words) this.#describe(word, { lexicon: counts, knowledge });
      if (closedAfter !== undefined) fold.count(counts, 1);
    }
    this.lexicon = counts.pack();
  }

  #readFold(from: number, to: number): Fold {
    const fold = new Fold();
    for (let sentence = from; sentence < to; sentence++) {
      const { words, labels, isVaried } = this.#examples[sentence]!;
      for (let i = 0; i < words.length; i++) {
        this.#entries[this.#starts[sentence]! + i] =
          this.#entryCount + fold.add(words[i]!, isVaried ? undefined : labels[i]);
      }
    }
    this.#entryCount += fold.words.length;
    return fold;
  }

  #describe(word: string, vocabulary: Vocabulary): void {
    const row = this.#entryLabels.length * WORD_COLUMNS.length;
    this.#entryRows = withCapacity(this.#entryRows, row + WORD_COLUMNS.length);
    const profile = describeWord(word, vocabulary, this.#entryRows, row);
    this.#entryLabels.push(profile?.closed ? profile.labels : undefined);
  }

  /** The number of a sentence's first token, counted through the corpus. */
  startOf(sentence: number): number {
    return this.#starts[sentence]!;
  }

  /** The only labels that a token's word is known to have, if it is frequent. */
  closedLabels(token: number): Uint16Array | undefined {
    return this.#entryLabels[this.#entries[token]!];
  }

  /** The rows of a sentence, with outside rows at either end, in an array that the next call overwrites. */
  rowsOf(sentence: number): Int32Array {
    const { words, given = [], hidden = [] } = this.#examples[sentence]!;
    const rows = this.#rows.open(words.length);
    const entryRows = this.#entryRows;
    for (let i = 0; i < words.length; i++) {
      const from = this.#entries[this.#starts[sentence]! + i]! * WORD_COLUMNS.length;
      const to = this.#rows.startOf(i);
      for (let column = 0; column < WORD_COLUMNS.length; column++) rows[to + column] = entryRows[from + column]!;
    }
    for (const i of hidden)
      rows.fill(UNKNOWN, this.#rows.startOf(i) + FIRST_FACT, this.#rows.startOf(i) + WORD_COLUMNS.length);
    this.#rows.complete(words.length, given);
    return rows;
  }
}

/** The distinct words of a stretch of the corpus, and how often each has each label there. */
class Fold {
  readonly words: string[] = [];
  readonly #index = new WordIndex();
  /** For each word, its two lexicon keys and then pairs of a label and its count. */
  readonly #tallies: number[][] = [];

  /** Counts one token, unless it is given no label, and returns the number of its word. */
  add(word: string, label: number | undefined): number {
    const id = this.#index.intern(word);
    if (id === this.words.length) {
      this.words.push(word);
      this.#tallies.push(lexiconKeys(word));
    }
    if (label === undefined) return id;
    const tally = this.#tallies[id]!;
    let at = 2;
    while (at < tally.length && tally[at] !== label) at += 2;
    if (at === tally.length) tally.push(label, 1);
    else tally[at + 1]!++;
    return id;
  }

  /** Adds this fold to `counts`, or with a `sign` of -1 takes it out. */
  count(counts: LexiconCounts, sign: number): void {
    for (const tally of this.#tallies) {
      for (let at = 2; at < tally.length; at += 2) {
        counts.add(tally[0]!, tally[at]!, sign * tally[at + 1]!);
        counts.add(tally[1]!, tally[at]!, sign * tally[at + 1]!);
      }
    }
  }
}
