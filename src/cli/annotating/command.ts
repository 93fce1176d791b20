import { type Command, Option } from "commander";
import { show } from "../../core/errors.ts";
import { inFile, statOf } from "../../corpus/files.ts";
import { type Input, openInputs } from "../../corpus/inputs.ts";
import { isKnownTag } from "../../formats/table-layout.ts";
import { Batcher } from "../../node/batcher.ts";
import type { Column } from "../../sentence/sentence.ts";
import { MAX_SENTENCE_TOKENS } from "../../tokenize/sentence-cutter.ts";
import { type Cli, UsageError } from "../cli.ts";
import { addInputOptions, inputOptions } from "../input-options.ts";
import { abbreviationsOption, formatOption, outOption, wholeNumber } from "../options.ts";
import type { AnnotatingFlags, CreateAnnotator, Sink } from "./annotator.ts";
import { loadLists } from "./list-options.ts";
import { type Piece, Processor } from "./processor.ts";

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
  const lists = await loadLists(flags);
  const processor = await Processor.create(annotator, flags, lists);
  const jobs = isTyped ? 1 : flags.jobs;
  const batcher = new Batcher(jobs);
  const isGuessed = (flags.input ?? flags.sep ?? flags.columns) === undefined;

  function* piecesOf(input: Input): Generator<Piece> {
    const { name: file, format: form } = input;
    if (form !== "text" && form !== "lines" && form !== "jsonl") {
      let isFirst = isGuessed;
      for (const { words, tags, conllu, line } of input.sentences()) {
        if (isFirst) warnOfDoubts(input, tags, cli);
        isFirst = false;
        if (words.length > 0) yield { form: "sentence", words, tags, conllu, file, line };
      }
      return;
    }
    const partsOf = (text: Iterable<string>) =>
      batcher.parts(text, form === "text" ? processor.pipeline : undefined, flags.maxSentence);
    // Whatever has been typed is taken as a complete text.
    for (const text of isTyped ? eachAlone(input.text()) : [input.text()]) {
      for (const part of inFile(file, partsOf(text))) yield { ...part, form, file };
    }
  }

  function* pieces(): Generator<Piece> {
    for (let input: IteratorResult<Input> = first; !input.done; input = inputs.next()) yield* piecesOf(input.value);
  }

  await cli.output(flags.out, async (out) => {
    const sink: Sink = {
      write: (text) => out.write(annotator.finish?.(text) ?? text),
      note: (text) => cli.note(text),
      warn: (...given) => cli.warn(...given),
      fail: () => cli.fail(),
    };
    // On the screen, the results themselves show the progress.
    const work = cli.io.stderr.isTerminal && !out.isTerminal ? withProgress(pieces(), files, command, cli) : pieces();
    out.write(annotator.header ?? "");
    processor.awaitsFirst = annotator.begin !== undefined;
    while (jobs === 1 || processor.awaitsFirst) {
      const { done, value } = work.next();
      if (done) break;
      processor.process(value, sink);
    }
    if (jobs > 1) {
      const { processInThreads } = await import("./threads.ts");
      await processInThreads(batcher.batches(work), processor, { command: command.name(), flags, lists }, sink);
    }
    out.write(annotator.footer ?? "");
  });
}

function* eachAlone<T>(items: Iterable<T>): Generator<[T]> {
  for (const item of items) yield [item];
}

/**
 * Warns of an input that was taken for words with tags, but opens with no tag that we know. It may be a list such as
 * `Yes/No`, or a table of something else, and all but its words would be dropped.
 */
function warnOfDoubts({ format, name: file }: Input, firstTags: Column | undefined, cli: Cli): void {
  const tags = firstTags?.filter((tag) => tag !== null) ?? [];
  if (!["tagged", "conll", "csv"].includes(format) || tags.length === 0 || tags.some(isKnownTag)) return;
  const reading = `This is read as --input ${format}, with ${show(tags[0])} as a tag.`;
  cli.warn(`${reading} If it is plain text, give --input text.`, { file });
}

/** Records go out as records, unless the user named a format or the command has no JSON Lines. */
function prefersRecords(command: Command): boolean {
  const formats = command.options.find((option) => option.long === "--format")?.argChoices ?? [];
  return command.getOptionValueSource("format") === "default" && formats.includes("jsonl");
}

function* withProgress(
  pieces: Iterable<Piece>,
  files: readonly string[],
  command: Command,
  cli: Cli,
): Generator<Piece> {
  const bar = cli.progress(command.name());
  const total = files.length === 0 ? Infinity : files.reduce((sum, file) => sum + plainSize(file), 0);
  let bytes = 0;
  let sentences = 0;
  for (const piece of pieces) {
    yield piece;
    if (piece.form === "sentence") {
      sentences++;
      bar.update({ done: sentences, total: Infinity }, `${sentences} sentences`);
    } else {
      bytes += Buffer.byteLength(piece.text);
      bar.update({ done: bytes, total }, `${(bytes / 1e6).toFixed(1)} MB`);
    }
  }
}

/** The size of a plain file. How much text a folder, a pipe or an archive holds is not known beforehand. */
function plainSize(path: string): number {
  const stats = /\.(?:gz|zip)\b/i.test(path) ? undefined : statOf(path);
  return stats?.isFile() ? stats.size : Infinity;
}
