import type { Command } from "commander";
import type { Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { addConfidenceOption, addListOptions } from "../annotating/list-options.ts";
import { type ChunkFlags, type ChunkFormat, chunkAnnotator } from "../chunking/annotator.ts";
import { chunkTypesOption, taggingOptions } from "../chunking/options.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";

const FORMATS: readonly ChunkFormat[] = ["list", "tree", "conll", "conllu", "jsonl", "html"];

export function define(command: Command, cli: Cli): void {
  annotatingCommand(command, cli, FORMATS, createAnnotator).option(
    "-m, --model <file>",
    "a model from `train chunker`, in place of the bundled English one",
  );
  for (const option of [chunkTypesOption(), ...taggingOptions()]) command.addOption(option);
  addConfidenceOption(addListOptions(command), "list", "jsonl");
  addExamples(
    command,
    'echo "Maria Lopez left Google for Paris." | syntagma entities',
    "syntagma entities --chunk-types PER --format jsonl letters/",
    "syntagma entities --names customers.csv --confidence letters/",
  );
}

export function createAnnotator(flags: ChunkFlags): Annotator {
  return chunkAnnotator("entities", flags);
}
