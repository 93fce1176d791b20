// What `evaluate` and `compare` share: their flags, reading the gold data and the systems, and writing the findings.

import { type Command, Option } from "commander";
import { type ErrorDetails, formatPlace } from "../../core/errors.ts";
import { CORPUS_FORMATS, type CorpusFormat } from "../../formats/sentence.ts";
import { loadModelOrGrammar } from "../../node/grammar-files.ts";
import { taggerInFolder } from "../../node/nltk-tagger-files.ts";
import type { ReportContext } from "../../report/score-pages.ts";
import { noGoldData } from "../../tag/gold.ts";
import type { Cli, Reporter } from "../cli.ts";
import { readCorpus } from "../corpus-input.ts";
import { addInputOptions, type InputFlags } from "../input-options.ts";
import { formatOption, fraction, outOption, wholeNumber } from "../options.ts";
import type { Findings, Scores, ScoringFlags, System, Task } from "./task.ts";
import { chooseTask, TASKS } from "./tasks.ts";

/** A system as the command line names it. */
export interface SystemFile {
  readonly kind: "model" | "grammar" | "predicted";
  readonly name: string;
}

/** The values of the flags that `scoringCommand` adds. */
export interface Flags extends ScoringFlags, InputFlags {
  readonly task?: string;
  readonly predictedInput?: CorpusFormat;
  readonly format: "text" | "json" | "html";
  readonly out?: string;
}

const BUNDLED: System = { kind: "bundled", name: "the bundled English model" };

/** Adds the arguments and flags. The list that it returns fills with the systems named, in their order. */
export function scoringCommand(command: Command): SystemFile[] {
  const named: SystemFile[] = [];
  const system = (kind: SystemFile["kind"]) => (name: string) => named.push({ kind, name });
  const task = new Option("--task <name>", "what to score, if the model, the grammar or the corpus does not show it");
  command
    .argument("[corpus...]", "files or folders of gold data")
    .option("-m, --model <file>", "a model from `train`, or the folder of NLTK's perceptron tagger", system("model"))
    .option("-g, --grammar <file>", "a chunk grammar or a context-free one", system("grammar"))
    .option("-p, --predicted <file>", "another tool's output for the same sentences", system("predicted"))
    .addOption(task.choices(TASKS.map(({ name }) => name)))
    .addOption(formatOption(["text", "json", "html"]))
    .addOption(outOption())
    .option("--top <n>", "how many kinds of mistake the text lists", wholeNumber(), 10)
    .option("--examples <n>", "how many examples to give of each", wholeNumber())
    .option("--confidence <share>", "the coverage of intervals (default: 0.95)", fraction)
    .option("--resamples <n>", "the samples for an interval (default: 1000) or a test (10000)", wholeNumber(1))
    .option("--seed <n>", "the seed of those samples (default: 0)", wholeNumber());
  for (const { name, options } of TASKS) {
    for (const option of options?.() ?? []) command.addOption(option.helpGroup(`With --task ${name}:`));
  }
  const predictedInput = new Option("--predicted-input <form>", "the form of --predicted, if --input names another");
  addInputOptions(command).addOption(predictedInput.choices(CORPUS_FORMATS).helpGroup("Input:"));
  return named;
}

/** Systems scored on the same gold data. */
export interface Trial {
  readonly task: Task;
  readonly results: readonly { readonly system: Pick<System, "kind" | "name">; readonly scores: Scores }[];
  /** What every report begins with. */
  readonly header: { readonly task: string; readonly corpus: readonly string[]; readonly notes: readonly string[] };
}

/** Scores `count` systems: the bundled model, if fewer are named, and then those named. */
export function runTrial(corpus: string[], named: readonly SystemFile[], count: number, flags: Flags, cli: Cli): Trial {
  const systems = named.map((file) => openSystem(file, flags, cli));
  if (systems.length < count) systems.unshift(BUNDLED);
  const gold = readCorpus(corpus, flags, cli);
  if (gold.length === 0) throw noGoldData();
  const notes = new Notes(cli);
  const task = chooseTask(flags.task, systems, gold, notes);
  const results = systems.map((system) => ({
    system: { kind: system.kind, name: system.name },
    scores: task.score(system, gold, flags, notes),
  }));
  return { task, results, header: { task: task.name, corpus, notes: [...notes.said] } };
}

function openSystem({ kind, name }: SystemFile, flags: Flags, cli: Cli): System {
  if (kind === "model") return { kind, name, model: taggerInFolder(name) ?? loadModelOrGrammar(name) };
  if (kind === "grammar") return { kind, name };
  const own = flags.predictedInput && { input: flags.predictedInput, columns: undefined, skipLines: undefined };
  return { kind, name, sentences: readCorpus([name], { ...flags, ...own }, cli) };
}

/** Findings that can also be made into a page. */
export interface Report extends Findings {
  html(): string;
}

/** Writes the findings in the form and to the place that the flags ask for. */
export function writeFindings({ text, json, html }: Report, { format, out: path }: Flags, cli: Cli): Promise<void> {
  const written = format === "json" ? JSON.stringify(json) : format === "html" ? html() : text;
  return cli.output(path, (out) => out.line(written.trimEnd()));
}

/** The flags that change no score, or that a page gives in other words. */
const UNLISTED = ["task", "model", "grammar", "predicted", "format", "out", "top", "examples", "resamples", "seed"];

/** What a page says of how its scores came about. */
export function reportContext({ header, results }: Trial, flags: Flags): ReportContext {
  const options = Object.entries(flags)
    .filter(([name]) => !UNLISTED.includes(name))
    .map(([name, value]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}${value === true ? "" : ` ${value}`}`);
  const names = results.map(({ system }) => system.name);
  const settings = {
    Task: header.task,
    "Gold data": header.corpus.join(", ") || "standard input",
    Scored: names.join(" and "),
    ...(options.length > 0 && { Options: options.join(" ") }),
  };
  return { names, settings, notes: header.notes };
}

/** Says each thing once, and keeps it for the report. */
class Notes implements Reporter {
  readonly said = new Set<string>();
  readonly #cli: Cli;

  constructor(cli: Cli) {
    this.#cli = cli;
  }

  note(text: string): void {
    if (!this.said.has(text)) this.#cli.note(text);
    this.said.add(text);
  }

  warn(message: string, place: ErrorDetails = {}): void {
    this.note(`warning: ${formatPlace(place)}${message}`);
  }

  fail(): void {
    this.#cli.fail();
  }
}
