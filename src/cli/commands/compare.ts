import type { Command } from "commander";
import { compare } from "../../scoring/compare.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";
import { scoringCommand } from "../scoring/frame.ts";

export function define(command: Command, cli: Cli): void {
  scoringCommand(command, cli, {
    count: 2,
    usage: "Name two systems with --model, --grammar or --predicted, or one to set beside ours.",
    score: (gold, [first, second], options) => compare(gold, first!, second!, options),
  });
  command.description(`${command.description()} Name two, or one to set beside the bundled English model.`);
  addExamples(
    command,
    "syntagma compare test.conllu --model old.model --model new.model",
    "syntagma compare test.conll --predicted other-tool.conll",
  );
}
