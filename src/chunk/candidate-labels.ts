import type { ModelFields, ModelReader } from "../core/model.ts";
import { NAME, UNLISTED } from "./token-columns.ts";

/** How bold a chunker is in ruling labels out by the tags alone. By default it rules out only what it never saw. */
export interface Narrowing {
  /** A label that has less than this share of a frequent tag's tokens is not tried for that tag. */
  readonly tagShare?: number;
  /** The same for a frequent run of three tags and the token in its middle. Without it, runs are not counted. */
  readonly runShare?: number;
}

/** A tag or a run seen this often is taken to have shown the labels that it can have. */
const FREQUENT_TAG = 200;
const FREQUENT_RUN = 30;

/** The most tags, and the edge of the sentence, that the key of a run can tell apart. */
const RUN_BASE = 512;

/** A key with the labels that are worth trying for it. */
type Row = [key: number, ...labels: number[]];

/** The key of the tag of token `i`, and of whether its word begins with a small ASCII letter. */
function tagAt(words: readonly string[], tags: Int32Array, i: number): number {
  const initial = words[i]!.charCodeAt(0);
  return 2 * tags[i]! + Number(initial >= 0x61 && initial <= 0x7a);
}

/** The same with the tags on either side. */
function runAt(words: readonly string[], tags: Int32Array, i: number): number {
  const around = (i > 0 ? tags[i - 1]! : 0) * RUN_BASE + (i + 1 < words.length ? tags[i + 1]! : 0);
  return around * 2 * RUN_BASE + tagAt(words, tags, i);
}

/** Which labels are worth scoring for a token, to judge by its case, its tag and its neighbours'. Tags are numbers from 1. */
export class CandidateLabels {
  readonly #rows: { readonly byTag: Row[]; readonly byRun: Row[] };
  readonly #all: Uint16Array;
  /** Every set here has label 0, so some sequence of whole chunks can always be made of them. Those of runs need not. */
  readonly #byTag: (Uint16Array | undefined)[] = [];
  readonly #byRun: Map<number, Uint16Array>;

  private constructor(byTag: Row[], byRun: Row[], labelCount: number) {
    // Sets are few, and sharing them keeps them in the processor's cache.
    const sets = new Map<string, Uint16Array>();
    const entryOf = ([key, ...labels]: Row): [number, Uint16Array] => {
      if (!sets.has(String(labels))) sets.set(String(labels), Uint16Array.from(labels));
      return [key, sets.get(String(labels))!];
    };
    this.#rows = { byTag, byRun };
    this.#all = new Uint16Array(labelCount).map((_, label) => label);
    for (const [tag, labels] of byTag.map(entryOf)) this.#byTag[tag] = labels;
    this.#byRun = new Map(byRun.map(entryOf));
  }

  static train(
    sentences: readonly {
      readonly words: readonly string[];
      readonly tags: Int32Array;
      readonly labels: readonly number[];
    }[],
    labelCount: number,
    { tagShare = 0, runShare }: Narrowing,
  ): CandidateLabels {
    const [byTag, byRun] = [new Tallies(), new Tallies()];
    const countsRuns = runShare !== undefined && sentences.every(({ tags }) => tags.every((tag) => tag < RUN_BASE));
    for (const { words, tags, labels } of sentences) {
      labels.forEach((label, i) => {
        byTag.add(tagAt(words, tags, i), label);
        if (countsRuns) byRun.add(runAt(words, tags, i), label);
      });
    }
    const withOutside = ([tag, ...labels]: Row): Row => [tag, ...new Set([0, ...labels])];
    return new CandidateLabels(
      byTag.usual(FREQUENT_TAG, tagShare).map(withOutside),
      byRun.usual(FREQUENT_RUN, runShare ?? 0),
      labelCount,
    );
  }

  /**
   * The labels for each token, from its `TOKEN_COLUMNS`. Those of a run are fewer than those of a tag, but may fit no
   * neighbour's. A word of a listed name can have any, since its tag may be wrong.
   */
  of(words: readonly string[], columns: readonly Int32Array[], by: "run" | "tag"): Uint16Array[] {
    const [tags, names] = [columns[0]!, columns[NAME]!];
    const { length } = words;
    const candidates = new Array<Uint16Array>(length);
    const byRun = by === "run" && this.#byRun.size > 0;
    for (let i = 0; i < length; i++) {
      const narrow = byRun ? this.#byRun.get(runAt(words, tags, i)) : undefined;
      candidates[i] = names[i]! > UNLISTED ? this.#all : (narrow ?? this.#byTag[tagAt(words, tags, i)] ?? this.#all);
    }
    return candidates;
  }

  toFields(): ModelFields {
    return this.#rows;
  }

  static fromFields(fields: ModelReader, labelCount: number): CandidateLabels {
    const isLabel = (label: number): boolean => Number.isInteger(label) && label >= 0 && label < labelCount;
    const isRow = (row: unknown): row is Row =>
      Array.isArray(row) && row.length > 1 && row.length <= labelCount + 1 && row.slice(1).every(isLabel);
    return new CandidateLabels(fields.list("byTag", isRow), fields.list("byRun", isRow), labelCount);
  }
}

/** How often each key came with each label. */
class Tallies {
  readonly #counts = new Map<number, Map<number, number>>();

  add(key: number, label: number): void {
    const counts = this.#counts.get(key) ?? new Map<number, number>();
    this.#counts.set(key, counts.set(label, (counts.get(label) ?? 0) + 1));
  }

  /** For each key seen `frequent` times, the labels that have at least `share` of them. */
  usual(frequent: number, share: number): Row[] {
    return [...this.#counts].flatMap(([key, counts]): Row[] => {
      const total = [...counts.values()].reduce((sum, count) => sum + count);
      const labels = [...counts.keys()].filter((label) => counts.get(label)! >= share * total);
      return total < frequent || labels.length === 0 ? [] : [[key, ...labels.sort((a, b) => a - b)]];
    });
  }
}
