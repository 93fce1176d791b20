import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { loadPunkt } from "syntagma/node";
import {
  NLTKWordTokenizer,
  PunktSentenceTokenizer,
  sentTokenize,
  TreebankWordDetokenizer,
  TreebankWordTokenizer,
  wordTokenize,
} from "syntagma/tokenize";
import { expect, test } from "vitest";
import { readParagraphs, sentenceF1 } from "../../bench/sentence-score.ts";
import { readSpeeches } from "../../bench/speeches.ts";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { awkwardText } from "../tokenize/texts.ts";

const speeches = readSpeeches();
const webSentences = readParagraphs(dataPath("english/ewt/en_ewt-ud-dev.conllu")).flat();

/** The share of `theirs` that is also in `ours`, list by list. */
function agreement(ours: readonly string[][], theirs: readonly string[][]): number {
  const shared = theirs.flatMap((items, i) => {
    const found = new Set(ours[i]);
    return items.filter((item) => found.has(item));
  });
  return shared.length / theirs.flat().length;
}

test.each([TreebankWordTokenizer, NLTKWordTokenizer])("%o gives exactly NLTK's tokens", (kind) => {
  const texts = [...webSentences, ...fc.sample(awkwardText(10), 20_000).filter((text) => !/\p{Cs}/u.test(text))];
  const theirs = nltk<string[][]>(`result = [nltk.tokenize.${kind.name}().tokenize(text) for text in data]`, texts);
  const tokenizer = new kind();
  expect(texts.filter((text, i) => tokenizer.tokenize(text).join(" ") !== theirs[i]!.join(" "))).toEqual([]);
});

test("the Treebank's spans are NLTK's", () => {
  const texts = sentTokenize(speeches[0]!);
  const source = "result = [list(nltk.TreebankWordTokenizer().span_tokenize(text)) for text in data]";
  expect(new TreebankWordTokenizer().spanTokenizeSents(texts)).toEqual(nltk(source, texts));
});

test("wordTokenize nearly always gives NLTK's tokens on edited text, but for its rewritten quotes", () => {
  const texts = speeches.slice(0, 20).flatMap((speech) => sentTokenize(speech));
  const theirs = nltk<string[][]>("result = [nltk.word_tokenize(text) for text in data]", texts);
  const unquoted = theirs.map((tokens) => tokens.map((token) => token.replace(/^(?:``|'')$/, '"')));
  expect(
    agreement(
      texts.map((text) => wordTokenize(text)),
      unquoted,
    ),
  ).toBeGreaterThan(0.998);
});

test("the detokenizer restores more of the web's sentences than NLTK's", () => {
  const tokens = new TreebankWordTokenizer().tokenizeSents(webSentences);
  const restored = (texts: string[]) => texts.filter((text, i) => text === webSentences[i]).length;
  const theirs = nltk<string[]>("result = [nltk.TreebankWordDetokenizer().detokenize(s) for s in data]", tokens);
  const ours = tokens.map((sentence) => new TreebankWordDetokenizer().detokenize(sentence));
  expect(restored(ours)).toBeGreaterThanOrEqual(restored(theirs));
});

test("sentence F1 on EWT is at least 85.4", () => {
  const gold = readParagraphs(dataPath("english/ewt/en_ewt-ud-test.conllu"));
  expect(
    sentenceF1(
      gold,
      gold.map((sentences) => sentTokenize(sentences.join(" "))),
    ),
  ).toBeGreaterThanOrEqual(85.4);
});

test("Punkt with NLTK's English model finds NLTK's sentences", () => {
  const punkt = loadPunkt(dataPath("nltk_data/tokenizers/punkt_tab/english"));
  const theirs = nltk<string[][]>(
    "result = [[s.strip() for s in nltk.sent_tokenize(text)] for text in data]",
    speeches,
  );
  const ours = speeches.map((speech) => punkt.tokenize(speech, { splitAtBlankLines: false }));
  expect(agreement(ours, theirs)).toBeGreaterThan(0.999);
});

test.each([
  ["german", "Am 3. Juni kam Dr. Meier, d.h. zu spät.", "Er blieb bis Montag."],
  ["portuguese", "O Sr. Silva chegou tarde.", "Ele ficou em casa."],
])("NLTK's %s model loads", (language, ...sentences) => {
  const punkt = loadPunkt(dataPath("nltk_data/tokenizers/punkt_tab", language));
  expect(punkt.tokenize(sentences.join(" "))).toEqual(sentences);
});

test.each([
  ["initials", ""],
  ["abbreviations", "trainer.INCLUDE_ABBREV_COLLOCS = True"],
  ["all", "trainer.INCLUDE_ALL_COLLOCS = True"],
] as const)("Punkt learns NLTK's parameters, with collocations after %s", (collocationsAfter, setting) => {
  const folder = dataPath("nltk_data/corpora/treebank/raw");
  const files = readdirSync(folder).filter((name) => name.startsWith("wsj"));
  const text = files.map((name) => readFileSync(`${folder}/${name}`, "latin1")).join("\n");
  const theirs = nltk<[string[], string[], string[], [string, number][]]>(
    `trainer = nltk.tokenize.punkt.PunktTrainer()
${setting}
trainer.train(data)
p = trainer.get_params()
result = [list(p.abbrev_types), [" ".join(pair) for pair in p.collocations], list(p.sent_starters),
          [item for item in p.ortho_context.items() if item[1]]]`,
    text,
  );
  expect(PunktSentenceTokenizer.train(text, { collocationsAfter }).parameters).toEqual({
    abbreviations: new Set(theirs[0]),
    collocations: new Set(theirs[1]),
    sentenceStarters: new Set(theirs[2]),
    orthography: new Map(theirs[3]),
  });
});
