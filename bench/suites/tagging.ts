import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { annotate, PerceptronTagger, posTag, posTagSents, sentTokenize, wordTokenize } from "syntagma";
import { loadCorpus } from "syntagma/corpus";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { type UdToken, udSentences } from "../../training/dependencies.ts";
import { wordAccuracy } from "../../training/word-accuracy.ts";
import { time, timeNltk, timeNode } from "../measure.ts";
import { timeOpenNlp } from "../opennlp.ts";
import type { Row } from "../row.ts";
import { readSpeeches } from "../speeches.ts";

const wink = winkNLP(model, ["sbd", "pos"]);
const textOf = (tokens: UdToken[]) => tokens.map(({ word, spaceAfter }) => word + (spaceAfter ? " " : "")).join("");
const tagsOf = (sentences: (readonly [string, string])[][]) => sentences.map((one) => one.map(([, tag]) => tag));

/** The accuracy of a tool that makes its own tokens, on those that are the gold ones. */
function uposAccuracy(gold: UdToken[][], tag: (text: string) => [word: string, upos: string][]): number {
  const bySpan = (tokens: [string, string][]) => {
    const spans = new Map<string, string>();
    let start = 0;
    for (const [word, upos] of tokens) {
      const { length } = word.trim();
      spans.set(`${start}+${length}`, upos);
      start += length;
    }
    return spans;
  };
  const verdicts = gold.flatMap((tokens) => {
    const found = bySpan(tag(textOf(tokens)));
    const wanted = bySpan(tokens.map(({ word, upos }) => [word, upos]));
    return [...wanted].filter(([span]) => found.has(span)).map(([span, upos]) => found.get(span) === upos);
  });
  return (100 * verdicts.filter(Boolean).length) / verdicts.length;
}

function* accuracy(): Generator<Row> {
  const gold = udSentences("ewt", "test");
  const sentences = gold.map((tokens) => tokens.map(({ word }) => word));
  yield {
    measure: "Word accuracy, EWT test",
    unit: "%",
    ours: wordAccuracy(gold, tagsOf(posTagSents(sentences))),
    peers: { NLTK: wordAccuracy(gold, tagsOf(nltk("result = nltk.pos_tag_sents(data)", sentences))) },
  };
  const byWink = uposAccuracy(gold, (text) => {
    const tokens = wink.readDoc(text).tokens();
    const tags = tokens.out(wink.its.pos) as string[];
    return tokens.out().map((word, i) => [word, tags[i]!]);
  });
  yield {
    measure: "UPOS accuracy on the tokens that match, EWT test",
    unit: "%",
    ours: uposAccuracy(gold, (text) => posTag(wordTokenize(text), { tagset: "upos" })),
    peers: { "wink-nlp": byWink },
  };
}

function* speed(): Generator<Row> {
  const speeches = readSpeeches();
  const other = udSentences("ewt", "train").map(textOf);
  const tokens = speeches.reduce((sum, speech) => sum + wordTokenize(speech).length, 0);
  // One run each: a second would find every word already in both tools' caches.
  const rate = (job: (text: string) => unknown) => {
    for (let i = 0; i < other.length; i += 200) job(other.slice(i, i + 200).join(" "));
    return tokens / time(() => speeches.forEach((speech) => void job(speech)), 1);
  };
  const byNltk = timeNltk(
    `tagger = nltk.tag.PerceptronTagger()
job = lambda text: [tagger.tag(nltk.word_tokenize(one, preserve_line=True)) for one in nltk.sent_tokenize(text)]
job(data["other"])`,
    'for speech in data["speeches"]: job(speech)',
    { speeches, other: other.slice(0, 200).join(" ") },
  );
  const peers = {
    "wink-nlp": rate((text) => wink.readDoc(text).tokens().out(wink.its.pos)),
    NLTK: tokens / byNltk.seconds,
  };
  const unit = "tokens/s";
  const ours = rate((text) => posTagSents(sentTokenize(text).map((sentence) => wordTokenize(sentence))));
  yield { measure: "Raw text to tags, State of the Union", unit, ours, peers };
  const again = rate((text) => annotate(text, { stages: ["tag"] }));
  yield { measure: "The same by `annotate`, with offsets and its words cached", unit, ours: again, peers };
}

function* startUp(): Generator<Row> {
  const sentence = JSON.stringify("My dog also likes eating sausage.");
  const ours = `const { posTag, wordTokenize } = await import("syntagma"); posTag(wordTokenize(${sentence}));`;
  const theirs = `const nlp = (await import("wink-nlp")).default((await import("wink-eng-lite-web-model")).default, ["sbd", "pos"]);
nlp.readDoc(${sentence}).tokens().out(nlp.its.pos);`;
  const python = `nltk.pos_tag(nltk.word_tokenize(${sentence}))`;
  const seconds = (script: string) =>
    time(() => execFileSync(process.execPath, ["--input-type=module", "--eval", script]), 9);
  yield {
    measure: "New process to first tagged sentence",
    unit: "s",
    ours: seconds(ours),
    peers: { "wink-nlp": seconds(theirs), NLTK: time(() => timeNltk("", python)) },
  };
  yield {
    measure: "Peak memory of that process",
    unit: "MB",
    ours: timeNode("", ours).megabytes,
    peers: { "wink-nlp": timeNode("", theirs).megabytes, NLTK: timeNltk("", python).megabytes },
  };
  const sizes = ["tagger", "upos"].map((name) => gzipSync(readFileSync(`models/english-${name}.model`)).length);
  yield { measure: "The two models, gzipped", unit: "MB", ours: (sizes[0]! + sizes[1]!) / 1e6 };
}

async function* training(): AsyncGenerator<Row> {
  const corpus = loadCorpus("conll2000", { paths: [dataPath("nltk_data")] });
  const train = corpus.taggedSents("train.txt").toArray();
  const test = corpus.taggedSents("test.txt").toArray();
  const byNltk = timeNltk<number>(
    `train, test = [[[tuple(token) for token in one] for one in part] for part in data]
tagger = nltk.tag.PerceptronTagger(load=False)`,
    "tagger.train(train, nr_iter=5)",
    [train, test],
    "result = tagger.accuracy(test)",
  );
  const byOpenNlp = await timeOpenNlp(train, test);
  PerceptronTagger.train(udSentences("gum", "train").map((one) => one.map(({ word, tag }) => [word, tag] as const)));
  yield {
    measure: "Training on CoNLL-2000, 5 passes",
    unit: "s",
    ours: time(() => PerceptronTagger.train(train)),
    peers: { NLTK: byNltk.seconds, OpenNLP: byOpenNlp.seconds },
  };
  yield {
    measure: "Tag accuracy of that tagger, CoNLL-2000 test",
    unit: "%",
    ours: 100 * PerceptronTagger.train(train).accuracy(test),
    peers: { NLTK: 100 * byNltk.result, OpenNLP: 100 * byOpenNlp.accuracy },
  };
}

export default async function* tagging(): AsyncGenerator<Row> {
  yield* speed();
  yield* accuracy();
  yield* startUp();
  yield* training();
}
