import natural from "natural";
import { LinearClassifier, NaiveBayesClassifier } from "syntagma/classify";
import { FreqDist } from "syntagma/probability";
import { PorterStemmer } from "syntagma/stem";
import {
  BigramAssocMeasures,
  BigramCollocationFinder,
  TrigramAssocMeasures,
  TrigramCollocationFinder,
} from "syntagma/text";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { nltk } from "../../scripts/python.ts";
import { udSentences } from "../../training/dependencies.ts";
import { time, timeNltk } from "../measure.ts";
import type { Row, Suite } from "../row.ts";
import { lemmaAccuracy, porterTest, REVIEWS_IN_PYTHON, reviewExamples } from "../word-tasks.ts";

const genesis = (file: string): string[] => nltk(`result = list(nltk.corpus.genesis.words("${file}.txt"))`);

function* stems(warmUp: readonly string[]): Generator<Row> {
  const { words, stems } = porterTest();
  for (const [mode, expected] of Object.entries(stems)) {
    const stemmer = new PorterStemmer({ mode: mode as keyof typeof stems });
    const right = words.filter((word, i) => stemmer.stem(word) === expected[i]).length;
    yield { measure: `Porter stems right, porter_test, ${mode}`, unit: "%", ours: (100 * right) / words.length };
  }
  const rate = (stemmer: { stem(word: string): string }): number => {
    for (const word of warmUp) stemmer.stem(word);
    return words.length / time(() => words.map((word) => stemmer.stem(word)), 5);
  };
  const { seconds } = timeNltk("stem = nltk.PorterStemmer().stem", "for word in data: stem(word)", words);
  yield {
    measure: "Porter stemming, porter_test",
    unit: "words/s",
    ours: rate(new PorterStemmer()),
    peers: { NLTK: words.length / seconds, natural: rate(natural.PorterStemmer) },
  };
}

/** wink-nlp cannot be given tokens. It reads them with spaces between, and is scored on those that it leaves whole. */
function winkLemmaAccuracy(): number {
  const nlp = winkNLP(model, ["sbd", "pos"]);
  const hits = udSentences("ewt", "test").flatMap((sentence) => {
    const tokens = nlp.readDoc(sentence.map(({ word }) => word).join(" ")).tokens();
    const lemmas = tokens.out(nlp.its.lemma as never) as string[];
    const found = new Map(placed(tokens.out()).map((place, i) => [place, lemmas[i]!.toLowerCase()]));
    return placed(sentence.map(({ word }) => word)).flatMap((place, i) =>
      found.has(place) ? [found.get(place) === sentence[i]!.lemma.toLowerCase()] : [],
    );
  });
  return (100 * hits.filter(Boolean).length) / hits.length;
}

/** Each word with its offset in the text without spaces, by which two tokenizations are matched. */
function placed(words: readonly string[]): string[] {
  let end = 0;
  return words.map((word) => {
    end += word.length;
    return `${end} ${word}`;
  });
}

function* counts(words: readonly string[], warmUp: readonly string[]): Generator<Row> {
  const jobs: [measure: string, job: (text: readonly string[]) => unknown, python: string][] = [
    ["Counting words, top 50", (text) => new FreqDist(text).mostCommon(50), "nltk.FreqDist(data).most_common(50)"],
    [
      "Bigram collocations by likelihood ratio, top 50",
      (text) => BigramCollocationFinder.fromWords(text).nbest(BigramAssocMeasures.likelihoodRatio, 50),
      "nltk.BigramCollocationFinder.from_words(data).nbest(nltk.BigramAssocMeasures.likelihood_ratio, 50)",
    ],
    [
      "Bigram collocations by PMI, all ranked",
      (text) => BigramCollocationFinder.fromWords(text).scoreNgrams(BigramAssocMeasures.pmi),
      "nltk.BigramCollocationFinder.from_words(data).score_ngrams(nltk.BigramAssocMeasures.pmi)",
    ],
    [
      "Trigram collocations by PMI, seen 3 times, top 50",
      (text) => TrigramCollocationFinder.fromWords(text).applyFreqFilter(3).nbest(TrigramAssocMeasures.pmi, 50),
      "f = nltk.TrigramCollocationFinder.from_words(data); f.apply_freq_filter(3); f.nbest(nltk.TrigramAssocMeasures.pmi, 50)",
    ],
  ];
  for (const [measure, job, python] of jobs) {
    time(() => job(warmUp), 5);
    const peers = { NLTK: words.length / timeNltk("", python, words).seconds };
    yield { measure: `${measure}, genesis`, unit: "words/s", ours: words.length / time(() => job(words), 5), peers };
  }
}

function* classifiers(): Generator<Row> {
  const { reviews, vocabulary, train, held } = reviewExamples();
  NaiveBayesClassifier.train(held).accuracy(held);
  const theirs = timeNltk<number>(
    REVIEWS_IN_PYTHON,
    "result = nltk.classify.accuracy(nltk.NaiveBayesClassifier.train(train), held)",
    { reviews, vocabulary },
  );
  const bayes = (examples = train, gold = held): number => NaiveBayesClassifier.train(examples).accuracy(gold);
  const peers = { NLTK: theirs.seconds };
  const measure = "Naive Bayes, training and testing, movie_reviews";
  yield { measure: `${measure}, features in objects`, unit: "s", ours: time(bayes), peers };
  const [trainMaps, heldMaps] = [train, held].map((examples) =>
    examples.map(([set, label]) => [new Map(Object.entries(set)), label] as const),
  );
  yield { measure: `${measure}, features in Maps`, unit: "s", ours: time(() => bayes(trainMaps, heldMaps)), peers };
  yield {
    measure: "Naive Bayes accuracy, movie_reviews",
    unit: "%",
    ours: 100 * bayes(),
    peers: { NLTK: 100 * theirs.result },
  };
  yield {
    measure: "Linear classifier accuracy, movie_reviews",
    unit: "%",
    ours: 100 * LinearClassifier.train(train).accuracy(held),
  };
}

const suite: Suite = function* () {
  const warmUp = genesis("english-kjv");
  yield* stems(warmUp);
  yield {
    measure: "Lemma accuracy from predicted tags, EWT test",
    unit: "%",
    ours: lemmaAccuracy(),
    peers: { "wink-nlp": winkLemmaAccuracy() },
  };
  yield* counts(genesis("english-web"), warmUp);
  yield* classifiers();
};

export default suite;
