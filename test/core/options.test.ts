import { join } from "node:path";
import * as s from "syntagma";
import { openCorpus, TaggedCorpusReader } from "syntagma/corpus";
import { findBinary } from "syntagma/external";
import { describe, expect, test } from "vitest";
import { FLAG_NAMES, withFlagNames } from "../../src/cli/flag-names.ts";
import { commandSurface } from "../release/flags.ts";
import { syntagma } from "../support/cli.ts";
import { errorOf } from "../support/errors.ts";
import { ROOT } from "../support/pages.ts";

const WORDS = ["The", "owl", "hunts", "."];
const TAGGED = WORDS.map((word, i) => [word, ["DT", "NN", "VBZ", "."][i]] as const);
const TREE = s.Tree.fromString("(S (NP (DT the) (NN owl)) (VP (VBZ hunts)))");
const CORPORA = join(ROOT, "examples/corpora");

describe("a misspelt option", () => {
  const calls: [option: string, call: (options: object) => unknown][] = [
    ["substitutionCost", (options) => s.editDistance("a", "b", options)],
    ["transpositions", (options) => s.editDistance("a", "b", options)],
    ["rootLabel", (options) => new s.RegexpParser("NP: {<NN>}", options)],
    ["rootLabel", (options) => s.chunk(TAGGED, options)],
    ["binary", (options) => s.neChunk(TAGGED, options)],
    ["maxStates", (options) => new s.ChunkRule("<NN>", "", options)],
    ["tagset", (options) => s.posTag(WORDS, options)],
    ["stages", (options) => s.annotate("Owls hunt.", options)],
    ["preserveLine", (options) => s.wordTokenize("Owls hunt.", options)],
    ["discardEmpty", (options) => s.regexpTokenize("a b", "\\w", options)],
    ["convertParentheses", (options) => new s.TreebankWordTokenizer().tokenize("a", options)],
    ["removeEmptyTopBracketing", (options) => s.Tree.fromString("(S a)", options)],
    ["horzMarkov", (options) => TREE.chomskyNormalForm(options)],
    ["backoff", (options) => s.UnigramTagger.train([TAGGED], options)],
    ["affixLength", (options) => s.AffixTagger.train([TAGGED], options)],
    ["beamSize", (options) => s.TreebankParser.train([TREE], options)],
    ["padLeft", (options) => s.bigrams(WORDS, options)],
    ["windowSize", (options) => s.BigramCollocationFinder.fromWords(WORDS, options)],
    ["toLowercase", (options) => new s.PorterStemmer().stem("Owls", options)],
    ["typeCheck", (options) => s.Expression.fromString("p", options)],
    ["chunkTypes", (options) => s.formatCorpus([TAGGED], "conll", options)],
    ["tagColumn", (options) => openCorpus(join(CORPORA, "farm.conllu"), options)],
    ["fileids", (options) => new TaggedCorpusReader(CORPORA, ["test.tagged"]).words(options)],
    ["envVars", (options) => findBinary("node", options)],
  ];

  test.each(calls)("%s gets its right spelling", (option, call) => {
    const snake = option.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    for (const key of new Set([snake, option.toLowerCase(), option.toUpperCase()])) {
      if (key === option) continue;
      expect(errorOf(() => call({ [key]: true })).message).toBe(`There is no option "${key}". Write "${option}".`);
    }
  });

  test.each(calls)("is told from a key that has nothing to do with %s", (option, call) => {
    expect(() => call({ my_own_key: 1, [`_${option}`]: 1 })).not.toThrow();
  });

  test("is harmless beside the right spelling", () => {
    expect(s.editDistance("a", "b", { substitution_cost: 9, substitutionCost: 2 } as object)).toBe(2);
  });
});

test.each([s.posTag, s.chunk, s.neChunk, s.wordTokenize, s.sentTokenize])("$name is for English only", (call) => {
  const input = call === s.posTag ? WORDS : call.name.endsWith("Tokenize") ? "Owls hunt." : TAGGED;
  const run = (options: object) => call(input as never, options);
  for (const key of ["lang", "language"]) {
    expect(errorOf(() => run({ [key]: "de" })).message).toContain("English only");
    expect(run({ [key]: "eng" })).toEqual(run({}));
  }
});

describe("the index that map passes", () => {
  const cases: [name: string, call: (item: never) => unknown, item: unknown][] = [
    ["posTag", s.posTag, WORDS],
    ["chunk", s.chunk, TAGGED],
    ["neChunk", s.neChunk, TAGGED],
    ["lemmatize", s.lemmatize, "mice"],
    ["annotate", s.annotate, "Owls hunt."],
    ["parseSentence", s.parseSentence, "Owls hunt."],
    ["wordTokenize", s.wordTokenize, "Owls hunt."],
    ["sentTokenize", s.sentTokenize, "Owls hunt."],
    ["lineTokenize", s.lineTokenize, "a\nb"],
    ["bigrams", s.bigrams, WORDS],
    ["strToTuple", s.strToTuple, "owl/NN"],
    ["tupleToStr", s.tupleToStr, TAGGED[0]],
    ["tagStrToTree", s.tagStrToTree, "[ owl/NN ]"],
    ["conllStrToTree", s.conllStrToTree, "owl NN B-NP"],
    ["treeToConllStr", s.treeToConllStr, s.tagStrToTree("[ owl/NN ]")],
    ["parseCorpus", s.parseCorpus, "the/DT owl/NN"],
    ["Tree.fromString", s.Tree.fromString, "(S a)"],
    ["Expression.fromString", s.Expression.fromString, "p & q"],
    ["RegexpChunkRule.fromString", s.RegexpChunkRule.fromString, "{<NN>}"],
    ["deserializeModel", s.deserializeModel, s.serializeModel(new s.DefaultTagger("NN"))],
  ];

  test.each(cases)("means nothing to %s", (_, call, item) => {
    expect(([item, item] as never[]).map(call)).toEqual([call(item as never), call(item as never)]);
  });

  test("is not confused with a number to which NLTK gives a meaning", () => {
    expect(errorOf(() => s.everygrams(WORDS, 2 as never)).message).toContain("{ minLen, maxLen");
  });
});

describe("sentences in the place of words", () => {
  test.each(["The dog barks. It ran.", "The dog barks.", 'Stop! "Who goes there?" Nobody knew.', "I saw it (twice)."])(
    "are refused: %s",
    (text) => {
      for (const call of [s.posTag, s.parseSentence]) {
        expect(errorOf(() => call(s.sentTokenize(text))).message).toContain("but got sentences");
      }
    },
  );

  test.each([[["New York", "sleeps", "."]], [["New York", "Cape Town"]], [["Moss & Co.", "10 a.m."]], [[". . ."]]])(
    "are told from words with spaces: %j",
    (words) => expect(s.untag(s.posTag(words))).toEqual(words),
  );
});

test("a tree prints a feature structure as a leaf", () => {
  const leaf = s.FeatStruct.fromString("[w=hi]");
  const tree = new s.Tree("X", [leaf]);
  expect(String(tree)).toBe("(X [w='hi'])");
  expect(tree.leaves()).toEqual([leaf]);
  expect(tree.prettyPrint()).toContain("[w='hi']");
});

describe("a message names", () => {
  test("the option in the library, and the flag on the command line", async () => {
    const parser = new s.ChartParser(s.CFG.fromString("S -> S S | 'a'"), { maxChartSize: 1 });
    expect(errorOf(() => parser.parse(["a", "a", "a"])).message).toMatch(/raise maxChartSize\.$/);
    const argv = ["parse", "--grammar", join(ROOT, "examples/grammars/owls.cfg"), "--max-chart-size", "1"];
    expect((await syntagma(argv, { stdin: "I saw the owl" })).stderr).toContain("or raise --max-chart-size.");
  });

  test("only flags that exist", async () => {
    const flags = new Set((await commandSurface()).flatMap((line) => line.match(/--[\w-]+/) ?? []));
    expect([...FLAG_NAMES.values()].filter((flag) => !flags.has(flag))).toEqual([]);
  });

  test("the user's own text as it is", () => {
    const message = 'maxTrees.txt: "a maxTrees b" in my/maxTrees is too long. Set the option depth, or raise maxTrees.';
    expect(withFlagNames(message)).toBe(message.replace(/Set.*/, "Set --depth, or raise --max-trees."));
  });
});
