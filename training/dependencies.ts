// The two dependency treebanks, EWT and GUM, as sentences of tokens in the conventions of `wordTokenize`.
import { readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";
import { conlluWords, parseConllu } from "../src/formats/conllu.ts";
import { anonymous, classicTag, compoundTag, type PennToken } from "./harmonise.ts";

export interface UdToken extends PennToken {
  readonly upos: string;
  readonly lemma: string;
  readonly spaceAfter: boolean;
}

const FILES = { ewt: "ewt/en_ewt-ud", gum: "gum/gum" } as const;

/** The sentences of a treebank as it has them. */
export function udSentences(corpus: keyof typeof FILES, part: "train" | "dev" | "test"): UdToken[][] {
  const text = readFileSync(dataPath("english", `${FILES[corpus]}-${part}.conllu`), "utf8");
  return parseConllu(text).map((sentence) =>
    conlluWords(sentence).map(({ form, lemma, upos, xpos, misc }) => ({
      word: form,
      lemma,
      upos,
      tag: xpos,
      spaceAfter: !misc.includes("SpaceAfter=No"),
    })),
  );
}

const COMPOUND_UPOS: readonly [RegExp, string][] = [
  [/^NNP/, "PROPN"],
  [/^NN/, "NOUN"],
  [/^JJ/, "ADJ"],
];

function joined(run: readonly UdToken[], next: UdToken | undefined): UdToken {
  const last = run.at(-1)!;
  const word = run.map((token) => token.word).join("");
  const tag = compoundTag(
    run.filter((token) => token.word !== "-"),
    next?.tag,
  );
  const inflected = tag === last.tag;
  return {
    word,
    tag,
    upos: inflected ? last.upos : (COMPOUND_UPOS.find(([pattern]) => pattern.test(tag))?.[1] ?? last.upos),
    lemma: run.map((token) => (token === last && inflected ? token.lemma : caseOfLemma(token))).join(""),
    spaceAfter: last.spaceAfter,
  };
}

function caseOfLemma({ word, lemma }: UdToken): string {
  return lemma === lemma.toLowerCase() ? word.toLowerCase() : word;
}

/** The sentence with each word that was written with hyphens and no spaces made whole again. */
export function joinHyphens(tokens: readonly UdToken[]): UdToken[] {
  const isPart = (at: number): boolean => /[\p{L}\p{N}]/u.test(tokens[at]?.word ?? "");
  const continues = (at: number): boolean =>
    isPart(at) &&
    !tokens[at]!.spaceAfter &&
    tokens[at + 1]?.word === "-" &&
    !tokens[at + 1]!.spaceAfter &&
    isPart(at + 2);
  const whole: UdToken[] = [];
  for (let first = 0, last = 0; first < tokens.length; first = ++last) {
    while (continues(last)) last += 2;
    whole.push(last === first ? tokens[first]! : joined(tokens.slice(first, last + 1), tokens[last + 1]));
  }
  return whole;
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
