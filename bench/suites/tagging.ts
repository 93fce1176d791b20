import { annotate, PerceptronTagger, posTagSents, sentTokenize, wordTokenize } from "syntagma";
import { loadCorpus } from "syntagma/corpus";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { dataPath } from "../../scripts/data.ts";
import { udSentences } from "../../training/dependencies.ts";
import { median, timeInTurns, timeNltk, timeNode } from "../measure.ts";
import { sizeRow } from "../model-size.ts";
import { timeOpenNlp } from "../opennlp.ts";
import type { Row } from "../row.ts";
import { readSpeeches, warmUpTexts } from "../speeches.ts";

const wink = winkNLP(model, ["sbd", "pos"]);

function* speed(): Generator<Row> {
  const speeches = readSpeeches();
  const warmUp = warmUpTexts();
  const tokens = speeches.reduce((sum, speech) => sum + wordTokenize(speech).length, 0);
  const byNltk = timeNltk(
    `tagger = nltk.tag.PerceptronTagger()
job = lambda text: [tagger.tag(nltk.word_tokenize(one, preserve_line=True)) for one in nltk.sent_tokenize(text)]
job(data["other"])`,
    'for speech in data["speeches"]: job(speech)',
    { speeches, other: warmUp[0] },
  );
  const byWink = (text: string) => wink.readDoc(text).tokens().out(wink.its.pos);
  const byAnnotate = (text: string) => annotate(text, { stages: ["tag"] });
  const bySteps = (text: string) => posTagSents(sentTokenize(text).map((sentence) => wordTokenize(sentence)));
  for (const job of [byWink, byAnnotate, bySteps]) for (const text of warmUp) job(text);
  for (const [measure, job] of [
    ["Raw text to tags by `annotate`, State of the Union, first pass", byAnnotate],
    ["The same, second pass", byAnnotate],
    ["The same by `sentTokenize`, `wordTokenize` and `posTagSents`, third pass", bySteps],
  ] as const) {
    const [ours, theirs] = timeInTurns(speeches, job, byWink);
    const peers = { "wink-nlp": tokens / theirs, NLTK: tokens / byNltk.seconds };
    yield { measure, unit: "tokens/s", ours: tokens / ours, peers };
  }
}

function* startUp(): Generator<Row> {
  const sentence = JSON.stringify("My dog also likes eating sausage.");
  const ours = `const { posTag, wordTokenize } = await import("syntagma"); posTag(wordTokenize(${sentence}));`;
  const theirs = `const nlp = (await import("wink-nlp")).default((await import("wink-eng-lite-web-model")).default, ["sbd", "pos"]);
nlp.readDoc(${sentence}).tokens().out(nlp.its.pos);`;
  const python = `nltk.pos_tag(nltk.word_tokenize(${sentence}))`;
  const node = (script: string) => [process.execPath, "--input-type=module", "--eval", script];
  const commands = [node(ours), node(theirs), ["/usr/bin/python3", "-c", `import nltk; ${python}`], node("0")];
  // They take turns, and start from a small process: forking this large one would add to every time.
  const { result: times } = timeNode<number[][]>(
    'import { execFileSync } from "node:child_process";',
    `result = data.commands.map(() => []);
for (let run = 0; run < 15; run++) data.commands.forEach(([program, ...args], i) => {
  const start = performance.now();
  execFileSync(program, args, { env: { NLTK_DATA: data.nltkData } });
  result[i].push((performance.now() - start) / 1000);
});`,
    { commands, nltkData: dataPath("nltk_data") },
  );
  const [seconds, ofWink, ofNltk, ofNode] = times.map(median) as [number, number, number, number];
  const measure = "New process to first tagged sentence";
  yield { measure, unit: "s", ours: seconds, peers: { "wink-nlp": ofWink, NLTK: ofNltk } };
  yield { measure: "Of which Node's own start", unit: "s", ours: ofNode };
  yield {
    measure: "Peak memory of that process",
    unit: "MB",
    ours: timeNode("", ours).megabytes,
    peers: { "wink-nlp": timeNode("", theirs).megabytes, NLTK: timeNltk("", python).megabytes },
  };
  yield sizeRow("The two models, gzipped", ["tagger", "upos"]);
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
  const other = udSentences("gum", "train").map((tokens) => tokens.map(({ word, tag }) => [word, tag]));
  const ours = timeNode(
    'import { PerceptronTagger } from "syntagma"; PerceptronTagger.train(data.other);',
    "PerceptronTagger.train(data.train);",
    { train, other },
  );
  yield {
    measure: "Training on CoNLL-2000, 5 passes",
    unit: "s",
    ours: ours.seconds,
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
  yield* startUp();
  yield* training();
}
