// Which files make up a corpus, and which categories each is in.

import { checkList, checkString, invalidArgument } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";
import { pythonRegExp } from "../core/python-regexp.ts";
import { lineBlocks } from "../formats/blocks.ts";
import { notFound, textOf } from "./files.ts";
import type { Root } from "./root.ts";

/** The files of a corpus: a list of paths below its root, or a regular expression that such paths match whole. */
export type FileIds = string | RegExp | Iterable<string>;

/** One name, or several. */
export type Names = string | Iterable<string>;

/** Where the categories of a corpus's files come from. */
export interface CategoryOptions {
  /** A pattern whose first group, matched at the start of a file id, is that file's category. */
  readonly catPattern?: string | RegExp | undefined;
  /** The categories of each file id. */
  readonly catMap?: ReadonlyMap<string, Names> | Readonly<Record<string, Names>> | undefined;
  /** The id of a file that has a file id and its categories on each line. */
  readonly catFile?: string | undefined;
  /** What divides the lines of `catFile`. By default, white space. */
  readonly catDelimiter?: string | undefined;
}

/** One name or several, as a list. */
export function listOf(name: string, names: Names): string[] {
  return typeof names === "string"
    ? [names]
    : checkList(name, names).map((each) => checkString(`Each of ${name}`, each));
}

/** The test that a pattern stands for. It must match a whole id, unless it is a `RegExp` with an anchor of its own. */
export function idTest(pattern: string | RegExp): (id: string) => boolean {
  if (typeof pattern === "string" && /(?:^|\/)\*/.test(pattern)) {
    throw invalidArgument("fileids", 'a regular expression, such as ".*\\\\.txt", not a shell pattern', pattern);
  }
  const compiled = pythonRegExp(pattern);
  const isAnchored = pattern instanceof RegExp && /^\^|\$$/.test(compiled.source);
  const whole = isAnchored ? compiled : new RegExp(`^(?:${compiled.source})$`, compiled.flags);
  return (id) => whole.test(id);
}

/** The id as given, or with the extension if only that names a file. */
export function completeId(root: Root, id: string, extension: string): string {
  return extension !== "" && !root.has(id) && root.has(id + extension) ? id + extension : id;
}

function idsIn(root: Root, fileids: string | RegExp | readonly string[] | undefined, extension: string): string[] {
  if (fileids === undefined) return root.contentIds().filter((id) => id.endsWith(extension));
  if (typeof fileids !== "string" && !(fileids instanceof RegExp)) {
    return fileids.map((id) => completeId(root, id, extension));
  }
  const ids = root.ids().filter((id) => id.endsWith(extension));
  if (typeof fileids === "string" && ids.includes(fileids)) return [fileids];
  const matches = idTest(fileids);
  return ids.filter((id) => matches(id) || matches(id.slice(0, id.length - extension.length)));
}

/** The first of the roots that has the files, and their ids. It is an error if none has. */
export function findFiles(
  roots: readonly [Root, ...Root[]],
  fileids: FileIds | undefined,
  extension: string,
): { root: Root; ids: string[] } {
  const isList = typeof fileids === "object" && !(fileids instanceof RegExp);
  const wanted = isList ? listOf("fileids", fileids) : fileids;
  for (const root of roots) {
    const ids = idsIn(root, wanted, extension);
    if (isList ? ids.every((id) => root.has(id)) : ids.length > 0) return { root, ids };
  }
  const [root] = roots;
  const some = root.ids();
  const held =
    some.length === 0
      ? "The root is empty."
      : `The root has ${some.slice(0, 3).map(show).join(", ")}${some.length > 3 ? " and more" : ""}.`;
  const missing = isList ? idsIn(root, wanted, extension).find((id) => !root.has(id)) : undefined;
  if (missing !== undefined) throw notFound(`${root.path}/${missing}`, held);
  const reason = `No file ${wanted === undefined ? "is there to read" : `id matches the whole of ${wanted}`}. ${held}`;
  throw new SyntagmaError("FILE_NOT_FOUND", reason, { file: root.path, value: wanted });
}

function readCatFile(root: Root, id: string, ids: readonly string[], delimiter?: string): [string, string[]][] {
  const source = root.source(id);
  const known = new Set(ids);
  return Array.from(lineBlocks(textOf(source)), ({ text, line }) => {
    const cells = text.trim().split(delimiter ?? /\s+/);
    const [file = "", ...categories] = cells.map((cell) => cell.trim()).filter((cell) => cell !== "");
    if (categories.length > 0 && (known.has(file) || root.has(file))) return [file, categories];
    const reason = `The row ${show(text)} is not the id of a file and its categories.`;
    throw new SyntagmaError("MALFORMED_ROW", reason, { value: text, file: source.name, line });
  });
}

/** The categories of each file that has any. */
export function readCategories(root: Root, ids: readonly string[], options: CategoryOptions): Map<string, string[]> {
  const { catPattern, catMap, catFile, catDelimiter } = options;
  const categories = new Map<string, string[]>();
  const add = (id: string, names: Names) =>
    categories.set(id, [...(categories.get(id) ?? []), ...listOf("catMap", names)]);
  const pattern = catPattern === undefined ? undefined : pythonRegExp(catPattern);
  for (const id of pattern ? ids : []) {
    const match = pattern!.exec(id);
    if (match?.index !== 0 || !match[1]) {
      throw invalidArgument(
        "catPattern",
        `a pattern with a group that matches the start of ${show(id)}`,
        String(catPattern),
      );
    }
    add(id, match[1]);
  }
  for (const [id, names] of catMap instanceof Map ? catMap : Object.entries(catMap ?? {})) add(id, names);
  for (const [id, names] of catFile === undefined ? [] : readCatFile(root, catFile, ids, catDelimiter)) add(id, names);
  return categories;
}
