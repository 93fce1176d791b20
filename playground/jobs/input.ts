// Reading the files that the user drops.

import { SyntagmaError } from "syntagma";
import { type CorpusSentence, decodeText, parseCorpus } from "syntagma/formats";

/** A text goes into an editor, which is slow long before the library is. */
const MOST_TEXT_BYTES = 5e6;
/** A tab that runs out of memory is closed without a word. */
const MOST_CORPUS_BYTES = 100e6;

async function decode(file: File, limit: number): Promise<string> {
  if (file.size > limit) throw new Error(`It is over ${limit / 1e6} MB. The command line takes files of any size.`);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

/** Runs `read`, and puts the file's name before whatever goes wrong. */
async function reading<Result>(file: File, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    const line = cause instanceof SyntagmaError && cause.line !== undefined ? `, line ${cause.line}` : "";
    const reason = cause instanceof SyntagmaError ? cause.reason : (cause as Error).message;
    throw new Error(`${file.name}${line}: ${reason}`, { cause });
  }
}

/** The text of a file, in UTF-8, UTF-16 or Windows-1252. */
export function readText(file: File): Promise<string> {
  return reading(file, () => decode(file, MOST_TEXT_BYTES));
}

/** What `convert` makes of the sentences of a corpus in any format. */
export function readCorpus<Result>(
  file: File,
  convert: (sentences: CorpusSentence[]) => Result | Promise<Result>,
): Promise<Result> {
  return reading(file, async () => {
    const sentences = parseCorpus(await decode(file, MOST_CORPUS_BYTES));
    if (sentences.length === 0) throw new Error("It holds no sentences.");
    return convert(sentences);
  });
}

/** The lines of a text that are not blank. */
export function linesOf(text: string): string[] {
  return text.match(/\S(?:.*\S)?/g) ?? [];
}
