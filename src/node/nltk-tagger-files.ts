import { readdirSync } from "node:fs";
import { join } from "node:path";
import { checkString } from "../core/arguments.ts";
import { SyntagmaError, within } from "../core/errors.ts";
import { attempt, readTextFile, statOf } from "../corpus/files.ts";
import { PerceptronTagger } from "../tag/perceptron.ts";

/** Imports a perceptron tagger from NLTK's folder of JSON files, such as `taggers/averaged_perceptron_tagger_eng`. */
export function loadNltkTagger(folder: string): PerceptronTagger {
  checkString("folder", folder);
  const names = attempt(folder, () => readdirSync(folder));
  const read = (part: string): string => {
    const [name, ...others] = names.filter((candidate) => candidate.endsWith(`.${part}.json`));
    if (name !== undefined && others.length === 0) return readTextFile(join(folder, name));
    throw new SyntagmaError(
      names.some((candidate) => candidate.endsWith(".pickle")) ? "MODEL_IS_PICKLE" : "MODEL_FOREIGN",
      `An NLTK tagger's folder has one file named *.${part}.json. Give a folder such as ` +
        "averaged_perceptron_tagger_eng; the older pickles can only be read by Python.",
    );
  };
  return within({ file: folder }, () =>
    PerceptronTagger.fromNltk({ weights: read("weights"), tagdict: read("tagdict"), classes: read("classes") }),
  );
}

/** What a command's `--model` names if that is a folder, which can only be NLTK's tagger; `undefined` for a file. */
export function taggerInFolder(path: string): PerceptronTagger | undefined {
  return statOf(path)?.isDirectory() ? loadNltkTagger(path) : undefined;
}
