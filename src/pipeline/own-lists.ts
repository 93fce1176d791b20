// The options `names` and `words`: their checks, and the index of each, which is built once for a long list.

import { checkList, invalidArgument } from "../core/arguments.ts";
import { show } from "../core/errors.ts";
import { type Entry, PhraseList } from "./phrase-list.ts";

/** Names by their label, such as `{ ORG: ["Hale & Moss"] }`. */
export type Names = Readonly<Record<string, readonly string[] | ReadonlySet<string>>>;

/** The tag of each word, such as `{ kubectl: "NN" }`. */
export type Words = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

/** A list of no more entries than this is indexed for each call, and so may be changed in any way between calls. */
const SHORT = 32;

/** By the user's object, with all about it that can be seen not to have changed without reading it again. */
const indexes = new WeakMap<object, { readonly outline: readonly unknown[]; readonly list: PhraseList }>();

function indexed(owner: object, outline: readonly unknown[], read: () => Entry[]): PhraseList {
  const kept = indexes.get(owner);
  if (kept?.outline.length === outline.length && kept.outline.every((item, i) => item === outline[i])) return kept.list;
  const entries = read();
  const list = new PhraseList(entries);
  if (entries.length > SHORT) indexes.set(owner, { outline, list });
  return list;
}

function checkEntry(option: "names" | "words", phrase: unknown, label: unknown): Entry {
  if (typeof phrase !== "string" || phrase.trim() === "") {
    throw invalidArgument(`Each of ${option}`, "a string that is not blank", phrase);
  }
  if (typeof label === "string" && /^\S+$/.test(label)) return [phrase, label];
  const name = `The ${option === "names" ? "label" : "tag"} of ${show(phrase)} in ${option}`;
  throw invalidArgument(name, "a string without spaces", label);
}

/** The index of the option `names`, once it has been checked. */
export function indexNames(names: Names): PhraseList {
  if (Object(names) !== names || Symbol.iterator in names) {
    throw invalidArgument("names", 'an object such as { ORG: ["Hale & Moss"] }', names);
  }
  const lists = Object.entries(names).map(([label, list]) => {
    const size = list instanceof Set ? list.size : checkList(`names.${label}`, list).length;
    return { label, list, size };
  });
  // The longest list, rather than the object around it, is what a program keeps from call to call.
  const longest = lists.reduce((best, next) => (next.size > best.size ? next : best), lists[0]!);
  return indexed(longest?.list ?? names, lists.flatMap(Object.values), () =>
    lists.flatMap(({ label, list }) => Array.from(list, (name) => checkEntry("names", name, label))),
  );
}

/** The index of the option `words`, once it has been checked. */
export function indexWords(words: Words): PhraseList {
  const isMap = words instanceof Map;
  if (Object(words) !== words || (!isMap && Symbol.iterator in words)) {
    throw invalidArgument("words", 'an object such as { kubectl: "NN" }', words);
  }
  return indexed(words, [isMap && words.size], () =>
    (isMap ? [...words] : Object.entries(words)).map(([word, tag]) => checkEntry("words", word, tag)),
  );
}
