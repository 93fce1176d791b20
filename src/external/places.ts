// Where each platform keeps programs and jars, and the search through such places.
import { accessSync, constants, readdirSync, type Stats, statSync } from "node:fs";
import { resolve } from "node:path";
import { checkList, checkString } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";

/** Where to look, and what to say if nothing is found. */
export interface FindOptions {
  /** Environment variables, each holding the path itself or a list of folders to look in. They are searched first. */
  readonly envVars?: Iterable<string> | undefined;
  /** More folders to look in. */
  readonly searchpath?: Iterable<string> | undefined;
  /** Where the thing can be downloaded, for the error message. */
  readonly url?: string | undefined;
  /** The environment to read. The default is `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Told of each path that is tried. */
  readonly onSearch?: ((path: string, found: boolean) => void) | undefined;
}

export const isWindows = (): boolean => process.platform === "win32";

export const pathDelimiter = (): string => (isWindows() ? ";" : ":");

export function strings(name: string, values: Iterable<string> = []): string[] {
  return checkList(name, values).map((value) => checkString(`Each of ${name}`, value));
}

/** The entries of a variable such as PATH. On Windows its name has no case, and an entry may be quoted. */
export function listedIn(variable: string, { env = process.env }: FindOptions): string[] {
  const key = isWindows() ? Object.keys(env).find((name) => name.toUpperCase() === variable.toUpperCase()) : variable;
  const entries = (env[key ?? variable] ?? "").split(pathDelimiter());
  return entries
    .map((entry) => (isWindows() ? entry.replace(/^"(.*)"$/, "$1") : entry))
    .filter((entry) => entry !== "");
}

/** A place that cannot be read is, for a search, a place that holds nothing. */
function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

const statOf = (path: string): Stats | undefined => orNothing(() => statSync(path));

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

export function isProgram(path: string): boolean {
  return isFile(path) && (isWindows() || orNothing(() => accessSync(path, constants.X_OK) === undefined) === true);
}

export const namesIn = (folder: string): string[] => orNothing(() => readdirSync(folder).sort()) ?? [];

/** One search: what is wanted, and the paths at which it might be. */
export interface Search {
  /** Such as `the program "java"`. */
  readonly what: string;
  readonly candidates: readonly string[];
  readonly accepts: (path: string) => boolean;
  /** The variables that were read. The first is the one to set. */
  readonly variables: readonly string[];
}

function notFound({ what, candidates, variables }: Search, options: FindOptions): SyntagmaError {
  const unset = variables.filter((variable) => listedIn(variable, options).length === 0);
  const places = [...new Set(candidates), ...unset.map((variable) => `${variable}, which is not set`)];
  const remedy =
    variables.length > 0 ? `Set ${variables[0]} to where it is, or give its path.` : "Give its right path.";
  const download = options.url === undefined ? "" : ` It can be downloaded from ${options.url}`;
  const looked = places.map((place) => `\n  ${place}`).join("");
  return new SyntagmaError("NOT_FOUND", `Cannot find ${what}. Looked at:${looked}\n${remedy}${download}`, {
    value: candidates,
  });
}

/** Each candidate that is accepted, once, as an absolute path. If none is, an error that lists them. */
export function* matches(search: Search, options: FindOptions): Generator<string> {
  let any = false;
  for (const path of new Set(search.candidates.map((candidate) => resolve(candidate)))) {
    const found = search.accepts(path);
    options.onSearch?.(path, found);
    any ||= found;
    if (found) yield path;
  }
  if (!any) throw notFound(search, options);
}
