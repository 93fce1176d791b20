import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { openCorpus } from "syntagma/corpus";
import { parseCorpus, taggedTokensOf } from "syntagma/formats";
import {
  BigramTagger,
  BrillTagger,
  BrillTaggerTrainer,
  DefaultTagger,
  fntbl37,
  HiddenMarkovModelTagger,
  PerceptronTagger,
  TrigramTagger,
  UnigramTagger,
  untag,
} from "syntagma/tag";
import { dataPath } from "../../scripts/data.ts";
import { time, timeNltk, timeNode } from "../measure.ts";
import type { Row, Suite } from "../row.ts";

type Corpus = ReturnType<typeof taggedTokensOf>[];
type Split = { readonly train: Corpus; readonly test: Corpus };

/** TnT is slow, so both HMM taggers are scored and timed on this many of the test sentences. */
const TNT_SENTENCES = 300;

const TREEBANKS = { Greek: "greek-gud/el_gud", French: "french-rhapsodie/fr_rhapsodie" };

const NLTK_SETUP = `from nltk.tag import *
train, test = ([[tuple(token) for token in sentence] for sentence in data.pop(part)] for part in ("train", "test"))`;

const read = (...path: string[]): Corpus => parseCorpus(readFileSync(dataPath(...path), "utf8")).map(taggedTokensOf);
const wordCount = (corpus: Corpus): number => corpus.flat().length;

const unigram = (corpus: Corpus) => UnigramTagger.train(corpus, { backoff: new DefaultTagger("NN") });
const brill = (corpus: Corpus) => new BrillTaggerTrainer(unigram(corpus), fntbl37()).train(corpus);
const trigram = (corpus: Corpus) =>
  TrigramTagger.train(corpus, { backoff: BigramTagger.train(corpus, { backoff: unigram(corpus) }) });

function ngramRow(split: Split): Row {
  trigram(split.test);
  const job =
    "TrigramTagger(train, backoff=BigramTagger(train, backoff=UnigramTagger(train, backoff=DefaultTagger('NN'))))";
  const peers = { NLTK: timeNltk(NLTK_SETUP, job, split).seconds };
  return { measure: "Training a trigram backoff chain", unit: "s", ours: time(() => trigram(split.train), 5), peers };
}

/** Each side trains in a process of its own, whose peak memory includes the runtime and the corpus. */
function* brillRows(split: Split): Generator<Row> {
  const ours = timeNode<string[]>(
    `import { BrillTaggerTrainer, DefaultTagger, fntbl37, UnigramTagger } from "syntagma/tag";
const trainer = new BrillTaggerTrainer(UnigramTagger.train(data.train, { backoff: new DefaultTagger("NN") }), fntbl37());
trainer.train(data.test.slice(0, 500), { maxRules: 50 });`,
    "result = trainer.train(data.train, { maxRules: 200 }).rules().map(String);",
    split,
  );
  const theirs = timeNltk<{ rules: string[]; training: number; tagging: number }>(
    `${NLTK_SETUP}
from nltk.tag.brill import fntbl37
trainer = BrillTaggerTrainer(UnigramTagger(train, backoff=DefaultTagger("NN")), fntbl37(), deterministic=True)
words = [untag(sentence) for sentence in test]`,
    `start = time.perf_counter()
tagger = trainer.train(train, max_rules=200)
trained = time.perf_counter()
tagger.tag_sents(words)
result = dict(training=trained - start, tagging=time.perf_counter() - trained, rules=[str(rule) for rule in tagger.rules()])`,
    split,
  );
  const { rules, training, tagging } = theirs.result;
  if (!isDeepStrictEqual(ours.result, rules)) throw new Error("The two Brill trainers learnt different rules.");
  yield {
    measure: "Brill training, fntbl37, the same 200 rules",
    unit: "s",
    ours: ours.seconds,
    peers: { NLTK: training },
  };
  yield { measure: "Brill training, peak memory", unit: "MB", ours: ours.megabytes, peers: { NLTK: theirs.megabytes } };

  const tagger = brill(split.train);
  tagger.tagSents(split.train.map(untag));
  const words = split.test.map(untag);
  const rate = (seconds: number) => wordCount(split.test) / seconds;
  // A new tagger each time, as one remembers the words that it has met.
  const seconds = time(() => new BrillTagger(tagger.initialTagger, tagger.rules()).tagSents(words), 5);
  yield { measure: "Brill tagging", unit: "tokens/s", ours: rate(seconds), peers: { NLTK: rate(tagging) } };
}

/** NLTK's TnT has no model of unknown words, so it is lent a suffix tagger for them. */
function* hmmRows({ train, test }: Split): Generator<Row> {
  const gold = test.slice(0, TNT_SENTENCES);
  const theirs = timeNltk<number>(
    `${NLTK_SETUP}
tagger = TnT(unk=AffixTagger(train, backoff=DefaultTagger("NN")), Trained=True, C=True)
tagger.train(train)`,
    "result = tagger.accuracy(test)",
    { train, test: gold },
  );
  const tagger = HiddenMarkovModelTagger.train(train);
  tagger.accuracy(test.slice(TNT_SENTENCES));
  const rate = (seconds: number) => wordCount(gold) / seconds;
  const subset = `first ${TNT_SENTENCES} test sentences`;
  const ours = rate(time(() => tagger.accuracy(gold), 1));
  yield { measure: `HMM tagging, ${subset}`, unit: "tokens/s", ours, peers: { "NLTK TnT": rate(theirs.seconds) } };
  yield {
    measure: `HMM accuracy, ${subset}`,
    unit: "%",
    ours: 100 * tagger.accuracy(gold),
    peers: { "NLTK TnT": 100 * theirs.result },
  };
}

/** Brown is large enough that a tenth of it still gives 200 rules, so both Brill runs learn as many. */
function* scalingRows(conll: Corpus): Generator<Row> {
  const brown = [...openCorpus(dataPath("nltk_data", "corpora", "brown.zip")).taggedSents()];
  const jobs = [
    ["Brill", brill, "Brown", brown],
    ["N-gram", trigram, "Brown", brown],
    ["HMM", (corpus: Corpus) => HiddenMarkovModelTagger.train(corpus), "Brown", brown],
    ["Perceptron", (corpus: Corpus) => PerceptronTagger.train(corpus, { iterations: 1 }), "CoNLL-2000", conll],
  ] as const;
  for (const [name, train, title, whole] of jobs) {
    const tenth = whole.filter((_, i) => i % 10 === 0);
    train(tenth);
    const ours = time(() => train(whole), 1) / time(() => train(tenth));
    yield { measure: `${name} training time, all of ${title} over a tenth of it`, unit: "×", ours };
  }
}

function perceptronRow(language: string, prefix: string): Row {
  const [train, test] = ["train", "test"].map((part) => read("other-languages", `${prefix}-ud-${part}.conllu`)) as [
    Corpus,
    Corpus,
  ];
  const theirs = timeNltk<number>(
    `${NLTK_SETUP}\nimport random\nrandom.seed(0)\ntagger = PerceptronTagger(load=False)`,
    "tagger.train(train, nr_iter=5)\nresult = tagger.accuracy(test)",
    { train, test },
  );
  const ours = 100 * PerceptronTagger.train(train).accuracy(test);
  return { measure: `Perceptron accuracy, ${language}`, unit: "%", ours, peers: { NLTK: 100 * theirs.result } };
}

const suite: Suite = function* () {
  const [train, test] = ["train.txt", "test.txt"].map((file) => read("nltk_data", "corpora", "conll2000", file)) as [
    Corpus,
    Corpus,
  ];
  yield ngramRow({ train, test });
  yield* brillRows({ train, test });
  yield* hmmRows({ train, test });
  yield* scalingRows(train);
  for (const [language, prefix] of Object.entries(TREEBANKS)) yield perceptronRow(language, prefix);
};

export default suite;
