import fc from "fast-check";
import type { TaggedToken } from "syntagma";
import {
  AffixTagger,
  BigramTagger,
  DefaultTagger,
  NgramTagger,
  RegexpTagger,
  SequentialBackoffTagger,
  type Tag,
  TrigramTagger,
  UnigramTagger,
  untag,
} from "syntagma/tag";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { corpora, tagged, tagsOf } from "./corpora.ts";

const SAW = ["the/DT saw/NN cuts/VBZ", "we/PRP saw/VBD it/PRP", "we/PRP saw/VBD the/DT saw/NN", "I/PRP saw/VBD"].map(
  tagged,
);

test("a regexp tagger takes the first pattern that matches at the start of the word", () => {
  const tagger = new RegexpTagger([
    ["\\d+$", "CD"],
    [/.*S$/gi, "NNS"],
    ["un", "JJ"],
    ["\\w+$", "NN"],
  ]);
  expect(tagsOf(tagger, "12 owls owls unfit fun café ?")).toBe("CD NNS NNS JJ NN NN null");
});

test("each tagger of a chain passes on what it does not know", () => {
  const unigram = UnigramTagger.train(SAW, { backoff: new DefaultTagger("NN") });
  const bigram = BigramTagger.train(SAW, { backoff: unigram });
  expect(tagsOf(unigram, "the saw hums")).toBe("DT VBD NN");
  expect(tagsOf(bigram, "the saw hums")).toBe("DT NN NN");
  expect(String(bigram)).toBe("<BigramTagger: size=1>");
  expect(tagsOf(TrigramTagger.train(SAW), "we hum it")).toBe("PRP null null");
});

test("cutoff drops the contexts whose best tag was seen no more often", () => {
  expect(tagsOf(UnigramTagger.train(SAW, { cutoff: 2 }), "the saw")).toBe("null VBD");
});

test("an affix tagger counts code points, and leaves short words alone", () => {
  const corpus = [tagged("hunting/VBG ring/NN 😀😀ab/SYM")];
  expect(tagsOf(AffixTagger.train(corpus), "flying sing")).toBe("VBG null");
  expect(tagsOf(AffixTagger.train(corpus, { affixLength: 2, minStemLength: 1 }), "😀😀x 😀😁x")).toBe("SYM null");
});

test("a table can be given as an object, a Map or contexts", () => {
  expect(tagsOf(new UnigramTagger({ model: { owl: "NN" } }), "owl constructor")).toBe("NN null");
  expect(tagsOf(new UnigramTagger({ model: new Map([["__proto__", "NN"]]) }), "__proto__")).toBe("NN");
  const bigram = new BigramTagger({
    model: [
      [[[], "the"], "DT"],
      [[["DT"], "saw"], "NN"],
    ],
  });
  expect([tagsOf(bigram, "the saw"), tagsOf(bigram, "saw")]).toEqual(["DT NN", "null"]);
});

test("any tagger can be the backoff", () => {
  const backoff = { tag: (words: string[]) => words.map((word, i): TaggedToken => [word, `T${i}`]) };
  expect(tagsOf(UnigramTagger.train(SAW, { backoff }), "an owl saw")).toBe("T0 T1 VBD");
});

test("a subclass that looks at more than its parent does is asked about every token", () => {
  class Opening extends DefaultTagger {
    override chooseTag(_tokens?: readonly string[], index?: number) {
      return index === 0 ? "A" : "B";
    }
  }
  expect(UnigramTagger.train([tagged("x/A x/A")], { backoff: new Opening("A") }).size()).toBe(1);
});

test.each([
  ["a sentence as a string", () => new DefaultTagger("NN").tag("the owl" as never)],
  ["a backoff in place of the options", () => UnigramTagger.train(SAW, new DefaultTagger("NN"))],
  ["sentences given to a constructor", () => new UnigramTagger(SAW as never)],
  ["an order of 0", () => NgramTagger.train(0, SAW)],
  ["a negative cutoff", () => BigramTagger.train(SAW, { cutoff: -1 })],
])("refuses %s", (_, action) => {
  expect(errorOf(action).code).toBe("INVALID_ARGUMENT");
});

/** The textbook's n-gram tagger, with a string for each context. */
class PlainNgramTagger extends SequentialBackoffTagger {
  readonly table = new Map<string, Tag>();
  readonly #n: number;

  constructor(n: number, corpus: TaggedToken[][], backoff: PlainNgramTagger | null, cutoff: number) {
    super({ backoff });
    this.#n = n;
    const seen = new Map<string, Tag[]>();
    const useful = new Set<string>();
    for (const sentence of corpus) {
      const [words, tags] = [untag(sentence), sentence.map(([, tag]) => tag)];
      tags.forEach((tag, i) => {
        const context = this.#context(words, i, tags);
        seen.set(context, [...(seen.get(context) ?? []), tag]);
        if (backoff === null || backoff.ask(words, i, tags) !== tag) useful.add(context);
      });
    }
    for (const context of useful) {
      const count = (tag: Tag) => seen.get(context)!.filter((other) => other === tag).length;
      const best = seen.get(context)!.reduce((a, b) => (count(b) > count(a) ? b : a));
      if (count(best) > cutoff) this.table.set(context, best);
    }
  }

  #context(words: readonly string[], i: number, tags: readonly Tag[]): string {
    return JSON.stringify([words[i], tags.slice(Math.max(0, i - this.#n + 1), i)]);
  }

  chooseTag(words: readonly string[], i: number, tags: readonly Tag[]): Tag {
    return this.table.get(this.#context(words, i, tags)) ?? null;
  }

  ask(words: string[], i: number, tags: Tag[]): Tag {
    return this.chooseTag(words, i, tags) ?? (this.backoff as PlainNgramTagger | null)?.ask(words, i, tags) ?? null;
  }
}

test("any chain of n-gram taggers agrees with the textbook's", () => {
  const links = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(1)), { minLength: 1, maxLength: 3 });
  const property = fc.property(corpora, corpora, links, (corpus, other, chain) => {
    let ours: NgramTagger | null = null;
    let plain: PlainNgramTagger | null = null;
    for (const [n, cutoff] of chain) {
      ours = NgramTagger.train(n, corpus, { backoff: ours, cutoff });
      plain = new PlainNgramTagger(n, corpus, plain, cutoff);
    }
    const words = [...corpus, ...other].map(untag);
    expect([ours!.size(), ours!.tagSents(words)]).toEqual([plain!.table.size, plain!.tagSents(words)]);
  });
  fc.assert(property);
});
