import { statOf } from "../../corpus/files.ts";
import { loadModel } from "../../node/model-files.ts";
import { loadPunkt } from "../../node/punkt-files.ts";
import { PunktSentenceTokenizer } from "../../tokenize/punkt/tokenizer.ts";

/** The model file or the folder of NLTK's that `--sentence-model` names, with the user's abbreviations added. */
export function loadSentenceModel(path: string, abbreviations: readonly string[] = []): PunktSentenceTokenizer {
  const isFolder = statOf(path)?.isDirectory() || /\.zip(?:[\\/]|$)/i.test(path);
  const model = isFolder ? loadPunkt(path) : loadModel(path, { as: PunktSentenceTokenizer });
  return model.withAbbreviations(abbreviations);
}
