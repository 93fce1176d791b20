import { checkList, checkString } from "../core/arguments.ts";
import { formatString } from "../core/python.ts";

/** A trie over tuples, so that a look-up builds no key. */
interface Branch {
  member: boolean;
  readonly next: Map<string, Branch>;
}

/** An immutable set of tuples of individuals: what a predicate stands for. */
export class Relation implements Iterable<readonly string[]> {
  /** The distinct tuples, in the order given. */
  readonly tuples: readonly (readonly string[])[];
  readonly #root: Branch = { member: false, next: new Map() };

  /** A lone individual counts as a tuple of one. */
  constructor(tuples: Iterable<string | readonly string[]>) {
    this.tuples = checkList("tuples", tuples)
      .map((tuple) => (typeof tuple === "string" ? [tuple] : [...checkList("A tuple", tuple)]))
      .filter((tuple) => this.#add(tuple));
  }

  #add(tuple: readonly string[]): boolean {
    let branch = this.#root;
    for (const individual of tuple) {
      const next = branch.next.get(checkString("An individual", individual)) ?? { member: false, next: new Map() };
      branch.next.set(individual, next);
      branch = next;
    }
    const isNew = !branch.member;
    branch.member = true;
    return isNew;
  }

  /** The number of tuples. */
  get size(): number {
    return this.tuples.length;
  }

  /** Whether the relation holds of a tuple, or of a lone individual. */
  has(tuple: string | readonly string[]): boolean {
    let branch: Branch | undefined = this.#root;
    for (const individual of typeof tuple === "string" ? [tuple] : tuple) branch = branch?.next.get(individual);
    return branch?.member ?? false;
  }

  /** Whether `other` is a relation with the same tuples. */
  equals(other: unknown): boolean {
    return other instanceof Relation && other.size === this.size && other.tuples.every((tuple) => this.has(tuple));
  }

  /** The tuples, in the order given. */
  [Symbol.iterator](): Iterator<readonly string[]> {
    return this.tuples.values();
  }

  /** As Python prints a set of tuples: `{('b1', 'g1'), ('b2', 'g1')}`. */
  toString(): string {
    const tuples = this.tuples.map(
      (tuple) => `(${tuple.map(formatString).join(", ")}${tuple.length === 1 ? "," : ""})`,
    );
    return tuples.length === 0 ? "set()" : `{${tuples.join(", ")}}`;
  }

  /** The tuples. */
  toJSON(): readonly (readonly string[])[] {
    return this.tuples;
  }
}
