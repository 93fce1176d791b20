// The part of XPath that Python's ElementTree has: steps of a name, `*`, `.` or `..`, joined by `/` or `//`, with
// predicates on attributes, children, text and position.

import { checkString } from "../../core/arguments.ts";
import { matchAt, ReadError } from "../../core/literals.ts";

interface Element<Self> {
  readonly tag: string;
  readonly namespace: string | null;
  readonly attrib: ReadonlyMap<string, string>;
  readonly children: readonly Self[];
  iter(): Self[];
  iterText(): string[];
}

const NAME = String.raw`[^\s/[\]()@!='"*.][^\s/[\]()@!='"*]*`;
const TAG = String.raw`(?:\{[^}]*\})?(?:\*|${NAME})`;
const STEP = new RegExp(String.raw`\.\.|\.|${TAG}`, "y");
const SLASHES = /\/\/?/y;
const POSITION = /\[\s*(?:([1-9]\d*)|last\(\)\s*(?:-\s*(\d+))?)\s*\]/y;
const CONDITION = new RegExp(String.raw`\[\s*(\.|@${NAME}|${TAG})\s*(?:(!?=)\s*(?:'([^']*)'|"([^"]*)")\s*)?\]`, "y");

/** Whether an element is `name` as written, or `{namespace}name`. Either part may be `*`. */
export function isNamed(element: Pick<Element<never>, "tag" | "namespace">, name: string): boolean {
  const { tag } = element;
  if (name[0] !== "{") return name === "*" || name === tag;
  const end = name.indexOf("}");
  const [namespace, local] = [name.slice(1, end), name.slice(end + 1)];
  if (local !== "*" && local !== tag.slice(tag.indexOf(":") + 1)) return false;
  return namespace === "*" || namespace === (element.namespace ?? "");
}

/** Whether an element passes `[subject]`, `[subject='value']` or `[subject!='value']`. */
function passes<E extends Element<E>>(
  element: E,
  [, subject = "", operator, single, double]: RegExpExecArray,
): boolean {
  const holders = subject === "." ? [element] : element.children.filter((child) => isNamed(child, subject));
  const values =
    subject[0] === "@" ? [element.attrib.get(subject.slice(1))] : holders.map((each) => each.iterText().join(""));
  return values.some(
    (value) => value !== undefined && (!operator || (value === (single ?? double)) === (operator === "=")),
  );
}

/** One search. It finds parents only if the path needs them. */
class Search<E extends Element<E>> {
  readonly #start: E;
  #parents: Map<E, E> | undefined;

  constructor(start: E) {
    this.#start = start;
  }

  #parentOf(element: E): E | undefined {
    this.#parents ??= new Map(this.#start.iter().flatMap((parent) => parent.children.map((child) => [child, parent])));
    return this.#parents.get(element);
  }

  step(elements: readonly E[], name: string, isDeep: boolean): E[] {
    if (name === ".") return [...elements];
    const found = new Set<E>();
    for (const element of elements) {
      // What lies inside an element that was already found has been found with it.
      if (isDeep && found.has(element)) continue;
      const next = name === ".." ? [this.#parentOf(element)] : isDeep ? element.iter().slice(1) : element.children;
      for (const each of next) if (each !== undefined) found.add(each);
    }
    return [...found].filter((element) => name === ".." || isNamed(element, name));
  }

  /** Positions count among the siblings that have the same tag, from 1. */
  atPosition(elements: readonly E[], [, fromFirst, fromLast = "0"]: RegExpExecArray): E[] {
    const index = fromFirst === undefined ? -1 - Number(fromLast) : Number(fromFirst) - 1;
    const chosen = new Set<E | undefined>();
    for (const parent of new Set(elements.map((element) => this.#parentOf(element)))) {
      const byTag = new Map<string, E[]>();
      for (const child of parent?.children ?? []) {
        if (!byTag.has(child.tag)) byTag.set(child.tag, []);
        byTag.get(child.tag)!.push(child);
      }
      for (const siblings of byTag.values()) chosen.add(siblings.at(index));
    }
    return elements.filter((element) => chosen.has(element));
  }
}

/** The elements that `path` leads to from `start`, each once. */
export function findElements<E extends Element<E>>(start: E, path: string): E[] {
  const search = new Search(start);
  let at = 0;
  const take = (pattern: RegExp) => {
    const match = matchAt(pattern, checkString("path", path), at);
    at += match?.[0].length ?? 0;
    return match;
  };
  let elements = [start];
  for (let slashes: string | undefined = "/"; slashes !== undefined; slashes = take(SLASHES)?.[0]) {
    const name = take(STEP)?.[0] ?? (at > 0 && at === path.length ? "*" : undefined);
    if (name === undefined) throw new ReadError('a name, "*" or "." as in .//name', at, path);
    elements = search.step(elements, name, slashes === "//");
    while (path[at] === "[") {
      const position = take(POSITION);
      const condition = position ? undefined : take(CONDITION);
      if (position) elements = search.atPosition(elements, position);
      else if (condition) elements = elements.filter((element) => passes(element, condition));
      else throw new ReadError("a predicate such as [2], [last()], [name], [@name] or [@name='value']", at, path);
    }
  }
  if (at < path.length) throw new ReadError('a "/" or the end of the path', at, path);
  return elements;
}
