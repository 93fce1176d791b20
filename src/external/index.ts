export { ReadError, readInt, readNumber, readString } from "../core/literals.ts";
export { isWritable } from "../node/atomic-file.ts";
export {
  type FindBinaryOptions,
  type FindFileOptions,
  findBinary,
  findBinaryIter,
  findDir,
  findDirIter,
  findFile,
  findFileIter,
} from "./find.ts";
export { type FindJarOptions, findJar, findJarIter, findJarsWithinPath } from "./jars.ts";
export { Java, type JavaOptions, type JavaOutput, java, spawnJava } from "./java.ts";
export { type OpenNlpOptions, OpenNlpTagger } from "./opennlp.ts";
export type { FindOptions } from "./places.ts";
export { ExitError, type JavaProcess, type ProcessOptions } from "./process.ts";
export type { FileRedirect, InputSource, OutputTarget, StreamOptions } from "./redirection.ts";
