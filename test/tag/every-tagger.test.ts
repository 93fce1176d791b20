import { readFileSync } from "node:fs";
import fc from "fast-check";
import { SyntagmaError, type TaggedToken } from "syntagma";
import { deserializeModel, serializeModel } from "syntagma/persist";
import {
  AffixTagger,
  BigramTagger,
  BrillTaggerTrainer,
  brill24,
  DefaultTagger,
  HiddenMarkovModelTagger,
  NgramTagger,
  RegexpTagger,
  Tagger,
  TrigramTagger,
  UnigramTagger,
  untag,
} from "syntagma/tag";
import { describe, expect, test } from "vitest";
import type { ModelRecord } from "../../src/core/model.ts";
import { readModelFile, writeModelFile } from "../../src/core/model-file.ts";
import { errorOf } from "../support/errors.ts";
import { TEST, TRAIN, tagged, tagsOf } from "./corpora.ts";

const backoff = new RegexpTagger(
  [
    [/.*ING$/i, "VBG"],
    ["\\d", "CD"],
  ],
  { backoff: new DefaultTagger("NN") },
);

const TRAINERS: Record<string, (corpus: TaggedToken[][]) => Tagger> = {
  AffixTagger: (corpus) => AffixTagger.train(corpus, { backoff, affixLength: -2, minStemLength: 0 }),
  UnigramTagger: (corpus) => UnigramTagger.train(corpus, { backoff }),
  BigramTagger: (corpus) => BigramTagger.train(corpus, { backoff: TRAINERS.UnigramTagger(corpus) }),
  TrigramTagger: (corpus) => TrigramTagger.train(corpus, { backoff: TRAINERS.BigramTagger(corpus) }),
  NgramTagger: (corpus) => NgramTagger.train(4, corpus, { backoff: TRAINERS.UnigramTagger(corpus) }),
  HiddenMarkovModelTagger: (corpus) => HiddenMarkovModelTagger.train(corpus),
  BrillTagger: (corpus) =>
    new BrillTaggerTrainer(TRAINERS.UnigramTagger(TRAIN), brill24()).train(corpus, { minScore: 1 }),
};

const fixture = (kind: string) => readFileSync(new URL(`../fixtures/models/${kind}.v1.model`, import.meta.url));

describe.each(Object.entries(TRAINERS))("%s", (kind, train) => {
  test("gives the same model twice, skips empty sentences, and leaves its backoff as it was", () => {
    const before = serializeModel(backoff);
    expect(serializeModel(train([[], ...TRAIN, []]))).toEqual(serializeModel(train(TRAIN)));
    expect(serializeModel(backoff)).toEqual(before);
  });

  test("needs something to learn from", () => {
    expect([errorOf(() => train([])).code, errorOf(() => train([[]])).code]).toEqual([
      "NO_TRAINING_DATA",
      "NO_TRAINING_DATA",
    ]);
  });

  test("takes the names of Object's members as words and as tags", () => {
    const tagger = train([tagged("constructor/toString __proto__/__proto__")]);
    expect(tagsOf(tagger, "constructor __proto__")).toBe("toString __proto__");
  });

  test("tags the same after it is saved and loaded", () => {
    const tagger = train(TRAIN);
    const loaded = deserializeModel(serializeModel(tagger), { as: Tagger });
    expect(loaded.constructor.name).toBe(kind);
    expect(loaded.tagSents(TEST.map(untag))).toEqual(tagger.tagSents(TEST.map(untag)));
    expect([loaded.tagset(), loaded.knows("owl")]).toEqual([tagger.tagset(), tagger.knows("owl")]);
  });

  test("loads from a file of version 1", () => {
    const expected = kind === "AffixTagger" || kind === "UnigramTagger" ? "TO NN" : "TO VB";
    expect(tagsOf(deserializeModel(fixture(kind), { as: Tagger }), "to fish")).toBe(expected);
  });

  test("a file with any one value changed loads and tags, or is refused", () => {
    const junk = fc.constantFrom(null, -1, 0, 1, 2 ** 30, 0.5, "x", [], {}, true);
    const property = fc.property(fc.nat(), junk, (choice, value) => {
      const record = readModelFile(fixture(kind)) as ModelRecord;
      const places = placesIn(record);
      const [holder, key] = places[choice % places.length];
      holder[key] = value;
      try {
        expect(deserializeModel(writeModelFile(record), { as: Tagger }).tag(["to", "fish", "7"])).toHaveLength(3);
      } catch (error) {
        if (!(error instanceof SyntagmaError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 60 });
  });
});

function placesIn(value: unknown): [holder: Record<string, unknown>, key: string][] {
  if (typeof value !== "object" || value === null) return [];
  const holder = value as Record<string, unknown>;
  return Object.keys(holder).flatMap((key) => [[holder, key] as [typeof holder, string], ...placesIn(holder[key])]);
}

test("taggers that are not trained load from files of version 1", () => {
  expect(tagsOf(deserializeModel(fixture("DefaultTagger"), { as: DefaultTagger }), "owl")).toBe("NN");
  expect(tagsOf(deserializeModel(fixture("RegexpTagger"), { as: RegexpTagger }), "flying 7 owl")).toBe("VBG CD NN");
});

test("a user's own backoff is saved by name, and handed to the loader", () => {
  class Shouting extends Tagger {
    tag(words: Iterable<string>): TaggedToken[] {
      return Array.from(words, (word) => [word, "UH"]);
    }
  }
  const bytes = serializeModel(UnigramTagger.train(TRAIN, { backoff: new Shouting() }));
  expect(errorOf(() => deserializeModel(bytes))).toMatchObject({ code: "MODEL_NEEDS_CODE", value: "Shouting" });
  expect(errorOf(() => deserializeModel(bytes, { code: { Shouting } })).message).toContain("not its class");
  expect(tagsOf(deserializeModel(bytes, { as: Tagger, code: { Shouting: new Shouting() } }), "owl hoo")).toBe("NN UH");
});

test("so is a subclass of one of ours, which would otherwise come back as its parent", () => {
  class Lower extends UnigramTagger {
    override chooseTag(words: readonly string[], index: number) {
      return super.chooseTag([words[index].toLowerCase()], 0, []);
    }
  }
  const bytes = serializeModel(BigramTagger.train(TRAIN, { backoff: new Lower({ model: { owl: "NN" } }) }));
  expect(errorOf(() => deserializeModel(bytes))).toMatchObject({ code: "MODEL_NEEDS_CODE", value: "Lower" });
});
