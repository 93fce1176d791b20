// What the subcommands of `train` share.

import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { formatCount } from "../../metrics/score-text.ts";
import { AtomicFile } from "../../node/atomic-file.ts";
import { saveModel } from "../../node/model-files.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { type Cli, UsageError } from "../cli.ts";
import { readCorpus } from "../corpus-input.ts";
import { addInputOptions, type InputFlags } from "../input-options.ts";
import { fraction, wholeNumber } from "../options.ts";

/** The values of the flags that `trainingCommand` adds. */
export interface TrainingFlags extends InputFlags {
  readonly out: string;
}

/** The values of the flags that `addHeldOutOptions` adds. */
export interface HeldOutFlags {
  readonly seed: number;
  readonly dev?: string;
  readonly heldOut: number;
}

/** Adds the corpus argument, `--out` and the input flags. A place that cannot be written is refused before training. */
export function trainingCommand(command: Command): Command {
  return addInputOptions(command)
    .argument("[corpus...]", "files or folders to learn from")
    .requiredOption("-o, --out <file>", "where to save the model; an older file stays whole if this fails")
    .hook("preAction", () => checkOut(command.opts<TrainingFlags>().out, command.args));
}

function checkOut(out: string, corpus: readonly string[]): void {
  if (corpus.some((path) => resolve(path) === resolve(out))) {
    throw new UsageError(`--out would replace the corpus ${out}. Give the model a name of its own.`);
  }
  new AtomicFile(out).discard();
}

/** `--algorithm`. The first of `algorithms` is the default. */
export function algorithmOption(algorithms: readonly string[]): Option {
  return new Option("-a, --algorithm <name>", "how to learn").choices(algorithms).default(algorithms[0]);
}

/** Adds `--seed`, and the flags that choose the sentences on which the result is scored. */
export function addHeldOutOptions(command: Command): Command {
  const heldOut = new Option(
    "--held-out <share>",
    "without --dev, score on this share at the corpus's end; 0 for none",
  );
  return command
    .option("--seed <n>", "the seed of the random numbers", wholeNumber(), 0)
    .option("--dev <corpus>", "score the model on this file or folder")
    .addOption(heldOut.argParser(fraction).default(0.1).conflicts("dev"));
}

/** Refuses a flag that the chosen algorithm would ignore. `owners` gives, for such flags, the algorithms that heed them. */
export function checkAlgorithmFlags(command: Command, owners: Readonly<Record<string, readonly string[]>>): void {
  const { algorithm } = command.opts<{ algorithm: string }>();
  for (const option of command.options) {
    const heeding = owners[option.attributeName()];
    if (heeding?.includes(algorithm) !== false || command.getOptionValueSource(option.attributeName()) !== "cli")
      continue;
    throw new UsageError(`${option.long} is for --algorithm ${heeding.join(" or ")}, not ${algorithm}.`);
  }
}

/** How to train one kind of model, and score it. */
export interface Learner<Model, Sentence> {
  /** Turns a corpus into what `train` takes. Nothing else of it is kept. */
  prepare(corpus: Iterable<CorpusSentence>): readonly Sentence[];
  /** `label` is for a progress bar. `gold` is what this model will be scored on, if it will be. */
  train(sentences: readonly Sentence[], label: string, gold?: readonly Sentence[]): Model;
  /** One line, such as `accuracy 97.12%`. */
  score(model: Model, gold: readonly Sentence[]): string;
  /** Writes the model, if not always as a model file. */
  readonly save?: typeof saveModel;
}

/**
 * Trains a model on the whole corpus, saves it and prints a held-out score. Without `--dev`, that score is of a second
 * model, which was trained without the end of the corpus: no sentence is lost to the saved model.
 */
export function trainAndScore<Model extends object, Sentence>(
  learner: Learner<Model, Sentence>,
  corpus: readonly string[],
  flags: TrainingFlags & HeldOutFlags,
  cli: Cli,
): void {
  if (flags.heldOut === 1) throw new UsageError("--held-out 1 leaves nothing to learn from. Give a smaller share.");
  const sentences = learner.prepare(readCorpus(corpus, flags, cli));
  const dev = flags.dev === undefined ? undefined : learner.prepare(readCorpus([flags.dev], flags, cli));
  const model = learner.train(sentences, "Training", dev);
  saveTrained(model, sentences.length, flags, cli, learner.save);

  const cut = sentences.length - Math.floor(flags.heldOut * sentences.length);
  if (dev !== undefined) {
    cli.stdout.line(`Held-out ${learner.score(model, dev)}, on ${flags.dev}.`);
  } else if (cut < sentences.length) {
    const gold = sentences.slice(cut);
    const score = learner.score(learner.train(sentences.slice(0, cut), "Scoring", gold), gold);
    cli.clearProgress();
    const held = formatCount(sentences.length - cut, "sentence");
    cli.stdout.line(`Held-out ${score}, on the last ${held}, by a model trained on the others.`);
  } else if (flags.heldOut > 0) {
    cli.note("There are too few sentences to hold any out. To score the model, give --dev.");
  }
}

/** Saves a model to `--out`, and says so. */
export function saveTrained(
  model: object,
  sentences: number,
  { out }: TrainingFlags,
  cli: Cli,
  save: typeof saveModel = saveModel,
): void {
  save(out, model);
  cli.note(`Saved a ${model.constructor.name}, trained on ${formatCount(sentences, "sentence")}, to ${out}.`);
}
