import { loadPunkt } from "syntagma/node";
import { NLTKWordTokenizer, PunktSentenceTokenizer, sentTokenize, wordTokenize } from "syntagma/tokenize";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { time, timeNltk } from "../measure.ts";
import type { Row } from "../row.ts";
import { readParagraphs, sentenceF1 } from "../sentence-score.ts";
import { readSpeeches } from "../speeches.ts";

const wink = winkNLP(model, ["sbd"]);

function* accuracy(punkt: PunktSentenceTokenizer): Generator<Row> {
  const gold = readParagraphs(dataPath("english/ewt/en_ewt-ud-test.conllu"));
  const texts = gold.map((sentences) => sentences.join(" "));
  const score = (split: (text: string) => string[]) =>
    sentenceF1(
      gold,
      texts.map((text) => split(text)),
    );
  const NLTK = sentenceF1(gold, nltk("result = [nltk.sent_tokenize(text) for text in data]", texts));
  const peers = { NLTK, "wink-nlp": score((text) => wink.readDoc(text).sentences().out()) };
  yield { measure: "Sentence F1, EWT test", unit: "%", ours: score(sentTokenize), peers };
  const ours = score((text) => punkt.tokenize(text));
  yield { measure: "Sentence F1 of Punkt with NLTK's model, EWT test", unit: "%", ours, peers: { NLTK } };
}

export default function* tokenizing(): Generator<Row> {
  const punkt = loadPunkt(dataPath("nltk_data/tokenizers/punkt_tab/english"));
  yield* accuracy(punkt);

  const speeches = readSpeeches();
  const other = readParagraphs(dataPath("english/ewt/en_ewt-ud-train.conllu")).map((sentences) => sentences.join(" "));
  // Every rate counts the same tokens, so that a ratio is one of times.
  const tokens = speeches.reduce((sum, speech) => sum + wordTokenize(speech).length, 0);
  const rate = (job: (text: string) => unknown, texts = speeches) => {
    for (const text of other) job(text);
    return tokens / time(() => texts.map((text) => job(text)));
  };
  const nltkRate = (job: string, texts = speeches) => {
    const setup = `job = ${job}\nfor text in data["other"]: job(text)`;
    return (
      tokens / timeNltk(setup, 'for text in data["texts"]: job(text)', { texts, other: other.slice(0, 50) }).seconds
    );
  };

  const unit = "tokens/s";
  const peers = { NLTK: nltkRate("nltk.word_tokenize"), "wink-nlp": rate((text) => wink.readDoc(text).tokens().out()) };
  yield { measure: "wordTokenize, State of the Union", unit, ours: rate(wordTokenize), peers };
  const NLTK = nltkRate("nltk.sent_tokenize");
  yield { measure: "sentTokenize, same text", unit, ours: rate(sentTokenize), peers: { NLTK } };
  yield { measure: "Punkt, same text", unit, ours: rate((text) => punkt.tokenize(text)), peers: { NLTK } };

  const sentences = speeches.flatMap((speech) => sentTokenize(speech));
  const exact = new NLTKWordTokenizer();
  yield {
    measure: "NLTKWordTokenizer, its sentences",
    unit,
    ours: rate((text) => exact.tokenize(text), sentences),
    peers: { NLTK: nltkRate("nltk.NLTKWordTokenizer().tokenize", sentences) },
  };
  const whole = [speeches.join("\n")];
  PunktSentenceTokenizer.train(other);
  yield {
    measure: "Training Punkt, same text",
    unit,
    ours: tokens / time(() => PunktSentenceTokenizer.train(whole)),
    peers: { NLTK: nltkRate("nltk.PunktSentenceTokenizer", whole) },
  };
}
