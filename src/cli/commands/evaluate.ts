import type { Command } from "commander";
import { conllEval } from "../../chunk/conlleval.ts";
import { ChunkScore } from "../../chunk/score.ts";
import { fileSource, statOf, textOf } from "../../corpus/files.ts";
import { blankLineBlocks } from "../../formats/blocks.ts";
import { ifWellFormed } from "../../formats/sentence.ts";
import { type Evaluation, evaluate } from "../../scoring/evaluate.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";
import { type Flags, scoringCommand } from "../scoring/frame.ts";

export function define(command: Command, cli: Cli): void {
  scoringCommand(command, cli, {
    count: 1,
    usage: "Give one of --model, --grammar and --predicted. To score two systems, use `compare`.",
    score(gold, [system], options, flags) {
      const evaluation = evaluate(gold, system, options);
      return flags.conlleval && system!.predicted ? asWritten(evaluation, system!.name!, flags) : evaluation;
    },
  });
  command.description(`${command.description()} With none named, the bundled English model is scored.`);
  addExamples(
    command,
    "syntagma evaluate test.conllu --model tagger.model",
    "syntagma evaluate test.conll --predicted other-tool.conll --format json",
    "syntagma evaluate test.conllu --format html --out report.html",
    "syntagma evaluate treebank/ --task parse",
  );
}

/** `conlleval` compares tags as they are written, which only a file in its own format, of the same chunks, can give. */
function asWritten(evaluation: Evaluation, path: string, flags: Flags): Evaluation {
  if (!statOf(path)?.isFile()) return evaluation;
  const literal = ifWellFormed(() => {
    const total = new ChunkScore({ maxTpExamples: 0, maxFpExamples: 0, maxFnExamples: 0 });
    for (const { text } of blankLineBlocks(textOf(fileSource(path), flags))) total.merge(conllEval(text));
    return total;
  });
  const { gold, fMeasure } = evaluation.toJSON();
  const agrees = literal !== undefined && literal.length === gold && literal.fMeasure() === fMeasure;
  return agrees ? { ...evaluation, toString: () => literal.formatConllEval() } : evaluation;
}
