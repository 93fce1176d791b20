import { SyntagmaError } from "../../core/errors.ts";
import { statOf } from "../../corpus/files.ts";
import { SentenceReader } from "../../tokenize/sentence-reader.ts";
import type { Cli, Reporter } from "../cli.ts";
import { type InterpretFlags, ReadingWriter } from "./writer.ts";

/** The lines typed, with a prompt before each. */
function* typedLines(cli: Cli): Generator<string> {
  const decoder = new TextDecoder();
  let unfinished = "";
  cli.io.stderr.write("> ");
  for (const chunk of cli.stdin()) {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split(/\r?\n/);
    unfinished = lines.pop()!;
    for (const line of lines) {
      yield line;
      cli.stdout.flush();
      cli.io.stderr.write("> ");
    }
  }
  cli.io.stderr.write("\n");
  yield unfinished;
}

/** Answers each sentence as it is typed, from the grammar, the lists and the valuation as their files then stand. */
export function runPrompt(flags: InterpretFlags, cli: Cli): void {
  const files = [flags.grammar, flags.lists, flags.valuation].filter((file) => file !== undefined);
  const versions = () => String(files.map(statOf).map((stats) => [stats?.mtimeMs, stats?.size]));
  // A sentence that fails here is no failure of the command, and needs no place in a file.
  const reporter: Reporter = { note: (text) => cli.note(text), warn: (message) => cli.warn(message), fail() {} };
  const reader = new SentenceReader({ abbreviations: flags.abbreviations });
  let loaded = versions();
  const load = () => {
    const writer = new ReadingWriter(flags);
    writer.begin(undefined, cli);
    return writer;
  };
  let writer = load();
  cli.note(`Type a sentence, or Ctrl-D to stop. Edits to ${files.join(" and ")} take effect at once.`);
  for (const text of typedLines(cli)) {
    if (text.trim() === "") continue;
    if (loaded !== versions()) {
      try {
        const current = versions();
        writer = load();
        loaded = current;
        cli.note(`Reloaded ${files.join(" and ")}.`);
      } catch (error) {
        if (!(error instanceof SyntagmaError)) throw error;
        cli.note(`${error.message}\nThe last version that loaded is still in use.`);
      }
    }
    for (const { line: _, ...sentence } of reader.oneSentence({ text, origin: 0, line: 1 })) {
      for (const output of writer.render(sentence, reporter)) if (output !== "\n") cli.stdout.write(output);
    }
  }
}
