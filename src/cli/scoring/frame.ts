// What `evaluate` and `compare` share: their flags, and writing the report.

import { type Command, Option } from "commander";
import { SyntagmaError } from "../../core/errors.ts";
import { ENGLISH_TAGSETS } from "../../english/tagger.ts";
import { CORPUS_FORMATS } from "../../formats/sentence.ts";
import type { ScoreReport } from "../../scoring/evaluate.ts";
import type { ScoringOptions, System, TaskName } from "../../scoring/task.ts";
import { TASK_NAMES } from "../../scoring/tasks.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { loadTagging } from "../chunking/chunkers.ts";
import { chunkTypesOption, grammarOptions, type TaggingFlags, taggingOptions } from "../chunking/options.ts";
import { type Cli, UsageError } from "../cli.ts";
import { readCorpus } from "../corpus-input.ts";
import { withFlagNames } from "../flag-names.ts";
import { addInputOptions } from "../input-options.ts";
import { formatOption, fraction, outOption, wholeNumber } from "../options.ts";
import { isModel, openSystem, type SystemFile, type SystemFlags } from "./systems.ts";

/** The values of the flags that `scoringCommand` adds. */
export interface Flags extends Omit<ScoringOptions, keyof TaggingFlags | "maxChartSize">, TaggingFlags, SystemFlags {
  readonly format: "text" | "json" | "html";
  readonly out?: string;
}

/** The flags that one task heeds, which the help lists under its name. Names heed those of chunks. */
const taskOptions = (): Partial<Record<TaskName, Option[]>> => ({
  tag: [
    new Option("--tagset <name>", "convert the system's Penn tags to the gold data's tagset").choices(ENGLISH_TAGSETS),
    new Option("--literal", "keep empty elements (-NONE-), and tell -LRB- from ("),
    new Option("--matrix", "print the whole confusion matrix too"),
  ],
  chunk: [
    chunkTypesOption(),
    ...taggingOptions(),
    ...grammarOptions(),
    new Option("--conlleval", "print the report of the CoNLL-2000 scorer instead"),
  ],
  parse: [
    new Option("--max-length <n>", "score only the sentences of at most this many tokens").argParser(wholeNumber(1)),
    new Option("--use-tags", "give the parser the gold tags"),
    new Option("--unlabelled", "match brackets whatever their labels"),
    new Option("--max-chart-size <n>", "count a sentence that needs a larger chart as unparsed").argParser(
      wholeNumber(1),
    ),
  ],
});

/** What a command does with the systems that are named. */
interface Scoring {
  /** How many it scores. If one fewer is named, the bundled model is the first. */
  readonly count: number;
  readonly usage: string;
  score(gold: Iterable<CorpusSentence>, systems: readonly System[], options: ScoringOptions, flags: Flags): ScoreReport;
}

/** Adds the arguments, the flags and the action. */
export function scoringCommand(command: Command, cli: Cli, { count, usage, score }: Scoring): void {
  const named: SystemFile[] = [];
  const system = (kind: SystemFile["kind"]) => (name: string) => named.push({ kind, name });
  const task = new Option("--task <name>", "what to score, if the model, the grammar or the corpus does not show it");
  command
    .argument("[corpus...]", "files or folders of gold data")
    .option("-m, --model <file>", "a model from `train`, or the folder of NLTK's perceptron tagger", system("model"))
    .option("-g, --grammar <file>", "a chunk grammar or a context-free one", system("grammar"))
    .option("-p, --predicted <file>", "another tool's output for the same sentences", system("predicted"))
    .addOption(task.choices(TASK_NAMES))
    .addOption(formatOption(["text", "json", "html"]))
    .addOption(outOption())
    .option("--top <n>", "how many kinds of mistake the text lists", wholeNumber(), 10)
    .option("--examples <n>", "how many examples to give of each", wholeNumber())
    .option("--confidence <share>", "the coverage of intervals (default: 0.95)", fraction)
    .option("--resamples <n>", "the samples for an interval (default: 1000) or a test (10000)", wholeNumber(1))
    .option("--seed <n>", "the seed of those samples (default: 0)", wholeNumber());
  for (const [name, options] of Object.entries(taskOptions())) {
    for (const option of options) command.addOption(option.helpGroup(`With --task ${name}:`));
  }
  const predictedInput = new Option("--predicted-input <form>", "the form of --predicted, if --input names another");
  addInputOptions(command).addOption(predictedInput.choices(CORPUS_FORMATS).helpGroup("Input:"));

  command.action((paths: string[], flags: Flags) => {
    // Models may stand among the corpora without their flag.
    const models = paths.filter(isModel);
    const corpus = paths.filter((path) => !models.includes(path));
    const files = [...models.map((name): SystemFile => ({ kind: "model", name })), ...named];
    if (files.length > count || files.length < count - 1) throw new UsageError(usage);
    const systems = files.map((file) => openSystem(file, flags, cli));
    if (systems.length < count) systems.unshift({ name: "the bundled English model" });
    const options = { ...flags, ...loadTagging(flags), onNote: (text: string) => cli.note(withFlagNames(text)) };
    try {
      const report = score(readCorpus(corpus, flags, cli, "gold"), systems, options, flags);
      return cli.output(flags.out, (out) => out.line(formatReport(report, corpus, systems, flags).trimEnd()));
    } catch (error) {
      throw error instanceof SyntagmaError && error.code === "WRONG_TASK" ? new UsageError(error.message) : error;
    }
  });
}

/** The flags that change no score, or that a page gives in other words. */
const UNLISTED = ["task", "model", "grammar", "predicted", "format", "out", "top", "examples", "resamples", "seed"];

function formatReport(
  report: ScoreReport,
  corpus: readonly string[],
  systems: readonly System[],
  flags: Flags,
): string {
  if (flags.format === "text") return String(report);
  const notes = report.notes.map(withFlagNames);
  if (flags.format === "json") return JSON.stringify({ task: report.task, corpus, ...report.toJSON(), notes });
  const options = Object.entries(flags)
    .filter(([name]) => !UNLISTED.includes(name))
    .map(([name, value]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}${value === true ? "" : ` ${value}`}`);
  const settings = {
    Task: report.task,
    "Gold data": corpus.join(", ") || "standard input",
    Scored: systems.map(({ name }) => name).join(" and "),
    ...(options.length > 0 && { Options: options.join(" ") }),
  };
  return report.toHtml({ settings, notes });
}
