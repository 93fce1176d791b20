import type { Command } from "commander";
import { evaluationPage } from "../../report/score-pages.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addExamples } from "../options.ts";
import { sortArguments } from "../scoring/arguments.ts";
import { type Flags, reportContext, runTrial, scoringCommand, writeFindings } from "../scoring/frame.ts";

export function define(command: Command, cli: Cli): void {
  const named = scoringCommand(command);
  command.description(`${command.description()} With none named, the bundled English model is scored.`);
  addExamples(
    command,
    "syntagma evaluate test.conllu --model tagger.model",
    "syntagma evaluate test.conll --predicted other-tool.conll --format json",
    "syntagma evaluate test.conllu --format html --out report.html",
    "syntagma evaluate treebank/ --task parse",
  );
  command.action((paths: string[], flags: Flags) => {
    const { corpus, systems } = sortArguments(paths, named);
    if (systems.length > 1) {
      throw new UsageError("Give one of --model, --grammar and --predicted. To score two systems, use `compare`.");
    }
    const trial = runTrial(corpus, systems, 1, flags, cli);
    const { system, scores } = trial.results[0]!;
    const html = () => evaluationPage(scores.summary(), reportContext(trial, flags));
    return writeFindings({ text: scores.text, json: { ...trial.header, system, ...scores.json }, html }, flags, cli);
  });
}
