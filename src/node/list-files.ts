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
  // A label that is typed in several ways, such as "ORG", "Org" and "ORG.", is one label, spelt as it was first.
  const lists = new Map<string, [label: string, names: string[]]>();
  for (const [name, label] of entriesOf(path, "names")) {
    const key = label.normalize("NFKC").toUpperCase().replace(/\.$/, "");
    if (!lists.has(key)) lists.set(key, [label, []]);
    lists.get(key)![1].push(name);
  }
  return Object.fromEntries(lists.values());
}

/** The option `words` of `annotate`, from a file with a word and its tag on each line. A word's first tag counts. */
export function loadWords(path: string): Map<string, string> {
  return new Map(entriesOf(path, "words").reverse());
}
