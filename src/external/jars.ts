import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { checkOptions, checkString } from "../core/arguments.ts";
import { show } from "../core/errors.ts";
import { attempt } from "../corpus/files.ts";
import { type FindOptions, isFile, isFolder, listedIn, matches, namesIn, strings } from "./places.ts";

/** How to look for a jar. `CLASSPATH` is always read, after any `envVars`. */
export interface FindJarOptions extends FindOptions {
  /** The jar itself, or its folder. Nowhere else is then searched. */
  readonly pathToJar?: string | undefined;
}

/** Every jar that `findJar` could give, best first. */
export function findJarIter(name: string | RegExp, options: FindJarOptions = {}): Generator<string> {
  checkOptions(options, ["pathToJar", "envVars", "searchpath", "url", "env", "onSearch"]);
  const pattern = name instanceof RegExp ? name : undefined;
  const label = pattern === undefined ? checkString("name", name) : String(pattern);
  const fits = (file: string): boolean => (pattern === undefined ? file === label : file.search(pattern) >= 0);
  // A folder that holds no such jar still stands among the candidates, for the error message.
  const inFolder = (folder: string): string[] => {
    const found = namesIn(folder).filter(fits);
    return found.length > 0 ? found.map((file) => join(folder, file)) : [`${join(folder, "/")}${label}`];
  };
  const inHome = (folder: string): string[] => [...inFolder(folder), ...inFolder(join(folder, "lib"))];
  const search = { what: `the jar ${pattern === undefined ? show(label) : label}` };

  if (options.pathToJar !== undefined) {
    const path = checkString("pathToJar", options.pathToJar);
    const candidates = isFolder(path) ? inHome(path) : [path];
    return matches({ ...search, candidates, accepts: isFile, variables: [] }, options);
  }
  const variables = [...strings("envVars", options.envVars), "CLASSPATH"];
  const listed = variables
    .flatMap((variable) => listedIn(variable, options))
    .flatMap((entry) => (basename(entry) === "*" ? inFolder(dirname(entry)) : isFolder(entry) ? inHome(entry) : entry));
  const own = pattern === undefined ? [label] : [];
  const candidates = [...own, ...listed, ...strings("searchpath", options.searchpath).flatMap(inFolder)];
  const accepts = (path: string): boolean =>
    isFile(path) && (fits(basename(path)) || own.some((given) => resolve(given) === path));
  return matches({ ...search, candidates, accepts, variables }, options);
}

/** The absolute path of the first jar with this name, or whose name matches, by `envVars`, `CLASSPATH` and `searchpath`. */
export function findJar(name: string | RegExp, options?: FindJarOptions): string {
  return findJarIter(name, options).next().value;
}

/** The absolute paths of all the jars in a folder and the folders below it, sorted. */
export function findJarsWithinPath(folder: string): string[] {
  checkString("folder", folder);
  return attempt(folder, () => readdirSync(folder, { withFileTypes: true }))
    .flatMap((entry) => {
      const path = resolve(folder, entry.name);
      if (entry.isDirectory()) return findJarsWithinPath(path);
      return /\.jar$/i.test(path) && isFile(path) ? [path] : [];
    })
    .sort();
}
