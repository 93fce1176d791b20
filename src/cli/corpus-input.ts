import { readSentences } from "../corpus/inputs.ts";
import type { FormatOptions } from "../formats/sentence.ts";
import type { CorpusSentence } from "../sentence/sentence.ts";
import { type Cli, UsageError } from "./cli.ts";
import { type InputFlags, inputOptions } from "./input-options.ts";

/** The sentences of the files and folders named, or else of standard input, one at a time. */
export function readCorpus(
  paths: readonly string[],
  flags: InputFlags,
  cli: Cli,
  side?: FormatOptions["side"],
): Iterable<CorpusSentence> {
  if (paths.length === 0 && cli.io.stdin.isTerminal) throw new UsageError("Name a corpus, or pipe one in.");
  // Whoever names the column has chosen the side.
  return readSentences(paths, { ...inputOptions(flags, cli), side: flags.chunkColumn ? undefined : side });
}
