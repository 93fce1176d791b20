// Kiss and Strunk, "Unsupervised Multilingual Sentence Boundary Detection", Computational Linguistics 32 (2006).

import { checkChoice, checkInteger, invalidArgument } from "../../core/arguments.ts";
import { noTrainingData } from "../../core/training.ts";
import { abbreviationKeys } from "../abbreviations.ts";
import {
  LOWER_AT_START,
  LOWER_ELSEWHERE,
  LOWER_INSIDE,
  type PunktParameters,
  UPPER_AT_START,
  UPPER_ELSEWHERE,
  UPPER_INSIDE,
} from "./parameters.ts";
import { TrainingText } from "./training-text.ts";
import { type Role, roleOf, typeInRole, type Word } from "./words.ts";

/** How to train Punkt. The defaults are the paper's. */
export interface PunktTrainingOptions {
  /** Abbreviations that are known beforehand, in any case, with or without the final period. */
  readonly abbreviations?: Iterable<string> | undefined;
  /** The score from which a word counts as an abbreviation. The default is 0.3. */
  readonly abbreviationThreshold?: number | undefined;
  /** Whether to overlook a word's occurrences without a period, for text that often leaves periods out. */
  readonly ignoreAbbreviationPenalty?: boolean | undefined;
  /** Below this many occurrences, one telling context makes a word an abbreviation. The default is 5. */
  readonly abbreviationBackoff?: number | undefined;
  /** The log-likelihood ratio from which two words around a period are a collocation. The default is 7.88. */
  readonly collocationThreshold?: number | undefined;
  /** After which words collocations are sought: initials and numbers (the default), abbreviations too, or all. */
  readonly collocationsAfter?: "initials" | "abbreviations" | "all" | undefined;
  /** A collocation must occur more often than this. The default is 1. */
  readonly minCollocationFrequency?: number | undefined;
  /** The log-likelihood ratio from which a word counts as a frequent sentence starter. The default is 30. */
  readonly sentenceStarterThreshold?: number | undefined;
}

/** A distinct token, with its role under the abbreviations that frequency alone revealed. */
interface Entry {
  readonly word: Word;
  readonly role: Role;
  readonly type: string;
  /** Whether it ends a sentence and is neither an initial nor a number, whose periods are in doubt. */
  readonly surelyEnds: boolean;
}

const SEEN = {
  upper: { start: UPPER_AT_START, inside: UPPER_INSIDE, elsewhere: UPPER_ELSEWHERE },
  lower: { start: LOWER_AT_START, inside: LOWER_INSIDE, elsewhere: LOWER_ELSEWHERE },
} as const;

const isInDoubt = ({ role, surelyEnds }: Entry): boolean => role === "end" && !surelyEnds;

/** For each value of `collocationsAfter`, whether a token may be the first of a collocation. */
const MAY_PAIR = {
  initials: isInDoubt,
  abbreviations: (entry: Entry) => isInDoubt(entry) || entry.role === "abbreviation",
  all: () => true,
};

/** The share of an abbreviation's occurrences that are assumed to have their period. */
const PERIOD_AFTER_ABBREVIATION = 0.99;

const hasLetter = ({ type }: Word): boolean => /[\p{L}_]/u.test(type);

function checkThreshold(name: string, value: number): number {
  if (typeof value === "number" && value >= 0) return value;
  throw invalidArgument(name, "a number of at least 0", value);
}

/** Finds abbreviations by their frequencies first, and then, around the periods that are left, all the rest. */
export function trainPunkt(texts: Iterable<string>, options: PunktTrainingOptions): PunktParameters {
  const abbreviationThreshold = checkThreshold("abbreviationThreshold", options.abbreviationThreshold ?? 0.3);
  const collocationThreshold = checkThreshold("collocationThreshold", options.collocationThreshold ?? 7.88);
  const starterThreshold = checkThreshold("sentenceStarterThreshold", options.sentenceStarterThreshold ?? 30);
  const backoff = checkInteger("abbreviationBackoff", options.abbreviationBackoff ?? 5);
  const minFrequency = checkInteger("minCollocationFrequency", options.minCollocationFrequency ?? 1);
  const after = checkChoice("collocationsAfter", options.collocationsAfter ?? "initials", [
    "initials",
    "abbreviations",
    "all",
  ]);
  const abbreviations = abbreviationKeys(options.abbreviations ?? []);

  const text = new TrainingText(texts);
  if (text.length === 0) throw noTrainingData("texts");
  for (const word of text.words) {
    if (word.stem === word.type || !hasLetter(word)) continue;
    const score = abbreviationScore(word.stem, text, options.ignoreAbbreviationPenalty ?? false);
    if (score >= abbreviationThreshold) abbreviations.add(word.stem);
  }

  const entries = text.words.map((word): Entry => {
    const role = roleOf(word, abbreviations);
    return {
      word,
      role,
      type: typeInRole(word, role),
      surelyEnds: role === "end" && !word.isInitial && !word.isNumber,
    };
  });
  const orthography = observeCases(text, entries);
  const starters = new Map<string, number>();
  const pairs = new Map<string, number>();
  for (const [entry, next] of pairsAroundPeriods(text, entries)) {
    const { word, role, surelyEnds } = entry;
    if (role === "end" && isRare(word.stem, text, backoff) && cannotOpenSentence(next, orthography)) {
      abbreviations.add(word.stem);
    }
    if (surelyEnds && !/[^\p{L}\p{M}_]/u.test(next.word.text)) tally(starters, next.word.type);
    if (MAY_PAIR[after](entry) && hasLetter(word) && hasLetter(next.word)) tally(pairs, `${word.stem} ${next.type}`);
  }

  const sentenceCount = entries.reduce((sum, { role }, index) => sum + (role === "end" ? text.counts[index]! : 0), 0);
  const sentenceStarters = keysWhere(starters, (type, count) => {
    return association(sentenceCount, text.countEitherWay(type), count, text.length) >= starterThreshold;
  });
  const collocations = keysWhere(pairs, (pair, count) => {
    const [first, second] = pair.split(" ") as [string, string];
    if (count <= minFrequency || sentenceStarters.has(second)) return false;
    return (
      association(text.countEitherWay(first), text.countEitherWay(second), count, text.length) >= collocationThreshold
    );
  });
  return { abbreviations, collocations, sentenceStarters, orthography };
}

function* pairsAroundPeriods(text: TrainingText, entries: readonly Entry[]): Generator<[Entry, Entry]> {
  for (let i = 1; i < text.length; i++) {
    const entry = entries[text.wordAt(i - 1)]!;
    if (entry.word.endsInPeriod) yield [entry, entries[text.wordAt(i)]!];
  }
}

/** Counts the word without its last letter too, so that the plural of a common word is not rare. */
function isRare(stem: string, text: TrainingText, limit: number): boolean {
  return text.count(stem) + text.count(stem.slice(0, -1)) < limit;
}

function tally(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function keysWhere(counts: ReadonlyMap<string, number>, test: (key: string, count: number) => boolean): Set<string> {
  return new Set([...counts.keys()].filter((key) => test(key, counts.get(key)!)));
}

/** The log-likelihood of `hits` in `trials` that each succeed with probability `p`, without the binomial coefficient. */
function logLikelihood(hits: number, trials: number, p: number): number {
  return (hits > 0 ? hits * Math.log(p) : 0) + (trials > hits ? (trials - hits) * Math.log(1 - p) : 0);
}

/** Section 4.1: an abbreviation sticks to its period, is short, and often has periods inside it. */
function abbreviationScore(stem: string, text: TrainingText, ignoresPenalty: boolean): number {
  const withPeriod = text.count(`${stem}.`);
  const without = text.count(stem);
  const fit = (p: number) => logLikelihood(withPeriod, withPeriod + without, p);
  const ratio = 2 * (fit(PERIOD_AFTER_ABBREVIATION) - fit(text.periods / text.length));
  const length = [...stem.replaceAll(".", "")].length;
  return ratio * Math.exp(-length) * stem.split(".").length * (ignoresPenalty ? 1 : length ** -without);
}

/** Dunning's log-likelihood ratio for two events that meet `both` times; -1 unless that is more than chance. */
function association(first: number, second: number, both: number, total: number): number {
  if (both > Math.min(first, second) || both * total <= first * second) return -1;
  const fit = (p: number, q: number) => logLikelihood(both, first, p) + logLikelihood(second - both, total - first, q);
  return 2 * (fit(both / first, (second - both) / (total - first)) - fit(second / total, second / total));
}

/** Notes, for each type, in which case it was seen at the start of a sentence, inside one, and where that is unclear. */
function observeCases(text: TrainingText, entries: readonly Entry[]): Map<string, number> {
  const seen = new Uint8Array(entries.length);
  let place = "inside" as "start" | "inside" | "elsewhere";
  for (let i = 0; i < text.length; i++) {
    const lineEnds = text.lineEndsBefore(i);
    if (place === "inside" && lineEnds > 0) place = lineEnds > 1 ? "start" : "elsewhere";
    const { word, role, surelyEnds } = entries[text.wordAt(i)]!;
    if (word.case !== "none") seen[text.wordAt(i)]! |= SEEN[word.case][place];
    place = surelyEnds ? "start" : role === "word" ? "inside" : "elsewhere";
  }
  const orthography = new Map<string, number>();
  for (const [index, { type }] of entries.entries()) {
    if (seen[index] !== 0) orthography.set(type, (orthography.get(type) ?? 0) | seen[index]!);
  }
  return orthography;
}

/** Whether a token is a comma or its like, or is in lower case though it is capitalised whenever it opens a sentence. */
function cannotOpenSentence({ word, type }: Entry, orthography: ReadonlyMap<string, number>): boolean {
  if (",:;".includes(word.text[0]!)) return true;
  return word.case === "lower" && ((orthography.get(type) ?? 0) & (UPPER_AT_START | UPPER_INSIDE)) === UPPER_AT_START;
}
