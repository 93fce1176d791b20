import { SyntagmaError, within } from "../../core/errors.ts";
import { positionAt } from "../../core/position.ts";
import { readTextFile } from "../../corpus/files.ts";
import type { Lists } from "../../grammar/features/lists.ts";

/** What `--lists` says in the help of a command. */
export const LISTS_HELP = 'a JSON file with the entries of each % list, such as {"Device": ["Desk Lamp"]}';

/** Hands `use` the lists of a JSON file, if there is one. A fault in them is reported with the file's name. */
export function withListFile<Result>(file: string | undefined, use: (lists: Lists | undefined) => Result): Result {
  return file === undefined ? use(undefined) : within({ file }, () => use(parseLists(readTextFile(file))));
}

function parseLists(text: string): Lists {
  try {
    return JSON.parse(text) as Lists;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [, fault = error.message, offset] = /^(.*) in JSON at position (\d+)/s.exec(error.message) ?? [];
    const reason = `The lists are not JSON: ${fault.replace(/\s+/g, " ")}. Write them as {"Device": ["Desk Lamp"]}.`;
    throw new SyntagmaError("READ_ERROR", reason, offset === undefined ? {} : positionAt(text, Number(offset)));
  }
}
