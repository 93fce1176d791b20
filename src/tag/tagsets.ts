// Maps from treebanks' tags to the twelve universal tags of Petrov, Das and McDonald (2012).

import { checkString } from "../core/arguments.ts";
import { SyntagmaError, show } from "../core/errors.ts";

/** A table from one tagset's tags to another's. A tag that it lacks becomes `X`. */
export type TagMap = ReadonlyMap<string, string>;

/** A tagset: the name `en-ptb` (or `wsj`) or `en-brown` (or `brown`), or a table from its tags to universal ones. */
export type Tagset = string | TagMap;

type Classes = Readonly<Record<string, string>>;

const PENN: Classes = {
  ".": "! # $ '' ( ) , -LRB- -RRB- . : ? `` HYPH NFP",
  ADJ: "JJ JJR JJS JJRJR",
  ADP: "IN",
  ADV: "RB RBR RBS WRB",
  CONJ: "CC",
  DET: "DT EX PDT WDT",
  NOUN: "NN NNS NNP NNPS NP",
  NUM: "CD",
  PRON: "PRP PRP$ WP WP$",
  PRT: "POS PRT RP TO",
  VERB: "MD VB VBD VBG VBN VBP VBZ VP",
};

const BROWN: Classes = {
  ".": "' '' ( ) , -- . : ``",
  ADJ: "AP JJ JJR JJS JJT OD",
  ADP: "CS IN",
  ADV: "* QL QLP RB RBR RBT RN WQL WRB",
  CONJ: "CC",
  DET: "ABX AT DT DT$ DTI DTS DTX PP$ WDT WP$",
  NOUN: "CD$ NN NN$ NNS NNS$ NP NP$ NPS NPS$ NR NR$ NRS PN PN$",
  NUM: "CD",
  PRON: "PP$$ PPL PPLS PPO PPS PPSS WPO WPS",
  PRT: "ABL ABN AP$ EX JJ$ RB$ RP TO UH",
  VERB: "BE BED BEDZ BEG BEM BEN BER BEZ DO DOD DOZ HV HVD HVG HVN HVZ MD VB VBD VBG VBN VBZ",
};

const UPOS: Classes = {
  ".": "PUNCT SYM",
  ADJ: "ADJ",
  ADP: "ADP SCONJ",
  ADV: "ADV",
  CONJ: "CCONJ CONJ",
  DET: "DET",
  NOUN: "NOUN PROPN",
  NUM: "NUM",
  PRON: "PRON",
  PRT: "PART",
  VERB: "AUX VERB",
};

const tables = new Map<Classes, TagMap>();

function classOf(classes: Classes, tag: string): string {
  let table = tables.get(classes);
  if (table === undefined) {
    table = new Map(Object.entries(classes).flatMap(([name, tags]) => tags.split(" ").map((each) => [each, name])));
    tables.set(classes, table);
  }
  return table.get(tag) ?? "X";
}

/** A tag left undecided, such as `JJ|VBG`, counts as its first choice; between a number and an adverb, as neither. */
function pennToUniversal(tag: string): string {
  return tag === "CD|RB" ? "X" : classOf(PENN, tag.includes("|") ? tag.slice(0, tag.indexOf("|")) : tag);
}

/**
 * A Brown tag is one or more word classes joined by `+`, each perhaps negated by `*`, then marks for titles, headlines
 * and cited words. A contraction counts as its first word, but as a particle where a verb leans on something else.
 */
function brownToUniversal(tag: string): string {
  const parts = tag.replace(/(?:-(?:TL|HL|NC|N)){1,3}$/, "").split("+");
  if (parts.length > 2 || tag === "DO+PPSS") return "X";
  const [host = "X", clitic] = parts.map((part) => classOf(BROWN, part.replace(/(?<=.)\*$/, "")));
  if (host === "X" || host === "VERB") return host;
  return clitic === "VERB" || (clitic !== undefined && parts[0] === "WRB") ? "PRT" : host;
}

/** The universal tag that one of the seventeen of Universal Dependencies grew out of. */
export function uposToUniversal(tag: string): string {
  return classOf(UPOS, tag);
}

/** Whether a tag is one of the seventeen of Universal Dependencies. */
export function isUpos(tag: string): boolean {
  return tag === "X" || tag === "INTJ" || (tag !== "CONJ" && uposToUniversal(tag) !== "X");
}

/** Whether a tag is one of the twelve universal ones. */
export function isUniversal(tag: string): boolean {
  return tag === "X" || Object.hasOwn(UPOS, tag);
}

const BUILT_IN = new Map([
  ["en-ptb", pennToUniversal],
  ["wsj", pennToUniversal],
  ["en-brown", brownToUniversal],
  ["brown", brownToUniversal],
]);

/** Whether a tagset is known by this name, without a table. */
export function isBuiltInTagset(name: string): boolean {
  return BUILT_IN.has(name);
}

/** The function that takes a tag of `source` to `target`. */
export function tagMapper(source: Tagset, target: string): (tag: string) => string {
  const builtIn = typeof source === "string" ? BUILT_IN.get(source) : undefined;
  if (source === target || (builtIn !== undefined && builtIn === BUILT_IN.get(target))) return (tag) => tag;
  if (target !== "universal") {
    throw new SyntagmaError("UNKNOWN_TAGSET", `Tags can be mapped only to "universal", not to ${show(target)}.`, {
      value: target,
    });
  }
  if (builtIn !== undefined) return (tag) => builtIn(tag.toUpperCase());
  if (source instanceof Map) return (tag) => source.get(tag) ?? "X";
  throw new SyntagmaError(
    "UNKNOWN_TAGSET",
    `No tagset is called ${show(source)}. Use "en-ptb" or "en-brown", or pass a table from parseTagMap or loadTagMap.`,
    { value: source },
  );
}

/** The tag of `target`, which is `"universal"`, that answers to a tag of `source`. An unknown or missing tag gives `X`. */
export function mapTag(source: Tagset, target: string, tag: string | null): string {
  const map = tagMapper(source, target);
  return tag === null ? "X" : map(checkString("tag", tag));
}

/** Reads a `.map` file of NLTK's `universal_tagset`: on each line a tag, a tab and the tag that it maps to. */
export function parseTagMap(text: string): Map<string, string> {
  const table = new Map<string, string>();
  for (const [index, row] of checkString("text", text)
    .split(/\r\n?|\n/)
    .entries()) {
    const cells = row.trim().split(row.trim().includes("\t") ? /\t+/ : / +/);
    const [from = "", to = ""] = cells.map((cell) => cell.trim());
    if (from === "") continue;
    if (cells.length !== 2 || (table.get(from) ?? to) !== to) {
      const fault = cells.length === 2 ? "maps a tag a second time" : "is not a tag, a tab and another tag";
      throw new SyntagmaError("MALFORMED_ROW", `The row ${show(row)} ${fault}.`, { value: row, line: index + 1 });
    }
    table.set(from, to);
  }
  return table;
}
