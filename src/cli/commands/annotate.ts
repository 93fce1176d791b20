import type { Command } from "commander";
import { ENGLISH } from "../../english/annotate.ts";
import { DEFAULT_STAGES, resolveStages, STAGES, type Stage } from "../../pipeline/stages.ts";
import type { AnnotatingFlags, Annotator } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { layerWriter } from "../annotating/layer-writer.ts";
import { addConfidenceOption, addListOptions } from "../annotating/list-options.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addExamples, commaList } from "../options.ts";

type Format = "jsonl" | "conllu" | "conll" | "tagged";

/** For each format, the stages that it has room for, and those that run unless `--stages` is given. */
const FORMATS: Record<Format, { holds: readonly Stage[]; runs: readonly Stage[] }> = {
  jsonl: { holds: STAGES, runs: DEFAULT_STAGES },
  conllu: { holds: STAGES, runs: DEFAULT_STAGES },
  conll: { holds: DEFAULT_STAGES, runs: ["tag", "chunk", "entities"] },
  tagged: { holds: ["tag"], runs: ["tag"] },
};

interface Flags extends AnnotatingFlags<Format> {
  readonly stages?: readonly Stage[];
}

export function define(command: Command, cli: Cli): void {
  annotatingCommand(command, cli, Object.keys(FORMATS), createAnnotator).option(
    "-s, --stages <names>",
    `any of ${STAGES.join(",")} (default: all but parse, as far as the format has room)`,
    commaList(STAGES),
  );
  addConfidenceOption(addListOptions(command), "jsonl");
  addExamples(
    command,
    "syntagma annotate --stages tag,lemma --format conllu story.txt",
    "syntagma annotate --input jsonl --field body --jobs 8 --out annotated.jsonl posts.jsonl",
  );
}

export function createAnnotator({ format, stages: wanted }: Flags): Annotator {
  const { holds, runs } = FORMATS[format];
  const stages = resolveStages(wanted ?? runs);
  const lost = stages.find((stage) => !holds.includes(stage));
  if (lost !== undefined)
    throw new UsageError(`--format ${format} has no room for the stage ${lost}. Use jsonl or conllu.`);
  return { ...layerWriter(format), stages, bundle: ENGLISH };
}
