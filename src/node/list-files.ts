import { checkString } from "../core/arguments.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import { readTextFile } from "../corpus/files.ts";
import { readLabelledList } from "../formats/labelled-list.ts";

function entriesOf(file: string, of: "names" | "words"): [phrase: string, label: string][] {
  const entries = within({ file }, () => readLabelledList([readTextFile(checkString("path", file))], of));
  if (entries.length > 0) return entries;
  throw new SyntagmaError("MALFORMED_ROW", `The file has no ${of}. Write one on each line.`, { file });
}

/** The option `names` of `annotate`, from a CSV of names and labels. Names on lines of their own are labelled `NAME`. */
export function loadNames(path: string): Record<string, string[]> {
  const names = new Map<string, string[]>();
  for (const [name, label] of entriesOf(path, "names")) {
    if (names.get(label)?.push(name) === undefined) names.set(label, [name]);
  }
  return Object.fromEntries(names);
}

/** The option `words` of `annotate`, from a file with a word and its tag on each line. A word's first tag counts. */
export function loadWords(path: string): Map<string, string> {
  return new Map(entriesOf(path, "words").reverse());
}
