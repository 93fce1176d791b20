import { readFileSync } from "node:fs";
import fc from "fast-check";
import type { TaggedToken } from "syntagma";
import { strToTuple, type TaggerLike } from "syntagma/tag";

/** `the/DT owl/NN` as tagged tokens. */
export const tagged = (text: string): TaggedToken[] => text.split(" ").map((token) => strToTuple(token));

/** The tags that a tagger gives to words with spaces between them, likewise. */
export const tagsOf = (tagger: TaggerLike, text: string): string =>
  Array.from(tagger.tag(text.split(" ")), ([, tag]) => String(tag)).join(" ");

const example = (name: string) =>
  readFileSync(new URL(`../../examples/tagging/${name}.tagged`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map(tagged);

export const TRAIN = example("train");
export const TEST = example("test");

const token = fc.tuple(fc.constantFrom("a", "b", "ab", "__proto__"), fc.constantFrom("X", "Y", "Z", null));

/** Corpora of so few words and tags that contexts repeat and scores tie. */
export const corpora: fc.Arbitrary<TaggedToken[][]> = fc.array(fc.array(token, { minLength: 1, maxLength: 7 }), {
  minLength: 1,
  maxLength: 6,
});
