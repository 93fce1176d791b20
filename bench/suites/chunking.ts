import { readFileSync } from "node:fs";
import { ChunkScore, type ChunkTree, PerceptronChunker, RegexpParser, TaggerChunker } from "syntagma/chunk";
import { annotate, chunk, neChunk, posTag } from "syntagma/english";
import { chunkTreeOf, parseCorpus } from "syntagma/formats";
import { BigramTagger, UnigramTagger } from "syntagma/tag";
import { wordTokenize } from "syntagma/tokenize";
import winkModel from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { dataPath } from "../../scripts/data.ts";
import { time, timeInTurns, timeNltk } from "../measure.ts";
import { sizeRow } from "../model-size.ts";
import type { Row, Suite } from "../row.ts";
import { readSpeeches, warmUpTexts } from "../speeches.ts";

const GRAMMAR = String.raw`
NP: {<DT|PRP\$>?<JJ.*>*<NN.*>+}
PP: {<IN><NP>}
VP: {<VB.*><NP|PP>*}`;

const trees = (...path: string[]): ChunkTree[] => parseCorpus(readFileSync(dataPath(...path), "utf8")).map(chunkTreeOf);

function rules(train: ChunkTree[], test: ChunkTree[]): Row {
  const sentences = train.map((tree) => tree.leaves());
  const tokens = sentences.flat().length;
  const parser = new RegexpParser(GRAMMAR);
  parser.accuracy(test);
  const ours = time(() => {
    for (const sentence of sentences) parser.parse(sentence);
  }, 9);
  const theirs = timeNltk(
    `parser = nltk.RegexpParser(data["grammar"])
sentences = [[tuple(token) for token in sentence] for sentence in data["sentences"]]`,
    "for sentence in sentences: parser.parse(sentence)",
    { grammar: GRAMMAR, sentences },
  );
  const measure = "Regexp chunking, three stages, CoNLL-2000 train";
  return { measure, unit: "tokens/s", ours: tokens / ours, peers: { NLTK: tokens / theirs.seconds } };
}

function* trained(train: ChunkTree[], test: ChunkTree[]): Generator<Row> {
  const bigram = TaggerChunker.train(train, (pairs) =>
    BigramTagger.train(pairs, { backoff: UnigramTagger.train(pairs) }),
  );
  yield { measure: "Bigram chunker, F1 on CoNLL-2000", unit: "%", ours: 100 * bigram.accuracy(test).fMeasure() };
  let chunker!: PerceptronChunker;
  const seconds = time(() => {
    chunker = PerceptronChunker.train(train);
  }, 1);
  yield {
    measure: "`PerceptronChunker`, F1 on CoNLL-2000",
    unit: "%",
    ours: 100 * chunker.accuracy(test).fMeasure(),
    peers: { "NCRF++ (published)": 95.06, "Flair (published)": 96.72 },
  };
  yield { measure: "`PerceptronChunker`, training on CoNLL-2000", unit: "s", ours: seconds };
}

function fromWords(measure: string, find: typeof chunk, gold: ChunkTree[]): Row {
  const score = new ChunkScore();
  for (const tree of gold) score.score(tree, find(posTag(tree.leaves().map(([word]) => word))));
  return { measure, unit: "%", ours: 100 * score.fMeasure() };
}

function* pipeline(): Generator<Row> {
  const speeches = readSpeeches();
  const tokens = speeches.reduce((sum, speech) => sum + wordTokenize(speech).length, 0);
  const wink = winkNLP(winkModel, ["sbd", "pos"]);
  const byWink = (text: string) => wink.readDoc(text).tokens().out(wink.its.pos);
  const byAnnotate = (text: string) => annotate(text, { stages: ["chunk", "entities"] });
  timeInTurns(warmUpTexts(), byAnnotate, byWink);
  for (const measure of [
    "Raw text to tags, chunks and entities, State of the Union, first pass",
    "The same, second pass",
  ]) {
    const [ours, theirs] = timeInTurns(speeches, byAnnotate, byWink);
    yield { measure, unit: "tokens/s", ours: tokens / ours, peers: { "wink-nlp, tags alone": tokens / theirs } };
  }
}

export default (function* () {
  yield* pipeline();
  const [train, test] = ["train.txt", "test.txt"].map((file) => trees("nltk_data", "corpora", "conll2000", file));
  yield rules(train!, test!);
  yield fromWords("Bundled chunker, F1 on CoNLL-2000 from words alone", chunk, test!);
  yield fromWords(
    "Bundled entity model, F1 on Universal NER's English",
    neChunk,
    trees("english", "entities", "uner-ewt", "test.iob2"),
  );
  yield sizeRow("Bundled chunker and entity model, gzipped", ["chunker", "entities"]);
  yield* trained(train!, test!);
} satisfies Suite);
