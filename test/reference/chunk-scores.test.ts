import { readFileSync } from "node:fs";
import { ChunkScore, conllEval, conllStrToTree, PerceptronChunker, RegexpParser, TaggerChunker } from "syntagma/chunk";
import { chunk, neChunk, posTag } from "syntagma/english";
import { chunkTreeOf, parseCorpus } from "syntagma/formats";
import { BigramTagger, UnigramTagger } from "syntagma/tag";
import { describe, expect, it } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { syntagma } from "../support/cli.ts";

const read = (...path: string[]) => readFileSync(dataPath(...path), "utf8");
const conll2000 = (file: string, chunkTypes?: string[]) =>
  read("nltk_data", "corpora", "conll2000", file)
    .trim()
    .split("\n\n")
    .map((block) => conllStrToTree(block, { chunkTypes }));

describe("the report of the CoNLL-2000 scorer", () => {
  const expected = read("conlleval", "result.txt").replaceAll("\r", "").trimEnd();

  it("comes from the library", () => {
    expect(conllEval(read("conlleval", "output.txt")).formatConllEval()).toBe(expected);
  });

  it("comes from the command line", async () => {
    const file = dataPath("conlleval", "output.txt");
    expect((await syntagma(["evaluate", file, "--predicted", file, "--conlleval"])).stdout.trimEnd()).toBe(expected);
  });
});

it("the NLTK book's chunkers score as they do in NLTK", () => {
  const grammar = "NP: {<[CDJNP].*>+}";
  const expected = nltk<number[][]>(
    `from nltk.corpus import conll2000
train, test = (list(conll2000.chunked_sents(name, chunk_types=["NP"])) for name in ("train.txt", "test.txt"))
pairs = [[(tag, iob) for _, tag, iob in nltk.chunk.tree2conlltags(tree)] for tree in train]
class Chunker(nltk.ChunkParserI):
    def __init__(self, tagger): self.tagger = tagger
    def parse(self, tokens):
        found = self.tagger.tag([tag for _, tag in tokens])
        return nltk.chunk.conlltags2tree([(*token, iob) for token, (_, iob) in zip(tokens, found)])
chunkers = [nltk.RegexpParser(data), Chunker(nltk.UnigramTagger(pairs)), Chunker(nltk.BigramTagger(pairs))]
result = [[s.accuracy(), s.precision(), s.recall(), len(s.missed()), len(s.incorrect())] for s in (c.accuracy(test) for c in chunkers)]`,
    grammar,
  );
  const [train, test] = [conll2000("train.txt", ["NP"]), conll2000("test.txt", ["NP"])];
  const scores = [
    new RegexpParser(grammar),
    TaggerChunker.train(train, (pairs) => UnigramTagger.train(pairs)),
    TaggerChunker.train(train, (pairs) => BigramTagger.train(pairs)),
  ].map((chunker) => chunker.accuracy(test));
  expect(scores.map((s) => [s.accuracy(), s.precision(), s.recall(), s.missed().length, s.incorrect().length])).toEqual(
    expected,
  );
});

describe("accuracy on unseen text", () => {
  const fromWords = (find: typeof chunk, gold: ReturnType<typeof chunk>[]) => {
    const score = new ChunkScore();
    for (const tree of gold) score.score(tree, find(posTag(tree.leaves().map(([word]) => word))));
    return score.fMeasure();
  };

  it("of a perceptron trained on CoNLL-2000", () => {
    expect(PerceptronChunker.train(conll2000("train.txt")).accuracy(conll2000("test.txt")).fMeasure()).toBeGreaterThan(
      0.945,
    );
  });

  it("of the bundled chunker", () => {
    expect(fromWords(chunk, conll2000("test.txt"))).toBeGreaterThan(0.923);
  });

  it("of the bundled entity model", () => {
    const gold = parseCorpus(read("english", "entities", "uner-ewt", "test.iob2")).map(chunkTreeOf);
    expect(fromWords(neChunk, gold)).toBeGreaterThan(0.793);
  });
});
