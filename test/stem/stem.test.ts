import { readFileSync } from "node:fs";
import fc from "fast-check";
import { deserializeModel, serializeModel } from "syntagma/persist";
import { SnowballStemmer } from "syntagma/snowball";
import { type LemmatizedToken, Lemmatizer, PorterStemmer } from "syntagma/stem";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

describe("PorterStemmer", () => {
  const stemmers = (["NLTK_EXTENSIONS", "MARTIN_EXTENSIONS", "ORIGINAL_ALGORITHM"] as const).map(
    (mode) => new PorterStemmer({ mode }),
  );

  test.each([
    ["Generalizations", "gener gener gener"],
    ["hopping", "hop hop hop"],
    ["hoping", "hope hope hope"],
    ["controlled", "control control control"],
    ["Skies", "sky ski ski"],
    ["dies", "die di di"],
    ["enjoy", "enjoy enjoi enjoi"],
    ["possibly", "possibl possibl possibli"],
    ["geology", "geolog geologi geologi"],
    ["is", "is is i"],
    ["constructor", "constructor constructor constructor"],
    ["", "  "],
  ])("%j in each mode", (word, stems) => expect(stemmers.map((stemmer) => stemmer.stem(word)).join(" ")).toBe(stems));

  test("keeps capitals if asked, takes a word of any length, and refuses what is none", () => {
    const stemmer = new PorterStemmer();
    expect([stemmer.stem("Running", { toLowercase: false }), stemmer.stem(`${"y".repeat(100_000)}s`).length]).toEqual([
      "Run",
      100_000,
    ]);
    expect(["Owls", "Hunting"].map((word) => stemmer.stem(word))).toEqual(["owl", "hunt"]);
    expect([
      errorOf(() => stemmer.stem(["owls"] as never)).code,
      errorOf(() => new PorterStemmer("nltk" as never)).value,
    ]).toEqual(["INVALID_ARGUMENT", "nltk"]);
  });
});

describe("SnowballStemmer", () => {
  test.each([
    ["german", "Autobahnen", "autobahn"],
    ["german", "Ha\u0308user", "haus"],
    ["french", "continuellement", "continuel"],
    ["russian", "Совами", "сов"],
    ["turkish", "IŞIKLAR", "ışık"],
    ["english", "generously", "generous"],
  ] as const)("%s: %s", (language, word, stem) => expect(new SnowballStemmer(language).stem(word)).toBe(stem));

  test("leaves stop words whole, and lists the languages when it has none", () => {
    expect(new SnowballStemmer("english", { stopwords: ["Having"] }).stem("having")).toBe("having");
    expect(errorOf(() => new SnowballStemmer("klingon" as never)).message).toContain('"swedish"');
  });

  test("every language takes any text", () => {
    const words = ["", "constructor", "__proto__", ...fc.sample(fc.string({ unit: "binary" }), 20)];
    for (const language of SnowballStemmer.languages) {
      const stemmer = new SnowballStemmer(language);
      expect(words.map((word) => typeof stemmer.stem(word))).toEqual(words.map(() => "string"));
    }
  });
});

describe("Lemmatizer", () => {
  const tokens = `chante/V/chanter parle/V/parler donne/V/donner ferme/V/fermer ferme/N/ferme ferme/N/ferme est/AUX/être
    chats/N/chat loups/N/loup hiboux/N/hibou tables/N/table Alpes/NAME/Alpe Paris/NAME/Paris`
    .split(/\s+/)
    .map((token) => token.split("/") as unknown as LemmatizedToken);
  const trained = Lemmatizer.train([tokens, []], { classes: [["verb", ["V", "AUX"]]] });
  const saved = (version: number) =>
    readFileSync(new URL(`../fixtures/models/Lemmatizer.v${version}.model`, import.meta.url));

  test.each([
    ["as trained", trained],
    ["saved and loaded", deserializeModel(serializeModel(trained), { as: Lemmatizer })],
    ["from a file of version 1", deserializeModel(saved(1), { as: Lemmatizer })],
    ["from a file of version 2", deserializeModel(saved(2), { as: Lemmatizer })],
  ])("%s, it looks up what it saw and guesses the rest", (_, lemmatizer) => {
    const asked = [
      ["Ferme", "V"],
      ["ferme"],
      ["ferme", "verb"],
      ["est", "verb"],
      ["marche", "V"],
      ["Chiens", "N"],
      ["ALPES", "NAME"],
      ["Lyon", "NAME"],
      ["genoux", "N"],
      ["toString", "?"],
    ] as const;
    expect(asked.map(([word, tag]) => lemmatizer.lemmatize(word, tag)).join(" ")).toBe(
      "fermer ferme fermer être marcher chien ALPE Lyon genou toString",
    );
  });

  test("gives back any lemma that it saw alone, apart from case", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), fc.string(), (word, lemma) => {
        expect(
          Lemmatizer.train([[[word, "X", lemma]]])
            .lemmatize(word, "X")
            .toLowerCase(),
        ).toBe(lemma.toLowerCase());
      }),
    );
  });

  test("keeps any words and lemmas through a file", () => {
    const word = fc.oneof(fc.string(), fc.string({ unit: "binary" }));
    fc.assert(
      fc.property(fc.array(fc.tuple(word, fc.constant("X"), word), { minLength: 1 }), (seen) => {
        const before = Lemmatizer.train([seen]);
        const after = deserializeModel(serializeModel(before), { as: Lemmatizer });
        for (const [form] of seen) expect(after.lemmatize(form, "X")).toBe(before.lemmatize(form, "X"));
      }),
    );
  });

  test("answers the same after more words than it remembers", () => {
    const stems = Array.from({ length: 5000 }, (_, i) => `a${i}`);
    for (const _pass of [1, 2])
      expect(stems.map((stem) => trained.lemmatize(`${stem}ts`, "N"))).toEqual(stems.map((stem) => `${stem}t`));
  });

  test("looks up a dictionary after the sentences, and learns no endings from it", () => {
    const plurals = ["chev", "journ", "boc", "can"].map((stem) => [`${stem}aux`, "N", `${stem}al`] as const);
    const lemmatizer = Lemmatizer.train([tokens], { dictionary: [...plurals, ["chats", "N", "minou"]] });
    const lemmas = ["chevaux", "chats", "tuyaux"].map((word) => lemmatizer.lemmatize(word, "N"));
    expect(lemmas.slice(0, 2)).toEqual(["cheval", "chat"]);
    expect(lemmas[2]).toBe(trained.lemmatize("tuyaux", "N"));
  });

  test("refuses no data and tokens without lemmas", () => {
    expect(errorOf(() => Lemmatizer.train([[]])).code).toBe("NO_TRAINING_DATA");
    expect(errorOf(() => Lemmatizer.train([[["owls", "NNS"]]] as never)).message).toContain("[word, tag, lemma]");
  });
});
