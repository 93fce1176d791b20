import {
  annotate,
  CFG,
  ChartParser,
  DefaultTagger,
  PerceptronChunker,
  PorterStemmer,
  PunktSentenceTokenizer,
  RegexpParser,
  RegexpTokenizer,
  Tree,
  TreebankParser,
  UnigramTagger,
  wordTokenize,
} from "syntagma";
import { annotateTexts } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { ENGLISH } from "../../src/english/annotate.ts";
import { errorOf } from "../support/errors.ts";

const GREEK = "Ο κ. Νίκος τρέχει. Η γάτα τρέχει.";
const TAGGED = [
  ["Ο", "DET"],
  ["Η", "DET"],
  ["κ.", "NOUN"],
  ["γάτα", "NOUN"],
  ["τρέχει", "VERB"],
  [".", "PUNCT"],
] as const;
const tag = UnigramTagger.train([TAGGED], { backoff: new DefaultTagger("PROPN") });
const sentences = PunktSentenceTokenizer.train("Η γάτα τρέχει. Ο σκύλος τρώει.");

const tagsOf = (annotated: ReturnType<typeof annotate>) =>
  annotated.map(({ tokens }) => tokens.map((token) => `${token.text}/${token.tag}`).join(" "));

describe("use", () => {
  test("annotates Greek without asking for an English model", ({ onTestFinished }) => {
    const bundled = { ...ENGLISH };
    onTestFinished(() => void Object.assign(ENGLISH, bundled));
    for (const stage of Object.keys(ENGLISH)) Object.assign(ENGLISH, { [stage]: () => expect.unreachable(stage) });
    expect(tagsOf(annotate(GREEK, { stages: ["tag"], use: { sentences, tag }, abbreviations: ["κ"] }))).toEqual([
      "Ο/DET κ./NOUN Νίκος/PROPN τρέχει/VERB ./PUNCT",
      "Η/DET γάτα/NOUN τρέχει/VERB ./PUNCT",
    ]);
  });

  test("takes a word tokenizer, a stemmer, chunk rules and a grammar's parser", () => {
    const use = {
      tokens: new RegexpTokenizer(/\w+/),
      lemma: new PorterStemmer(),
      chunk: new RegexpParser("NP: {<DT><NNS>}\nCLAUSE: {<NP><VB.*>}"),
      parse: new ChartParser(CFG.fromString("S -> 'The' 'ponies' 'ran'")),
    };
    const [first, second] = annotate("The ponies ran. Stop!", { use });
    expect(first.tokens.map(({ lemma }) => lemma)).toEqual(["the", "poni", "ran"]);
    expect(first.chunks).toEqual([
      { label: "CLAUSE", text: "The ponies ran", start: 0, end: 14, tokenStart: 0, tokenEnd: 3 },
    ]);
    expect(first.tree).toEqual({ label: "S", children: ["The", "ponies", "ran"] });
    expect(second).toMatchObject({ text: "Stop", start: 16 });
    expect(second).not.toHaveProperty("tree");
  });

  test("a treebank parser brings its tagger", () => {
    const tree = Tree.fromString("(S (NP (DET Η) (NOUN γάτα)) (VERB τρέχει))");
    const parse = TreebankParser.train(Array(20).fill(tree), { iterations: 2, tagger: tag });
    expect(annotate("Η γάτα τρέχει", { stages: ["parse"], use: { parse } })[0].tree).toEqual(tree.toJSON());
  });

  test.each(["upos", "lemma", "chunk", "entities", "parse"] as const)(
    "the bundled %s refuses tags that are not Penn's",
    (stage) => {
      const unlisted = { tag: (words: readonly string[]) => tag.tag(words) };
      for (const own of [tag, unlisted]) {
        const error = errorOf(() => annotate(GREEK, { stages: [stage], use: { tag: own } }));
        expect(error).toMatchObject({
          code: "UNKNOWN_TAGSET",
          message: expect.stringContaining(`for ${stage} reads Penn`),
        });
      }
      expect(tagsOf(annotate("Owls", { stages: [stage], use: { tag: new DefaultTagger("NN") } }))).toEqual(["Owls/NN"]);
    },
  );

  test("a chunker that learnt other tags is not given Penn's", () => {
    const chunk = PerceptronChunker.train([new Tree("S", [new Tree("NP", TAGGED.slice(0, 4)), ...TAGGED.slice(4)])]);
    expect(errorOf(() => annotate(GREEK, { stages: ["chunk"], use: { chunk } })).message).toContain("use.tag");
    expect(annotate(GREEK, { stages: ["chunk"], use: { chunk, tag } })[0].chunks[0].label).toBe("NP");
  });

  test.each([
    [{ use: tag }, "such as { tag: myTagger }"],
    [{ use: { tagger: tag } }, 'but is "tagger"'],
    [{ use: { tag: sentences } }, "use.tag must be a tagger"],
    [{ use: { tag: { tag: () => [] } } }, "one for each word"],
    [{ use: { chunk: { parse: () => new Tree("S", []) } } }, "What a chunker gives"],
    [{ input: "conll" }, "input must be one of"],
    [{ language: "greek" }, "English only"],
  ])("%j is refused", (options, message) => {
    expect(errorOf(() => annotate("Owls hunt.", options as never)).message).toContain(message);
  });

  test.each([
    ["code", { tag: { tag: (words: readonly string[]) => tag.tag(words) } }],
    [
      "a model with code inside",
      { tag: UnigramTagger.train([TAGGED], { backoff: new (class extends DefaultTagger {})("X") }) },
    ],
  ])("%s cannot go to other threads", async (_, use) => {
    await expect(annotateTexts([GREEK], { stages: ["tag"], use, jobs: 2 }).next()).rejects.toThrow(/use\.tag.*jobs: 1/);
  });
});

test("a user's code may call the library while annotate runs", () => {
  const text = "The owl hunts mice. It sleeps by day.";
  const meddle = () => [wordTokenize("Quite another text, this."), annotate("And yet another one.")];
  function* stages() {
    meddle();
    yield "lemma" as const;
  }
  const lemma = { lemmatize: (word: string) => meddle() && word };
  const tokens = { spanTokenize: (part: string) => meddle() && new RegexpTokenizer(/\w+|\./).spanTokenize(part) };
  const calm = annotate(text, { stages: ["lemma"], use: { lemma: { lemmatize: (word) => word } } });
  expect(annotate(text, { stages: stages(), use: { lemma } })).toEqual(calm);
  expect(annotate(text, { stages: stages(), use: { lemma, tokens } })).toEqual(calm);
});

test.each([
  ["lines", ["It is n't . Stop", "Go ."]],
  ["tokens", ["It isn't . Stop", "Go."]],
] as const)("input: %s takes each line for a sentence", (input, expected) => {
  const text = "It isn't .  Stop\r\n\n Go.";
  const found = annotate(text, { input, stages: [] });
  expect(found.map(({ tokens }) => tokens.map(({ start, end }) => text.slice(start, end)).join(" "))).toEqual(expected);
});
