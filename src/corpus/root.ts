// The folder or zip that holds a corpus. Its files are named by ids, which never reach outside it.

import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, posix, relative, sep } from "node:path";
import { SyntagmaError, show } from "../core/errors.ts";
import { compareStrings } from "../core/python.ts";
import { attempt, fileSource, notFound, type Source, statOf } from "./files.ts";
import { escapesRoot, isZip, ZipArchive, type ZipOptions } from "./zip.ts";

/** What operating systems and version control leave among people's files. */
const LITTER = /(?:^|\/)(?:\.|~\$|__MACOSX(?:\/|$)|Thumbs\.db$|desktop\.ini$)/;
/** Files that describe a corpus, and are no part of it. */
const DESCRIPTION =
  /(?:^|\/)(?:(?:README|LICEN[CS]E|COPYING|CONTRIBUTING|CONTENTS)(?:\.\w+)?|readme\.\w+|citation\.bib|cats\.txt|OLAC\.xml)$/;

function outsideRoot(id: string, root: string, how: string): SyntagmaError {
  const reason = `The file id ${show(id)} ${how} outside the root, ${root}. Choose a root that holds the file.`;
  return new SyntagmaError("OUTSIDE_ROOT", reason, { value: id });
}

/** A folder, or a folder inside a zip. */
export abstract class Root {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  protected abstract names(): string[];
  protected abstract holds(id: string): boolean;
  protected abstract open(id: string): Source;

  /** The ids of all the files, sorted, without hidden ones. */
  ids(): string[] {
    return this.names()
      .filter((id) => !LITTER.test(id))
      .sort(compareStrings);
  }

  /** The ids of the files that hold the corpus itself. */
  contentIds(): string[] {
    return this.ids().filter((id) => !DESCRIPTION.test(id));
  }

  has(id: string): boolean {
    return this.holds(this.#normalize(id));
  }

  source(id: string): Source {
    if (!this.has(id)) throw notFound(join(this.path, id));
    return this.open(this.#normalize(id));
  }

  #normalize(id: string): string {
    const normal = posix.normalize(id);
    if (escapesRoot(normal)) throw outsideRoot(id, this.path, "leads");
    return normal;
  }
}

class FolderRoot extends Root {
  readonly #realPath = attempt(this.path, () => realpathSync.native(this.path));

  protected names(): string[] {
    const names: string[] = [];
    const folders = [""];
    for (const folder of folders) {
      const path = join(this.path, folder);
      for (const entry of attempt(path, () => readdirSync(path, { withFileTypes: true }))) {
        const id = folder + entry.name;
        if (entry.isDirectory() && !LITTER.test(id)) folders.push(`${id}/`);
        else if (entry.isFile() || (entry.isSymbolicLink() && this.holds(id))) names.push(id);
      }
    }
    return names;
  }

  protected holds(id: string): boolean {
    return statOf(join(this.path, id))?.isDirectory() === false;
  }

  protected open(id: string): Source {
    const path = join(this.path, id);
    const way = attempt(path, () => relative(this.#realPath, realpathSync.native(path)));
    if (escapesRoot(way)) throw outsideRoot(id, this.path, "is a link to a file");
    return fileSource(path);
  }
}

class ZipRoot extends Root {
  readonly #zip: ZipArchive;
  /** The folder inside the zip: empty, or ending in a slash. */
  readonly #prefix: string;

  constructor(zip: ZipArchive, prefix: string) {
    super(join(zip.path, prefix.slice(0, -1)));
    this.#zip = zip;
    this.#prefix = prefix;
  }

  protected names(): string[] {
    const prefix = this.#prefix;
    return this.#zip.names().flatMap((name) => (name.startsWith(prefix) ? [name.slice(prefix.length)] : []));
  }

  protected holds(id: string): boolean {
    return this.#zip.has(this.#prefix + id);
  }

  protected open(id: string): Source {
    return { name: join(this.path, id), bytes: () => this.#zip.bytes(this.#prefix + id) };
  }
}

/** The zip that a path such as `corpora/brown.zip/brown/ca01` leads into, and the rest of the path. */
function splitAtZip(path: string): { zip: string; inner: string } | undefined {
  for (let zip = path; zip !== dirname(zip); zip = dirname(zip)) {
    if (isZip(zip)) return { zip, inner: relative(zip, path).replaceAll(sep, "/") };
  }
  return undefined;
}

/**
 * The roots that a path may mean, the likelier first. A zip that holds just one folder may mean that folder, and does
 * so first if, as with NLTK's, the two share a name.
 */
export function rootsAt(path: string, options: ZipOptions = {}): [Root, ...Root[]] {
  const stats = statOf(path);
  if (stats?.isDirectory()) return [new FolderRoot(path)];
  const place = splitAtZip(path);
  if (place === undefined) {
    if (stats === undefined) throw notFound(path);
    const reason = "A root is a folder or a zip, but this is a file. Give its folder, with its name as the file id.";
    throw new SyntagmaError("INVALID_ARGUMENT", reason, { file: path, value: path });
  }
  const zip = new ZipArchive(place.zip, options);
  const whole = new ZipRoot(zip, place.inner && `${place.inner}/`);
  const ids = whole.ids();
  if (place.inner !== "" && ids.length === 0) throw notFound(path);
  const top = ids[0]?.slice(0, ids[0].indexOf("/") + 1);
  if (place.inner !== "" || !top || !ids.every((id) => id.startsWith(top))) return [whole];
  const inside = new ZipRoot(zip, top);
  return `${top.slice(0, -1)}.zip` === basename(place.zip) ? [inside, whole] : [whole, inside];
}

/** The file inside a zip that a path names, if it names one. */
function zipEntryAt(path: string, options: ZipOptions): Source | undefined {
  const place = splitAtZip(path);
  if (!place?.inner) return undefined;
  const holder = rootsAt(place.zip, options).find((root) => root.has(place.inner));
  return holder?.source(place.inner);
}

/** Whether a path names a file inside a zip. */
export function isZipEntry(path: string, options: ZipOptions): boolean {
  return zipEntryAt(path, options) !== undefined;
}

/** The files that a path names: itself, or what its folder or zip holds. */
export function sourcesAt(path: string, options: ZipOptions = {}): Source[] {
  const stats = statOf(path);
  const single =
    stats === undefined ? zipEntryAt(path, options) : stats.isDirectory() || isZip(path) ? undefined : fileSource(path);
  if (single !== undefined) return [single];
  const [root] = rootsAt(path, options);
  const ids = root.contentIds();
  if (ids.length === 0) throw new SyntagmaError("FILE_NOT_FOUND", "This holds no files to read.", { file: path });
  return ids.map((id) => root.source(id));
}
