import { type Command, InvalidArgumentError, Option } from "commander";
import { textOf } from "../corpus/files.ts";
import type { InputOptions } from "../corpus/inputs.ts";
import { CORPUS_FORMATS, type CorpusFormat } from "../formats/sentence.ts";
import type { Cli } from "./cli.ts";
import { commaList, wholeNumber } from "./options.ts";

/** The values of the flags that `addInputOptions` adds. */
export interface InputFlags {
  readonly input?: CorpusFormat | undefined;
  readonly encoding?: string | undefined;
  readonly skipLines?: number | undefined;
  readonly sep?: string | undefined;
  readonly columns?: readonly string[] | undefined;
  readonly tagColumn?: "xpos" | "upos" | undefined;
  readonly chunkColumn?: "chunk" | "ne" | undefined;
  readonly maxUnpackedBytes?: number | undefined;
}

/** Adds the flags that say how to read the input, as one group of the help. */
export function addInputOptions(command: Command): Command {
  const options = [
    new Option("-i, --input <form>", "the form of the input, if its content does not show it").choices(CORPUS_FORMATS),
    new Option("--encoding <name>", "the encoding of the input, if it is not UTF-8, UTF-16 or Windows-1252").argParser(
      encodingName,
    ),
    new Option("--skip-lines <n>", "pass over this many lines at the top of each file").argParser(wholeNumber()),
    new Option("--sep <text>", "what stands between word and tag in tagged text"),
    new Option("--columns <names>", "what each column of a table holds, such as words,pos,chunk").argParser(
      commaList(),
    ),
    new Option("--tag-column <name>", "the CoNLL-U column that gives the tags").choices(["xpos", "upos"]),
    new Option("--chunk-column <name>", "the CoNLL column that gives the chunks").choices(["chunk", "ne"]),
    new Option("--max-unpacked-bytes <n>", "refuse a zip that unpacks to more (default: 2 GiB)").argParser(
      wholeNumber(),
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup("Input:"));
  return command;
}

/** Parses the name of an encoding, by trying it on an empty file. */
function encodingName(encoding: string): string {
  try {
    Array.from(textOf({ name: "", bytes: () => [] }, { encoding }));
    return encoding;
  } catch {
    throw new InvalidArgumentError("It must name an encoding, such as latin1, koi8-r or shift_jis.");
  }
}

/** The flags as options for `openInputs` and `readSentences`. */
export function inputOptions(flags: InputFlags, cli: Cli): InputOptions {
  const { input: format, encoding, skipLines, sep, columns, tagColumn, chunkColumn } = flags;
  return {
    format,
    encoding,
    skipLines,
    sep,
    columns,
    tagColumn,
    chunkColumn,
    stdin: cli.stdin(),
    maxUnpackedBytes: flags.maxUnpackedBytes,
    onWarning: (message) => cli.warn(message),
  };
}
