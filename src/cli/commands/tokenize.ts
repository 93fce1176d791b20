import type { Command } from "commander";
import type { AnnotatingFlags, Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { layerWriter } from "../annotating/layer-writer.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";

const FORMATS = ["tokens", "lines", "conll", "conllu", "jsonl"] as const;

export function define(command: Command, cli: Cli): void {
  annotatingCommand(command, cli, FORMATS, createAnnotator)
    .option("-m, --model <path>", "the same as --sentence-model")
    .on("option:model", (path: string) => command.setOptionValue("sentenceModel", path));
  addExamples(
    command,
    `echo "Dr. Lee isn't in. Try later." | syntagma tokenize`,
    "syntagma tokenize --format lines --abbreviations approx,dept report.txt",
  );
}

export function createAnnotator({ format }: AnnotatingFlags<(typeof FORMATS)[number]>): Annotator {
  return layerWriter(format);
}
