import { checkOptions, invalidArgument } from "../../core/arguments.ts";
import { type ModelReader, type ModelRecord, modelRecord } from "../../core/model.ts";
import { SymbolTable } from "../../core/symbols.ts";
import { checkTokens, type TaggedToken, type TaggedTokens, type Tokens } from "../../core/tokens.ts";
import { trainingSentences } from "../../core/training.ts";
import { TupleCounts } from "../../core/tuple-table.ts";
import { Tagger } from "../tagger.ts";
import { isTag } from "../tagging.ts";
import { Emissions } from "./emissions.ts";
import { BOUNDARY, Transitions } from "./transitions.ts";
import { Viterbi } from "./viterbi.ts";

/** Options of `HiddenMarkovModelTagger.train`. */
export interface HiddenMarkovModelOptions {
  /** A reading of a sentence is given up once another is more than this many times as likely. Default 1,000. */
  readonly beam?: number;
}

/** All that training finds. A tag's state is its index in `tags` plus 1. */
interface Counts {
  readonly words: SymbolTable;
  readonly tags: readonly (string | null)[];
  /** Pairs of a word and a state. */
  readonly lexicon: TupleCounts;
  /** Runs of three states, with two boundaries before each sentence and one after it. */
  readonly trigrams: TupleCounts;
}

/** A trigram hidden Markov model in the manner of TnT (Brants 2000), which guesses unseen words from their endings. */
export class HiddenMarkovModelTagger extends Tagger {
  /** @internal */
  static readonly modelKind = "HiddenMarkovModelTagger";
  /** @internal */
  static readonly modelVersion = 1;
  readonly #counts: Counts;
  readonly #beam: number;
  readonly #emissions: Emissions;
  readonly #viterbi: Viterbi;

  private constructor(counts: Counts, beam: number) {
    super();
    if (!(Number.isFinite(beam) && beam >= 1)) throw invalidArgument("beam", "a finite number of at least 1", beam);
    const stateCount = counts.tags.length + 1;
    const transitions = new Transitions(counts.trigrams, stateCount);
    this.#counts = counts;
    this.#beam = beam;
    this.#emissions = new Emissions(counts.words, counts.lexicon, transitions, stateCount);
    this.#viterbi = new Viterbi(transitions, beam);
  }

  /** Learns from tagged sentences, in one pass. */
  static train(sentences: Iterable<TaggedTokens>, options: HiddenMarkovModelOptions = {}): HiddenMarkovModelTagger {
    const words = new SymbolTable();
    const tags = new SymbolTable<string | null>();
    const lexicon = new TupleCounts(2);
    const trigrams = new TupleCounts(3);
    const enter = (state: number): void => {
      const { key } = trigrams;
      key[0] = key[1]!;
      key[1] = key[2]!;
      key[2] = state;
      trigrams.add();
    };
    for (const sentence of trainingSentences(sentences)) {
      trigrams.key.fill(BOUNDARY);
      for (const [word, tag] of sentence) {
        lexicon.key[0] = words.intern(word);
        lexicon.key[1] = tags.intern(tag) + 1;
        lexicon.add();
        enter(lexicon.key[1]);
      }
      enter(BOUNDARY);
    }
    return new HiddenMarkovModelTagger(
      { words, tags: tags.symbols, lexicon, trigrams },
      checkOptions(options, ["beam"]).beam ?? 1000,
    );
  }

  tag(tokens: Tokens): TaggedToken[] {
    const words = checkTokens(tokens);
    const states = this.#viterbi.decode(words.map((word, i) => this.#emissions.of(word, i === 0)));
    return words.map((word, i) => [word, this.#counts.tags[states[i]! - 1] ?? null]);
  }

  override knows(word: string): boolean {
    return this.#counts.words.idOf(word) >= 0;
  }

  override tagset(): readonly string[] {
    return this.#counts.tags.filter((tag) => tag !== null);
  }

  /** `<HiddenMarkovModelTagger 44 states and 19122 output symbols>`. */
  override toString(): string {
    const { tags, words } = this.#counts;
    return `<HiddenMarkovModelTagger ${tags.length} states and ${words.size} output symbols>`;
  }

  /** @internal */
  toModel(): ModelRecord {
    const { words, tags, lexicon, trigrams } = this.#counts;
    return modelRecord(HiddenMarkovModelTagger, {
      beam: this.#beam,
      words: words.symbols,
      tags,
      lexicon: { tuples: lexicon.tuples, counts: lexicon.counts },
      trigrams: { tuples: trigrams.tuples, counts: trigrams.counts },
    });
  }

  /** @internal */
  static fromModel(fields: ModelReader): HiddenMarkovModelTagger {
    const words = new SymbolTable(fields.strings("words"));
    const tags = fields.list("tags", isTag);
    const states = tags.length + 1;
    const lexicon = readCounts(fields.group("lexicon"), [words.size, states]);
    const trigrams = readCounts(fields.group("trigrams"), [states, states, states]);
    const complete =
      distinct(trigrams, 2).size === states &&
      distinct(lexicon, 0).size === words.size &&
      !distinct(lexicon, 1).has(BOUNDARY);
    fields.check(tags.length > 0 && complete, "it lists a word or a tag without counts");
    return new HiddenMarkovModelTagger({ words, tags, lexicon, trigrams }, fields.number("beam"));
  }
}

/** Reads counted tuples whose items must lie below `bounds`. */
function readCounts(fields: ModelReader, bounds: readonly number[]): TupleCounts {
  const tuples = fields.array("tuples", Int32Array);
  const counts = fields.array("counts", Int32Array);
  const width = bounds.length;
  const inRange = tuples.every((item, i) => item >= 0 && item < bounds[i % width]!);
  fields.check(inRange && tuples.length === width * counts.length, "it counts a word or a tag that it does not list");
  const table = new TupleCounts(width);
  counts.forEach((count, id) => {
    fields.check(count > 0 && table.load(tuples, id * width).add(count) === id, "its counts are invalid");
  });
  return table;
}

function distinct(table: TupleCounts, column: number): Set<number> {
  return new Set(table.tuples.filter((_, i) => i % table.width === column));
}
