import { annotate, lemmatize } from "syntagma/english";
import { describe, expect, test } from "vitest";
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
    "WordNet's base forms",
    "irises/NNS panicked/VBD mimicking/VBG bivouacked/v stared/VBD singed/VBD pelt/v waltzed smoothies/NNS pollen/n",
    "iris panic mimic bivouac stare singe pelt waltz smoothie pollen",
  ],
  [
    "WordNet's irregular forms, and the regular ones beside them",
    "colossi/NNS octopuses/NNS mothers-in-law/NNS shod/VBN foreknew/VBD pummelled/VBD pummeled/VBD bid/VBD drowsier/a",
    "colossus octopus mother-in-law shoe foreknow pummel pummel bid drowsy",
  ],
  ["plurals without a singular", "secateurs/NNS innards/NNS Alps/NNPS Andes/NNPS", "secateurs innards Alps Andes"],
  ["words that always have a capital", "Togolese/JJ peruvian/JJ Peruvians/NNS", "Togolese Peruvian Peruvian"],
  [
    "typography",
    "ﬁles/NNS oﬄoaded/VBD Oﬃce/NNP ｍｉｃｅ/NNS 𝐫𝐚𝐧/VBD co\u00adoperated/VBD cafe\u0301s/NNS x²/NN ½/CD \u200b/SYM",
    "file offload Office mouse run cooperate caf\u00e9 x² ½ \u200b",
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

describe("in a sentence", () => {
  /** The lemma of the word marked with "*", with the tags given, so that no tagger has a part in it. */
  function lemmaOfMarked(sentence: string): string | undefined {
    const tokens = sentence.split(" ").map((token) => token.replace("*", "").split("/") as [string, string]);
    const words = tokens.map(([word]) => word).join(" ");
    const [annotated] = annotate(words, { input: "tokens", stages: ["lemma"], use: { tag: { tag: () => tokens } } });
    return annotated!.tokens[sentence.split(" ").findIndex((token) => token.startsWith("*"))]!.lemma;
  }

  test.each([
    ["be", "She/PRP *'s/VBZ ill/JJ"],
    ["be", "It/PRP *’s/VBZ made/VBN of/IN wood/NN"],
    ["be", "He/PRP *'s/VBZ called/VBN Tom/NNP"],
    ["be", "It/PRP *'s/VBZ cleaned/VBN every/DT day/NN"],
    ["be", "It/PRP *'s/VBZ eaten/VBN raw/JJ"],
    ["be", "He/PRP *'s/VBZ said/VBN to/TO be/VB rich/JJ"],
    ["be", "What/WP *'s/VBZ it/PRP like/VB"],
    ["be", "That/DT *'s/POS fine/JJ"],
    ["have", "She/PRP *'s/VBZ never/RB been/VBN ill/JJ"],
    ["have", "Tom/NNP *'s/POS got/VBD flu/NN"],
    ["have", "It/PRP *'s/VBZ used/VBN up/RP the/DT ink/NN"],
    ["have", "The/DT bus/NN *'s/VBZ arrived/VBN"],
    ["have", "She/PRP *'s/VBZ eaten/VBN"],
    ["have", "Where/WRB *'s/VBZ the/DT cat/NN gone/VBN"],
    ["have", "What/WP *'s/VBZ he/PRP bought/VBN"],
    ["do", "Where/WRB *'s/VBZ your/PRP$ aunt/NN live/VB"],
    ["do", "How/WRB *'s/VBZ that/DT sound/NN"],
    ["we", "Let/VB *'s/VBZ go/VB"],
    ["'s", "Melville/NNP *'s/POS The/DT Whale/NNP"],
    ["'s", "the/DT dog/NN *'s/POS broken/VBN leg/NN"],
    ["would", "I/PRP *'d/VBD gladly/RB help/VB"],
    ["would", "I/PRP *'d/VBD rather/RB not/RB"],
    ["would", "Who/WP *'d/VBD want/VB that/DT"],
    ["would", "How/WRB *'d/MD you/PRP like/VB to/TO come/VB"],
    ["would", "What/WP *'d/MD you/PRP do/VB if/IN it/PRP rained/VBD"],
    ["have", "They/PRP *'d/MD already/RB left/VBD"],
    ["have", "You/PRP *'d/MD better/RBR go/VB"],
    ["have", "I/PRP *'d/MD no/DT idea/NN"],
    ["have", "Where/WRB *'d/MD she/PRP been/VBN"],
    ["do", "Where/WRB *'d/MD the/DT dog/NN go/VB"],
    ["be", "It/PRP *ai/VBZ n't/RB so/RB"],
    ["have", "I/PRP *ai/VBP n't/RB seen/VBN it/PRP"],
    ["shall", "I/PRP *sha/NN n't/RB"],
    ["of", "get/VB out/IN *ta/IN here/RB"],
    ["give", "*Gim/NNP me/PRP that/DT"],
    ["it", "*'T/NN is/VBZ late/JJ"],
    ["Motors", "General/NNP *Motors/NNPS fell/VBD"],
    ["Nations", "the/DT League/NNP of/IN *Nations/NNS failed/VBD"],
    ["Centers", "the/DT *Centers/NNS for/IN Disease/NNP Control/NNP warned/VBD"],
    ["Vikings", "the/DT Minnesota/NNP *Vikings/NNPS won/VBD"],
    ["American", "many/JJ African/NNP *Americans/NNPS voted/VBD"],
    ["Democrat", "Senate/NNP *Democrats/NNPS voted/VBD"],
    ["Senator", "*Senators/NNPS Lee/NNP and/CC Park/NNP"],
    ["TV", "two/CD Sony/NNP *TVs/NNS broke/VBD"],
    ["resident", "*Residents/NNS of/IN Paris/NNP left/VBD"],
    ["share", "Google/NNP *Shares/NNS Fall/VBP"],
  ])("%s: %s", (lemma, sentence) => {
    expect(lemmaOfMarked(sentence)).toBe(lemma);
  });

  test.each([
    ["Let's go home.", "let we go home ."],
    ["She's been ill.", "she have be ill ."],
    ["Why'd they leave?", "why do they leave ?"],
    ["The United Nations met.", "the United Nations meet ."],
  ])("from the text %s", (text, lemmas) => {
    const [sentence] = annotate(text, { stages: ["lemma"] });
    expect(sentence!.tokens.map(({ lemma }) => lemma).join(" ")).toBe(lemmas);
  });

  test("freq counts the same lemmas", async () => {
    const { stdout } = await syntagma(["freq", "--by", "lemma", "--format", "csv"], { stdin: "She's had it." });
    expect(stdout).toContain("have,2");
  });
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
