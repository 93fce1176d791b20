import { readSentences } from "../corpus/inputs.ts";
import type { CorpusSentence } from "../formats/sentence.ts";
import { type Cli, UsageError } from "./cli.ts";
import { type InputFlags, inputOptions } from "./input-options.ts";

/** All the sentences of the files and folders named, or else of standard input. */
export function readCorpus(paths: readonly string[], flags: InputFlags, cli: Cli): CorpusSentence[] {
  if (paths.length === 0 && cli.io.stdin.isTerminal) throw new UsageError("Name a corpus, or pipe one in.");
  return Array.from(readSentences(paths, inputOptions(flags, cli)));
}
