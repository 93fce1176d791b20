import {
  AffixTagger,
  BigramTagger,
  BrillTaggerTrainer,
  type BrillTrainingOptions,
  brill24,
  DefaultTagger,
  fntbl37,
  NgramTagger,
  nltkdemo18,
  nltkdemo18plus,
  Pos,
  RegexpTagger,
  type Tagger,
  type TagPattern,
  Template,
  TrigramTagger,
  UnigramTagger,
  untag,
  Word,
} from "syntagma/tag";
import { describe, expect, test } from "vitest";
import { nltk } from "../../scripts/python.ts";

type Sentence = [string, string][];

const PATTERNS: TagPattern[] = [
  ["^-?[0-9]+(\\.[0-9]+)?$", "CD"],
  ["(The|the|A|a|An|an)$", "AT"],
  [".*able$", "JJ"],
  [".*ly$", "RB"],
  [".*s$", "NNS"],
  [".*ing$", "VBG"],
  ["ed", "VBD"],
];
const SETS = { brill24, fntbl37, nltkdemo18, nltkdemo18plus };

const CORPORA = {
  "CoNLL-2000": `train, test = (list(nltk.corpus.conll2000.tagged_sents(f)) for f in ("train.txt", "test.txt"))\ntrain = train[:4000]`,
  Brown: `news = list(nltk.corpus.brown.tagged_sents(categories="news"))\ntrain, test = news[:3000], news[3000:3600]`,
};

const PRELUDE = `
import contextlib, io
from nltk.tag import *
from nltk.tag import brill
from nltk.tbl import Template
words = [untag(sentence) for sentence in test]
tags = lambda tagged: [tag for sentence in tagged for _, tag in sentence]
def printed(action):
    with contextlib.redirect_stdout(io.StringIO()) as out: action()
    return out.getvalue()
`;

const tagsOf = (tagger: Tagger, gold: Sentence[]) =>
  tagger.tagSents(gold.map(untag)).flatMap((s) => s.map(([, tag]) => tag));

describe.each(Object.entries(CORPORA))("on %s", (name, load) => {
  test("the sequential taggers give NLTK's tags, sizes and tables", () => {
    const expected = nltk<{ train: Sentence[]; test: Sentence[]; taggers: object; scores: object }>(
      `${load}${PRELUDE}
regexp = RegexpTagger(data, backoff=DefaultTagger("NN"))
affix = AffixTagger(train, backoff=regexp)
unigram = UnigramTagger(train, backoff=affix)
bigram = BigramTagger(train, backoff=unigram, cutoff=1)
trigram = TrigramTagger(train, backoff=bigram)
taggers = dict(regexp=regexp, affix=affix, unigram=unigram, bigram=bigram, trigram=trigram,
    prefix=AffixTagger(train, affix_length=2, min_stem_length=3, cutoff=2), alone=BigramTagger(train),
    fourgram=NgramTagger(4, train, backoff=UnigramTagger(train, cutoff=3)))
matrix = trigram.confusion(test)
scores = dict(accuracy=trigram.accuracy(test), precision=trigram.precision(test), recall=trigram.recall(test),
    fMeasure=trigram.f_measure(test, alpha=0.3), table=trigram.evaluate_per_tag(test), matrix=str(matrix),
    top=trigram.evaluate_per_tag(test, alpha=0.7, truncate=12, sort_by_count=True),
    percents=matrix.pretty_format(show_percents=True, truncate=15, sort_by_count=True))
result = dict(train=train, test=test, scores=scores,
    taggers={name: [repr(tagger), tags(tagger.tag_sents(words))] for name, tagger in taggers.items()})`,
      PATTERNS,
    );
    const { train, test: gold } = expected;
    const regexp = new RegexpTagger(PATTERNS, { backoff: new DefaultTagger("NN") });
    const affix = AffixTagger.train(train, { backoff: regexp });
    const unigram = UnigramTagger.train(train, { backoff: affix });
    const bigram = BigramTagger.train(train, { backoff: unigram, cutoff: 1 });
    const trigram = TrigramTagger.train(train, { backoff: bigram });
    const taggers = Object.entries({
      ...{ regexp, affix, unigram, bigram, trigram },
      prefix: AffixTagger.train(train, { affixLength: 2, minStemLength: 3, cutoff: 2 }),
      alone: BigramTagger.train(train),
      fourgram: NgramTagger.train(4, train, { backoff: UnigramTagger.train(train, { cutoff: 3 }) }),
    });
    const found = taggers.map(([key, tagger]) => [key, [String(tagger), tagsOf(tagger, gold)]]);
    expect(Object.fromEntries(found)).toEqual(expected.taggers);

    const matrix = trigram.confusion(gold);
    expect({
      accuracy: trigram.accuracy(gold),
      precision: Object.fromEntries(trigram.precision(gold)),
      recall: Object.fromEntries(trigram.recall(gold)),
      fMeasure: Object.fromEntries(trigram.fMeasure(gold, { alpha: 0.3 })),
      table: trigram.evaluatePerTag(gold),
      matrix: String(matrix),
      top: trigram.evaluatePerTag(gold, { alpha: 0.7, truncate: 12, sortByCount: true }),
      percents: matrix.prettyFormat({ showPercents: true, truncate: 15, sortByCount: true }),
    }).toEqual(expected.scores);
  });

  // `initial` sentences train the initial tagger and `size` the rules. Low scores are where the ties are.
  const runs: ({ set: keyof typeof SETS; initial: number; size: number; backoff: boolean } & BrillTrainingOptions)[] = [
    name === "Brown"
      ? { set: "brill24", initial: 3000, size: 1000, backoff: true, maxRules: 150 }
      : { set: "fntbl37", initial: 4000, size: 3000, backoff: true, maxRules: 200 },
    { set: "nltkdemo18plus", initial: 100, size: 200, backoff: false, maxRules: 100, minAcc: 0.8 },
    { set: "nltkdemo18", initial: 40, size: 50, backoff: true, maxRules: 60, minScore: 1 },
  ];

  test("the Brill trainer learns NLTK's rules in NLTK's order", () => {
    const expected = nltk<{ train: Sentence[]; test: Sentence[]; runs: object[] }>(
      `${load}${PRELUDE}
def run(settings):
    Template._cleartemplates()
    initial = UnigramTagger(train[:settings["initial"]], backoff=DefaultTagger("NN") if settings["backoff"] else None)
    trainer = BrillTaggerTrainer(initial, getattr(brill, settings["set"])(), deterministic=True)
    tagger = trainer.train(train[:settings["size"]], settings["maxRules"], settings.get("minScore", 2), settings.get("minAcc"))
    tagged, stats = tagger.batch_tag_incremental(words[:300], test[:300])
    numbers = lambda stats: [stats[key] for key in ("initialerrors", "initialacc", "rulescores", "finalerrors", "finalacc")]
    return dict(rules=[[rule.format(form) for form in ("str", "repr", "verbose")] for rule in tagger.rules()],
        train=numbers(tagger.train_stats()), test=numbers(stats), table=printed(tagger.print_template_statistics),
        incremental=tags(tagged), tags=tags(tagger.tag_sents(words)))
result = dict(train=train, test=test, runs=[run(settings) for settings in data])`,
      runs,
    );
    const { train, test: gold } = expected;
    runs.forEach(({ set, initial, size, backoff, ...options }, i) => {
      const unigram = UnigramTagger.train(train.slice(0, initial), {
        backoff: backoff ? new DefaultTagger("NN") : null,
      });
      const tagger = new BrillTaggerTrainer(unigram, SETS[set]()).train(train.slice(0, size), options);
      const [tagged, stats] = tagger.batchTagIncremental(gold.slice(0, 300).map(untag), gold.slice(0, 300));
      const numbers = (of: typeof stats) => [
        of.initialErrors,
        of.initialAcc,
        of.ruleScores,
        of.finalErrors,
        of.finalAcc,
      ];
      expect({
        rules: tagger.rules().map((rule) => [rule.format("str"), rule.format("repr"), rule.format("verbose")]),
        train: numbers(tagger.trainStats()!),
        test: numbers(stats),
        table: tagger.formatTemplateStatistics(),
        incremental: tagged.flatMap((sentence) => sentence.map(([, tag]) => tag)),
        tags: tagsOf(tagger, gold),
      }).toEqual(expected.runs[i]);
    });
  });
});

test("the sets of templates are NLTK's", () => {
  const expected = nltk(
    "result = {name: [str(t) for t in getattr(nltk.tag.brill, name)()] for name in data}",
    Object.keys(SETS),
  );
  expect(Object.fromEntries(Object.entries(SETS).map(([name, make]) => [name, make().map(String)]))).toEqual(expected);
});

test("Template.expand gives NLTK's templates", () => {
  const expected = nltk(`
from nltk.tag.brill import Pos, Word
from nltk.tbl import Template
words, tags = Word.expand([-2, -1, 0, 1], [1, 2]), Pos.expand([-3, -2, -1, 0, 1, 2], [1, 2, 3], excludezero=True)
result = [[str(t) for t in Template.expand([words, words, tags, tags], *options)] for options in ([], [2], [(2, 3), False])]`);
  const words = Word.expand([-2, -1, 0, 1], [1, 2]);
  const tags = Pos.expand([-3, -2, -1, 0, 1, 2], [1, 2, 3], { excludeZero: true });
  const settings = [{}, { combinations: 2 }, { combinations: [2, 3] as const, skipIntersecting: false }];
  expect(settings.map((options) => Template.expand([words, words, tags, tags], options).map(String))).toEqual(expected);
});
