import { mix } from "../core/hash.ts";
import type { ModelFields, ModelReader } from "../core/model.ts";
import { SymbolTable } from "../core/symbols.ts";

/** What the training data says of one word. */
export interface Profile {
  /** The labels that the word had, commonest first. */
  readonly labels: Uint16Array;
  /** How many of them are more than accidents. */
  readonly usual: number;
  /** Whether the word is so frequent that it is taken to have no other labels. */
  readonly closed: boolean;
  /** A hash of the usual labels: the word's ambiguity class. */
  readonly ambiguity: number;
}

/** Profiles by the hash of a word. */
export interface Lexicon {
  get(key: number): Profile | undefined;
}

/** A label is usual for a word if it has this share of the word's occurrences. */
const USUAL_SHARE = 1 / 30;

function profileOf(labels: Uint16Array, usual: number, closed: boolean): Profile {
  let others = 0;
  for (let i = 1; i < usual; i++) others = (others + mix(1, labels[i]!)) | 0;
  return { labels, usual, closed, ambiguity: mix(others, labels[0]!) };
}

/** A lexicon by which every word has this one label. */
export function lexiconOfOneLabel(label: number): Lexicon {
  const profile = profileOf(Uint16Array.of(label), 1, false);
  return { get: () => profile };
}

/** Which words a lexicon knows, and how well. */
export interface LexiconSettings {
  /**
   * Keeps a lexicon, which the class columns need. A word seen this many times only gets labels that it was seen
   * with; `Infinity` closes no word.
   */
  readonly closedAfter?: number;
  /** A word seen fewer times than this is left out, which keeps the lexicon of a large corpus small. */
  readonly knownAfter?: number;
  /** A label with less than this share of a closed word is taken for a slip. It is not tried, which saves much time. */
  readonly slipShare?: number;
}

/** Counts of each word's labels, which can be taken back, so that part of a corpus can be left out for a while. */
export class LexiconCounts implements Lexicon {
  readonly #tallies = new Map<number, { label: number; count: number }[]>();
  readonly #profiles = new Map<number, Profile>();
  readonly #closedAfter: number;
  readonly #knownAfter: number;
  readonly #slipShare: number;
  readonly #keepsZero: boolean;

  /** With `keepsZero`, a closed word can still have label 0. */
  constructor({ closedAfter = Infinity, knownAfter = 1, slipShare = 0 }: LexiconSettings, keepsZero = false) {
    this.#knownAfter = knownAfter;
    this.#slipShare = slipShare;
    this.#closedAfter = closedAfter;
    this.#keepsZero = keepsZero;
  }

  add(key: number, label: number, count: number): void {
    const tallies = this.#tallies.get(key);
    const tally = tallies?.find((candidate) => candidate.label === label);
    if (tally !== undefined) tally.count += count;
    else if (tallies !== undefined) tallies.push({ label, count });
    else this.#tallies.set(key, [{ label, count }]);
  }

  get(key: number): Profile | undefined {
    const seen = this.#tallies.get(key)?.filter(({ count }) => count > 0);
    if (seen === undefined || seen.length === 0) return undefined;
    if (seen.length > 1) seen.sort((a, b) => b.count - a.count || a.label - b.label);
    const total = seen.reduce((sum, { count }) => sum + count, 0);
    if (total < this.#knownAfter) return undefined;
    const usual = Math.max(1, seen.findLastIndex(({ count }) => count >= total * USUAL_SHARE) + 1);
    const closed = total >= this.#closedAfter;
    while (closed && seen.at(-1)!.count < total * this.#slipShare) seen.pop();
    if (closed && this.#keepsZero && !seen.some(({ label }) => label === 0)) seen.push({ label: 0, count: 0 });
    // Words outnumber profiles a hundred to one, so equal profiles are one object.
    const identity = seen.reduce((hash, { label }) => mix(hash, label), mix(usual, Number(closed)));
    let profile = this.#profiles.get(identity);
    if (profile === undefined) {
      profile = profileOf(
        Uint16Array.from(seen, ({ label }) => label),
        usual,
        closed,
      );
      this.#profiles.set(identity, profile);
    }
    return profile;
  }

  pack(): PackedLexicon {
    const keys = Int32Array.from(this.#tallies.keys())
      .filter((key) => this.get(key) !== undefined)
      .sort();
    const profiles = new SymbolTable<Profile>();
    const indices = keys.map((key) => profiles.intern(this.get(key)!));
    return new PackedLexicon(keys, indices, profiles.symbols);
  }
}

/** The place, up to `last`, where a key is expected that is `distance` greater than the one at `at`. */
function moved(at: number, distance: number, last: number): number {
  return Math.max(0, Math.min(last, at + Math.round((distance * last) / 2 ** 32)));
}

/** A finished lexicon: sorted keys, each with the index of its profile. Loading it builds no table. */
export class PackedLexicon implements Lexicon {
  readonly #keys: Int32Array;
  readonly #indices: Int32Array | Uint16Array;
  readonly #profiles: readonly Profile[];

  constructor(keys: Int32Array, indices: Int32Array | Uint16Array, profiles: readonly Profile[]) {
    this.#keys = keys;
    this.#indices = profiles.length <= 2 ** 16 && indices instanceof Int32Array ? new Uint16Array(indices) : indices;
    this.#profiles = profiles;
  }

  get(key: number): Profile | undefined {
    const keys = this.#keys;
    if (keys.length === 0) return undefined;
    // The keys are spread evenly, so two guesses by proportion come within a few places of this one.
    const last = keys.length - 1;
    let at = moved(0, key + 2 ** 31, last);
    at = moved(at, key - keys[at]!, last);
    while (at > 0 && keys[at]! > key) at--;
    while (at < last && keys[at]! < key) at++;
    return keys[at] === key ? this.#profiles[this.#indices[at]!] : undefined;
  }

  toFields(): ModelFields {
    const profiles = this.#profiles.map(({ labels, usual, closed }) => [usual, Number(closed), ...labels]);
    return { keys: this.#keys, indices: this.#indices, profiles };
  }

  static fromFields(fields: ModelReader, labelCount: number): PackedLexicon {
    const isLabel = (label: number): boolean => Number.isInteger(label) && label >= 0 && label < labelCount;
    const isProfile = (row: unknown): row is [usual: number, closed: number, ...labels: number[]] =>
      Array.isArray(row) && row[0] >= 1 && row[0] <= row.length - 2 && row.slice(2).every(isLabel);
    return new PackedLexicon(
      fields.array("keys", Int32Array),
      fields.field("indices", (value) => value instanceof Int32Array || value instanceof Uint16Array),
      fields.list("profiles", isProfile).map((row) => profileOf(new Uint16Array(row.slice(2)), row[0], row[1] === 1)),
    );
  }
}
