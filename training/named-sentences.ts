// The corpora that mark names, each brought to the types and the conventions of Universal NER: PER, LOC and ORG,
// without titles, articles or possessive endings.

import { readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";
import type { ChunkSpan } from "../src/chunk/iob.ts";
import { type ConlluToken, conlluWords, parseConllu } from "../src/formats/conllu.ts";
import { parseCorpus } from "../src/formats/read.ts";
import { chunksOf } from "../src/formats/sentence.ts";

/** A sentence with its names. */
export interface NamedSentence {
  readonly words: readonly string[];
  readonly spans: readonly ChunkSpan[];
}

const TYPES = new Map([
  ["PER", "PER"],
  ["LOC", "LOC"],
  ["ORG", "ORG"],
  ["person", "PER"],
  ["place", "LOC"],
  ["location", "LOC"],
  ["organization", "ORG"],
  ["corporation", "ORG"],
  ["group", "ORG"],
]);

const NOT_FIRST = /^(the|a|an|(mr|mrs|ms|dr|prof|sen|rep|gov)\.?|president|senator|professor|judge|justice|general)$/i;
const NOT_LAST = /^(['’]s?|[.,])$/;

function harmonised(words: readonly string[], spans: readonly ChunkSpan[]): NamedSentence {
  const names = spans.flatMap(({ label: type, start, end }) => {
    const label = TYPES.get(type);
    while (start < end && (label === "PER" ? NOT_FIRST : /^the$/i).test(words[start]!)) start++;
    while (start < end && NOT_LAST.test(words[end - 1]!)) end--;
    return label !== undefined && start < end ? [{ label, start, end }] : [];
  });
  return { words, spans: names };
}

/** The sentences of a file of words and IOB tags. */
export function iobSentences(corpus: "uner-ewt" | "masc" | "wnut17", part: "train" | "dev"): NamedSentence[] {
  const text = readFileSync(dataPath("english", "entities", corpus, `${part}.iob2`), "utf8");
  return parseCorpus(text, { format: "conll", columns: ["words", "ne"] }).map((sentence) => {
    const [words, spans] = [sentence.words, chunksOf(sentence)];
    return corpus === "uner-ewt" ? { words, spans } : harmonised(words, spans);
  });
}

/** GUM marks every mention, such as "the old harbour of Cádiz". Where the head is a proper noun, its name is kept. */
export function gumSentences(): NamedSentence[] {
  return parseConllu(readFileSync(dataPath("english", "gum", "gum-train.conllu"), "utf8")).map((sentence) => {
    const tokens = conlluWords(sentence);
    const names = mentionsOf(tokens)
      .flatMap((mention) => nameIn(mention, tokens))
      .sort((a, b) => a.start - b.start || b.end - a.end);
    const outermost: ChunkSpan[] = [];
    for (const name of names) if (name.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(name);
    const words = tokens.map(({ form }) => form);
    return harmonised(words, outermost);
  });
}

/** A mention opens with `(7-place-…` in the MISC column and closes with `7)`, or with `)` on the same token. */
function mentionsOf(tokens: readonly ConlluToken[]): ChunkSpan[] {
  const mentions: ChunkSpan[] = [];
  const open: { id: string; label: string; start: number }[] = [];
  tokens.forEach(({ misc }, i) => {
    const marks = /(?:^|\|)Entity=([^|]*)/.exec(misc)?.[1] ?? "";
    for (const [, id, label, closesHere, closedId] of marks.matchAll(/\((\d+)-(\w+)[^()]*(\))?|(\d+)\)/g)) {
      if (id !== undefined) open.push({ id, label: label!, start: i });
      const closed = open.findLastIndex((mention) => mention.id === (closesHere ? id : closedId));
      if (closed >= 0) mentions.push({ ...open.splice(closed, 1)[0]!, end: i + 1 });
    }
  });
  return mentions;
}

const LINK = /^(of|for|the|and|&|-|['’]s)$/;

/** The proper nouns around a mention's head, with the small words that link them in the name of a place or body. */
function nameIn({ label, start, end }: ChunkSpan, tokens: readonly ConlluToken[]): ChunkSpan[] {
  const isInside = (at: number): boolean => at >= start && at < end;
  const isProper = (at: number): boolean => isInside(at) && tokens[at]!.xpos.startsWith("NNP");
  const head = tokens.findIndex((token, at) => isInside(at) && !isInside(Number(token.head) - 1));
  if (!isProper(head) || tokens.some((token, at) => isInside(at) && isCoordinated(token, head))) return [];
  const links = (at: number): boolean =>
    isInside(at) && (label === "person" ? tokens[at]!.form === "-" : LINK.test(tokens[at]!.form));
  let [first, last] = [head, head];
  // What stands before the head of a person's name is a title.
  while (label !== "person" && (isProper(first - 1) || (tokens[first - 1]?.form === "-" && isProper(first - 2))))
    first--;
  for (let next = last + 1; isProper(next) || links(next); next++) if (isProper(next)) last = next;
  return [{ label, start: first, end: last + 1 }];
}

/** Whether a token is a further conjunct of the head, which makes the mention a group: "Ann and Tom". */
function isCoordinated({ deprel, head }: ConlluToken, mentionHead: number): boolean {
  return deprel === "conj" && Number(head) - 1 === mentionHead;
}

/** The sentence as `wordTokenize` would cut it, with hyphenated words whole, or nothing if it has none inside a name. */
export function withWholeNames({ words, spans }: NamedSentence): NamedSentence[] {
  const isJoint = (at: number): boolean =>
    words[at] === "-" && spans.some(({ start, end }) => start < at && at < end - 1);
  const whole: string[] = [];
  const positions = words.map((word, i) => {
    if (isJoint(i) || isJoint(i - 1)) whole[whole.length - 1] += word;
    else whole.push(word);
    return whole.length - 1;
  });
  const moved = spans.map(({ label, start, end }) => ({
    label,
    start: positions[start]!,
    end: positions[end - 1]! + 1,
  }));
  return whole.length < words.length ? [{ words: whole, spans: moved }] : [];
}
