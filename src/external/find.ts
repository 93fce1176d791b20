import { basename, extname, isAbsolute, join } from "node:path";
import { checkOptions, checkString } from "../core/arguments.ts";
import { show } from "../core/errors.ts";
import { type FindOptions, isFile, isFolder, isProgram, isWindows, listedIn, matches, strings } from "./places.ts";

/** How to look for a file or a folder. */
export interface FindFileOptions extends FindOptions {
  /** Other names that it may have. */
  readonly fileNames?: Iterable<string> | undefined;
}

/** How to look for a program. */
export interface FindBinaryOptions extends FindOptions {
  /** The program itself, or its folder. Nowhere else is then searched. */
  readonly pathToBin?: string | undefined;
  /** Other names that it may have. */
  readonly binaryNames?: Iterable<string> | undefined;
}

/** What a variable's entry stands for: the thing itself, unless it is a folder to look in, with its `bin`. */
function atOrIn(entry: string, names: readonly string[]): string[] {
  if (!isFolder(entry)) return [entry];
  return [entry, join(entry, "bin")].flatMap((folder) => inFolder(folder, names));
}

function inFolder(folder: string, names: readonly string[]): string[] {
  return names.filter((name) => !isAbsolute(name)).map((name) => join(folder, name));
}

function findEntries(kind: "file" | "folder", name: string, options: FindFileOptions): Generator<string> {
  checkOptions(options, ["fileNames", "envVars", "searchpath", "url", "env", "onSearch"]);
  const names = [checkString("name", name), ...strings("fileNames", options.fileNames)];
  const variables = strings("envVars", options.envVars);
  const entries = variables.flatMap((variable) => listedIn(variable, options));
  const candidates = [
    ...names,
    ...entries.flatMap((entry) => atOrIn(entry, names)),
    ...(kind === "folder" ? entries : []),
    ...strings("searchpath", options.searchpath).flatMap((folder) => inFolder(folder, names)),
  ];
  const accepts = kind === "file" ? isFile : isFolder;
  return matches({ what: `the ${kind} ${show(name)}`, candidates, accepts, variables }, options);
}

/** Every file that `findFile` could give, best first. */
export function findFileIter(name: string, options: FindFileOptions = {}): Generator<string> {
  return findEntries("file", name, options);
}

/** The absolute path of a file: `name` itself if it is one, else the first by `envVars` and then `searchpath`. */
export function findFile(name: string, options?: FindFileOptions): string {
  return findFileIter(name, options).next().value;
}

/** Every folder that `findDir` could give, best first. */
export function findDirIter(name: string, options: FindFileOptions = {}): Generator<string> {
  return findEntries("folder", name, options);
}

/** The absolute path of a folder, found as `findFile` finds a file. */
export function findDir(name: string, options?: FindFileOptions): string {
  return findDirIter(name, options).next().value;
}

/** On Windows a program's name leaves out its extension. */
function spellings(name: string, options: FindOptions): string[] {
  if (!isWindows()) return [name];
  const listed = listedIn("PATHEXT", options);
  const extensions = (listed.length > 0 ? listed : [".COM", ".EXE", ".BAT", ".CMD"]).map((one) => one.toLowerCase());
  return extensions.includes(extname(name).toLowerCase()) ? [name] : extensions.map((extension) => name + extension);
}

/** Every program that `findBinary` could give, best first. */
export function findBinaryIter(name: string, options: FindBinaryOptions = {}): Generator<string> {
  checkOptions(options, ["pathToBin", "binaryNames", "envVars", "searchpath", "url", "env", "onSearch"]);
  const names = [checkString("name", name), ...strings("binaryNames", options.binaryNames)].flatMap((one) =>
    spellings(one, options),
  );
  const search = { what: `the program ${show(name)}`, accepts: isProgram };
  const at = (entry: string): string[] => (isFolder(entry) ? atOrIn(entry, names) : spellings(entry, options));
  if (options.pathToBin !== undefined) {
    return matches({ ...search, candidates: at(checkString("pathToBin", options.pathToBin)), variables: [] }, options);
  }
  const variables = strings("envVars", options.envVars);
  // As in a shell, a bare name never means a file that happens to lie in the working folder.
  const bare = names.filter((one) => one === basename(one));
  const candidates = [
    ...names.filter((one) => !bare.includes(one)),
    ...variables.flatMap((variable) => listedIn(variable, options)).flatMap(at),
    ...[...strings("searchpath", options.searchpath), ...listedIn("PATH", options)].flatMap((folder) =>
      inFolder(folder, bare),
    ),
  ];
  return matches({ ...search, candidates, variables: [...variables, "PATH"] }, options);
}

/** The absolute path of a program that may be run: the first by `envVars`, `searchpath` and then `PATH`. */
export function findBinary(name: string, options?: FindBinaryOptions): string {
  return findBinaryIter(name, options).next().value;
}
