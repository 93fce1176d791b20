// Where NLTK keeps its data.

import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { checkList, checkOptions } from "../core/arguments.ts";
import { SyntagmaError, show, within } from "../core/errors.ts";
import { parseTagMap } from "../tag/tagsets.ts";
import { gather, statOf, textOf } from "./files.ts";
import { sourcesAt } from "./root.ts";
import { isZip } from "./zip.ts";

/** Where to look for data. */
export interface DataOptions {
  /** The `nltk_data` folders to search. By default those on `NLTK_DATA`, then NLTK's usual ones. */
  readonly paths?: readonly string[] | undefined;
}

/** The folders on `NLTK_DATA`, then NLTK's usual ones. */
export function dataFolders(): string[] {
  const { NLTK_DATA = "", VIRTUAL_ENV, CONDA_PREFIX, APPDATA } = process.env;
  const named = NLTK_DATA.split(delimiter).map((path) => path.replace(/^~(?=$|[/\\])/, homedir()));
  const python = [VIRTUAL_ENV, CONDA_PREFIX].flatMap((prefix) =>
    prefix ? [prefix, join(prefix, "share"), join(prefix, "lib")] : [],
  );
  const system =
    process.platform === "win32"
      ? [APPDATA ?? homedir(), "C:\\", "D:\\", "E:\\"]
      : ["/usr", "/usr/share", "/usr/local/share", "/usr/lib", "/usr/local/lib"];
  const usual = [homedir(), ...python, ...system].map((folder) => join(folder, "nltk_data"));
  return [...new Set([...named.filter((path) => path !== ""), ...usual])];
}

/** The path of a package such as `corpora/brown`, as a folder or a zip. If it is nowhere, the error says how to get it. */
export function findPackage(kind: string, name: string, { paths = dataFolders() }: DataOptions = {}): string {
  for (const folder of checkList("paths", paths)) {
    const path = join(folder, kind, name);
    if (statOf(path)?.isDirectory()) return path;
    if (isZip(`${path}.zip`)) return `${path}.zip`;
  }
  const places = paths.map((folder) => `\n  ${join(folder, kind)}`).join("");
  const reason = `${show(name)} is not installed. Get it with\n  npx --no-install syntagma download ${name}\nor set NLTK_DATA to the nltk_data folder that has it. Looked for it, zipped or not, in:${places}`;
  throw new SyntagmaError("CORPUS_NOT_FOUND", reason, { value: name });
}

/** The path of something inside a package. NLTK's zips hold a folder of their own name. */
export function inPackage(path: string, name: string, inner: string): string {
  return isZip(path) ? join(path, name, inner) : join(path, inner);
}

/** Reads a tagset's table for `mapTag`: a `.map` file, or one of NLTK's `universal_tagset` by a name such as `de-tiger`. */
export function loadTagMap(nameOrPath: string, options: DataOptions = {}): Map<string, string> {
  const isName = /^[\w-]+$/.test(nameOrPath) && statOf(nameOrPath) === undefined;
  const folder = "universal_tagset";
  const path = isName
    ? inPackage(findPackage("taggers", folder, checkOptions(options, ["paths"])), folder, `${nameOrPath}.map`)
    : nameOrPath;
  const [source] = sourcesAt(path);
  return within({ file: path }, () => parseTagMap(gather(path, textOf(source!)).join("")));
}
