// The models that flags name. A command loads this module only if it is given one.

import { SyntagmaError } from "../../core/errors.ts";
import { statOf } from "../../corpus/files.ts";
import { loadModel } from "../../node/model-files.ts";
import { taggerInFolder } from "../../node/nltk-tagger-files.ts";
import { loadPunkt } from "../../node/punkt-files.ts";
import { Tagger } from "../../tag/tagger.ts";
import { tagsetOf } from "../../tag/tagset-of.ts";
import { PunktSentenceTokenizer } from "../../tokenize/punkt/tokenizer.ts";

/** The model file or the folder of NLTK's that `--sentence-model` names. */
export function loadSentenceModel(path: string): PunktSentenceTokenizer {
  const isFolder = statOf(path)?.isDirectory() || /\.zip(?:[\\/]|$)/i.test(path);
  return isFolder ? loadPunkt(path) : loadModel(path, { as: PunktSentenceTokenizer });
}

/** The tagger that `--model` names. It is an error if its tags cannot be turned into those `wanted`. */
export function loadTagger(path: string, wanted?: string): Tagger {
  const tagger = taggerInFolder(path) ?? loadModel(path, { as: Tagger });
  const tags = tagger.tagset();
  const own = tagsetOf(tags);
  if (wanted === undefined || wanted === own || own === "penn" || (own === "brown" && wanted === "universal"))
    return tagger;
  const reason = `This model's tags, such as ${tags.slice(0, 3).join(", ")}, cannot be turned into ${wanted} ones. Leave out --tagset.`;
  throw new SyntagmaError("UNKNOWN_TAGSET", reason, { file: path, value: wanted });
}
