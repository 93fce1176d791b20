import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Command } from "commander";
import { declaredLength } from "../../core/model-file.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addExamples } from "../options.ts";
import { compareSystems } from "../scoring/comparison.ts";
import { type Flags, runTrial, type SystemFile, scoringCommand, writeFindings } from "../scoring/frame.ts";

export function define(command: Command, cli: Cli): void {
  const named = scoringCommand(command);
  command.description(`${command.description()} Name two, or one to set beside the bundled English model.`);
  addExamples(
    command,
    "syntagma compare test.conllu --model old.model --model new.model",
    "syntagma compare test.conll --predicted other-tool.conll",
  );
  command.action((paths: string[], flags: Flags) => {
    const models = paths.filter(isModel);
    const systems = [...models.map((name): SystemFile => ({ kind: "model", name })), ...named];
    if (systems.length < 1 || systems.length > 2) {
      throw new UsageError("Name two systems with --model, --grammar or --predicted, or one to set beside ours.");
    }
    const corpus = paths.filter((path) => !models.includes(path));
    return writeFindings(compareSystems(runTrial(corpus, systems, 2, flags, cli), flags), flags, cli);
  });
}

/** Models may stand among the corpora without their flag. A path that cannot be read is left to the corpus reader. */
function isModel(path: string): boolean {
  const start = new Uint8Array(64);
  try {
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, "r");
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    return false;
  }
  return declaredLength(start) > 0;
}
