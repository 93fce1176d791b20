import type { Command } from "commander";
import { readSentences } from "../../corpus/inputs.ts";
import { lemmatize } from "../../english/lemmatizer.ts";
import { MAX_WIDTH } from "../../text/concordance.ts";
import { wordTokenize } from "../../tokenize/tokenize.ts";
import { type Cli, UsageError } from "../cli.ts";
import { ROW_FORMATS, type RowFormat, writeRows } from "../counting/rows.ts";
import { findMatches } from "../counting/search.ts";
import { unitFinder, type WordFlags, wordCommand } from "../counting/words.ts";
import { inputOptions } from "../input-options.ts";
import { addExamples, wholeNumber } from "../options.ts";

interface Flags extends WordFlags<RowFormat> {
  readonly width: number;
  readonly max?: number;
  readonly where?: boolean;
}

interface Row {
  readonly file: string;
  readonly line: number;
  readonly left: readonly string[];
  readonly match: string;
  readonly right: readonly string[];
  readonly text: string;
}

export function define(command: Command, cli: Cli): void {
  wordCommand(command.argument("<phrase>", "a word, or several in quotes"), ROW_FORMATS)
    .option("-w, --width <n>", "the width of a line", wholeNumber(1), 79)
    .option("-n, --max <n>", "stop after this many lines", wholeNumber(1))
    .option("--where", "end each line with the file and the line where its sentence starts")
    .action((phrase: string, files: string[], flags: Flags) => {
      if (phrase.trim() === "") throw new UsageError("The phrase is empty. Give a word to look for.");
      if (flags.width > MAX_WIDTH) throw new UsageError(`--width can be at most ${MAX_WIDTH}.`);
      const text = (row: Row): string =>
        flags.where ? `${row.text.padEnd(flags.width)}  ${row.file}:${row.line}` : row.text.trimEnd();
      const layout = { fields: ["file", "line", "left", "match", "right"], text } as const;
      return cli.output(flags.out, (out) => writeRows(out, flags.format, layout, rowsOf(phrase, files, flags, cli)));
    });
  addExamples(
    command,
    "syntagma concordance owl letters/",
    'syntagma concordance --by lemma --where "take place" state_union',
  );
}

/** The phrase as units. Raw text has "don't" as two tokens and some corpora as one, so it is cut in both ways. */
function phrasesOf(phrase: string, flags: Flags): (readonly string[])[] {
  const spaced = phrase.trim().split(/\s+/);
  if (flags.by === "tag") return [spaced];
  const cuts = [wordTokenize(phrase, { preserveLine: true }), spaced].filter((words) => words.length > 0);
  if (flags.by !== "lemma") return cuts.map((words) => unitFinder(flags)({ words }));
  // So few words cannot be tagged reliably. They are taken to be lemmas already, or else their most common use decides.
  const lemmas = cuts.map((words) => words.map((word) => lemmatize(word)));
  return [...cuts, ...lemmas].map((words) => unitFinder({ ...flags, by: "word" })({ words }));
}

function* rowsOf(phrase: string, files: readonly string[], flags: Flags, cli: Cli): Generator<Row> {
  const search = { phrases: phrasesOf(phrase, flags), findUnits: unitFinder(flags), width: flags.width };
  let count = 0;
  for (const { context, file, line } of findMatches(readSentences(files, inputOptions(flags, cli)), search)) {
    yield { file, line, left: context.left, match: context.query, right: context.right, text: context.line };
    if (++count === flags.max) return;
  }
  if (count === 0) cli.note("No matches.");
}
