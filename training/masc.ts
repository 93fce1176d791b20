// MASC's Penn Treebank layer, cleaned of its mark-up and put in the conventions of `wordTokenize` and `posTag`.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataPath } from "../scripts/data.ts";
import { bareCategory } from "../src/tree/penn.ts";
import { Tree, treeReader } from "../src/tree/tree.ts";
import { fold, keep } from "../src/tree/walk.ts";
import { anonymous, classicTag, compoundTag, type PennToken } from "./harmonise.ts";

/** A tree of phrases whose leaves are tagged words. */
type Phrase = Tree<string, PennToken>;
type Constituent = Phrase | PennToken;

/** Any other phrase, such as MASC's own REF and EQUA, gives way to its children. */
const PHRASES = new Set(
  `ADJP ADVP CONJP EDITED FRAG INTJ LST NAC NML NP PP PRN PRT QP RRC S SBAR SBARQ SINV SQ UCP VP WHADJP WHADVP WHNP WHPP
  X`.split(/\s+/),
);

/** A sentence with any other tag is malformed, and is left out. */
const TAGS = new Set(
  `CC CD DT EX FW IN JJ JJR JJS LS MD NN NNP NNPS NNS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ WDT
  WP WP$ WRB # $ . , : ( ) \`\` ''`.split(/\s+/),
);

const MISSPELT_TAGS = new Map([
  ["BES", "VBZ"],
  ["HVS", "VBZ"],
  ["PRO$", "PRP$"],
  ["'", '"'],
]);

/** What the annotation tools made of characters that they could not hold. */
const ENCODINGS: readonly [RegExp, string][] = [
  [/\$\$/g, "/"],
  [/RSQUO|&#39;|&#8217;/g, "'"],
  [/^n\?t$/, "n't"],
  [/^\?(?=(s|m|d|re|ve|ll)$)|^,(?=s$)/, "'"],
  [/XTILDE/g, "~"],
  [/&#163;/g, "£"],
  [/&#x2013;/g, "–"],
  [/-LRB-/g, "("],
  [/-RRB-/g, ")"],
  [/-LSB-|<bracket>/g, "["],
  [/-RSB-|<\/bracket>/g, "]"],
  [/<curly>/g, "{"],
  [/<\/curly>/g, "}"],
];

/** A question mark with one of these tags stands for a character that was lost. */
const LOST_CHARACTERS = new Map([
  ["POS", "'"],
  ["HYPH", "-"],
  [":", "--"],
  ['"', '"'],
  [",", "?"],
  [".", "?"],
]);

/** The token that was in the text, or nothing for a trace, a transcriber's mark or a character beyond recall. */
function restoreToken(rawWord: string, rawTag: string): PennToken[] {
  const tag = MISSPELT_TAGS.get(rawTag) ?? bareCategory(rawTag);
  const decoded = ENCODINGS.reduce((text, [pattern, character]) => text.replace(pattern, character), rawWord);
  const word = decoded === "?" ? LOST_CHARACTERS.get(tag) : decoded;
  if (word === undefined || tag === "-NONE-" || tag === "SU" || (tag === "." && word.includes("/"))) return [];
  if (tag === "CODE" && !/^[()[\]{}]$/.test(word)) return [];
  return [{ word: anonymous(word), tag }];
}

/** A phrase, or what is left of one: nothing if it is empty, and its child if it adds nothing to that. */
function phrase(label: string, children: Constituent[]): Constituent[] {
  const [first] = children;
  const isIdle = children.length === 1 && (label === "NML" || (first instanceof Tree && first.label === label));
  return first === undefined || isIdle || !PHRASES.has(label) ? children : [new Tree(label, children)];
}

function restoreSentence(raw: Tree): Phrase {
  const top = fold<string, string, Constituent[], Constituent[]>(
    raw,
    () => [],
    ({ label, children: [word] }, below) =>
      typeof word === "string" ? restoreToken(word, label) : phrase(bareCategory(label), below.flat()),
  );
  return rooted(top);
}

/** One phrase for the whole sentence. What stands outside the only phrase, such as a full stop, goes inside it. */
function rooted(top: Constituent[]): Phrase {
  const phrases = top.filter((child) => child instanceof Tree);
  if (phrases.length !== 1) return new Tree("FRAG", top);
  return new Tree(
    phrases[0]!.label,
    top.flatMap((child) => (child instanceof Tree ? child.children : child)),
  );
}

/** The first and last index of each hyphenated word, whose parts MASC gives as tokens with HYPH between them. */
function compounds(tokens: readonly PennToken[]): [first: number, last: number][] {
  const isPart = (at: number): boolean => /[\p{L}\p{N}]/u.test(tokens[at]?.word ?? "");
  const isHyphen = (at: number): boolean => tokens[at]?.tag === "HYPH" && tokens[at].word === "-";
  const runs: [number, number][] = [];
  for (let first = 0, last = 0; first < tokens.length; first = ++last) {
    while (isPart(last) && isHyphen(last + 1) && isPart(last + 2)) last += 2;
    if (last > first) runs.push([first, last]);
  }
  return runs;
}

/** The sentence with one hyphenated word made whole, in the place of its last part. */
function joinCompound(sentence: Phrase, first: number, last: number): Phrase {
  const tokens = sentence.leaves();
  const run = tokens.slice(first, last + 1);
  const parts = run.filter(({ tag }) => tag !== "HYPH");
  const whole = { word: run.map(({ word }) => word).join(""), tag: compoundTag(parts, tokens[last + 1]?.tag) };
  // The phrases inside the word go. So does one that is the word exactly, where it is a noun's modifier.
  const dissolved = new Set<Phrase>();
  for (const { tree, parent, start, end } of sentence.spans()) {
    if (start < first || end > last + 1 || parent === null) continue;
    const isModifier = /^(NP|NML)$/.test(parent.label) && tree.label !== "NP" && tree !== parent.children.at(-1);
    if (end - start < run.length || isModifier || dissolved.has(parent)) dissolved.add(tree);
  }
  return rooted(
    fold<string, PennToken, Constituent[], Constituent[]>(
      sentence,
      (token) => (token === tokens[last] ? [whole] : run.includes(token) ? [] : [token]),
      (node, below) => (dissolved.has(node) ? below.flat() : phrase(node.label, below.flat())),
    ),
  );
}

const isQuote = ({ tag }: PennToken): boolean => ['"', "``", "''"].includes(tag);
const isSingleQuote = (token: PennToken): boolean => isQuote(token) && /^['`‘’]$/.test(token.word);

/**
 * MASC has one tag for most double quotes, and tags many pairs of single quotes as two closing ones. Quotes alternate
 * within a sentence, and a lone one is told by what precedes it.
 */
function orientQuotes(sentence: Phrase): Phrase {
  const tokens = sentence.leaves();
  const open = new Set<boolean>();
  const singlesPair = tokens.filter(isSingleQuote).length % 2 === 0;
  return sentence.mapLeaves((token, at) => {
    if (!isQuote(token)) return token;
    const isSingle = isSingleQuote(token);
    const isLast = !tokens.slice(at + 1).some(({ tag }) => tag === token.tag);
    const endsQuotation = at === tokens.length - 1 || (isLast && /^[.,?!]/.test(tokens[at - 1]?.word ?? ""));
    const isUnsure = token.tag === '"' || (isSingle && singlesPair);
    const opens = isUnsure ? !open.has(isSingle) && !endsQuotation : token.tag === "``";
    if (opens) open.add(isSingle);
    else open.delete(isSingle);
    const tag = opens ? "``" : "''";
    return { word: isSingle ? "'" : tag, tag };
  });
}

function harmonise(raw: Tree, joinHyphens: boolean): Tree {
  let sentence = restoreSentence(raw);
  if (joinHyphens) {
    for (const [first, last] of compounds(sentence.leaves()).reverse()) sentence = joinCompound(sentence, first, last);
  }
  return fold<string, PennToken, Tree, PennToken>(orientQuotes(sentence), keep, ({ label }, children) => {
    const tagged = children.map((child) =>
      child instanceof Tree ? child : new Tree(classicTag(child.word, child.tag), [child.word]),
    );
    return new Tree(label, tagged);
  });
}

/** The trees of each document in a part of MASC, as the corpus has them. */
function rawMascDocuments(part: "train" | "dev"): Tree[][] {
  const root = dataPath("english", "masc-trees", part);
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".mrg"));
  return files.sort().map((file) => {
    const reader = treeReader(readFileSync(join(root, file), "utf8"), { removeEmptyTopBracketing: true });
    const trees: Tree[] = [];
    while (!reader.done) trees.push(reader.next());
    return trees;
  });
}

/** The cleaned trees of each document in a part of MASC. With `joinHyphens` off, a hyphen is a token tagged ":". */
function mascDocuments(part: "train" | "dev", { joinHyphens = true } = {}): Tree[][] {
  return rawMascDocuments(part).map((document) =>
    document
      .map((raw) => harmonise(raw, joinHyphens))
      .filter((tree) => tree.children.length > 0 && tree.pos().every(([, tag]) => TAGS.has(tag))),
  );
}

/** The cleaned trees of a part of MASC. `tree.pos()` gives a tagged sentence. */
export function mascTrees(part: "train" | "dev", options: { joinHyphens?: boolean } = {}): Tree[] {
  return mascDocuments(part, options).flat();
}
