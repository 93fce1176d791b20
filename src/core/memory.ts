import { SyntagmaError } from "./errors.ts";

/** V8 copies any shorter piece of a string. */
const SHORTEST_VIEW = 13;

/**
 * A value to keep in a model or a cache. A word that was cut from a text is held by the engine as a view of that text,
 * and would keep all of it alive; joining it to another string makes a copy. A tuple must not change with the caller's.
 */
export function ownCopy<T>(value: T): T {
  if (typeof value === "string") return value.length < SHORTEST_VIEW ? value : (` ${value}`.slice(1) as T);
  return Array.isArray(value) ? (Object.freeze(value.map(ownCopy)) as T) : value;
}

/** Every engine has room for this much, so nobody is asked. */
const SMALL = 2 ** 25;
/** What is assumed of a browser. */
const USUAL_HEAP = 2 ** 31;
/** The rest is for the input and for the collector. */
const SHARE_OF_HEAP = 0.6;
const LONGEST_STRING = 2 ** 29 - 24;

interface Host {
  readonly process?: { getBuiltinModule?(name: "node:v8"): { getHeapStatistics(): { heap_size_limit: number } } };
}

/**
 * Refuses a result of about so many bytes if the heap cannot hold it, since running out ends the process with no error
 * to catch. `what` is the result, and `remedy` says how to ask for less.
 */
export function checkRoom(bytes: number, what: string, remedy: string): void {
  if (bytes <= SMALL) return;
  const heap = (globalThis as Host).process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit;
  const room = SHARE_OF_HEAP * (heap ?? USUAL_HEAP);
  if (bytes <= room) return;
  const [needed, limit] = [bytes, room].map((size) => Math.round(size / 1e6));
  const reason = `${what} would take about ${needed} MB of memory, and there is room for ${limit}. ${remedy}`;
  throw new SyntagmaError("LIMIT_EXCEEDED", reason, { value: bytes });
}

/** The same for one string, which is made in pieces and then joined, at up to two bytes a character. */
export function checkRoomForText(length: number, what: string, remedy: string): void {
  if (length > LONGEST_STRING) {
    throw new SyntagmaError("LIMIT_EXCEEDED", `${what} would be too long for a string. ${remedy}`, { value: length });
  }
  checkRoom(4 * length, what, remedy);
}
