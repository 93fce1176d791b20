// The corpora that mark names, each brought to the types and the conventions of Universal NER: PER, LOC and ORG,
// without titles, articles or possessive endings.

import { readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";
import type { ConlluToken } from "../src/formats/conllu.ts";
import { parseCorpus } from "../src/formats/read.ts";
import { chunksOf } from "../src/formats/sentence.ts";
import type { ChunkSpan, CorpusSentence } from "../src/sentence/sentence.ts";
import { anonymous } from "./harmonise.ts";
import { baseForms } from "./wordnet.ts";

/** The corpora's own types, by ours. */
const TYPES = Object.entries({
  PER: /^(PER|person|politician|writer|musicalartist|scientist|researcher)$/,
  LOC: /^(LOC|place|location|country)$/,
  ORG: /^(ORG|organi[sz]ation|corporation|group|politicalparty|band|university)$/,
});

const NOT_FIRST = /^(the|a|an|(mr|mrs|ms|dr|prof|sen|rep|gov)\.?|president|senator|professor|judge|justice|general)$/i;
const NOT_LAST = /^(['’]s?|[.,])$/;

function harmonised(words: readonly string[], spans: readonly ChunkSpan[]): ChunkSpan[] {
  return spans.flatMap(({ label: type, start, end }) => {
    const label = TYPES.find(([, theirs]) => theirs.test(type))?.[0];
    while (start < end && (label === "PER" ? NOT_FIRST : /^the$/i).test(words[start]!)) start++;
    while (start < end && NOT_LAST.test(words[end - 1]!)) end--;
    return label !== undefined && start < end ? [{ label, start, end }] : [];
  });
}

/** The sentences of a file of words and IOB tags. */
export function iobSentences(corpus: "uner-ewt" | "wnut17" | "wikipedia", part: string): CorpusSentence[] {
  const text = readFileSync(dataPath("english", "entities", corpus, `${part}.iob2`), "utf8");
  return parseCorpus(text, { format: "conll", columns: ["words", "ne"] }).map((sentence) => {
    const [words, spans] = [sentence.words, chunksOf(sentence)];
    return corpus === "uner-ewt"
      ? { words, entities: spans }
      : { words: words.map(anonymous), entities: harmonised(words, spans) };
  });
}

/** The sentences from Wikipedia. Re-DocRED counts a nationality as a place, so a name that is an adjective is dropped. */
export function wikipediaSentences(): CorpusSentence[] {
  const adjectives = baseForms("adj");
  return [...iobSentences("wikipedia", "crossner"), ...iobSentences("wikipedia", "redocred")].map(
    ({ words, entities }) => ({
      words,
      entities: entities!.filter(({ label, end }) => {
        const last = words[end - 1]!.toLowerCase();
        return label === "PER" || !(NATIONALITY.test(last) && adjectives.has(last.replace(/s$/, "")));
      }),
    }),
  );
}

const NATIONALITY = /(an|ish|ese|ic|i|ch|ek|is|iet|lsh)s?$/;

/** GUM marks every mention, such as "the old harbour of Cádiz". Where the head is a proper noun, its name is kept. */
export function gumNames(tokens: readonly ConlluToken[]): ChunkSpan[] {
  const names = mentionsOf(tokens)
    .flatMap((mention) => nameIn(mention, tokens))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const outermost: ChunkSpan[] = [];
  for (const name of names) if (name.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(name);
  return harmonised(
    tokens.map(({ form }) => form),
    outermost,
  );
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
