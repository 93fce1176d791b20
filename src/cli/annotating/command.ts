import { type Command, Option } from "commander";
import { show } from "../../core/errors.ts";
import { statOf } from "../../corpus/files.ts";
import { type Input, openInputs } from "../../corpus/inputs.ts";
import type { CorpusSentence } from "../../formats/sentence.ts";
import { isKnownTag } from "../../formats/table-layout.ts";
import { MAX_SENTENCE_TOKENS } from "../../tokenize/sentence-cutter.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addInputOptions, inputOptions } from "../input-options.ts";
import { abbreviationsOption, formatOption, outOption, wholeNumber } from "../options.ts";
import type { AnnotatingFlags, CreateAnnotator, Sink } from "./annotator.ts";
import { type Batch, Batcher } from "./batches.ts";
import { Processor } from "./processor.ts";

/**
 * Makes `command` one that maps over sentences: it reads every form of input, in several threads if asked to. The first
 * of `formats` is the default. The command's file must export `createAnnotator`, where the other threads look for it.
 */
export function annotatingCommand<Flags extends AnnotatingFlags>(
  command: Command,
  cli: Cli,
  formats: readonly string[],
  createAnnotator: CreateAnnotator<Flags>,
): Command {
  command
    .argument("[files...]", "files, folders or corpus names; standard input if there are none")
    .addOption(formatOption(formats))
    .addOption(outOption())
    .option("-j, --jobs <n>", "work in this many threads; the output is the same", wholeNumber(1), 1);
  addInputOptions(command);
  addGroup(command, "Sentences of running text:", [
    abbreviationsOption(),
    new Option("--sentence-model <path>", "a model from `train sentences`, or a language's folder in NLTK's punkt_tab"),
    new Option("--max-sentence <n>", "the most tokens in a sentence; running text is cut soon after")
      .argParser(wholeNumber(1))
      .default(MAX_SENTENCE_TOKENS),
  ]);
  addGroup(command, "Records of JSON Lines:", [
    new Option("--field <name>", 'the field to annotate (default: "text")').implies({ input: "jsonl" }),
    new Option("--out-field <name>", "the field to add").default("sentences"),
    new Option("--keep-going", "write a bad record out with its error, and go on"),
  ]);
  return command.action((files: string[], flags: Flags) => annotateInputs(command, cli, files, flags, createAnnotator));
}

function addGroup(command: Command, title: string, options: readonly Option[]): void {
  for (const option of options) command.addOption(option.helpGroup(title));
}

/** The action of an annotating command, for one that has other things to do as well. */
export async function annotateInputs<Flags extends AnnotatingFlags>(
  command: Command,
  cli: Cli,
  files: readonly string[],
  given: Flags,
  createAnnotator: CreateAnnotator<Flags>,
): Promise<void> {
  if (given.field !== undefined && given.input !== "jsonl") throw new UsageError("--field needs --input jsonl.");
  const isTyped = files.length === 0 && cli.io.stdin.isTerminal;
  const options = inputOptions(isTyped ? { ...given, input: given.input ?? "text" } : given, cli);
  const inputs = openInputs(files, { ...options, marksFaults: given.keepGoing })[Symbol.iterator]();
  const first = inputs.next();
  if (first.done) return;
  if (given.keepGoing && first.value.format !== "jsonl") throw new UsageError("--keep-going needs --input jsonl.");
  const flags = first.value.format === "jsonl" && prefersRecords(command) ? { ...given, format: "jsonl" } : given;
  const annotator = await createAnnotator(flags);
  const processor = await Processor.create(annotator, flags);
  const jobs = isTyped ? 1 : flags.jobs;
  const batcher = new Batcher({ finder: processor.reader, maxSentence: flags.maxSentence, jobs, isTyped });
  const isGuessed = (flags.input ?? flags.sep ?? flags.columns) === undefined;

  function* batches(): Generator<Batch> {
    for (let input: IteratorResult<Input> = first; !input.done; input = inputs.next()) {
      yield* batcher.batchesOf(isGuessed ? withDoubts(input.value, cli) : input.value);
    }
  }

  await cli.output(flags.out, async (out) => {
    const sink: Sink = {
      write: (text) => out.write(annotator.finish?.(text) ?? text),
      note: (text) => cli.note(text),
      warn: (message, place) => cli.warn(message, place),
      fail: () => cli.fail(),
    };
    // On the screen, the results themselves show the progress.
    const work = cli.io.stderr.isTerminal && !out.isTerminal ? withProgress(batches(), files, command, cli) : batches();
    out.write(annotator.header ?? "");
    if (jobs === 1) {
      for (const batch of work) processor.process(batch, sink);
    } else {
      const { processInThreads } = await import("./threads.ts");
      await processInThreads(work, processor, { command: command.name(), flags }, sink);
    }
    out.write(annotator.footer ?? "");
  });
}

/**
 * An input that warns if it was taken for words with tags, but opens with no tag that we know. It may be a list such as
 * `Yes/No`, or a table of something else, and all but its words would be dropped.
 */
function withDoubts(input: Input, cli: Cli): Input {
  if (!["tagged", "conll", "csv"].includes(input.format)) return input;
  function* sentences(): Generator<CorpusSentence> {
    let isFirst = true;
    for (const sentence of input.sentences()) {
      const tags = isFirst ? (sentence.tags?.filter((tag) => tag !== null) ?? []) : [];
      if (tags.length > 0 && !tags.some(isKnownTag)) {
        const reading = `This is read as --input ${input.format}, with ${show(tags[0])} as a tag.`;
        cli.warn(`${reading} If it is plain text, give --input text.`, { file: input.name });
      }
      isFirst = false;
      yield sentence;
    }
  }
  return { ...input, sentences };
}

/** Records go out as records, unless the user named a format or the command has no JSON Lines. */
function prefersRecords(command: Command): boolean {
  const formats = command.options.find((option) => option.long === "--format")?.argChoices ?? [];
  return command.getOptionValueSource("format") === "default" && formats.includes("jsonl");
}

function* withProgress(
  batches: Iterable<Batch>,
  files: readonly string[],
  command: Command,
  cli: Cli,
): Generator<Batch> {
  const bar = cli.progress(command.name());
  const total = files.length === 0 ? Infinity : files.reduce((sum, file) => sum + plainSize(file), 0);
  let bytes = 0;
  let sentences = 0;
  for (const batch of batches) {
    yield batch;
    if (batch.form === "sentences") {
      sentences += batch.sentences.length;
      bar.update({ done: sentences, total: Infinity }, `${sentences} sentences`);
    } else {
      bytes += Buffer.byteLength(batch.passage.text);
      bar.update({ done: bytes, total }, `${(bytes / 1e6).toFixed(1)} MB`);
    }
  }
}

/** The size of a plain file. How much text a folder, a pipe or an archive holds is not known beforehand. */
function plainSize(path: string): number {
  const stats = /\.(?:gz|zip)\b/i.test(path) ? undefined : statOf(path);
  return stats?.isFile() ? stats.size : Infinity;
}
