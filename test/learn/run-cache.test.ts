import { deserializeModel, englishChunker, PerceptronChunker, serializeModel } from "syntagma";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.ts";

test("a chunker gives the same chunks after more runs of tags than its cache holds", () => {
  const bytes = serializeModel(englishChunker());
  const fresh = () => deserializeModel(bytes, { as: PerceptronChunker });
  const chunker = fresh();
  const tags = chunker.tagset();
  const random = new Random(1);
  // These have some 75,000 different runs of three tags, whose costs take more than the cache's 8 MB.
  const sentences = Array.from({ length: 1600 }, () =>
    Array.from({ length: 100 }, () => ["owl", tags[random.below(tags.length)]] as const),
  );
  const sampled = (_: unknown, index: number) => index % 20 === 0;
  expect(chunker.parseSents(sentences).filter(sampled).map(String)).toEqual(
    fresh().parseSents(sentences.filter(sampled)).map(String),
  );
});
