import { SyntagmaError } from "../../core/errors.ts";
import { loadModel } from "../../node/model-files.ts";
import { taggerInFolder } from "../../node/nltk-tagger-files.ts";
import { Tagger } from "../../tag/tagger.ts";
import { tagMapper } from "../../tag/tagsets.ts";

/** A tagger from a model file, and whose tags it gives, if they are of a set that we know. */
export interface UserTagger {
  readonly tagset: "penn" | "brown" | "universal" | "upos" | undefined;
  tag(words: readonly string[]): readonly (string | null)[];
}

const UNIVERSAL = /^(?:ADJ|ADP|ADV|CONJ|DET|NOUN|NUM|PRON|PRT|VERB|X|\.)$/;
const UPOS = /^(?:ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X)$/;
/** The share of a model's tags that a tagset must have. Corpora add a few tags of their own. */
const LEAST_KNOWN = 0.7;

/** The set that some tags are of, if it is one that we know. */
export function tagsetOf(tags: readonly string[]): UserTagger["tagset"] {
  if (tags.length === 0) return "penn";
  if (tags.every((tag) => UPOS.test(tag))) return "upos";
  if (tags.every((tag) => UNIVERSAL.test(tag))) return "universal";
  const known = (tagset: string) => tags.map(tagMapper(tagset, "universal")).filter((tag) => tag !== "X").length;
  const [penn, brown] = [known("en-ptb"), known("en-brown")];
  if (Math.max(penn, brown) < LEAST_KNOWN * tags.length) return undefined;
  return penn >= brown ? "penn" : "brown";
}

/** Loads the tagger that `--model` names. It is an error if its tags cannot be turned into those `wanted`. */
export function loadUserTagger(path: string, wanted?: "penn" | "universal" | "upos"): UserTagger {
  const tagger = taggerInFolder(path) ?? loadModel(path, { as: Tagger });
  const tags = tagger.tagset();
  const tagset = tagsetOf(tags);
  if (
    wanted !== undefined &&
    wanted !== tagset &&
    tagset !== "penn" &&
    !(tagset === "brown" && wanted === "universal")
  ) {
    const reason = `This model's tags, such as ${tags.slice(0, 3).join(", ")}, cannot be turned into ${wanted} ones. Leave out --tagset.`;
    throw new SyntagmaError("UNKNOWN_TAGSET", reason, { file: path, value: wanted });
  }
  return { tagset, tag: (words) => tagger.tag(words).map(([, tag]) => tag) };
}
