// Whether "floods" is a noun or a verb depends on whether its clause has another verb, which may be far out of a
// template's reach. Two columns bring that near. Saved models depend on their values.
import { withCapacity } from "../core/buffers.ts";

/** The fact `verb` of a word that parts two clauses. A smaller one says how surely a word is a finite verb. */
export const CLAUSE_EDGE = 4;

/**
 * The surest verb on either side of a token within its clause, and whether that side ends with the sentence. A template
 * can read them only for the token being labelled.
 */
export const CLAUSE_COLUMNS: readonly string[] = ["verbBefore", "verbAfter"];

/** The `CLAUSE_COLUMNS` of a run of tokens. */
export class Clauses {
  columns: [before: Int32Array, after: Int32Array] = [new Int32Array(0), new Int32Array(0)];
  #verbs = new Int8Array(0);

  /** Fills `columns` for `count` tokens, where `verbs[entries[i]]` is the column `verb` of token `i`. */
  mark(verbs: Int8Array | Int32Array, entries: Int32Array, count: number): void {
    if (count > this.#verbs.length) {
      this.#verbs = withCapacity(this.#verbs, count);
      this.columns = [new Int32Array(this.#verbs.length), new Int32Array(this.#verbs.length)];
    }
    const own = this.#verbs;
    const { 0: before, 1: after } = this.columns;
    for (let i = 0, seen = 1; i < count; i++) {
      before[i] = seen;
      own[i] = verbs[entries[i]!]!;
      seen = passed(seen, own[i]!);
    }
    for (let i = count - 1, seen = 1; i >= 0; i--) {
      after[i] = seen;
      seen = passed(seen, own[i]!);
    }
  }
}

/** A column is its fact plus one, so `seen` is 1 to 4, or 5 to 8 once an edge has been passed. */
function passed(seen: number, verb: number): number {
  if (verb > CLAUSE_EDGE) return CLAUSE_EDGE + 1;
  return Math.max(seen, seen > CLAUSE_EDGE ? CLAUSE_EDGE + verb : verb);
}
