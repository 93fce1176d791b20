import { checkList, invalidArgument } from "../core/arguments.ts";
import { compareStrings } from "../core/python.ts";
import { isVariableName, sortOf } from "./names.ts";

/** Values for variables, such as `[["x", "b1"]]`. */
export type AssignmentPairs = Iterable<readonly [variable: string, individual: string]>;

function pairsOf(given: AssignmentPairs | { readonly assign?: AssignmentPairs | undefined }): AssignmentPairs {
  if (Symbol.iterator in Object(given)) return given as AssignmentPairs;
  const { assign = [], ...others } = Object(given);
  if (Object.keys(others).length === 0) return assign;
  throw invalidArgument("The values", 'pairs such as [["x", "b1"]]', given);
}

/** A map from individual and event variables to the individuals of a domain. It refuses any other entry. */
export class Assignment extends Map<string, string> {
  /** The individuals that a variable may be given. */
  readonly domain: ReadonlySet<string>;

  /** Starts from pairs such as `["x", "b1"]`, given bare or as `assign`. */
  constructor(
    domain: Iterable<string>,
    bindings: AssignmentPairs | { readonly assign?: AssignmentPairs | undefined } = [],
  ) {
    super();
    this.domain = new Set(checkList("domain", domain));
    for (const pair of checkList("assign", pairsOf(bindings))) this.set(pair?.[0], pair?.[1]);
  }

  /** Gives a variable a value, as `add` does. */
  override set(variable: string, individual: string): this {
    if (typeof variable !== "string" || !isVariableName(variable) || sortOf(variable) === "function") {
      throw invalidArgument("variable", "one small letter and any digits", variable);
    }
    if (!this.domain.has(individual)) throw invalidArgument(`The value of ${variable}`, "in the domain", individual);
    return super.set(variable, individual);
  }

  /** Gives a variable a value, and returns this assignment. */
  add(variable: string, individual: string): this {
    return this.set(variable, individual);
  }

  /** Forgets one variable, or all. */
  purge(variable?: string): void {
    if (variable === undefined) this.clear();
    else this.delete(variable);
  }

  /** An assignment with the same domain and values, which changes separately. */
  copy(): Assignment {
    return new Assignment(this.domain, this);
  }

  /** The notation of logic textbooks: `g[b1/x][g1/y]`. */
  override toString(): string {
    const sorted = [...this].sort(([x, a], [y, b]) => compareStrings(a, b) || compareStrings(x, y));
    return `g${sorted.map(([variable, individual]) => `[${individual}/${variable}]`).join("")}`;
  }

  /** The pairs that the constructor takes. */
  toJSON(): [variable: string, individual: string][] {
    return [...this];
  }
}
