/** What a variable ranges over, by NLTK's convention: `e`, `e1` events; `P`, `F2` functions; `x`, `y3` individuals. */
export type Sort = "individual" | "event" | "function";

const VARIABLE = /^[a-zA-Z]\d*$/;
const FRESH_PREFIX = { individual: "z", event: "e0", function: "F" } as const;

/** Whether `name` is spelt as a variable is: one ASCII letter and any digits. */
export function isVariableName(name: string): boolean {
  return VARIABLE.test(name);
}

/** Whether `name` is a placeholder that a feature grammar fills in: `?x` or `@x`. */
export function isPlaceholder(name: string): boolean {
  return name[0] === "?" || name[0] === "@";
}

/** The sort of a variable. */
export function sortOf(variable: string): Sort {
  if (variable[0] === "e") return "event";
  return variable[0]! < "a" ? "function" : "individual";
}

/** The made-up variable with this number and the sort of `like`: `z3`, `e03` or `F3`. */
export function numberedVariable(like: string, number: number): string {
  return FRESH_PREFIX[sortOf(like)] + number;
}

/** Makes up variables, counting from 1 and passing over the names that are taken. */
export class FreshVariables {
  readonly #taken: ReadonlySet<string>;
  #count = 0;

  constructor(taken: ReadonlySet<string>) {
    this.#taken = taken;
  }

  /** A new variable of the same sort as `like`. */
  next(like: string): string {
    for (;;) {
      const name = numberedVariable(like, ++this.#count);
      if (!this.#taken.has(name)) return name;
    }
  }
}
