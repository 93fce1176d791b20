import { type Command, Option } from "commander";
import { SyntagmaError, within } from "../../core/errors.ts";
import { englishParser } from "../../english/parser.ts";
import { taggedTokensOf } from "../../formats/sentence.ts";
import { loadGrammar, loadModelOrGrammar } from "../../node/grammar-files.ts";
import { type Ambiguity, formatAmbiguities } from "../../parse/ambiguity.ts";
import type { Parses } from "../../parse/parser.ts";
import { TreebankParser } from "../../parse/treebank/parser.ts";
import type { AnnotatingFlags, Annotator, InputSentence } from "../annotating/annotator.ts";
import { annotatingCommand } from "../annotating/command.ts";
import { addListOptions } from "../annotating/list-options.ts";
import { type Cli, type Reporter, UsageError } from "../cli.ts";
import { addExamples, wholeNumber } from "../options.ts";
import { type AnyParser, firstOf, grammarParser, modelParser, type ParserFlags } from "../parsing/analysers.ts";
import { failureReporter, readLinesForGrammar, reportOn, wordsFor } from "../parsing/grammar-input.ts";
import { formatTree, formatTreeAsJson, svgSheet, TREE_FORMATS, type TreeFormat } from "../parsing/tree-formats.ts";

interface Flags extends AnnotatingFlags<TreeFormat>, ParserFlags {
  readonly grammar?: string;
  readonly grammarEncoding?: string;
  readonly model?: string;
  readonly count?: boolean;
  readonly max?: number;
  readonly ambiguities?: number;
}

const DEFAULT_TREES = 10_000;
const DEFAULT_AMBIGUITIES = 3;

export function define(command: Command, cli: Cli): void {
  readLinesForGrammar(annotatingCommand(command, cli, TREE_FORMATS, createAnnotator))
    .option("-g, --grammar <file>", "a .cfg, .pcfg or .fcfg file; the input is then one sentence a line")
    .option("--grammar-encoding <name>", "its encoding, if it is not UTF-8, UTF-16 or Windows-1252")
    .addOption(new Option("-m, --model <file>", "a model from `train parser`").conflicts("grammar"))
    .option("-c, --count", "print the number of trees of each sentence instead")
    .option(
      "-n, --max <n>",
      `the most trees a sentence (default: 1 with probabilities or a model, else ${DEFAULT_TREES})`,
      wholeNumber(1),
    )
    .option(
      "--ambiguities <n>",
      `show this many places where readings part (default: ${DEFAULT_AMBIGUITIES})`,
      wholeNumber(),
    )
    .addOption(new Option("--use-tags", "parse over the input's own tags").conflicts(["count", "ambiguities"]))
    .option("--max-chart-size <n>", "refuse a sentence that needs a larger chart", wholeNumber(1))
    .option("--max-growth <n>", "the most features that a category may gain over the same words", wholeNumber())
    .hook("preAction", () => {
      // A person is shown a drawing, and a program brackets.
      const isWatched = cli.stdout.isTerminal && command.opts<Flags>().out === undefined;
      if (isWatched && command.getOptionValueSource("format") === "default") {
        command.setOptionValueWithSource("format", "art", "default");
      }
    });
  addListOptions(command);
  addExamples(
    command,
    'echo "My dog also likes eating sausage." | syntagma parse --format art',
    "syntagma parse --grammar toy.cfg --count sentences.txt",
    "syntagma parse --grammar toy.pcfg --max 3 --format jsonl sentences.txt",
  );
}

export function createAnnotator(flags: Flags): Annotator {
  const grammar =
    flags.grammar === undefined ? undefined : loadGrammar(flags.grammar, { encoding: flags.grammarEncoding });
  const parser = grammar ? grammarParser(grammar, flags) : trainedParser(flags);
  // The user's lists speak through the tags, so those are found first.
  const tagsFirst = (flags.names ?? flags.words) !== undefined;
  const tagger = parser instanceof TreebankParser ? parser.tagger : null;
  if (tagsFirst && (tagger === null || flags.useTags)) {
    throw new UsageError("--names and --words overrule a tagger, and none runs with a grammar or --use-tags.");
  }
  const printer = new Printer(parser, { ...flags, useTags: flags.useTags || tagsFirst });
  const annotator: Annotator = {
    stages: tagsFirst ? ["tag"] : [],
    bundle: { tag: () => tagger! },
    keptTags: ({ tags }) => (flags.useTags ? tags : undefined),
    render(sentence, reporter) {
      const words = grammar && !flags.useTags ? wordsFor(grammar, sentence) : sentence.words;
      return printer.render({ ...sentence, words }, reporter);
    },
  };
  return flags.format === "svg" && !flags.count ? svgSheet(annotator) : annotator;
}

function trainedParser(flags: Flags): AnyParser {
  const { model: file } = flags;
  return file === undefined ? englishParser() : within({ file }, () => modelParser(loadModelOrGrammar(file), flags));
}

/** Writes what the flags ask for of each sentence, and tells standard error of those with no tree or with several. */
class Printer {
  readonly #parser: AnyParser;
  readonly #flags: Flags;
  readonly #max: number;
  readonly #reportFailure: ReturnType<typeof failureReporter>;

  constructor(parser: AnyParser, flags: Flags) {
    this.#parser = parser;
    this.#flags = flags;
    this.#max = flags.max ?? (parser.ranks ? 1 : DEFAULT_TREES);
    this.#reportFailure = failureReporter(flags.grammar, { encoding: flags.grammarEncoding });
  }

  *render(sentence: InputSentence, reporter: Reporter): Generator<string> {
    const { count, format } = this.#flags;
    try {
      const parses = this.#parser.parses(this.#flags.useTags ? taggedTokensOf(sentence) : sentence.words);
      if (format === "jsonl") yield `${this.#record(sentence, parses)}\n`;
      else if (count) yield `${parses.count()}\n`;
      else yield* this.#trees(parses, format);
      this.#explain(sentence, parses, reporter);
    } catch (error) {
      if (!(error instanceof SyntagmaError && error.code === "LIMIT_EXCEEDED")) throw error;
      if (format === "jsonl") yield `${JSON.stringify({ tokens: sentence.words, error: error.reason })}\n`;
      else if (count || format === "brackets") yield "\n";
      reportOn(sentence, "gave up", error.reason, reporter);
      reporter.fail();
    }
  }

  /** In brackets, an empty line ends each sentence that may have several trees, and stands for one that has none. */
  *#trees(parses: Parses, format: Exclude<TreeFormat, "jsonl">): Generator<string> {
    let isEmpty = true;
    for (const tree of firstOf(parses, this.#max)) {
      isEmpty = false;
      yield formatTree(tree, format, this.#flags.grammar !== undefined || this.#max > 1);
    }
    if (format === "brackets" && (isEmpty || this.#max > 1)) yield "\n";
  }

  /** The count is in digits, since it may be too large for a number. */
  #record({ words }: InputSentence, parses: Parses): string {
    const { count } = this.#flags;
    const ambiguities = this.#ambiguities(parses);
    const head = JSON.stringify({
      tokens: parses.tokens ?? words,
      count: count || !this.#parser.ranks ? String(parses.count()) : undefined,
      diagnosis: parses.diagnosis() ?? undefined,
      ambiguities: ambiguities.length > 0 ? ambiguities : undefined,
    });
    if (count) return head;
    return `${head.slice(0, -1)},"trees":[${Array.from(firstOf(parses, this.#max), formatTreeAsJson)}]}`;
  }

  #ambiguities(parses: Parses): Ambiguity[] {
    const { count, ambiguities: max = count || this.#parser.ranks ? 0 : DEFAULT_AMBIGUITIES } = this.#flags;
    return max > 0 ? parses.ambiguities({ max }) : [];
  }

  #explain(sentence: InputSentence, parses: Parses, reporter: Reporter): void {
    const { count, max } = this.#flags;
    const diagnosis = parses.diagnosis();
    if (diagnosis !== null) {
      this.#reportFailure(sentence, diagnosis, reporter);
      // To the question how many trees there are, none is an answer.
      if (!count) reporter.fail();
      return;
    }
    const ambiguities = this.#ambiguities(parses);
    const details = ambiguities.length > 0 ? [formatAmbiguities(parses.tokens ?? sentence.words, ambiguities)] : [];
    if (!count && max === undefined && !this.#parser.ranks && parses.count() > this.#max) {
      details.push(`Only the first ${this.#max} were printed. For more or fewer, give --max.`);
    }
    if (details.length > 0) reportOn(sentence, `${parses.count()} trees`, details.join("\n"), reporter);
  }
}
