import { readFileSync } from "node:fs";
import fc from "fast-check";
import { SyntagmaError } from "syntagma";
import {
  type CorpusSentence,
  conlluMetadata,
  conlluWords,
  decodeText,
  formatConllu,
  formatCorpus,
  parseConllu,
  parseCorpus,
  recognizeFormat,
  tagStrToTree,
  type WritableFormat,
} from "syntagma/formats";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const example = (name: string) => readFileSync(new URL(`../../examples/corpora/${name}`, import.meta.url), "utf8");
const layers = (sentences: CorpusSentence[], ...names: (keyof CorpusSentence)[]) =>
  sentences.map((sentence) => names.map((name) => sentence[name]));
const tagged = (text: string, options = {}) => formatCorpus(parseCorpus(text, options), "tagged");

const FORMATS: WritableFormat[] = ["tagged", "chunked", "conll", "conllu", "csv", "penn", "ieer", "jsonl"];
const SAMPLES = FORMATS.map((format) => {
  const source = parseCorpus(example(format === "penn" ? "test.mrg" : "names.conll"));
  return [format, formatCorpus(source, format, format === "chunked" ? { chunkTypes: ["NP"] } : {})] as const;
});

describe("recognition", () => {
  test.each(SAMPLES)("knows %s", (format, text) => expect(recognizeFormat(text)).toBe(format));

  test.each([
    "The owl hunts .",
    "So do I",
    "7. Buy milk",
    "I live in the US and UK",
    "7 owls saw a very big dog 2 days ago",
    "(See the note (below).)",
    "Yes, sir",
    "and/or he/she went to https://example.org/A",
  ])("takes lines of %j for running text", (line) => {
    expect(recognizeFormat(line)).toBe("text");
    expect(recognizeFormat(Array.from({ length: 40 }, (_, i) => line.replace("7", String(i + 1))).join("\n"))).toBe(
      "text",
    );
  });
});

describe.each(SAMPLES)("%s", (format, text) => {
  const read = (variant: string, options = {}) =>
    layers(parseCorpus(variant, options), "words", "tags", "chunks", "entities", "tree");

  test("reads the same however its lines and blanks are typed", () => {
    const variants = [
      `\ufeff${text}`,
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      text.replaceAll("\n", " \t\n"),
      `\n\n${text.replaceAll("\n\n", "\n\n \n\n")}\n\n`,
      text.trimEnd(),
      text.replaceAll(" ", "   "),
      text.replaceAll("\t", " "),
    ];
    for (const variant of variants) expect(read(variant)).toEqual(read(text));
  });

  test("passes over a title, or asks to be told to", () => {
    const titled = `Farm notes 2024/25, as exported\n${text}`;
    if (format !== "csv")
      expect(errorOf(() => parseCorpus(titled))).toMatchObject({
        line: 1,
        reason: expect.stringContaining("skipLines"),
      });
    expect(read(titled, format === "csv" ? {} : { skipLines: 1 })).toEqual(read(text));
  });

  test("gives a result or a SyntagmaError for any damage", () => {
    const scrap = fc.oneof(
      fc.constantFrom(...'()[]{}"\t\n,/_#<>*\\ ', "\n\n", "<DOC>", "<e_enamex>", "null"),
      fc.string({ maxLength: 3 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(30), scrap), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(edits, fc.boolean(), (changes, isNamed) => {
        const damaged = changes.reduce((each, [at, cut, put]) => each.slice(0, at) + put + each.slice(at + cut), text);
        try {
          for (const { words, tags = words } of parseCorpus(damaged, isNamed ? { format } : {}))
            expect(tags).toHaveLength(words.length);
        } catch (error) {
          if (!(error instanceof SyntagmaError)) throw error;
        }
      }),
    );
  });
});

describe("what is written reads back", () => {
  const word = fc.oneof(
    fc.constantFrom("#", ",", '"', "[", ")", "=1+1", "'=", "1/2", "__proto__", "é", "\\", "<", "_", ";"),
    fc.stringMatching(/^[a-z]{1,4}$/),
  );
  const token = fc.record({ word, tag: fc.constantFrom("NN", ",", "PRP$", "#", "Noun"), isChunk: fc.boolean() });
  const sentence = fc.array(token, { minLength: 1, maxLength: 5 }).map((tokens) => ({
    words: tokens.map((each) => each.word),
    tags: tokens.map((each) => each.tag),
    chunks: tokens.flatMap(({ isChunk }, start) => (isChunk ? [{ label: "NP", start, end: start + 1 }] : [])),
    tree: new Tree(
      "S",
      tokens.map((each) => new Tree(each.tag, [each.word])),
    ),
  }));

  test.each([
    ["tokens", []],
    ["tagged", ["tags"]],
    ["chunked", ["tags", "chunks"]],
    ["conll", ["tags", "chunks"]],
    ["conllu", ["tags", "chunks"]],
    ["csv", ["tags", "chunks"]],
    ["penn", ["tags", "tree"]],
    ["jsonl", ["tags", "chunks", "tree"]],
  ] as const)("as %s", (format, kept) => {
    fc.assert(
      fc.property(fc.array(sentence, { minLength: 1, maxLength: 3 }), (sentences) => {
        const read = parseCorpus(formatCorpus(sentences, format), {
          format,
          columns: format === "conll" ? ["words", "pos", "chunk"] : undefined,
        });
        expect(layers(read, "words", ...kept)).toEqual(layers(sentences, "words", ...kept));
      }),
    );
  });

  test("a format refuses what it cannot hold", () => {
    expect(errorOf(() => formatCorpus([{ words: ["a"] }], "tagged")).code).toBe("MISSING_LAYER");
    expect(errorOf(() => formatCorpus([{ words: ["New York"], tags: ["NNP"] }], "tagged")).code).toBe("UNWRITABLE");
    expect(errorOf(() => formatCorpus([{ words: ["and/or"], tags: [null] }], "tagged")).code).toBe("UNWRITABLE");
    expect(errorOf(() => formatCorpus(parseCorpus(example("test.conll")), "chunked")).reason).toContain("chunkTypes");
  });

  test("tagged words, chunk trees and parse trees are written as they are", () => {
    const chunked = tagStrToTree("[ Owls/NNS ] hunt/VBP");
    const parsed = Tree.fromString("(S (NP (NNS Owls)) (VBP hunt))");
    expect(formatCorpus([chunked.leaves(), chunked, parsed], "tagged")).toBe("Owls/NNS hunt/VBP\n".repeat(3));
    expect(formatCorpus([chunked], "conll")).toBe("Owls NNS B-NP\nhunt VBP O\n\n");
    expect(formatCorpus([Tree.fromString("(S (PER Tom) ran)")], "conll")).toBe("Tom B-PER\nran O\n\n");
    expect(formatCorpus([parsed], "penn")).toBe(`${parsed}\n`);
    expect(formatCorpus([new Set(["Owls", "hunt"])], "tokens")).toBe("Owls hunt\n");
  });

  test.each([
    "Owls hunt",
    null,
    [1],
    { words: ["a"], tags: [] },
    { words: ["a"], chunks: [{ label: "X", start: 0, end: 2 }] },
  ])("%j is no sentence", (...[sentence]) =>
    expect(errorOf(() => formatCorpus([sentence as never], "conll")).code).toBe("INVALID_ARGUMENT"),
  );

  test("CSV keeps a formula as text", () => {
    expect(formatCorpus([{ words: ["=1+1"], tags: ["SYM"] }], "csv")).toBe("sentence,word,pos\n1,'=1+1,SYM\n");
  });
});

describe("tables", () => {
  test("-DOCSTART- is skipped, a keyed line is a comment, and # is a token", () => {
    expect(tagged("-DOCSTART- -X- O\n\n# sent_id = 1\n# # B-NP\n5 CD I-NP\n")).toBe("#/# 5/CD\n");
  });

  test.each([
    'word,tag\nowls,NNS\n",",","\n,\nhunt,VBP\n',
    "Farm notes;\nTag;Token\nNNS;owls\n,;,\n;\nVBP;hunt\n",
    'sep=,\nSentence #,Word,POS\nSentence: 1,owls,NNS\n,",",","\nSentence: 2,hunt,VBP\n',
    "word\tpos\tnotes\nowls\tNNS\tsure\n,\t,\t\n\nhunt\tVBP\t\n",
    'word,pos,notes\nowls,NNS,sure\n",",","\n\nhunt,VBP\n',
  ])("a spreadsheet's %j", (text) => expect(tagged(text)).toBe("owls/NNS ,/,\nhunt/VBP\n"));

  test("a title as wide as the rows, or tags before words, are not misread", () => {
    const rows = "The DT\nowl NN\nhunts VBZ\nmice NNS\n";
    expect(errorOf(() => parseCorpus(`Farm notes\n${rows}`))).toMatchObject({ code: "MALFORMED_ROW", line: 1 });
    const swapped = rows.replace(/(\S+) (\S+)/g, "$2 $1");
    expect(errorOf(() => parseCorpus(swapped)).reason).toContain("the option columns, such as pos,words");
    expect(tagged(swapped, { columns: ["pos", "words"] })).toBe(tagged(rows));
  });

  test("nor are a header in another language, or a comment as wide as the rows", () => {
    const rows = "Der ART\nHund NN\nbellt VVFIN\nlaut ADJD\n";
    expect(errorOf(() => parseCorpus(`Wort Wortart\n${rows}`.replaceAll(" ", ";"))).reason).toContain("skipLines");
    expect(tagged(`# Hunde\n${rows}\n# XY\n`, { format: "conll" })).toBe(
      "Der/ART Hund/NN bellt/VVFIN laut/ADJD\n#/XY\n",
    );
  });

  test("a long licence in comments hides no format", () => {
    const licence = "# You may use this corpus as you please.\n\n".repeat(500);
    for (const name of ["test.conll", "test.tagged", "farm.conllu"])
      expect(tagged(licence + example(name))).toBe(tagged(example(name)));
  });

  test("labels that mark no edges are tags", () => {
    expect(tagged("Tom PERSON\nran O\nto O\nold O\nYork PLACE\n. O\n")).toBe(
      "Tom/PERSON ran/O to/O old/O York/PLACE ./O\n",
    );
  });

  test("any words come back from rows, whatever the words before them", () => {
    const word = fc.string({ unit: fc.constantFrom("a", "b", "á", "š", "ɡ", "\x01"), minLength: 1, maxLength: 10 });
    fc.assert(
      fc.property(fc.array(word, { minLength: 1, maxLength: 40 }), (words) => {
        const rows = words.map((each) => `${each} X\n`).join("");
        expect(parseCorpus(rows, { format: "conll", columns: ["words", "pos"] })[0]!.words).toEqual(words);
      }),
    );
  });

  test("JSON Lines may call its entity tags labels, but not number them", () => {
    expect(parseCorpus('{"tokens": ["Tom"], "labels": ["B-PER"]}')[0]!.entities).toEqual([
      { label: "PER", start: 0, end: 1 },
    ]);
    expect(errorOf(() => parseCorpus('{"tokens": ["Tom"], "ner_tags": [1]}')).reason).toContain("not its number");
  });

  test("a malformed row is shown with its line", () => {
    expect(errorOf(() => parseCorpus(example("test.conll").replace("river NN I-NP", "river NN")))).toMatchObject({
      line: 6,
      value: "river NN",
    });
  });
});

describe("CoNLL-U", () => {
  const text = example("farm.conllu");

  test("keeps comments, multiword tokens and empty nodes", () => {
    const sentences = parseConllu(text);
    expect(formatConllu(sentences)).toBe(text);
    expect(sentences.map((each) => [each.tokens.length, conlluWords(each).length])).toEqual([
      [5, 5],
      [7, 6],
      [8, 7],
    ]);
    expect(conlluMetadata(sentences[1]!).get("text")).toBe("Hens don't fly far.");
  });

  test("keeps comments after the last sentence", () => {
    const ended = `${text}# The end\n`;
    expect(parseConllu(ended).map((each) => each.trailingComments)).toEqual([undefined, undefined, ["# The end"]]);
    expect([formatConllu(parseConllu(ended)), formatCorpus(parseCorpus(ended), "conllu")]).toEqual([ended, ended]);
    expect(formatConllu(parseConllu("# Empty\n"))).toBe("# Empty\n");
  });

  test("gives XPOS where the file has it, else UPOS", () => {
    const firstTag = (source: string, options = {}) => parseCorpus(source, options)[0]!.tags![0];
    expect([
      firstTag(text),
      firstTag(text, { tagColumn: "upos" }),
      firstTag(text.replace(/^((?:\S+\t){4})\S+/gm, "$1_")),
    ]).toEqual(["DT", "DET", "DET"]);
  });

  test("a lost blank line is an error", () => {
    expect(errorOf(() => parseConllu(text.replace("\n\n", "\n"))).line).toBe(10);
  });
});

describe("trees", () => {
  test("a phrase may hold several words", () => {
    expect(parseCorpus("(S (NP barn owls) (VP hunt))")[0]!.words).toEqual(["barn", "owls", "hunt"]);
  });

  test("depth overflows no stack", () => {
    const deep = `${"(S ".repeat(20_000)}owl${")".repeat(20_000)}\n`;
    expect(formatCorpus(parseCorpus(formatCorpus(parseCorpus(deep), "jsonl")), "penn")).toBe(deep);
  });
});

test("JSON that is not one value a line is refused", () => {
  expect(errorOf(() => parseCorpus(JSON.stringify([{ words: ["a"] }], null, 2))).reason).toContain(
    "one whole value on each line",
  );
});

describe("decodeText", () => {
  const text = "“José” paid €5\n";
  const legacy = Uint8Array.of(0x93, 74, 111, 115, 0xe9, 0x94, ...Buffer.from(" paid "), 0x80, 53, 10);

  test("tells UTF-8, UTF-16 and Windows-1252 apart", () => {
    const wide = [text, `\ufeff${text}`].flatMap((each) => [
      Buffer.from(each, "utf16le"),
      Buffer.from(each, "utf16le").swap16(),
    ]);
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`), legacy, ...wide])
      expect(decodeText(bytes)).toBe(text);
  });

  test("does not guess at other code pages", () => {
    const russian = Uint8Array.of(0xf1, 0xee, 0xe2, 0xe0);
    expect(errorOf(() => decodeText(russian)).reason).toContain("the option encoding");
    expect(decodeText(russian, { encoding: "windows-1251" })).toBe("сова");
  });

  test("reads mixed lines only for someone who hears of it", () => {
    const [mixed, warnings] = [Buffer.concat([Buffer.from(text), legacy]), [] as string[]];
    expect(errorOf(() => decodeText(mixed)).line).toBe(2);
    expect([decodeText(mixed, { onWarning: (message) => warnings.push(message) }), warnings.length]).toEqual([
      text + text,
      1,
    ]);
  });

  test("gives text or a SyntagmaError for any bytes", () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        try {
          expect(decodeText(bytes)).not.toContain("\0");
        } catch (error) {
          if (!(error instanceof SyntagmaError)) throw error;
        }
      }),
    );
  });
});
