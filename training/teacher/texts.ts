// The text that the teacher labels.
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { dataPath } from "../../scripts/data.ts";
import { Random } from "../../src/core/random.ts";
import { segmentText } from "../../src/tokenize/tokenize.ts";
import { PREFIX } from "../harmonise.ts";
import { mascTrees } from "../masc.ts";
import { iobSentences } from "../named-sentences.ts";
import { exampleSentences } from "../wordnet.ts";

const WRITTEN = ["headlines", "commands", "everyday", "business"];

/** The words of two gold corpora that lack most layers. They are the only e-mail, speech and social media here. */
const RELABELLED = new Map([
  ["masc", () => mascTrees("train").map((tree) => tree.leaves().join(" "))],
  ["wnut", () => iobSentences("wnut17", "train").map(({ words }) => words.join(" "))],
]);

/** Whether a source is text as people wrote it, neither model-written nor cut into tokens. */
export function isNatural(source: string): boolean {
  return !source.startsWith("written") && !RELABELLED.has(source);
}

/** The name of each source. */
export function sourceNames(): string[] {
  const raw = readdirSync(dataPath("english", "raw")).filter((file) => file.endsWith(".txt.gz"));
  return [
    ...WRITTEN.map((name) => `written-${name}`),
    "wordnet",
    ...RELABELLED.keys(),
    ...raw.sort().map((file) => file.replace(".txt.gz", "")),
  ];
}

/** A source's lines, each of them a sentence or a paragraph. */
export function linesOf(source: string): string[] {
  if (RELABELLED.has(source)) return RELABELLED.get(source)!();
  if (source === "wordnet") return exampleSentences().filter((example) => example.split(" ").length >= 3);
  const bytes = source.startsWith("written-")
    ? readFileSync(new URL(`../written/${source.replace("written-", "")}.txt`, import.meta.url))
    : gunzipSync(readFileSync(dataPath("english", "raw", `${source}.txt.gz`)));
  return bytes
    .toString()
    .split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line));
}

/** A source without its white space, so that a token's length is all that is needed to find it. */
export function lettersOf(source: string): string {
  return linesOf(source).join("").replace(/\s/g, "");
}

/** A sentence to label, which starts at `offset` in the letters of its source. */
export interface Unlabelled {
  readonly source: string;
  readonly offset: number;
  readonly words: readonly string[];
}

const MOST_WORDS = 60;
const LONGEST_WORD = 60;

/** How soon a source's sentences come. Most of the text is from Wikipedia, and the rarer kinds teach more. */
function urgencyOf(source: string): number {
  if (!isNatural(source)) return 1000;
  return /^(redocred|crossner|gap|wikisplit|fewrel|fm2|rust-.*|tts-handbook)$/.test(source) ? 0.6 : 1;
}

/** The newer treebanks split a word at its hyphens, but not after a prefix. */
function splitHyphens(word: string): string[] {
  const isCompound = /^[\p{L}\d]+(-\p{L}+)+$/u.test(word) && !PREFIX.test(word.split("-")[0]!);
  return isCompound ? word.split(/(-)/) : [word];
}

/** The sentences of all sources, in an order that can be cut off anywhere. One in four has its hyphens split. */
export function unlabelledSentences(): Unlabelled[] {
  const random = new Random();
  const letters = new Map(sourceNames().map((source) => [source, lettersOf(source)]));
  const sentences = sourceNames().flatMap((source) => {
    let end = 0;
    return linesOf(source).flatMap((line) => {
      const table = segmentText(line);
      const starts = Array.from({ length: table.sentenceCount }, (_, n) => table.starts[table.sentenceStart(n)]!);
      const lineStart = end;
      end += line.replace(/\s/g, "").length;
      return starts.map((start, n) => {
        const words = table.words(table.sentenceStart(n), table.sentenceEnds[n]!);
        const offset = lineStart + line.slice(0, start).replace(/\s/g, "").length;
        const sentence = { source, offset, words: random.below(4) === 0 ? words.flatMap(splitHyphens) : words };
        return { sentence, turn: random.next() / urgencyOf(source) };
      });
    });
  });
  return sentences
    .sort((a, b) => a.turn - b.turn)
    .map(({ sentence }) => sentence)
    .filter(
      ({ source, offset, words }) =>
        words.length <= MOST_WORDS &&
        words.every((word) => word.length <= LONGEST_WORD) &&
        letters.get(source)!.startsWith(words.join(""), offset),
    );
}
