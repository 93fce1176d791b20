import { annotate, lemmatize } from "syntagma/english";
import { expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";

test.each([
  ["irregular forms", "geese/NNS went/VBD better/JJR better/RBR was/VBD n’t/RB", "goose go good well be not"],
  [
    "one word under several tags",
    "saw/VBD saw/NN leaves/NNS leaves/VBZ meeting/NN meeting/VBG",
    "see saw leaf leave meeting meet",
  ],
  [
    "made-up words",
    "blorfs/NNS zorped/VBD glimming/VBG snurries/NNS frobnicating/VBG glunkiest/JJS",
    "blorf zorp glim snurry frobnicate glunky",
  ],
  [
    "universal tags and WordNet's letters",
    "mice/NOUN running/VERB running/v running/n best/a is/AUX",
    "mouse run run running good be",
  ],
  [
    "no tag, or one that is nearly right",
    "corpora are went/VBN mice/NN found/VB anthem",
    "corpus be go mouse found anthem",
  ],
  ["new words that only look inflected", "shred/v embed/v bling vlogged/v", "shred embed bling vlog"],
  [
    "capitals",
    "The/DT Owls/NNS HOPING/VBG Americans/NNPS Zorblax/NNP DVDs/NNS I/PRP",
    "the owl hope American Zorblax DVD I",
  ],
  [
    "what has no inflection",
    "news/NN glass/n 3.5/CD ./. constructor/NN __proto__/NN",
    "news glass 3.5 . constructor __proto__",
  ],
])("lemmatize: %s", (_, tokens, lemmas) => {
  const pairs = tokens.split(" ").map((token) => token.split("/"));
  expect(pairs.map(([word, tag]) => lemmatize(word!, tag)).join(" ")).toBe(lemmas);
});

test("annotate and CoNLL-U have lemmas", async () => {
  const text = "The mice were running.";
  expect(annotate(text, { stages: ["lemma"] })[0]!.tokens.map(({ lemma }) => lemma)).toEqual([
    "the",
    "mouse",
    "be",
    "run",
    ".",
  ]);
  const { stdout } = await syntagma(["annotate", "--stages", "lemma", "--format", "conllu"], { stdin: text });
  expect(stdout).toContain("2\tmice\tmouse\t");
});
