import fc from "fast-check";
import { annotate, chunk, chunkSents, englishChunker, neChunk, neChunkSents, posTag } from "syntagma/english";
import { wordTokenize } from "syntagma/tokenize";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { outline, tagged } from "./sentences.ts";

const read = (text: string) => posTag(wordTokenize(text));
const NEWS = "Maria Lopez left Microsoft and moved to Paris.";

describe("chunk", () => {
  it("follows the conventions of CoNLL-2000", () => {
    expect(outline(chunk(read("She said that the farmer's dog would not give up in the end.")))).toBe(
      "[NP She] [VP said] [SBAR that] [NP the farmer] [NP 's dog] [VP would not give] [PRT up] [PP in] [NP the end] .",
    );
    expect(englishChunker().chunkTypes()).toEqual(expect.arrayContaining(["ADJP", "ADVP", "CONJP", "INTJ", "LST"]));
  });

  it("keeps the types asked for, under the root asked for", () => {
    const [tree] = chunkSents([read("The dog ate a bone.")], { chunkTypes: ["NP"], rootLabel: "TOP" });
    expect([tree.label, outline(tree)]).toEqual(["TOP", "[NP The dog] ate [NP a bone] ."]);
  });

  it("is not misled by another tagset, and refuses a type that it never finds", () => {
    const universal = tagged("The/DET dog/NOUN ate/VERB a/DET bone/NOUN");
    expect(outline(chunk(universal))).toBe("[NP The dog] [VP ate] [NP a bone]");
    expect(() => neChunk(universal, { chunkTypes: ["PERSON"] })).toThrow(/"PER"/);
    expect(() => chunk(chunk(universal) as never)).toThrow("leaves()");
  });

  it("recovers after a stretch of nonsense", () => {
    const token = fc.constantFrom(...tagged("the/DT old/JJ dog/NN of/IN to/TO run/VB and/CC ,/, has/VBZ 's/POS"));
    fc.assert(
      fc.property(fc.array(token, { minLength: 3 }), (tokens) => {
        const sentence = [...tokens, ...tagged("because/IN Maria/NNP Lopez/NNP said/VBD so/RB")];
        expect(outline(chunk(sentence))).toContain("Maria Lopez] [VP said]");
        expect(outline(neChunk(sentence))).toContain("[PER Maria Lopez]");
      }),
    );
  });

  it("takes an empty sentence, leaves an untagged token outside, and refuses text", () => {
    expect(chunk([]).children).toEqual([]);
    expect(outline(chunk(tagged("dogs/NNS eat/VBP bones")))).toBe("[NP dogs] [VP eat] bones");
    expect(errorOf(() => chunk("dogs eat" as never)).message).toContain("posTag");
  });
});

describe("neChunk", () => {
  it("finds people, organisations and places", () => {
    expect(outline(neChunk(read(NEWS)))).toBe("[PER Maria Lopez] left [ORG Microsoft] and moved to [LOC Paris] .");
  });

  it("can label all names alike", () => {
    expect(neChunkSents([read(NEWS)], { binary: true, chunkTypes: ["LOC"] }).map(outline)).toEqual([
      "Maria Lopez left Microsoft and moved to [NE Paris] .",
    ]);
  });

  it("works on a sentence that has no tags, and gives it none", () => {
    const tokens = wordTokenize(NEWS).map((word) => [word, null] as const);
    expect(outline(neChunk(tokens))).toBe(outline(neChunk(read(NEWS))));
    expect(neChunk(tokens).leaves()).toEqual(tokens);
  });
});

it("annotate places chunks and entities in the text", () => {
  const text = `It rained 🌧 today.\n\n${NEWS.replace(" ", "  ")}`;
  const sentences = annotate(text, { stages: ["chunk", "entities"] });
  expect(sentences[1].entities?.[0]).toMatchObject({ label: "PER", text: "Maria  Lopez", tokenStart: 0, tokenEnd: 2 });
  const phrases = sentences.flatMap(({ chunks = [], entities = [] }) => [...chunks, ...entities]);
  expect(phrases.length).toBeGreaterThan(9);
  for (const { text: own, start, end } of phrases) expect(text.slice(start, end)).toBe(own);
});
