import { checkInteger, checkOptions, invalidArgument } from "../core/arguments.ts";
import { formatFixed } from "../core/python.ts";
import { checkPaired, sequence } from "./items.ts";

/** One mark a position, such as `"0100"` or `[0, 1, 0, 0]`, where one of the two marks stands for a boundary. */
export type Segmentation = Iterable<string | number | boolean>;

/** Options of `windowdiff`. */
export interface WindowdiffOptions {
  /** The mark of a boundary. By default `"1"`, `1` and `true` all are. */
  readonly boundary?: string | number | boolean;
  /** Whether a window counts by how many boundaries it is off, not just once. Default false. */
  readonly weighted?: boolean;
}

/** Options of `pk`. */
export interface PkOptions extends Pick<WindowdiffOptions, "boundary"> {
  /** The width of the window. Default: half the mean length of a reference segment. */
  readonly k?: number;
}

const spell = (mark: string | number | boolean): string => String(typeof mark === "boolean" ? Number(mark) : mark);

/** For each `i` up to the length, the number of boundaries before position `i`. */
function boundariesBefore(name: string, segmentation: Segmentation, boundary: string | number | boolean): number[] {
  const marks = sequence(name, segmentation).map(spell);
  const wanted = spell(boundary);
  const counts = [0];
  for (const mark of marks) counts.push(counts.at(-1)! + Number(mark === wanted));
  if (counts.at(-1) === 0 && new Set(marks).size > 1) {
    throw invalidArgument("boundary", `one of the marks that ${name} uses`, boundary);
  }
  return counts;
}

/** The mean of `error` over every window of width `k`, given the number of boundaries that each side has in it. */
function meanOverWindows(a: number[], b: number[], k: number, error: (inA: number, inB: number) => number): number {
  checkPaired(["One segmentation", "the other"], a.length - 1, b.length - 1);
  const windows = a.length - checkInteger("k", k, 1);
  if (windows < 1) throw invalidArgument("k", `at most the length of the segmentations, ${a.length - 1}`, k);
  let sum = 0;
  for (let i = 0; i < windows; i++) sum += error(a[i + k]! - a[i]!, b[i + k]! - b[i]!);
  return sum / windows;
}

/** The share of windows of width `k` in which two segmentations differ in their number of boundaries (Pevzner and Hearst 2002). */
export function windowdiff(seg1: Segmentation, seg2: Segmentation, k: number, options: WindowdiffOptions = {}): number {
  const { boundary = "1", weighted = false } = checkOptions(options, ["boundary", "weighted"]);
  const first = boundariesBefore("seg1", seg1, boundary);
  const second = boundariesBefore("seg2", seg2, boundary);
  return meanOverWindows(first, second, k, (a, b) => (weighted ? Math.abs(a - b) : Number(a !== b)));
}

/** The share of windows in which just one of two segmentations has a boundary (Beeferman, Berger and Lafferty 1999). */
export function pk(ref: Segmentation, hyp: Segmentation, options: PkOptions = {}): number {
  const { boundary = "1" } = checkOptions(options, ["k", "boundary"]);
  const reference = boundariesBefore("ref", ref, boundary);
  const hypothesis = boundariesBefore("hyp", hyp, boundary);
  const halfSegment = (reference.length - 1) / (2 * Math.max(1, reference.at(-1)!));
  // Rounded as in Python, where a half goes to the even neighbour.
  const { k = Math.max(1, Number(formatFixed(halfSegment, 0))) } = options;
  return meanOverWindows(reference, hypothesis, k, (a, b) => Number(a > 0 !== b > 0));
}
