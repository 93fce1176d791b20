import { checkOptions, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { numberItems } from "./items.ts";

/** Options of `editDistanceAlign`. */
export interface AlignmentOptions {
  /** The cost of replacing one item by another, where inserting or deleting one costs 1. Default 1. */
  readonly substitutionCost?: number;
  /** The limit on one length times the other. Default 1e8 for alignment and transpositions, else 1e10. */
  readonly maxCells?: number;
}

/** Options of `editDistance`. */
export interface EditDistanceOptions extends AlignmentOptions {
  /** Whether swapping two neighbours counts as one edit (the Damerau-Levenshtein distance). Default false. */
  readonly transpositions?: boolean;
}

/** Two sequences as item numbers, and what an edit of them costs. */
interface Problem {
  readonly source: readonly number[];
  readonly target: readonly number[];
  readonly alphabetSize: number;
  readonly substitutionCost: number;
}

function pose(s1: Iterable<unknown>, s2: Iterable<unknown>, options: AlignmentOptions, keepsTable: boolean): Problem {
  const { substitutionCost = 1, maxCells = keepsTable ? 1e8 : 1e10 } = checkOptions(options, [
    "substitutionCost",
    "maxCells",
  ]);
  if (typeof substitutionCost !== "number" || !(substitutionCost >= 0)) {
    throw invalidArgument("substitutionCost", "a number of at least 0", substitutionCost);
  }
  const [source, target, alphabetSize] = numberItems(["s1", "s2"], s1, s2);
  if (source.length * target.length > maxCells) {
    throw new SyntagmaError(
      "LIMIT_EXCEEDED",
      `Comparing ${source.length} items with ${target.length} needs more than ${maxCells} cells. Compare shorter pieces, or raise maxCells.`,
      { value: maxCells },
    );
  }
  return { source, target, alphabetSize, substitutionCost };
}

/** The least cost of edits that turn `s1` into `s2`: strings by code point, or any two sequences item by item. */
export function editDistance<T>(s1: Iterable<T>, s2: Iterable<T>, options: EditDistanceOptions = {}): number {
  checkOptions(options, ["transpositions", "substitutionCost", "maxCells"]);
  const problem = pose(s1, s2, options, options.transpositions ?? false);
  return options.transpositions ? costTable(problem, true).at(-1)! : levenshtein(problem);
}

/**
 * A cheapest way from `s1` to `s2`, as the pairs `[i, j]` of how many items of each have been consumed, from `[0, 0]`.
 * Read from the end, it takes the dearest step that lies on such a way: among equals a substitution, then a deletion.
 */
export function editDistanceAlign<T>(
  s1: Iterable<T>,
  s2: Iterable<T>,
  options: AlignmentOptions = {},
): [number, number][] {
  const problem = pose(s1, s2, options, true);
  const { source, target, substitutionCost } = problem;
  const table = costTable(problem, false);
  const width = target.length + 1;
  let i = source.length;
  let j = target.length;
  const path: [number, number][] = [[i, j]];
  while (i > 0 || j > 0) {
    const cell = i * width + j;
    const substitution = source[i - 1] === target[j - 1] ? 0 : substitutionCost;
    const before = (isStep: boolean, from: number, cost: number): number =>
      isStep && table[from]! + cost === table[cell] ? table[from]! : Infinity;
    const substituted = before(i > 0 && j > 0, cell - width - 1, substitution);
    const deleted = before(i > 0, cell - width, 1);
    const inserted = before(j > 0, cell - 1, 1);
    if (substituted <= Math.min(deleted, inserted)) path.push([--i, --j]);
    else if (deleted <= inserted) path.push([--i, j]);
    else path.push([i, --j]);
  }
  return path.reverse();
}

/** The distance alone needs just one row of the table. */
function levenshtein({ source, target, substitutionCost }: Problem): number {
  const row = Array.from({ length: target.length + 1 }, (_, j) => j);
  for (let i = 0; i < source.length; i++) {
    let diagonal = i;
    row[0] = i + 1;
    for (let j = 0; j < target.length; j++) {
      const substituted = diagonal + (source[i] === target[j] ? 0 : substitutionCost);
      diagonal = row[j + 1]!;
      row[j + 1] = Math.min(substituted, diagonal + 1, row[j]! + 1);
    }
  }
  return row[target.length]!;
}

/**
 * The cost of turning each prefix of the source (a row) into each prefix of the target (a column). Transpositions
 * follow Lowrance and Wagner (1975), so further edits may come between the two swapped items.
 */
function costTable(problem: Problem, transpositions: boolean): Float64Array {
  const { source, target, substitutionCost } = problem;
  const width = target.length + 1;
  const table = new Float64Array((source.length + 1) * width);
  const lastRowOf = new Int32Array(problem.alphabetSize);
  for (let j = 0; j < width; j++) table[j] = j;
  for (let i = 1; i <= source.length; i++) {
    const item = source[i - 1]!;
    let lastColumn = 0;
    table[i * width] = i;
    for (let j = 1, cell = i * width + 1; j < width; j++, cell++) {
      const other = target[j - 1]!;
      const substituted = table[cell - width - 1]! + (item === other ? 0 : substitutionCost);
      let cost = Math.min(substituted, table[cell - width]! + 1, table[cell - 1]! + 1);
      const lastRow = lastRowOf[other]!;
      if (transpositions && lastRow > 0 && lastColumn > 0) {
        const between = i - lastRow - 1 + (j - lastColumn - 1);
        cost = Math.min(cost, table[(lastRow - 1) * width + lastColumn - 1]! + between + 1);
      }
      table[cell] = cost;
      if (item === other) lastColumn = j;
    }
    lastRowOf[item] = i;
  }
  return table;
}
