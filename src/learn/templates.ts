import { invalidArgument } from "../core/arguments.ts";
import { hashString } from "../core/hash.ts";
import { CLAUSE_COLUMNS } from "./clauses.ts";
import { ABSENT, WORD_COLUMNS } from "./spelling.ts";

/** How many tokens a template can look to either side. */
export const REACH = 3;

/** The value of every column of the positions before and after a sentence. */
export const OUTSIDE = -1;

/** One value that a template reads: a column of the token `offset` places to the right. */
interface Part {
  readonly column: number;
  readonly offset: number;
}

/** A recipe for one feature of a token, written as the values it joins: `"lower[-1] tag[0]"`. */
export interface Template {
  readonly source: string;
  readonly parts: readonly Part[];
}

/** Reads a template over a token's row: the word columns, the `given` columns, and the clause columns. */
export function readTemplate(source: string, given: readonly string[]): Template {
  const columns: readonly string[] = [...WORD_COLUMNS, ...given, ...CLAUSE_COLUMNS];
  const parts = (source === "" ? [] : source.split(" ")).map((part) => {
    const [, name = "", offset] = /^(\w+)\[(-?\d)\]$/.exec(part) ?? [];
    if (!columns.includes(name) || Math.abs(Number(offset)) > REACH) {
      throw invalidArgument("A feature template", `made of column[offset] with offsets up to ${REACH}`, source);
    }
    return { column: columns.indexOf(name), offset: Number(offset) };
  });
  return { source, parts };
}

/** How far from the token being labelled a word, or the middle of a run of three tags, can be for its sums to be cached. */
export const WORD_REACH = 2;
export const RUN_REACH = 1;

/** The first given column, which is taken for a tag. */
export const FIRST_GIVEN: number = WORD_COLUMNS.length;

/** The offset of the one nearby word that `template` reads, or `undefined` if it reads anything else. */
export function wordOffset({ parts }: Template): number | undefined {
  const offset = parts[0]?.offset ?? 0;
  const isSole = parts.every((part) => part.offset === offset && part.column < FIRST_GIVEN);
  return isSole && Math.abs(offset) <= WORD_REACH ? offset : undefined;
}

/** The offset of the middle of the nearby run of tags that `template` reads, or `undefined` if it reads anything else. */
export function runOffset({ parts }: Template): number | undefined {
  if (parts.length === 0 || parts.some(({ column }) => column !== FIRST_GIVEN)) return undefined;
  return [0, -RUN_REACH, RUN_REACH].find((middle) => parts.every(({ offset }) => Math.abs(offset - middle) <= 1));
}

/** Whether `template` must be looked up for each token, since no cache covers it. */
export function isJoint(template: Template): boolean {
  return wordOffset(template) === undefined && runOffset(template) === undefined;
}

/**
 * Templates compiled to read a table whose rows are consecutive tokens, `stride` values apart. `program` holds for each
 * template its seed, its number of parts, and the distance of each part from the start of the current row.
 */
export class FeatureExtractor {
  /** The features found by the last call of `extract`. */
  readonly features: Int32Array;
  readonly #program: Int32Array;

  constructor(templates: readonly Template[], stride: number) {
    this.features = new Int32Array(templates.length);
    this.#program = Int32Array.from(
      templates.flatMap(({ source, parts }) => [
        hashString(source),
        parts.length,
        ...parts.map(({ column, offset }) => offset * stride + column),
      ]),
    );
  }

  /** Fills `features` for the token whose row starts at `rows[at]`, and returns how many there are. */
  extract(rows: Int32Array, at: number): number {
    const { features } = this;
    const program = this.#program;
    let count = 0;
    for (let pc = 0; pc < program.length; ) {
      let hash = program[pc++]!;
      let fires = true;
      for (const end = program[pc++]! + pc; pc < end; pc++) {
        const value = rows[at + program[pc]!]!;
        if (value === ABSENT) fires = false;
        hash = Math.imul(hash ^ value, 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      if (fires) features[count++] = hash;
    }
    return count;
  }
}
