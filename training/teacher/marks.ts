// How well the teacher does on the dev parts of EWT and MASC.
import type { ChunkSpan } from "../../src/sentence/sentence.ts";
import type { Labelled } from "./labels.ts";

type Gold = Partial<Labelled>;

const spans = (layer: readonly ChunkSpan[] | undefined) =>
  layer?.flatMap(({ label, start, end }) => label.split("+").map((part) => `${part} ${start} ${end}`));

/** Each layer as a list of the things to get right. Scores are stricter than the usual ones: punctuation counts. */
const MEASURES: Record<string, (sentence: Gold) => string[] | undefined> = {
  tags: ({ tags, upos }) => upos && tags?.map((tag, i) => `${i} ${tag}`),
  UPOS: ({ upos }) => upos?.map((tag, i) => `${i} ${tag}`),
  LAS: ({ heads, relations }) => relations?.map((relation, i) => `${i} ${heads![i]} ${relation.split(":")[0]}`),
  entities: ({ entities }) => spans(entities),
  brackets: ({ brackets }) => spans(brackets),
};

export function reportOnDev(gold: readonly Gold[], guessed: readonly Labelled[]): void {
  for (const [name, itemsOf] of Object.entries(MEASURES)) {
    let [shared, all] = [0, 0];
    guessed.forEach((guess, i) => {
      const [right, found] = [itemsOf(gold[i]!), itemsOf(guess)!];
      if (right === undefined) return;
      shared += right.filter((item) => found.includes(item)).length;
      all += right.length + found.length;
    });
    console.log(`${name}: F1 ${((200 * shared) / all).toFixed(1)}`);
  }
}
