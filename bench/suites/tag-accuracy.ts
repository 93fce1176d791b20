import { mapTag, posTag, posTagSents, wordTokenize } from "syntagma";
import { loadCorpus } from "syntagma/corpus";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { dataPath } from "../../scripts/data.ts";
import { pennTrees } from "../../scripts/grammar-data.ts";
import { nltk } from "../../scripts/python.ts";
import { readUdSentences, type UdToken, udSentences } from "../../training/dependencies.ts";
import type { PennToken } from "../../training/harmonise.ts";
import { wordAccuracy } from "../../training/word-accuracy.ts";
import type { Row } from "../row.ts";

/** NLTK would take half a minute over all of Brown. */
const BROWN_STRIDE = 5;

const wink = winkNLP(model, ["sbd", "pos"]);
const textOf = (tokens: UdToken[]) => tokens.map(({ word, spaceAfter }) => word + (spaceAfter ? " " : "")).join("");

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

/** Word accuracy beside NLTK's. `toGold` turns a Penn tag into one of the corpus's. */
function wordRow(corpus: string, gold: readonly (readonly PennToken[])[], toGold = (tag: string) => tag): Row {
  const sentences = gold.map((tokens) => tokens.map(({ word }) => word));
  const score = (tagged: [word: string, tag: string][][]) =>
    wordAccuracy(
      gold,
      tagged.map((tokens) => tokens.map(([, tag]) => toGold(tag))),
    );
  return {
    measure: `Word accuracy, ${corpus}`,
    unit: "%",
    ours: score(posTagSents(sentences)),
    peers: { NLTK: score(nltk("result = nltk.pos_tag_sents(data)", sentences)) },
  };
}

function uposRow(corpus: string, gold: UdToken[][]): Row {
  const byWink = uposAccuracy(gold, (text) => {
    const tokens = wink.readDoc(text).tokens();
    const tags = tokens.out(wink.its.pos) as string[];
    return tokens.out().map((word, i) => [word, tags[i]!]);
  });
  return {
    measure: `UPOS accuracy on the tokens that match, ${corpus}`,
    unit: "%",
    ours: uposAccuracy(gold, (text) => posTag(wordTokenize(text), { tagset: "upos" })),
    peers: { "wink-nlp": byWink },
  };
}

const tokensOf = (tagged: readonly (readonly [string, string | null])[]): PennToken[] =>
  tagged.map(([word, tag]) => ({ word, tag: tag ?? "" }));

export default function* tagAccuracy(): Generator<Row> {
  const unseen = readUdSentences(dataPath("english/unseen-genres/test.conllu"));
  yield wordRow("unseen genres", unseen);
  yield uposRow("unseen genres", unseen);

  const brown = loadCorpus("brown", { paths: [dataPath("nltk_data")] }).taggedSents({ tagset: "universal" });
  const sample = brown.toArray().filter((_, index) => index % BROWN_STRIDE === 0);
  yield wordRow("Brown, in universal tags", sample.map(tokensOf), (tag) => mapTag("en-ptb", "universal", tag));

  const penn = pennTrees().map((tree) => tokensOf(tree.stripEmptyElements().pos()));
  yield wordRow("the Penn sample, of NLTK's training corpus", penn);

  const web = udSentences("ewt", "test");
  yield wordRow("EWT test, of our training corpus", web);
  yield uposRow("EWT test", web);
}
