import { type Command, Option } from "commander";
import { checkChunkGrammar } from "../../chunk/check.ts";
import { fileSource } from "../../corpus/files.ts";
import { checkGrammar } from "../../grammar/check.ts";
import { type GenerateOptions, type Grammar, generate } from "../../grammar/generate.ts";
import { formatGrammarProblems } from "../../grammar/problems.ts";
import { formatCount } from "../../metrics/score-text.ts";
import { type GrammarFile, grammarOf, holdsChunkRules, readGrammarFile } from "../../node/grammar-files.ts";
import { type GrammarFlags, grammarOptions } from "../chunking/options.ts";
import { type Cli, UsageError } from "../cli.ts";
import { withFlagNames } from "../flag-names.ts";
import { LISTS_HELP, withListFile } from "../interpreting/lists.ts";
import { addExamples, commaList, formatOption, outOption, wholeNumber } from "../options.ts";

interface Flags {
  readonly grammar?: string;
  readonly encoding?: string;
  readonly format: "text" | "json" | "jsonl";
  readonly out?: string;
}

const DEFAULT_SENTENCES = 20;

export function define(command: Command, cli: Cli): void {
  const check = withFlags(command.command("check"), ["text", "json"])
    .description("List all that is wrong with a grammar, each fault with its line. Exits with 1 if there is an error.")
    .argument("[files...]", ".cfg, .pcfg, .fcfg or chunk grammars (default: standard input)")
    .option("--strict", "exit with 1 on a warning too")
    .action((files: string[], flags) => checkFiles(grammarsNamed(files, flags, cli), flags, cli));
  const tags = new Option("--tags <tags>", "the input's tags, if not Penn's, such as DET,NOUN").argParser(commaList());
  for (const option of [tags, ...grammarOptions()]) check.addOption(option.helpGroup("For chunk grammars:"));
  addExamples(check, "syntagma grammar check toy.cfg", "syntagma grammar check clauses.chunk --loop 2");

  const generation = withFlags(command.command("generate"), ["text", "jsonl"])
    .description("Print sentences of a grammar: the shortest first, or at random.")
    .argument("[file]", "a .cfg, .pcfg or .fcfg file (default: standard input)")
    .option("-n, --max <n>", `the most sentences to print (default: ${DEFAULT_SENTENCES})`, wholeNumber())
    .addOption(new Option("--all", "print every sentence, which may never end").conflicts("max"))
    .option("--seed <n>", "draw at random from this seed, by probability if the rules have one", wholeNumber())
    .option("--start <symbol>", "begin with this category")
    .option("--lists <file>", LISTS_HELP)
    .option("--depth <n>", "the height of the tallest tree, its words included", wholeNumber())
    .option("--max-length <n>", "the most words in a sentence (default with --seed: 100)", wholeNumber())
    .option("--max-steps <n>", "give up after this many steps without a sentence", wholeNumber(1))
    .action((file: string | undefined, flags) => {
      const [first, other] = grammarsNamed(file === undefined ? [] : [file], flags, cli);
      if (other !== undefined) throw new UsageError("Name one grammar.");
      return printSentences(grammarOf(first!), flags, cli);
    });
  addExamples(generation, "syntagma grammar generate toy.cfg --max 50", "syntagma grammar generate toy.pcfg --seed 1");
  addExamples(command, "syntagma grammar check toy.cfg", "syntagma grammar generate toy.cfg --max 50");
}

function withFlags(command: Command, formats: readonly string[]): Command {
  return command
    .option("-g, --grammar <file>", "the grammar, named as for `parse`")
    .option("--encoding <name>", "the grammar's encoding, if it is not UTF-8, UTF-16 or Windows-1252")
    .addOption(formatOption(formats))
    .addOption(outOption());
}

/** The files named, or else standard input, unless that would wait for someone to type a grammar. */
function grammarsNamed(files: readonly string[], { grammar, encoding }: Flags, cli: Cli): GrammarFile[] {
  const paths = grammar === undefined ? files : [grammar, ...files];
  if (paths.length === 0 && cli.io.stdin.isTerminal) throw new UsageError("Name a grammar file.");
  const stdin = { name: "<stdin>", bytes: () => cli.stdin() };
  const sources = paths.length === 0 ? [stdin] : paths.map((path) => (path === "-" ? stdin : fileSource(path)));
  return sources.map((source) => readGrammarFile(source, { encoding }));
}

type CheckFlags = Flags & GrammarFlags & { readonly strict?: boolean; readonly tags?: readonly string[] };

function checkFiles(files: readonly GrammarFile[], flags: CheckFlags, cli: Cli): Promise<void> {
  const results = files.map(({ file, text, format }) => {
    const problems = holdsChunkRules(file, text)
      ? checkChunkGrammar(text, { tagset: flags.tags, loop: flags.loop, maxStates: flags.maxStates })
      : checkGrammar(text, { format });
    return { file, problems };
  });
  const all = results.flatMap(({ file, problems }) => problems.map((problem) => ({ file, ...problem })));
  if (all.some(({ severity }) => severity === "error" || flags.strict)) cli.fail();
  return cli.output(flags.out, (out) => {
    if (flags.format === "json") return out.line(JSON.stringify(all));
    for (const { file, problems } of results) {
      const errors = problems.filter(({ severity }) => severity === "error").length;
      const counts = `${formatCount(errors, "error")}, ${formatCount(problems.length - errors, "warning")}`;
      if (problems.length > 0) out.line(withFlagNames(formatGrammarProblems(problems, { file })));
      out.line(`${file}: ${problems.length > 0 ? counts : "no problems"}.`);
    }
  });
}

type GenerateFlags = Flags &
  Omit<GenerateOptions, "n" | "lists"> & { readonly lists?: string; readonly max?: number; readonly all?: boolean };

function printSentences(grammar: Grammar, flags: GenerateFlags, cli: Cli): Promise<void> {
  const n = flags.all ? Infinity : (flags.max ?? DEFAULT_SENTENCES);
  const sentences = withListFile(flags.lists, (lists) => generate(grammar, { ...flags, n, lists }));
  return cli.output(flags.out, (out) => {
    let count = 0;
    for (const words of sentences) {
      out.line(flags.format === "jsonl" ? JSON.stringify({ words }) : words.join(" "));
      count++;
    }
    if (count === 0 && n > 0) cli.note("There is no such sentence. `syntagma grammar check` may show why.");
    else if (count === n && flags.max === undefined) cli.note(`Stopped at ${n} sentences. For more, give --max.`);
  });
}
