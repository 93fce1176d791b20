import { type Command, Option } from "commander";
import type { Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { addListOptions } from "../annotating/list-options.ts";
import { type ChunkFlags, type ChunkFormat, chunkAnnotator } from "../chunking/annotator.ts";
import { chunkTypesOption, grammarOptions, taggingOptions } from "../chunking/options.ts";
import type { Cli } from "../cli.ts";
import { addExamples, wholeNumber } from "../options.ts";

const FORMATS: readonly ChunkFormat[] = ["tree", "list", "chunked", "conll", "conllu", "jsonl", "html"];

export function define(command: Command, cli: Cli): void {
  annotatingCommand(command, cli, FORMATS, createAnnotator);
  const options = [
    new Option("-g, --grammar <file>", "chunk by a file of rules such as NP: {<DT>?<JJ>*<NN.*>+}").conflicts("model"),
    new Option("-m, --model <file>", "a model from `train chunker`, in place of the bundled English one"),
    chunkTypesOption(),
    ...taggingOptions(),
    new Option("--trace", "show on standard error what each rule does"),
    new Option("--trace-level <n>", "2 shows each rule beside its comment")
      .argParser(wholeNumber())
      .implies({ trace: true }),
    ...grammarOptions(),
  ];
  for (const option of options) command.addOption(option);
  addListOptions(command);
  addExamples(
    command,
    'echo "The dog ate a bone." | syntagma chunk',
    "syntagma chunk --chunk-types NP --format list story.txt",
    "syntagma chunk --grammar noun-phrases.chunk --trace story.txt",
  );
}

export function createAnnotator(flags: ChunkFlags): Annotator {
  return chunkAnnotator("chunk", flags);
}
