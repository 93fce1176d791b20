import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tagStrToTree } from "syntagma/chunk";
import {
  BracketParseCorpusReader,
  ChunkedCorpusReader,
  ConllChunkCorpusReader,
  ConllCorpusReader,
  ConlluCorpusReader,
  IEERCorpusReader,
  loadCorpus,
  loadTagMap,
  openCorpus,
  PlaintextCorpusReader,
  readBlanklineBlock,
  readLineBlock,
  readRegexpBlock,
  TaggedCorpusReader,
  WordListCorpusReader,
} from "syntagma/corpus";
import { RegexpTokenizer, wordTokenize } from "syntagma/tokenize";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

const EXAMPLES = fileURLToPath(new URL("../../examples/corpora", import.meta.url));
const printed = (items: Iterable<unknown>) => Array.from(items, String);

describe("every reader", () => {
  const files = {
    "a.txt": "owl\r\n",
    "b/c.txt": "fox\n",
    "b/d.txt.bak": "",
    README: "About.",
    LICENSE: "Free.",
    ".DS_Store": "",
  };

  test("takes a list, a pattern or an extension", () => {
    const root = scratch(files);
    const ids = (...rest: [ConstructorParameters<typeof WordListCorpusReader>[1], object?]) =>
      new WordListCorpusReader(root, ...rest).fileids();
    for (const pattern of [".*\\.txt", /.*\.txt/, /\.txt$/]) expect(ids(pattern)).toEqual(["a.txt", "b/c.txt"]);
    expect(ids(["b/c", "a.txt"], { extension: ".txt" })).toEqual(["b/c.txt", "a.txt"]);
    expect(ids(undefined)).toEqual(["a.txt", "b/c.txt", "b/d.txt.bak"]);
    expect(errorOf(() => ids("*.txt")).reason).toContain("not a shell pattern");
    for (const none of ["x.*", ["x"]]) expect(errorOf(() => ids(none)).code).toBe("FILE_NOT_FOUND");
  });

  test("refuses what NLTK takes in the place of options", () => {
    const reader = new ConllChunkCorpusReader(EXAMPLES, ["test.conll"]);
    for (const call of [
      () => new ConllChunkCorpusReader(EXAMPLES, ["test.conll"], ["NP"] as never),
      () => new ConllChunkCorpusReader(EXAMPLES, ["test.conll"], { encoding: { "test.conll": "latin1" } as never }),
      () => reader.chunkedSents("test.conll", ["NP"] as never),
      () => reader.taggedSents("test.conll", "universal" as never),
      () => reader.sents(/test/ as never),
    ]) {
      expect(errorOf(call).code).toBe("INVALID_ARGUMENT");
    }
  });

  test("reads each line once for slices that follow one another", () => {
    const wordTokenizer = vi.fn((line: string) => line.split(" "));
    const words = new PlaintextCorpusReader(scratch({ a: "a b c\nd e\n", b: "f\ng h i\n" }), ".", {
      wordTokenizer,
    }).words();
    expect(
      [0, 2, 4, 6, 8].map((start) =>
        words
          .slice(start, start + 2)
          .toArray()
          .join(""),
      ),
    ).toEqual(["ab", "cd", "ef", "gh", "i"]);
    expect(wordTokenizer).toHaveBeenCalledTimes(4);
  });

  test("gives views that print their first items", () => {
    const words = new TaggedCorpusReader(scratch({ table: "Owls\tNNS\nhunt\tVBP\n".repeat(3) })).words();
    expect(String(words)).toBe("CorpusView [ 'Owls', 'hunt', 'Owls', 'hunt', 'Owls' ] …");
  });

  test("describes its files", () => {
    const root = scratch({ ...files, "e.txt": Uint8Array.of(0x63, 0x61, 0x66, 0xe9) });
    const reader = new WordListCorpusReader(root, ".*txt");
    expect([reader.root, reader.abspaths(["b/c.txt"])]).toEqual([root, [join(root, "b/c.txt")]]);
    expect([reader.raw(), reader.readme(), reader.license()]).toEqual(["owl\r\nfox\ncafé", "About.", "Free."]);
    expect([reader.encoding("a.txt"), reader.encoding("e.txt"), [...reader.open("a.txt")]]).toEqual([
      "utf-8",
      "windows-1252",
      ["owl\n"],
    ]);
    expect(errorOf(() => reader.citation()).code).toBe("FILE_NOT_FOUND");
    expect(new WordListCorpusReader(root, ".*txt", { encoding: [["e.*", "cp1251"]] }).raw("e.txt")).toBe("cafй");
  });

  test.each([{ catPattern: "(\\w+)/" }, { catMap: { "bird/1": ["bird"], "dog/1": "dog" } }, { catFile: "cats.txt" }])(
    "has categories by %j",
    (options) => {
      const reader = new WordListCorpusReader(
        scratch({ "bird/1": "owl", "dog/1": "fox", "cats.txt": "bird/1 bird\ndog/1 dog" }),
        ".*/1",
        options,
      );
      expect([reader.categories(), reader.categories("dog/1"), reader.fileids("dog")]).toEqual([
        ["bird", "dog"],
        ["dog"],
        ["dog/1"],
      ]);
      expect([...reader.words({ categories: ["bird"] })]).toEqual(["owl"]);
      expect(errorOf(() => reader.words({ categories: "cat" })).reason).toContain("bird, dog");
    },
  );
});

test("PlaintextCorpusReader cuts with its own tokenizers or yours", () => {
  const root = scratch({ a: "Owls don't\nsleep. They hunt.\n\nRain fell." });
  expect([...new PlaintextCorpusReader(root).paras()]).toEqual([
    [
      ["Owls", "don", "'", "t", "sleep", "."],
      ["They", "hunt", "."],
    ],
    [["Rain", "fell", "."]],
  ]);
  expect(new PlaintextCorpusReader(root, ["a"], { wordTokenizer: wordTokenize }).sents().at(0)).toEqual([
    "Owls",
    "do",
    "n't",
    "sleep",
    ".",
  ]);
});

describe("TaggedCorpusReader", () => {
  test("keeps the case of tags unless asked, and maps them", () => {
    const root = scratch({ a: "The/at owl/nn\nhunts/vbz\n\nIt/pps" });
    expect([...new TaggedCorpusReader(root).taggedParas()]).toEqual([
      [
        [
          ["The", "at"],
          ["owl", "nn"],
        ],
        [["hunts", "vbz"]],
      ],
      [[["It", "pps"]]],
    ]);
    const brown = new TaggedCorpusReader(root, ["a"], { tagset: "brown", upperCaseTags: true });
    expect([brown.taggedWords().at(0), brown.taggedWords("a", { tagset: "universal" }).at(0)]).toEqual([
      ["The", "AT"],
      ["The", "DET"],
    ]);
    expect(errorOf(() => new TaggedCorpusReader(root).taggedWords({ tagset: "universal" }).at(0)).code).toBe(
      "UNKNOWN_TAGSET",
    );
  });

  test("reads a spreadsheet's table, and other separators", () => {
    const root = scratch({ a: "word,tag\nowls,NNS\nhunt,VBP", b: "owls|NNS;hunt|VBP" });
    const expected = [
      [
        ["owls", "NNS"],
        ["hunt", "VBP"],
      ],
    ];
    expect([...new TaggedCorpusReader(root, ["a"]).taggedSents()]).toEqual(expected);
    expect([
      ...new TaggedCorpusReader(root, ["b"], { sep: "|", wordTokenizer: (text) => text.split(";") }).taggedSents(),
    ]).toEqual(expected);
  });
});

describe("ChunkedCorpusReader", () => {
  test("offers every level", () => {
    const reader = new ChunkedCorpusReader(scratch({ a: "[ Owls/NNS ] hunt/VBP\n[ It/PRP ]\n\nGo/VB" }), ["a"], {
      tagset: "wsj",
    });
    expect(Array.from(reader.chunkedParas(), printed)).toEqual([
      ["(S (NP Owls/NNS) hunt/VBP)", "(S (NP It/PRP))"],
      ["(S Go/VB)"],
    ]);
    expect(printed(reader.chunkedWords({ tagset: "universal" }).slice(0, 2))).toEqual(["(NP Owls/NOUN)", "hunt,VERB"]);
    expect([...reader.paras()]).toEqual([[["Owls", "hunt"], ["It"]], [["Go"]]]);
  });

  test("takes a paragraph reader, a sentence tokenizer and a tree reader, and still places faults", () => {
    const reader = new ChunkedCorpusReader(
      scratch({ a: "head\n<p>\n[owls] hunt;\n[mice] hide\n<p>\ngo;\n[on" }),
      ["a"],
      {
        paraBlockReader: (stream) => readRegexpBlock(stream, "<p>").map((text) => text.slice(3)),
        sentTokenizer: new RegexpTokenizer(";\\s*", { gaps: true }),
        strToChunkTree: (text) => tagStrToTree(text, { sep: null, chunkLabel: "N" }),
      },
    );
    expect(printed(reader.chunkedParas().at(0)!)).toEqual(["(S (N owls) hunt)", "(S (N mice) hide)"]);
    expect(errorOf(() => reader.words().length)).toMatchObject({ file: reader.abspath("a"), line: 7 });
  });

  test("block readers", () => {
    const root = scratch({ a: "a/X\nb/X\n\nc/X" });
    const count = (paraBlockReader: typeof readLineBlock) =>
      new ChunkedCorpusReader(root, ["a"], { paraBlockReader }).paras().length;
    expect([count(readLineBlock), count(readBlanklineBlock)]).toEqual([3, 2]);
    expect(errorOf(() => count(() => [])).code).toBe("INVALID_ARGUMENT");
  });
});

describe("CoNLL readers", () => {
  test("either the chunks or the entities can be read", () => {
    const named = new ConllCorpusReader(EXAMPLES, ["names.conll"], ["words", "pos", "chunk", "ne"]);
    for (const reader of [
      named,
      new ConllChunkCorpusReader(EXAMPLES, "names.conll"),
      openCorpus(join(EXAMPLES, "names.conll")),
    ]) {
      expect(String(reader.chunkedSents({ chunkTypes: ["VP"] }).at(1))).toBe(
        "(S Hill/NNP Farm/NNP (VP hired/VBD) Tom/NNP ./.)",
      );
      expect(reader.iobWords({ chunkColumn: "ne" }).at(0)).toEqual(["Maria", "NNP", "B-PER"]);
    }
    expect(errorOf(() => named.parsedSents().at(0))).toMatchObject({ code: "MISSING_LAYER", line: 1 });
  });

  test("a tree column gives parses", () => {
    const reader = new ConllCorpusReader(
      scratch({ a: "Owls NNS (S(NP*)\nhunt VBP (VP*))" }),
      ["a"],
      ["words", "pos", "tree"],
    );
    expect(printed(reader.parsedSents())).toEqual(["(S (NP (NNS Owls)) (VP (VBP hunt)))"]);
  });

  test("CoNLL-U gives either column, or universal tags", () => {
    const tag = (options: object, tagset?: string) =>
      new ConlluCorpusReader(EXAMPLES, ".*conllu", options).taggedWords({ tagset }).at(4)![1];
    expect([tag({}), tag({ tagColumn: "upos" }), tag({}, "universal")]).toEqual([".", "PUNCT", "."]);
    expect(new ConlluCorpusReader(EXAMPLES, ".*conllu").conlluSents().at(1)!.tokens[1]!.id).toBe("2-3");
  });
});

describe("BracketParseCorpusReader", () => {
  test("reads trees, words and tags", () => {
    const reader = new BracketParseCorpusReader(
      scratch({ a: "( (S (NP barn owls)\n% note\n (VP hunt)) ) (S (N it))" }),
      ["a"],
      { commentChar: "%" },
    );
    expect(printed(reader.parsedSents())).toEqual(["(S (NP barn owls) (VP hunt))", "(S (N it))"]);
    expect([...reader.words()]).toEqual(["barn", "owls", "hunt", "it"]);
  });

  test.each(["(S (N a))\n(S (N b)\n(S (N c))\n", "(S (N a))\n(S\n  (N b)\n(S\n  (N c)))\n"])(
    "a lost bracket in %j has its file and line",
    (a) => {
      const reader = new BracketParseCorpusReader(scratch({ a }));
      expect(errorOf(() => reader.parsedSents().length)).toMatchObject({ file: reader.abspath("a"), line: 2 });
    },
  );
});

test("IEERCorpusReader reads documents", () => {
  const doc = '<DOC>\n<DOCNO> 1 </DOCNO>\n<TEXT>\n<b_enamex type="PERSON">Tom<e_enamex> left\n</TEXT>\n</DOC>';
  const reader = new IEERCorpusReader(scratch({ a: `<IEER_DOC>\n${doc}\n${doc}\n</IEER_DOC>` }));
  expect([[...reader.docs()], String(reader.parsedDocs().at(1)!.text)]).toEqual([
    [doc, doc],
    "(DOCUMENT (PERSON Tom) left)",
  ]);
});

test("WordListCorpusReader can pass over comments", () => {
  expect([
    ...new WordListCorpusReader(scratch({ a: "# birds\nbarn owl \n\nhen" })).words({ ignoreLinesStartswith: "#" }),
  ]).toEqual(["barn owl", "hen"]);
});

test("openCorpus reads each file of a folder in its own format", () => {
  const corpus = openCorpus(EXAMPLES, { fileids: "test\\..*" });
  const [conll, penn, tagged] = corpus.fileids().map((id) => corpus.taggedSents(id).toArray());
  expect([corpus.format, conll!.length, penn, tagged]).toEqual(["conll", 5, conll, conll]);
  expect(errorOf(() => openCorpus(join(EXAMPLES, "none"))).code).toBe("FILE_NOT_FOUND");
});

describe("NLTK's folders", () => {
  test("are found on NLTK_DATA", () => {
    vi.stubEnv(
      "NLTK_DATA",
      scratch({
        "corpora/brown/ca01": "Owls/nns",
        "corpora/brown/cats.txt": "ca01 news",
        "taggers/universal_tagset/xx-y.map": "N\tNOUN",
      }),
    );
    onTestFinished(() => void vi.unstubAllEnvs());
    expect([...loadCorpus("brown").taggedWords({ categories: "news" })]).toEqual([["Owls", "NNS"]]);
    expect(loadTagMap("xx-y").get("N")).toBe("NOUN");
  });

  test("a missing corpus says where it was sought and how to get it", () => {
    const paths = [scratch()];
    const { message } = errorOf(() => loadCorpus("treebank_chunk", { paths }));
    expect(message).toContain("syntagma download treebank\n");
    expect(message).toContain(join(paths[0]!, "corpora"));
    expect(errorOf(() => loadCorpus("constructor" as "brown")).code).toBe("CORPUS_NOT_FOUND");
  });
});
