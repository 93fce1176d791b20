import { type Command, Option } from "commander";
import { MAX_TREES } from "../../semantics/interpret.ts";
import type { Annotator } from "../annotating/annotator.ts";
import { annotateInputs, annotatingCommand } from "../annotating/command.ts";
import type { Cli } from "../cli.ts";
import { LISTS_HELP } from "../interpreting/lists.ts";
import { runPrompt } from "../interpreting/prompt.ts";
import { DEFAULT_READINGS, FORMULA_FORMATS, type InterpretFlags, ReadingWriter } from "../interpreting/writer.ts";
import { addExamples, wholeNumber } from "../options.ts";
import { readLinesForGrammar } from "../parsing/grammar-input.ts";

export function define(command: Command, cli: Cli): void {
  readLinesForGrammar(annotatingCommand(command, cli, FORMULA_FORMATS, createAnnotator))
    .description(
      "Print the formulas of each sentence, one a line. On a terminal it is a prompt that reloads the grammar.",
    )
    .requiredOption("-g, --grammar <file>", "a feature grammar (.fcfg); the input is one sentence a line")
    .option("--grammar-encoding <name>", "the grammar's encoding, if it is not UTF-8, UTF-16 or Windows-1252")
    .option("--feature <name>", "the feature that holds the meaning (default: SEM or sem)")
    .option("--as-typed", "disregard case, accents and punctuation; with jsonl, give each meaning as data")
    .addOption(new Option("--lists <file>", LISTS_HELP).implies({ asTyped: true }))
    .addOption(
      new Option("--language <tag>", "the language of typed text, such as fr (default: en)").implies({ asTyped: true }),
    )
    .option("--valuation <file>", "a .val file, in which to find each formula's truth and witnesses")
    .option("-n, --max <n>", `the most readings a sentence (default: ${DEFAULT_READINGS})`, wholeNumber(1))
    .option("--ambiguities <n>", "show this many places where readings part", wholeNumber(), 3)
    .option("--no-retrieve", "print a Cooper store as it is, not each scope of its quantifiers")
    .option("--max-witnesses <n>", "the most witnesses a formula", wholeNumber(), 20)
    .option("--max-steps <n>", "refuse a formula that needs more values tried in the valuation", wholeNumber(1))
    .option("--max-trees <n>", "look for readings in this many trees a sentence", wholeNumber(1), MAX_TREES)
    .option("--max-words <n>", "refuse a typed text that has more words", wholeNumber(1))
    .option("--max-scopings <n>", "refuse a store whose quantifiers have more orders", wholeNumber(1))
    .option("--max-chart-size <n>", "refuse a sentence that needs a larger chart", wholeNumber(1))
    .option("--max-growth <n>", "the most features that a category may gain over the same words", wholeNumber())
    .action((files: string[], flags: InterpretFlags) => {
      const isTyped = files.length === 0 && cli.io.stdin.isTerminal && flags.out === undefined;
      return isTyped ? runPrompt(flags, cli) : annotateInputs(command, cli, files, flags, createAnnotator);
    });
  addExamples(
    command,
    'echo "turn on the light of the kitchen" | syntagma interpret --grammar commands.fcfg',
    "syntagma interpret --grammar questions.fcfg --valuation world.val --format unicode questions.txt",
    "syntagma interpret --grammar en.fcfg --as-typed --lists house.json --format jsonl commands.txt",
  );
}

export function createAnnotator(flags: InterpretFlags): Annotator {
  return new ReadingWriter(flags);
}
