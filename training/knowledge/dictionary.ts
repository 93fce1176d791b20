// The common words of WordNet, in all their forms.
import { once } from "../cache.ts";
import { inflect } from "../inflect.ts";
import { baseForms, PARTS_OF_SPEECH, type PartOfSpeech, synsets } from "../wordnet.ts";

/** The tags that a word of each part of speech can have. */
const TAGS_OF: Readonly<Record<PartOfSpeech, readonly string[]>> = {
  noun: ["NN", "NNS"],
  verb: ["VB", "VBP", "VBZ", "VBD", "VBN", "VBG"],
  adj: ["JJ", "JJR", "JJS"],
  adv: ["RB"],
};

/** One way to read a word. */
export interface Reading {
  readonly base: string;
  readonly part: PartOfSpeech;
  readonly tag: string;
  /** How usual the base form is as this part of speech: its senses, and how often they were met. */
  readonly weight: number;
  /** The broad classes of its senses, such as "noun.animal". */
  readonly files: readonly string[];
}

/** The readings of every form of every single word that has no capital. */
export const dictionary: () => ReadonlyMap<string, readonly Reading[]> = once(() => {
  const readings = new Map<string, Reading[]>();
  for (const part of PARTS_OF_SPEECH) {
    const counts = baseForms(part);
    const senses = new Map<string, string[]>();
    for (const { words, file } of synsets(part)) {
      for (const word of words) if (/^[a-z][a-z-]+$/.test(word)) senses.set(word, [...(senses.get(word) ?? []), file]);
    }
    for (const [base, files] of senses) {
      for (const tag of TAGS_OF[part]) {
        const form = inflect(base, tag);
        const reading = { base, part, tag, weight: files.length + (counts.get(base) ?? 0), files };
        if (form !== undefined) readings.set(form, [...(readings.get(form) ?? []), reading]);
      }
    }
  }
  return readings;
});
