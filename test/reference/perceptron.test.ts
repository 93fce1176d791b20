import { englishTagger, PerceptronTagger, posTag } from "syntagma";
import { loadCorpus } from "syntagma/corpus";
import { loadNltkTagger } from "syntagma/node";
import { expect, test } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { udSentences } from "../../training/dependencies.ts";
import { wordAccuracy } from "../../training/word-accuracy.ts";

const gold = udSentences("ewt", "test");
const sentences = gold.map((tokens) => tokens.map(({ word }) => word));

test("NLTK's weights give NLTK's tags", () => {
  const folder = dataPath("nltk_data/taggers/averaged_perceptron_tagger_eng");
  const expected = nltk(
    `tagger = nltk.tag.PerceptronTagger(load=False)
part = lambda name: json.load(open(f"{data['folder']}/averaged_perceptron_tagger_eng.{name}.json"))
tagger.model.weights, tagger.tagdict = part("weights"), part("tagdict")
tagger.classes = tagger.model.classes = set(part("classes"))
result = tagger.tag_sents(data["sentences"])`,
    { folder, sentences },
  );
  expect(loadNltkTagger(folder).tagSents(sentences)).toEqual(expected);
});

test("the bundled tagger keeps its accuracy on web text", () => {
  const tags = englishTagger()
    .tagSents(sentences)
    .map((tagged) => tagged.map(([, tag]) => tag));
  expect(wordAccuracy(gold, tags)).toBeGreaterThan(95.8);
  const upos = sentences.flatMap((words) => posTag(words, { tagset: "upos" }));
  const right = gold.flat().filter((token, i) => token.upos === upos[i][1]);
  expect(right.length / upos.length).toBeGreaterThan(0.962);
});

test("a tagger trained on CoNLL-2000 keeps its accuracy", () => {
  const corpus = loadCorpus("conll2000", { paths: [dataPath("nltk_data")] });
  const tagger = PerceptronTagger.train(corpus.taggedSents("train.txt"));
  expect(tagger.accuracy(corpus.taggedSents("test.txt"))).toBeGreaterThan(0.984);
});
