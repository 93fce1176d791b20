import fc from "fast-check";
import {
  annotate,
  deserializeModel,
  englishTagger,
  loadEnglish,
  PerceptronTagger,
  posTag,
  posTagSents,
  serializeModel,
  wordTokenize,
} from "syntagma";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const tagsOf = (text: string, options = {}) =>
  posTag(wordTokenize(text), options)
    .map(([, tag]) => tag)
    .join(" ");

describe("posTag", () => {
  test.each([
    ["penn", "PRP$ NN RB VBZ VBG NN ."],
    ["universal", "PRON NOUN ADV VERB VERB NOUN ."],
    ["upos", "PRON NOUN ADV VERB VERB NOUN PUNCT"],
  ])("gives %s tags", (tagset, tags) => {
    expect(tagsOf("My dog also likes eating sausage.", { tagset })).toBe(tags);
  });

  test("follows the classic conventions", () => {
    expect(tagsOf("I want to go to a well-known town (Rome).")).toBe("PRP VBP TO VB TO DT JJ NN ( NNP ) .");
    expect(englishTagger().tagset()).toHaveLength(45);
  });

  test("tells apart in UD what Penn does not", () => {
    expect(tagsOf("She has gone to town to see if he has time.", { tagset: "upos" })).toBe(
      "PRON AUX VERB ADP NOUN PART VERB SCONJ PRON VERB NOUN PUNCT",
    );
  });

  test.each([
    `" We do n't know the baker 's name ( yet ) . "`,
    "“ We do n’t know the baker ’s name ( yet ) . ”",
    "`` We do n't know the baker 's name -LRB- yet -RRB- . ''",
  ])("takes any spelling of quotes and brackets: %s", (sentence) => {
    const tags = posTag(sentence.split(" ")).map(([, tag]) => tag);
    expect(tags.join(" ")).toBe("`` PRP VBP RB VB DT NN POS NN ( RB ) . ''");
  });

  test("tells an opening single quote from a closing one", () => {
    expect(tagsOf("She called it 'rubbish' twice.")).toBe("PRP VBD PRP `` NN '' RB .");
  });

  test("keeps every token and gives each a tag, whatever it is", () => {
    const tagset = englishTagger().tagset();
    const token = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("constructor", "toString", "__proto__"));
    fc.assert(
      fc.property(fc.array(token), (tokens) => {
        const tagged = posTag(tokens);
        expect(tagged.map(([word]) => word)).toEqual(tokens);
        expect(tagged.filter(([, tag]) => !tagset.includes(tag))).toEqual([]);
      }),
    );
  });

  test("tags alike however full its cache of words is", () => {
    const sentence = wordTokenize("The council plans to close two of its libraries, and readers object.");
    const fresh = deserializeModel(serializeModel(englishTagger()), { as: PerceptronTagger });
    const before = fresh.tag(sentence);
    const strange = Array.from({ length: 90_000 }, (_, i) => `w${i.toString(36)}`);
    expect(fresh.tag([...strange, ".", ...sentence]).slice(-sentence.length)).toEqual(before);
    expect(fresh.tag(sentence)).toEqual(before);
  });

  test("takes any iterable, but no bare string", () => {
    expect(posTagSents(new Set([["Stop", "!"].values(), []]))).toEqual([posTag(["Stop", "!"]), []]);
    expect(errorOf(() => posTag("Stop it" as never)).message).toContain("wordTokenize");
    expect(errorOf(() => posTag(["a"], { tagset: "brown" as never })).message).toMatch(/penn.*universal.*upos/);
  });
});

describe("annotate", () => {
  const text = "🦉 Dr. Lee moved to Paris.\r\n\r\nShe didn’t like the noisy streets.";

  test("gives plain JSON whose offsets lead back to the text", () => {
    const sentences = annotate(text);
    expect(JSON.parse(JSON.stringify(sentences))).toEqual(sentences);
    const spans = sentences.flatMap((one) => [one, ...one.tokens, ...one.chunks!, ...one.entities!]);
    expect(spans.map(({ start, end }) => text.slice(start, end))).toEqual(spans.map((span) => span.text));
    expect(sentences[1].tokens[6]).toEqual({
      text: "streets",
      start: 56,
      end: 63,
      tag: "NNS",
      upos: "NOUN",
      lemma: "street",
    });
  });

  test("runs only the stages asked for", () => {
    expect(annotate("Go", { stages: [] })).toEqual([
      { text: "Go", start: 0, end: 2, tokens: [{ text: "Go", start: 0, end: 2 }] },
    ]);
    expect(Object.keys(annotate("Go", { stages: ["lemma"] })[0].tokens[0]).slice(3)).toEqual(["tag", "lemma"]);
    expect(annotate(" \n")).toEqual([]);
    expect(errorOf(() => annotate("Go", { stages: ["tags" as never] })).code).toBe("INVALID_ARGUMENT");
  });
});

test("loadEnglish is harmless in Node", async () => {
  await expect(loadEnglish({ baseUrl: "nowhere" })).resolves.toBeUndefined();
});
