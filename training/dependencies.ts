// The two dependency treebanks, EWT and GUM, as sentences of tokens in the conventions of `wordTokenize`.
import { readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";
import { conlluWords, parseConllu } from "../src/formats/conllu.ts";
import { anonymous, classicTag, type PennToken } from "./harmonise.ts";

export interface UdToken extends PennToken {
  readonly upos: string;
  readonly lemma: string;
  readonly spaceAfter: boolean;
}

const FILES = { ewt: "ewt/en_ewt-ud", gum: "gum/gum" } as const;

/** The sentences of a treebank as it has them. */
export function udSentences(corpus: keyof typeof FILES, part: "train" | "dev" | "test"): UdToken[][] {
  return readUdSentences(dataPath("english", `${FILES[corpus]}-${part}.conllu`));
}

/** The same of any CoNLL-U file. */
export function readUdSentences(path: string): UdToken[][] {
  return parseConllu(readFileSync(path, "utf8")).map((sentence) =>
    conlluWords(sentence).map(({ form, lemma, upos, xpos, misc }) => ({
      word: form,
      lemma,
      upos,
      tag: xpos,
      spaceAfter: !misc.includes("SpaceAfter=No"),
    })),
  );
}

/** The sentence with classic tags, and no one's address or number. */
export function classic(tokens: readonly UdToken[]): UdToken[] {
  return tokens.map((token) => ({
    ...token,
    word: anonymous(token.word),
    lemma: anonymous(token.lemma),
    tag: classicTag(token.word, token.tag),
  }));
}
