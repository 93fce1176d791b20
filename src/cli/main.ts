import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { SyntagmaError } from "../core/errors.ts";
import { Cli, UsageError } from "./cli.ts";
import { COMMANDS } from "./command-table.ts";
import { withFlagNames } from "./flag-names.ts";
import { ClosedPipe, type Io } from "./io.ts";
import { addExamples } from "./options.ts";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Runs the command line on `argv`, the words after the program's name, and returns its exit code. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  const cli = new Cli(io);
  try {
    try {
      const program = await createProgram(argv, cli);
      await program.parseAsync(argv, { from: "user" });
    } finally {
      cli.clearProgress();
      cli.stdout.flush();
    }
    return cli.exitCode;
  } catch (error) {
    return report(error, cli);
  }
}

async function createProgram(argv: readonly string[], cli: Cli): Promise<Command> {
  const program = new Command("syntagma")
    .description("From text to sentences, tokens, tags, chunks, trees and logic.")
    .option("-V, --version", "print the version")
    .on("option:version", () => {
      cli.stdout.line(createRequire(import.meta.url)("syntagma/package.json").version);
      throw new CommanderError(0, "commander.version", "");
    })
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: (text) => cli.stdout.write(text), writeErr: (text) => cli.note(text) });
  if (!cli.io.stdout.isTerminal) {
    // Commander would ask process.stdout, and merely touching that makes a pipe non-blocking.
    program.configureOutput({ getOutHelpWidth: () => 100, getOutHasColors: () => false });
  }
  addExamples(program, 'echo "My dog likes sausage." | syntagma tag', "syntagma help tag");

  const wanted = argv.find((word) => word !== "help" && !word.startsWith("-"));
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary);
    if (name !== wanted) continue;
    command.description(`${summary[0]!.toUpperCase()}${summary.slice(1)}.`);
    (await load()).define(command, cli);
  }
  return program;
}

/** Says what went wrong and returns the exit code. A fault of our own is thrown on, with its stack. */
function report(error: unknown, cli: Cli): number {
  if (error instanceof ClosedPipe) return cli.exitCode;
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if (!(error instanceof SyntagmaError || error instanceof UsageError)) throw error;
  cli.note(`error: ${withFlagNames(error.message)}`);
  return error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
}
