// The flags by which a user overrules the models, or asks how sure they are.

import type { Command } from "commander";
import type { PipelineOptions } from "../../pipeline/pipeline.ts";
import { UsageError } from "../cli.ts";

/** The values of the flags that `addListOptions` and `addConfidenceOption` add. */
export interface ListFlags {
  readonly names?: string | undefined;
  readonly words?: string | undefined;
  readonly confidence?: boolean | undefined;
}

export type Lists = Pick<PipelineOptions, "names" | "words">;

export function addListOptions(command: Command): Command {
  return command
    .option("--names <file>", "your own names: a CSV of each name and its label, or a name on each line")
    .option("--words <file>", "your own tags: a word and its tag on each line");
}

/** Adds `--confidence`, which only `formats` have room for. The first of them is its default. */
export function addConfidenceOption(command: Command, ...formats: string[]): Command {
  return command
    .option("--confidence", `say how sure the models are, from 0 to 1 (in ${formats.join(" or ")})`)
    .hook("preAction", () => {
      const { confidence, format } = command.opts();
      if (!confidence || formats.includes(format)) return;
      if (command.getOptionValueSource("format") === "default")
        command.setOptionValueWithSource("format", formats[0], "default");
      else throw new UsageError(`--format ${format} has no room for --confidence. Use ${formats.join(" or ")}.`);
    });
}

export async function loadLists({ names, words }: ListFlags): Promise<Lists> {
  if (names === undefined && words === undefined) return {};
  const { loadNames, loadWords } = await import("../../node/list-files.ts");
  return {
    names: names === undefined ? undefined : loadNames(names),
    words: words === undefined ? undefined : loadWords(words),
  };
}
