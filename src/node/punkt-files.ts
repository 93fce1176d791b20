import { join } from "node:path";
import { checkString } from "../core/arguments.ts";
import { SyntagmaError } from "../core/errors.ts";
import { gather, textOf } from "../corpus/files.ts";
import { rootsAt } from "../corpus/root.ts";
import { type NltkPunktFiles, readNltkParameters } from "../tokenize/punkt/parameters.ts";
import { PunktSentenceTokenizer } from "../tokenize/punkt/tokenizer.ts";

const TELLING_FILE = "abbrev_types.txt";

/** Loads one language of NLTK's `punkt_tab`, such as `nltk_data/tokenizers/punkt_tab/german`. It may lie in a zip. */
export function loadPunkt(folder: string): PunktSentenceTokenizer {
  const [root] = rootsAt(checkString("folder", folder));
  if (!root.has(TELLING_FILE)) {
    const inside = root.ids().filter((id) => id.endsWith(`/${TELLING_FILE}`));
    const languages = inside.map((id) => id.slice(0, -TELLING_FILE.length - 1)).join(", ");
    const remedy =
      inside.length > 0 ? `Name one of its folders: ${languages}.` : "Name a language's folder in punkt_tab.";
    throw new SyntagmaError("FILE_NOT_FOUND", `This folder has no ${TELLING_FILE}. ${remedy}`, { file: folder });
  }
  const read = (name: keyof NltkPunktFiles) => {
    const file = join(folder, name);
    return { file, text: gather(file, textOf(root.source(name))).join("") };
  };
  return new PunktSentenceTokenizer(readNltkParameters(read));
}
