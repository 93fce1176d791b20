import fc from "fast-check";
import { type LabeledFeatureSet, LinearClassifier, NaiveBayesClassifier } from "syntagma/classify";
import { loadCorpus } from "syntagma/corpus";
import { logLikelihood } from "syntagma/metrics";
import * as probability from "syntagma/probability";
import { SnowballStemmer } from "syntagma/snowball";
import { PorterStemmer } from "syntagma/stem";
import {
  BigramAssocMeasures,
  BigramCollocationFinder,
  bigrams,
  everygrams,
  ngrams,
  skipgrams,
  Text,
  TrigramAssocMeasures,
  TrigramCollocationFinder,
} from "syntagma/text";
import { describe, expect, test } from "vitest";
import { lemmaAccuracy, porterTest, REVIEWS_IN_PYTHON, reviewExamples } from "../../bench/word-tasks.ts";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";

const { FreqDist, ConditionalFreqDist } = probability;
const genesis = nltk<string[]>("result = list(nltk.corpus.genesis.words('english-web.txt'))");
const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

const PRINTED = `
import contextlib, io
def printed(function, *args, **options):
    with contextlib.redirect_stdout(io.StringIO()) as out: function(*args, **options)
    return out.getvalue()[:-1]
`;

describe("distributions", () => {
  test("count, rank and tabulate as NLTK's do", () => {
    const theirs = nltk(
      `${PRINTED}
words, pairs = nltk.FreqDist(data), nltk.FreqDist(nltk.bigrams(data))
lengths = nltk.ConditionalFreqDist((w[0], len(w)) for w in data if w.islower())
result = [words.most_common(), pairs.most_common(500), words.hapaxes(), str(words), pairs.pformat(), pairs.max(),
          printed(words.tabulate, 30, cumulative=True), printed(pairs.tabulate, 5), printed(lengths.tabulate)]`,
      genesis,
    );
    const [words, pairs] = [new FreqDist(genesis), new FreqDist(bigrams(genesis))];
    const lower = genesis.filter((word) => word === word.toLowerCase() && word !== word.toUpperCase());
    const lengths = new ConditionalFreqDist(lower.map((word) => [word[0]!, word.length] as const));
    expect([
      ...[words.mostCommon(), pairs.mostCommon(500), words.hapaxes(), String(words), pairs.pformat(), pairs.max()],
      ...[words.tabulate({ n: 30, cumulative: true }), pairs.tabulate(5), lengths.tabulate()],
    ]).toEqual(theirs);
  });

  test("estimate NLTK's probabilities", () => {
    const texts = [genesis, genesis.slice(0, 2000), genesis.slice(0, 60), bigrams(genesis).map(String)];
    const theirs = nltk<number[][][]>(
      `result = []
for text in data:
    fd = nltk.FreqDist(text)
    dists = [nltk.MLEProbDist(fd), nltk.LidstoneProbDist(fd, 0.1), nltk.LaplaceProbDist(fd, 50000), nltk.ELEProbDist(fd),
             nltk.WittenBellProbDist(fd, 50000), nltk.SimpleGoodTuringProbDist(fd), nltk.SimpleGoodTuringProbDist(fd, 50000)]
    result.append([[d.prob(w) for w in ["unseen"] + text[:500]] for d in dists])`,
      texts,
    );
    texts.forEach((text, t) => {
      const [counts, bins] = [new FreqDist(text), 50_000];
      const estimates = [
        new probability.MLEProbDist(counts),
        new probability.LidstoneProbDist(counts, 0.1),
        new probability.LaplaceProbDist(counts, { bins }),
        new probability.ELEProbDist(counts),
        new probability.WittenBellProbDist(counts, { bins }),
        new probability.SimpleGoodTuringProbDist(counts),
        new probability.SimpleGoodTuringProbDist(counts, { bins }),
      ];
      estimates.forEach((estimate, e) => {
        const ours = ["unseen", ...text.slice(0, 500)].map((word) => estimate.prob(word));
        expect(ours, String(estimate)).toEqual(theirs[t]![e]!.map((p) => expect.closeTo(p, 13)));
      });
    });
  });
});

test("n-grams are NLTK's, with any padding", () => {
  const cases = fc.sample(
    fc.tuple(
      fc.array(fc.nat(9), { minLength: 1, maxLength: 7 }),
      fc.integer({ min: 2, max: 4 }),
      fc.nat(3),
      fc.boolean(),
      fc.boolean(),
    ),
    300,
  );
  const theirs = nltk(
    `result = []
for items, n, k, left, right in data:
    pad = dict(pad_left=left, pad_right=right, right_pad_symbol="$")
    result.append([list(grams) for grams in (nltk.ngrams(items, n, **pad), nltk.skipgrams(items, n, k, **pad),
                                             nltk.everygrams(items, **pad), nltk.everygrams(items, n, n + k, **pad))])`,
    cases,
  );
  const ours = cases.map(([items, n, k, padLeft, padRight]) => {
    const pad = { padLeft, padRight, rightPadSymbol: "$" };
    return [
      ngrams(items, n, pad),
      skipgrams(items, n, k, pad),
      everygrams(items, pad),
      everygrams(items, { ...pad, minLen: n, maxLen: n + k }),
    ];
  });
  expect(ours).toEqual(theirs);
});

describe("collocations on genesis", () => {
  const SHARED = [
    "pmi",
    "likelihoodRatio",
    "chiSq",
    "studentT",
    "rawFreq",
    "jaccard",
    "miLike",
    "poissonStirling",
  ] as const;
  type Ranking = [string[], number][];

  /** Far down, n-grams whose scores are equal but for the last bit of a logarithm may change places. */
  function expectRankings(
    kind: string,
    window: number,
    minFreq: number,
    names: readonly string[],
    rank: (name: never) => [readonly string[], number][],
  ) {
    const theirs = nltk<Ranking[]>(
      `finder = nltk.${kind}CollocationFinder.from_words(data[0], ${window})
finder.apply_freq_filter(${minFreq})
result = [finder.score_ngrams(getattr(nltk.${kind}AssocMeasures, name))[:${kind === "Bigram" ? 5000 : 700}] for name in data[1]]`,
      [genesis, names.map(snakeCase)],
    );
    names.forEach((name, i) => {
      const ours = rank(name as never).slice(0, theirs[i]!.length);
      expect(
        ours.map(([words]) => words),
        name,
      ).toEqual(theirs[i]!.map(([words]) => words));
      const errors = ours.map(([, score], at) => Math.abs(score - theirs[i]![at]![1]) / Math.max(1, Math.abs(score)));
      expect(Math.max(...errors), name).toBeLessThan(1e-9);
    });
  }

  test.each([
    [2, 1],
    [2, 3],
    [5, 3],
  ])("pairs in a window of %i that occur %i times have NLTK's ranks and scores", (windowSize, minFreq) => {
    const finder = BigramCollocationFinder.fromWords(genesis, { windowSize }).applyFreqFilter(minFreq);
    expectRankings("Bigram", windowSize, minFreq, [...SHARED, "dice", "phiSq"], (name) =>
      finder.scoreNgrams(BigramAssocMeasures[name]),
    );
  });

  test.each([
    [3, 1],
    [3, 3],
    [4, 3],
  ])("triples in a window of %i that occur %i times have NLTK's ranks and scores", (windowSize, minFreq) => {
    const finder = TrigramCollocationFinder.fromWords(genesis, { windowSize }).applyFreqFilter(minFreq);
    expectRankings("Trigram", windowSize, minFreq, SHARED, (name) => finder.scoreNgrams(TrigramAssocMeasures[name]));
  });

  test("Text gives NLTK's collocations and concordances", () => {
    const theirs = nltk(
      `${PRINTED}
text = nltk.Text(data)
result = [text.collocation_list(50), printed(text.concordance, "LIVED"), printed(text.concordance, ["the", "ark"], 60, 5)]`,
      genesis,
    );
    const text = new Text(genesis);
    const stopwords = loadCorpus("stopwords", { paths: [dataPath("nltk_data")] }).words("english");
    expect([
      text.collocationList({ num: 50, stopwords }),
      text.concordance("LIVED"),
      text.concordance(["the", "ark"], { width: 60, lines: 5 }),
    ]).toEqual(theirs);
  });
});

describe("stems and lemmas", () => {
  const { words, stems } = porterTest();
  const pieces =
    "a e i o u y b l s t n w ss ies ied eed ed ing at bl iz alli fulli logi bli ation al ion ement ll".split(" ");
  const invented = fc
    .sample(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }), 20_000)
    .map((parts) => parts.join(""));

  test.each(Object.keys(stems) as (keyof typeof stems)[])(
    "Porter in %s gives every stem of porter_test, and NLTK's for invented words",
    (mode) => {
      const stemmer = new PorterStemmer({ mode });
      expect(words.length).toBeGreaterThan(23_000);
      expect(words.map((word) => stemmer.stem(word))).toEqual(stems[mode]);
      const theirs = nltk<string[]>(
        `stemmer = nltk.PorterStemmer("${mode}")\nresult = [stemmer.stem(w) for w in data]`,
        invented,
      );
      expect(invented.filter((word, i) => stemmer.stem(word) !== theirs[i])).toEqual([]);
    },
  );

  test.each([
    ["english", "english-web"],
    ["finnish", "finnish"],
    ["french", "french"],
    ["german", "german"],
    ["portuguese", "portuguese"],
    ["swedish", "swedish"],
  ] as const)("Snowball for %s gives NLTK's stem for all but a few words", (language, file) => {
    const pairs = nltk<[string, string][]>(`stemmer = nltk.SnowballStemmer("${language}")
result = [[w, stemmer.stem(w)] for w in sorted(set(nltk.corpus.genesis.words("${file}.txt"))) if w.isalpha()]`);
    const stemmer = new SnowballStemmer(language);
    const differing = pairs.filter(([word, stem]) => stemmer.stem(word) !== stem);
    expect(differing.length / pairs.length).toBeLessThan(0.002);
  });

  test("lemmas from predicted tags reach their floor on EWT", () => {
    expect(lemmaAccuracy()).toBeGreaterThan(98.5);
  });
});

describe("classifiers on movie_reviews", () => {
  const { reviews, vocabulary, train, held } = reviewExamples();

  test("Naive Bayes gives NLTK's predictions, probabilities and most informative features", () => {
    const [labels, logs, features, table] = nltk<[string[], number[], unknown[], string]>(
      `${PRINTED}${REVIEWS_IN_PYTHON}
model = nltk.NaiveBayesClassifier.train(train)
dists = [model.prob_classify(features) for features, _ in held]
result = [[d.max() for d in dists], [d.logprob("pos") for d in dists], model.most_informative_features(500),
          printed(model.show_most_informative_features, 30)]`,
      { reviews, vocabulary },
    );
    const model = NaiveBayesClassifier.train(train);
    expect(model.classifyMany(held.map(([set]) => set))).toEqual(labels);
    expect(held.map(([set]) => model.probClassify(set).logprob("pos"))).toEqual(
      logs.map((log) => expect.closeTo(log, 8)),
    );
    expect([model.mostInformativeFeatures(500), model.formatMostInformativeFeatures(30)]).toEqual([features, table]);
  });

  test("Naive Bayes agrees with NLTK where features are absent, values are new and labels tie", () => {
    const featureSet = fc.dictionary(fc.constantFrom("a", "b", "c"), fc.constantFrom("x", "y", 2, true, false, null));
    const examples = fc.array(fc.tuple(featureSet, fc.constantFrom("p", "q", "r")), { minLength: 1 });
    const cases: [LabeledFeatureSet[], LabeledFeatureSet[0]][] = fc.sample(fc.tuple(examples, featureSet), 400);
    const theirs = nltk<[number[], unknown[], string][]>(
      `${PRINTED}
models = [(nltk.NaiveBayesClassifier.train(examples), features) for examples, features in data]
result = [[[m.prob_classify(f).prob(label) for label in m.labels()], m.most_informative_features(),
           printed(m.show_most_informative_features)] for m, f in models]`,
      cases,
    );
    cases.forEach(([set, features], i) => {
      const model = NaiveBayesClassifier.train(set);
      const [probabilities, ...informative] = theirs[i]!;
      expect(model.labels().map((label) => model.probClassify(features).prob(label))).toEqual(
        probabilities.map((p) => expect.closeTo(p, 10)),
      );
      expect([model.mostInformativeFeatures(), model.formatMostInformativeFeatures()]).toEqual(informative);
    });
  });

  test("the linear classifier is more accurate than Naive Bayes, and its probabilities are better", () => {
    const [linear, bayes] = [LinearClassifier.train(train), NaiveBayesClassifier.train(train)].map((model) => ({
      accuracy: model.accuracy(held),
      likelihood: logLikelihood(
        held.map(([, label]) => label),
        model.probClassifyMany(held.map(([set]) => set)),
      ),
    }));
    expect(linear!.accuracy).toBeGreaterThan(bayes!.accuracy);
    expect(linear!.likelihood).toBeGreaterThan(bayes!.likelihood);
  });
});
