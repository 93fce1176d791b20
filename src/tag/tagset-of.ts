import { checkList, checkString } from "../core/arguments.ts";
import { isUniversal, isUpos, tagMapper } from "./tagsets.ts";

/** The tagsets that can be told from their tags. */
export type KnownTagset = "penn" | "brown" | "universal" | "upos";

/** The tags of the Penn Treebank, with both spellings of the brackets. */
export const PENN_TAGS: readonly string[] = (
  "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH " +
  "VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB # $ '' `` ( ) , . : -LRB- -RRB-"
).split(" ");

/** The tags that treebanks have added to Penn's since. The bundled tagger gives none of them. */
export const LATER_PENN_TAGS: readonly string[] = ["HYPH", "NFP", "ADD", "AFX", "GW", "XX"];

/** The share of a model's tags that a tagset must have. Corpora add a few tags of their own. */
const LEAST_KNOWN = 0.7;

/** The set that a corpus's or a tagger's tags are of; `undefined` if it is none that we know, or there are none. */
export function recognizeTagset(tags: Iterable<string | null> & object): KnownTagset | undefined {
  const distinct = [...new Set(checkList("tags", tags))].filter((tag) => tag !== null);
  return distinct.length === 0 ? undefined : tagsetOf(distinct.map((tag) => checkString("A tag", tag)));
}

/** The set that some tags are of, if it is one that we know. */
export function tagsetOf(tags: readonly string[]): KnownTagset | undefined {
  if (tags.length === 0) return "penn";
  if (tags.every(isUpos)) return "upos";
  if (tags.every(isUniversal)) return "universal";
  const known = (tagset: string) => tags.map(tagMapper(tagset, "universal")).filter((tag) => tag !== "X").length;
  const [penn, brown] = [known("en-ptb"), known("en-brown")];
  if (Math.max(penn, brown) < LEAST_KNOWN * tags.length) return undefined;
  return penn >= brown ? "penn" : "brown";
}
