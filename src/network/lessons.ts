// How a corpus is dealt into lessons, and what is hidden from the network so that it learns to do without.
import { spanEdges } from "../chunk/iobes.ts";
import type { Random } from "../core/random.ts";
import type { Corpus } from "./corpus.ts";
import { columnOf, type Example } from "./example.ts";
import { Inputs } from "./inputs.ts";
import { givenNameKey, givenTagKey, nameListKey } from "./keys.ts";
import { UNKNOWN } from "./labels.ts";
import type { Vocabulary, WordEntry } from "./vocabulary.ts";

/** How often a word is taken for a new one: this, and more if it is rare. */
const FORGET_WORD = 0.03;
/** How often such a word has no vector, and is in no list either. */
const FORGET_ALL = 0.3;
/** How often a sentence is read without the lists of words and names, which lack many of those that users bring. */
const HIDE_LISTS = 0.3;
/** How often the answer is given, as `fixed` may give it: of all a sentence's tags, of one, of a forgotten word's, of a name. */
const GIVE = { tags: 0.01, tag: 0.01, newTag: 0.1, name: 0.04 };

/**
 * Deals examples into groups of about `tokens` tokens, in random order. Those of a group have the same layers and nearly
 * the same length. Products take 4 rows at a time, so a group ends at a multiple of 4 sentences if it can.
 */
export function deal(examples: readonly Example[], tokens: number, random: Random): Example[][] {
  const sorted = examples.slice();
  random.shuffle(sorted);
  sorted.sort((a, b) => a.layers - b.layers || b.length - a.length);
  const groups: Example[][] = [];
  let size = 0;
  for (const example of sorted) {
    const group = groups.at(-1) ?? [];
    const isFull = size >= 2 * tokens || (size + 2 * example.length > tokens && group.length % 4 === 0);
    if (isFull || group[0]?.layers !== example.layers) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)!.push(example);
    size += example.length;
  }
  random.shuffle(groups);
  return groups;
}

/** Turns examples into a network's inputs, a little differently each time. */
export class NoisyReader {
  readonly #vocabulary: Vocabulary;
  readonly #entries: readonly WordEntry[];
  /** For each word of the corpus, how often it is forgotten. */
  readonly #forgetting: Float32Array;

  constructor({ words, counts }: Corpus, vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
    this.#entries = words.symbols.map((word) => vocabulary.entryOf(word));
    const inAnyCase = new Float64Array(vocabulary.keys.length);
    for (const [word, { own }] of this.#entries.entries()) if (own >= 0) inAnyCase[own]! += counts[word]!;
    this.#forgetting = Float32Array.from(this.#entries, ({ own }) => FORGET_WORD + 1 / (2 + (inAnyCase[own] ?? 0)));
  }

  read(examples: readonly Example[], random: Random): Inputs {
    const inputs = new Inputs(this.#vocabulary);
    const happens = (chance: number): boolean => random.next() < chance;
    for (const example of examples) {
      const [words, nameLists] = [columnOf(example, "words"), columnOf(example, "nameLists")];
      const [tags, entities] = [columnOf(example, "tags"), columnOf(example, "entities")];
      const hidesLists = happens(HIDE_LISTS);
      const givesTags = happens(GIVE.tags);
      let givesName = false;
      for (let i = 0; i < words.length; i++) {
        const { own, spelling, facts, vector } = this.#entries[words[i]!]!;
        const isNew = happens(this.#forgetting[words[i]!]!);
        const isUnheardOf = isNew && happens(FORGET_ALL);
        const isListed = !hidesLists && !isUnheardOf;
        inputs.addWord({
          own: isNew ? -1 : own,
          spelling,
          facts: isListed ? facts : [],
          vector: isUnheardOf ? -1 : vector,
        });
        if (isListed && nameLists[i] !== 0) inputs.addKey(nameListKey(nameLists[i]!));
        if (tags[i] !== UNKNOWN && (givesTags || happens(isNew ? GIVE.newTag : GIVE.tag))) {
          inputs.addKey(givenTagKey(tags[i]!));
        }
        if (entities[i]! <= 0) continue;
        const [isFirst, isLast] = spanEdges(entities[i]!);
        if (isFirst) givesName = happens(GIVE.name);
        if (givesName) inputs.addKey(givenNameKey(isFirst, isLast));
      }
    }
    return inputs;
  }
}
