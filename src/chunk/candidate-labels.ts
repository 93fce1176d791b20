import type { ModelFields, ModelReader } from "../core/model.ts";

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
const RUN_BASE = 1024;

/** A key with the labels that are worth trying for it. */
type Row = [key: number, ...labels: number[]];

/** The key of the tags around token `i`. */
function runAt(tags: Int32Array, i: number, length: number): number {
  return ((i > 0 ? tags[i - 1]! : 0) * RUN_BASE + tags[i]!) * RUN_BASE + (i + 1 < length ? tags[i + 1]! : 0);
}

/** Which labels are worth scoring for a token, to judge by its tag and its neighbours'. Tags are numbers from 1. */
export class CandidateLabels {
  readonly #rows: { readonly byTag: Row[]; readonly byRun: Row[] };
  readonly #all: Uint16Array;
  /** Every set here has label 0, so some sequence of whole chunks can always be made of them. Those of runs need not. */
  readonly #byTag: Map<number, Uint16Array>;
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
    this.#byTag = new Map(byTag.map(entryOf));
    this.#byRun = new Map(byRun.map(entryOf));
  }

  static train(
    sentences: readonly { readonly tags: Int32Array; readonly labels: readonly number[] }[],
    labelCount: number,
    { tagShare = 0, runShare }: Narrowing,
  ): CandidateLabels {
    const [byTag, byRun] = [new Tallies(), new Tallies()];
    const countsRuns = runShare !== undefined && sentences.every(({ tags }) => tags.every((tag) => tag < RUN_BASE));
    for (const { tags, labels } of sentences) {
      labels.forEach((label, i) => {
        byTag.add(tags[i]!, label);
        if (countsRuns) byRun.add(runAt(tags, i, tags.length), label);
      });
    }
    const withOutside = ([tag, ...labels]: Row): Row => [tag, ...new Set([0, ...labels])];
    return new CandidateLabels(
      byTag.usual(FREQUENT_TAG, tagShare).map(withOutside),
      byRun.usual(FREQUENT_RUN, runShare ?? 0),
      labelCount,
    );
  }

  /** The labels for each token. Those of a run are fewer than those of a tag, but may fit no neighbour's. */
  of(tags: Int32Array, length: number, by: "run" | "tag"): Uint16Array[] {
    const candidates = new Array<Uint16Array>(length);
    for (let i = 0; i < length; i++) {
      const narrow = by === "run" ? this.#byRun.get(runAt(tags, i, length)) : undefined;
      candidates[i] = narrow ?? this.#byTag.get(tags[i]!) ?? this.#all;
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
