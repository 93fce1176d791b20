import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { conllStrToTree, conllTagsToTree, tagStrToTree, treeToConllStr } from "syntagma/chunk";
import { type KnownCorpora, loadCorpus, loadTagMap, openCorpus, sliceBounds, XmlCorpusReader } from "syntagma/corpus";
import { formatConllu, formatCorpus, parseConllu, parseCorpus } from "syntagma/formats";
import { mapTag } from "syntagma/tag";
import { LineTokenizer } from "syntagma/tokenize";
import type { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { nltk } from "../../scripts/python.ts";
import { syntagma } from "../support/cli.ts";

const paths = [dataPath("nltk_data")];
const load = <Name extends keyof KnownCorpora>(name: Name) => loadCorpus(name, { paths });

// Each side gives one digest for each file, so that a difference names its file.
const DIGESTS = `
import hashlib
from nltk.corpus import *
def plain(item):
    if isinstance(item, nltk.Tree): return {"label": item.label(), "children": [plain(child) for child in item]}
    return item if item is None or isinstance(item, str) else [plain(part) for part in item]
def digest(items):
    return hashlib.md5(json.dumps(items, ensure_ascii=False, separators=(",", ":")).encode()).hexdigest()
def digests(corpus, *readings):
    return {id: [digest(read(id)) for read in readings] for id in corpus.fileids()}
def flat(read, **options): return lambda id: [item for item in read(id, **options)]
def trees(read, **options): return lambda id: plain(read(id, **options))
`;

function digests(corpus: { fileids(): string[] }, ...readings: ((id: string) => unknown)[]) {
  const digest = (items: unknown) => createHash("md5").update(JSON.stringify(items)).digest("hex");
  return Object.fromEntries(corpus.fileids().map((id) => [id, readings.map((read) => digest(read(id)))]));
}

function expectSame(ours: object, source: string) {
  const theirs = nltk<object>(`${DIGESTS}\n${source}`);
  expect(ours).toEqual(theirs);
  expect(Object.keys(ours)).toEqual(Object.keys(theirs));
}

describe("annotated corpora read as NLTK reads them", () => {
  test("brown", () => {
    const brown = load("brown");
    expectSame(
      digests(
        brown,
        (id) => brown.taggedParas(id),
        (id) => brown.categories(id),
      ),
      "result = digests(brown, flat(brown.tagged_paras), brown.categories)",
    );
  });

  test("conll2000, given NLTK's three chunk types", () => {
    const conll = load("conll2000");
    expectSame(
      digests(
        conll,
        (id) => conll.chunkedSents(id, { chunkTypes: ["NP", "VP", "PP"] }),
        (id) => conll.iobSents(id),
      ),
      "result = digests(conll2000, trees(conll2000.chunked_sents), flat(conll2000.iob_sents))",
    );
  });

  test("conll2002, without the empty sentences that NLTK makes of -DOCSTART- rows", () => {
    const conll = load("conll2002");
    expectSame(
      digests(conll, (id) => conll.chunkedSents(id)),
      "result = digests(conll2002, lambda id: [plain(tree) for tree in conll2002.chunked_sents(id) if len(tree)])",
    );
  });

  test("treebank", () => {
    const treebank = load("treebank");
    expectSame(
      digests(
        treebank,
        (id) => treebank.parsedSents(id),
        (id) => treebank.taggedSents(id, { tagset: "universal" }),
      ),
      'result = digests(treebank, trees(treebank.parsed_sents), flat(treebank.tagged_sents, tagset="universal"))',
    );
  });

  test("treebank_chunk", () => {
    const chunked = load("treebank_chunk");
    expectSame(
      digests(chunked, (id) => chunked.chunkedParas(id)),
      "result = digests(treebank_chunk, trees(treebank_chunk.chunked_paras))",
    );
  });

  test("ieer", () => {
    const ieer = load("ieer");
    expectSame(
      digests(ieer, (id) =>
        Array.from(ieer.parsedDocs(id), (d) => [d.docno, d.doctype, d.dateTime, d.headline.children, d.text]),
      ),
      "result = digests(ieer, lambda id: [plain([d.docno, d.doctype, d.date_time, list(d.headline), d.text]) for d in ieer.parsed_docs(id)])",
    );
  });

  test("stopwords, without blanks around the entries", () => {
    const stopwords = load("stopwords");
    expectSame(
      digests(stopwords, (id) => stopwords.words(id)),
      "result = digests(stopwords, lambda id: [word.strip() for word in stopwords.words(id)])",
    );
  });
});

describe("plain text reads as NLTK reads it, given the right encodings and NLTK's sentences", () => {
  test.each([
    ["genesis", {}],
    ["treebank_raw", {}],
    ["inaugural", { "2005-Bush.*": "big5", "20(13|17|21).*": "utf8" }],
    ["state_union", { "197[0-4].*": "big5", "1954.*": "latin1" }],
  ] as const)("%s", (name, mended) => {
    const [theirs, sentences] = nltk<[object, [string, string[]][]]>(
      `${DIGESTS}
name, mended = data
usual = getattr(nltk.corpus, name)
punkt, sentences = nltk.data.load("tokenizers/punkt/english.pickle"), []
class Recorder:
    def tokenize(self, text):
        sentences.append([text.strip(), punkt.tokenize(text)])
        return sentences[-1][1]
encodings = list(mended.items()) + [(id, usual.encoding(id)) for id in usual.fileids() if not mended]
corpus = PlaintextCorpusReader(usual.root, usual.fileids(), sent_tokenizer=Recorder(), encoding=encodings + [(".*", "ascii")])
result = [digests(corpus, flat(corpus.words), flat(corpus.paras)), sentences]`,
      [name, mended],
    );
    const key = (paragraph: string) => paragraph.replace(/\s+/g, " ").trim();
    const byParagraph = new Map(sentences.map(([paragraph, parts]) => [key(paragraph), parts]));
    const corpus = loadCorpus(name, { paths, sentTokenizer: (paragraph) => byParagraph.get(key(paragraph)) ?? [] });
    expect(
      digests(
        corpus,
        (id) => corpus.words(id),
        (id) => corpus.paras(id),
      ),
    ).toEqual(theirs);
  });

  test("what NLTK's settings garble comes out right", () => {
    expect(load("inaugural").raw("2021-Biden.txt")).toContain("The people\u2014the will");
    expect(load("inaugural").raw("2005-Bush.txt")).toContain("sabbatical\u2014and");
    expect(load("state_union").raw("1973-Nixon.txt")).toContain("President\u2019s annual");
  });

  test("movie_reviews, which has a sentence on each line", () => {
    const reviews = loadCorpus("movie_reviews", { paths, sentTokenizer: new LineTokenizer() });
    expectSame(
      digests(
        reviews,
        (id) => reviews.paras(id),
        (id) => reviews.categories(id),
      ),
      `# NLTK opens a zip anew for each file, so the text is unpacked for it.
import tempfile, zipfile
with tempfile.TemporaryDirectory() as folder:
    zipfile.ZipFile(movie_reviews.root.zipfile.filename).extractall(folder)
    corpus = CategorizedPlaintextCorpusReader(
        folder + "/movie_reviews", movie_reviews.fileids(), cat_pattern="(neg|pos)/", sent_tokenizer=nltk.LineTokenizer())
    result = digests(corpus, flat(corpus.paras), corpus.categories)`,
    );
  });
});

const CONLLU = ["english", "other-languages"].flatMap((folder) =>
  readdirSync(dataPath(folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".conllu"))
    .map((name) => join(folder, name)),
);

test.each(CONLLU)("%s is written back byte for byte", async (name) => {
  const text = readFileSync(dataPath(name), "utf8");
  expect(formatConllu(parseConllu(text)) === text).toBe(true);
  expect((await syntagma(["convert", dataPath(name), "--format", "conllu"])).stdout === text).toBe(true);
});

test.each([
  ["nltk_data/corpora/conll2000/test.txt", "conll", 2012],
  ["nltk_data/corpora/conll2002.zip/ned.testa", "conll", 2895],
  ["nltk_data/corpora/brown.zip/brown/ca01", "tagged", 98],
  ["nltk_data/corpora/treebank/combined", "penn", 3914],
  ["nltk_data/corpora/treebank/parsed", "penn", 3914],
  ["nltk_data/corpora/treebank/tagged/wsj_0001.pos", "chunked", 2],
  ["nltk_data/corpora/treebank/raw/wsj_0002", "text", 2],
  ["english/entities/uner-ewt/test.iob2", "conll", 2077],
  ["english/ewt/en_ewt-ud-test.conllu", "conllu", 2077],
])("%s is recognised as %s", (path, format, count) => {
  const corpus = openCorpus(join(dataPath(), path));
  expect([corpus.format, corpus.sents().length]).toEqual([format, count]);
});

test("IEER survives being written and read", () => {
  const layers = (text: Iterable<{ words: unknown; entities?: unknown }>) =>
    Array.from(text, (s) => [s.words, s.entities]);
  const sentences = load("ieer").sentences();
  expect(layers(parseCorpus(formatCorpus(sentences, "ieer")))).toEqual(layers(sentences));
});

test.each(["en-ptb", "en-brown"])("the built-in %s agrees with NLTK's table on every tag", (name) => {
  const table = loadTagMap(name, { paths });
  expect(new Map(Array.from(table.keys(), (tag) => [tag, mapTag(name, "universal", tag)]))).toEqual(table);
});

test("every table of NLTK's loads", () => {
  const names = readdirSync(dataPath("nltk_data/taggers/universal_tagset")).filter((name) => name.endsWith(".map"));
  for (const name of names) expect(loadTagMap(name.slice(0, -4), { paths }).size).toBeGreaterThan(10);
});

test("the converters give NLTK's trees and text", () => {
  const bracketed = "[ the/DT owl/NN ] hunts/VBZ [mice/NNS] at 1/2/CD [ ]";
  const rows = "he PRP B-NP\nsaw VBD B-VP\nit PRP I-NP\nall DT I-NP\nup RP I-VP\n. . O";
  const triples = rows.split("\n").map((row) => row.split(" ") as [string, string, string]);
  const trees = [
    tagStrToTree(bracketed, { chunkLabel: "X", rootLabel: "R" }),
    conllStrToTree(rows),
    conllTagsToTree(triples),
  ];
  expect([...trees.map((tree: Tree<string, unknown>) => tree.toJSON()), treeToConllStr(trees[1]!)]).toEqual(
    nltk(
      `${DIGESTS}
from nltk.chunk import *
trees = [tagstr2tree(data[0], "X", "R"), conllstr2tree(data[1]), conlltags2tree(data[2])]
result = plain(trees) + [tree2conllstr(trees[1])]`,
      [bracketed, rows, triples],
    ),
  );
});

test("sliceBounds gives NLTK's bounds", () => {
  const bounds = [null, -9, -2, 0, 1, 4, 9];
  const slices = bounds.flatMap((start) =>
    bounds.flatMap((stop) => [null, 2, -1].map((step) => ({ start, stop, step }))),
  );
  expect(slices.map((slice) => sliceBounds({ length: 5 }, slice, { allowStep: true }))).toEqual(
    nltk(
      'result = [nltk.internals.slice_bounds(range(5), slice(s["start"], s["stop"], s["step"]), True) for s in data]',
      slices,
    ),
  );
});

test("XML paths and printing agree with ElementTree", () => {
  const queries = [
    ...["packages/package", ".//item[2]", "*/*[last()-1]", ".//*[@id='brown']/..", "collections/collection[item]"],
    ...[".//package[@unzip!='1'][@license]", "packages/", ".", "collections//item[@ref='words']"],
  ];
  const root = new XmlCorpusReader(dataPath("nltk_data"), ["index.xml"]).xml();
  expect([
    String(root),
    queries.map((query) => root.findAll(query).map((each) => [each.tag, [...each.attrib], each.tail])),
  ]).toEqual(
    nltk(
      `from xml.etree import ElementTree
root = ElementTree.parse(data[0]).getroot()
result = [ElementTree.tostring(root, "unicode"), [[[e.tag, e.items(), e.tail] for e in root.findall(q)] for q in data[1]]]`,
      [dataPath("nltk_data/index.xml"), queries],
    ),
  );
});
