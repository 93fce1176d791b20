import type { Command } from "commander";
import { type Cli, UsageError } from "../cli.ts";
import { addExamples } from "../options.ts";
import { sortArguments } from "../scoring/arguments.ts";
import { compareSystems } from "../scoring/comparison.ts";
import { type Flags, runTrial, scoringCommand, writeFindings } from "../scoring/frame.ts";

export function define(command: Command, cli: Cli): void {
  const named = scoringCommand(command);
  command.description(`${command.description()} Name two, or one to set beside the bundled English model.`);
  addExamples(
    command,
    "syntagma compare test.conllu --model old.model --model new.model",
    "syntagma compare test.conll --predicted other-tool.conll",
  );
  command.action((paths: string[], flags: Flags) => {
    const { corpus, systems } = sortArguments(paths, named);
    if (systems.length < 1 || systems.length > 2) {
      throw new UsageError("Name two systems with --model, --grammar or --predicted, or one to set beside ours.");
    }
    return writeFindings(compareSystems(runTrial(corpus, systems, 2, flags, cli), flags), flags, cli);
  });
}
