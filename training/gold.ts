// The corpora that people labelled, as sentences in the conventions of `wordTokenize` and `posTag`.
import { readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";
import { conlluWords, parseConllu } from "../src/formats/conllu.ts";
import type { CorpusSentence } from "../src/sentence/sentence.ts";
import { anonymous, classicTag, compoundTag } from "./harmonise.ts";
import { mascTrees } from "./masc.ts";
import { gumNames, iobSentences } from "./named-sentences.ts";
import { headOf, respell, splice } from "./splice.ts";
import { chunksOfTree } from "./tree-chunks.ts";

const TREEBANKS = { ewt: "ewt/en_ewt-ud", gum: "gum/gum" } as const;

/**
 * A dependency treebank with its names. Hyphenated words are made whole, except in every sentence whose number
 * `splitEvery` divides, for users who bring such tokens.
 */
export function dependencyTreebank(
  corpus: keyof typeof TREEBANKS,
  part: "train" | "dev",
  splitEvery = 4,
): CorpusSentence[] {
  const text = readFileSync(dataPath("english", `${TREEBANKS[corpus]}-${part}.conllu`), "utf8");
  // Universal NER labelled an older release of EWT, where a few sentences have other words.
  const named = new Map(
    corpus === "ewt" ? iobSentences("uner-ewt", part).map((s) => [s.words.join(" "), s.entities]) : [],
  );
  return parseConllu(text).map((conllu, n) => {
    const tokens = conlluWords(conllu);
    const sentence: CorpusSentence = {
      words: tokens.map(({ form }) => anonymous(form)),
      tags: tokens.map(({ form, xpos }) => classicTag(form, xpos)),
      upos: tokens.map(({ upos }) => upos),
      features: tokens.map(({ feats }) => (feats === "_" ? null : feats)),
      lemmas: tokens.map(({ lemma }) => anonymous(lemma)),
      heads: tokens.map(({ head }) => (head === "0" ? null : Number(head) - 1)),
      relations: tokens.map(({ deprel }) => deprel),
      entities: corpus === "gum" ? gumNames(tokens) : named.get(tokens.map(({ form }) => form).join(" ")),
    };
    const isGlued = tokens.map(({ misc }) => misc.includes("SpaceAfter=No"));
    return restyle(n % splitEvery === 0 ? sentence : joinHyphens(sentence, isGlued), n);
  });
}

/** MASC's trees, with the tags and the chunks that they imply. */
export function phraseTreebank(part: "train" | "dev", options: { joinHyphens?: boolean } = {}): CorpusSentence[] {
  return mascTrees(part, options).map((tree, n) => {
    // The false starts of transcribed speech have no counterpart among the chunks of written text.
    const isFluent = [...tree.subtrees()].every(({ label }) => label !== "EDITED");
    const tags = tree.pos().map(([, tag]) => tag);
    return restyle({ words: tree.leaves(), tags, tree, chunks: isFluent ? chunksOfTree(tree) : undefined }, n);
  });
}

/** What a hyphenated word is in Universal Dependencies, where its Penn tag is not that of its last part. */
const COMPOUNDS = new Map([
  ["NNP", { upos: "PROPN", features: "Number=Sing" }],
  ["NN", { upos: "NOUN", features: "Number=Sing" }],
  ["JJ", { upos: "ADJ", features: "Degree=Pos" }],
]);

/** The sentence with each word that was written with hyphens and no spaces made whole again. */
function joinHyphens(sentence: CorpusSentence, isGlued: readonly boolean[]): CorpusSentence {
  const { words, tags } = sentence;
  const isPart = (at: number): boolean => /[\p{L}\p{N}]/u.test(words[at] ?? "");
  const continues = (at: number) =>
    isPart(at) && words[at - 1] === "-" && isGlued[at - 1] && isGlued[at - 2] && isPart(at - 2);
  let joined = sentence;
  for (let last = words.length - 1, start = last; last >= 0; last = --start) {
    while (continues(start)) start -= 2;
    if (start === last) continue;
    const end = last + 1;
    const run = words.slice(start, end).map((word, i) => ({ word, tag: tags![start + i]! }));
    const tag = compoundTag(
      run.filter(({ word }) => word !== "-"),
      tags![end] ?? "",
    );
    const ofLast = { upos: sentence.upos![last]!, features: sentence.features![last] };
    const relation = joined.relations![headOf(joined, start, end)]!;
    joined = splice(joined, { start, end }, [
      {
        word: run.map(({ word }) => word).join(""),
        tag,
        ...(tag === tags![last] ? ofLast : (COMPOUNDS.get(tag) ?? ofLast)),
        relation: tag === "JJ" && relation === "compound" ? "amod" : relation,
      },
    ]);
  }
  return joined;
}

/** The spellings of a quote, by its tag and whether it is single: as typed, as in the Penn Treebank, and as typeset. */
const QUOTES = new Map([
  ["``", { double: ['"', "``", "“"], single: ["'", "`", "‘"] }],
  ["''", { double: ['"', "''", "”"], single: ["'", "'", "’"] }],
]);

const EMOTICON = /^[:;=]-?[()DP]$/;
const EMOJI = ["🙂", "👍", "❤️", "😂😂", "👩‍👩‍👧", "🇫🇷"];

/** The corpora have one style of quote each and no emoji, so sentence number `n` is given the `n`th style. */
function restyle(sentence: CorpusSentence, n: number): CorpusSentence {
  return respell(sentence, (word, at) => {
    const quotes = QUOTES.get(sentence.tags![at]!);
    if (quotes !== undefined) return quotes[/^['`‘’]$/.test(word) ? "single" : "double"][n % 3]!;
    return EMOTICON.test(word) && n % 2 === 0 ? EMOJI[(n / 2) % EMOJI.length]! : word;
  });
}
