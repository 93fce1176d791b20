import { readFileSync } from "node:fs";
import fc from "fast-check";
import { annotate } from "syntagma/english";
import {
  type CorpusFormat,
  type CorpusSentence,
  type CorpusWriteOptions,
  type FormatOptions,
  formatCorpus,
  parseCorpus,
  type WritableFormat,
} from "syntagma/formats";
import { fromAnnotated, toAnnotated } from "syntagma/sentence";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const FARM = readFileSync(new URL("../../examples/corpora/farm.conllu", import.meta.url), "utf8");
/** Rows with spaces for tabs, and with the empty columns at their end left out. */
const conllu = (...rows: string[]) =>
  `${rows.map((row) => (row.startsWith("#") ? row : [...row.split(" "), ..."__________"].slice(0, 10).join("\t"))).join("\n")}\n\n`;
const FRENCH = conllu(
  "# text = Le chat du port.",
  "1 Le le DET _ _ 2 det",
  "2 chat chat NOUN _ Number=Sing 0 root",
  "3-4 du",
  "3 de de ADP _ _ 5 case",
  "4 le le DET _ _ 5 det",
  "5 port port NOUN _ _ 2 nmod _ SpaceAfter=No",
  "6 . . PUNCT _ _ 2 punct",
);

describe("any format to any other", () => {
  type Field = keyof CorpusSentence;
  const TABLE: Field[] = ["tags", "chunks", "entities", "upos", "lemmas", "features", "heads", "relations"];
  const CONLLU: Field[] = [...TABLE, "tree", "id", "text", "starts", "ends"];
  const EVERYTHING: Field[] = [...CONLLU, "values", "confidences"];
  const COLUMNS = ["pos", "chunk", "ne", "upos", "lemma", "feats", "head", "deprel"];

  type Form = [format: WritableFormat & CorpusFormat, holds: Field[], needs: Field[], options?: CorpusWriteOptions];
  const FORMS: Record<string, Form> = {
    tokens: ["tokens", [], []],
    tagged: ["tagged", ["tags"], ["tags"]],
    chunked: ["chunked", ["tags", "chunks"], ["tags", "chunks"]],
    conll: ["conll", TABLE.slice(0, 3), []],
    "conll with all columns": ["conll", TABLE, [], { columns: "all" }],
    csv: ["csv", TABLE.slice(0, 3), []],
    "csv with all columns": ["csv", TABLE, [], { columns: "all" }],
    conllu: ["conllu", CONLLU, []],
    penn: ["penn", ["tags", "tree"], ["tree"]],
    ieer: ["ieer", ["entities"], ["entities"]],
    jsonl: ["jsonl", EVERYTHING, []],
    "annotated jsonl": ["jsonl", EVERYTHING, [], { dialect: "annotated" }],
    "jsonl of parses": ["jsonl", ["tags", "tree"], ["tree"], { dialect: "parses" }],
  };

  /** CoNLL has no header, so whoever reads it is told its columns. */
  function through(sentences: readonly CorpusSentence[], [format, holds, , options]: Form): CorpusSentence[] {
    const held = COLUMNS.filter((_, i) => holds.includes(TABLE[i]!) && sentences[0]![TABLE[i]!] !== undefined);
    const reading: FormatOptions = { format, columns: format === "conll" ? ["words", ...held] : undefined };
    return parseCorpus(formatCorpus(sentences, format, options), reading);
  }

  const word = fc.oneof(
    fc.constantFrom("#", ",", '"', "[", ")", "=1", "1/2", "é", "😀", "|"),
    fc.stringMatching(/^[a-z]{1,4}$/),
  );
  const token = fc.record({
    word,
    space: fc.constantFrom("", " ", " ", "  ", "\n", "\r\n", "\t", "\u00a0"),
    tag: fc.constantFrom("NN", ",", "PRP$"),
    upos: fc.constantFrom("NOUN", "PUNCT"),
    lemma: word,
    features: fc.constantFrom(null, "Number=Sing|Person=3"),
    head: fc.nat(),
    relation: fc.constantFrom("nsubj", "obl:tmod"),
    isInSpan: fc.boolean(),
  });
  const sentence = fc
    .tuple(fc.array(token, { minLength: 1, maxLength: 6 }), fc.nat(99))
    .map(([tokens, id]): CorpusSentence => {
      const pieces = tokens.map((each, i) => (i === 0 ? "" : each.space) + each.word);
      const ends = pieces.map((_, i) => pieces.slice(0, i + 1).join("").length);
      const spans = (label: string) =>
        tokens.flatMap((each, start) => (each.isInSpan ? [{ label, start, end: start + 1 }] : []));
      return {
        words: tokens.map((each) => each.word),
        text: pieces.join(""),
        starts: ends.map((end, i) => end - tokens[i]!.word.length),
        ends,
        tags: tokens.map((each) => each.tag),
        confidences: tokens.map((each) => 1 / (1 + each.head)),
        upos: tokens.map((each) => each.upos),
        lemmas: tokens.map((each) => each.lemma),
        features: tokens.map((each, i) => (i === 0 ? "Case=Nom" : each.features)),
        heads: tokens.map((each, i) => (i === 0 ? null : each.head % i)),
        relations: tokens.map((each) => each.relation),
        chunks: spans("NP"),
        entities: [{ label: "PER", start: 0, end: tokens.length }],
        values: spans("CARDINAL").map((span) => ({ ...span, value: span.start })),
        tree: new Tree(
          "S",
          tokens.map((each) => new Tree(each.tag, [each.word])),
        ),
        id: `s-${id}`,
      };
    });

  test.each(Object.entries(FORMS))("from %s keeps all that both can hold", (_, from) => {
    const property = fc.property(fc.array(sentence, { minLength: 1, maxLength: 3 }), (sentences) => {
      const read = through(sentences, from);
      for (const to of Object.values(FORMS)) {
        if (!to[2].every((layer) => from[1].includes(layer))) continue;
        const shared: Field[] = ["words", ...from[1].filter((layer) => to[1].includes(layer))];
        const layers = (all: readonly CorpusSentence[]) =>
          all.map((each) => shared.map((layer) => [layer, each[layer]]));
        expect(layers(through(read, to))).toEqual(layers(sentences));
      }
    });
    fc.assert(property, { numRuns: 15 });
  });

  test("a sentence is the same after its JSON view", () => {
    fc.assert(
      fc.property(
        sentence,
        (each) => void expect(fromAnnotated(JSON.parse(JSON.stringify(toAnnotated(each))))).toEqual(each),
      ),
    );
  });
});

describe("running text", () => {
  const TEXT = "\ufeffIt isn't here.\r\n\r\nOwls  hunt,\r\nand eat.";

  test.each(["text", "lines"] as const)("as %s has its places in the whole", (format) => {
    const sentences = parseCorpus(TEXT, { format });
    expect(sentences.at(-1)!.line).toBe(format === "text" ? 3 : 4);
    for (const { words, starts, ends } of sentences)
      expect(words.map((_, i) => TEXT.slice(starts![i], ends![i]))).toEqual(words);
  });

  test("keeps its spacing through CoNLL-U", () => {
    const written = formatCorpus(parseCorpus(TEXT), "conllu");
    expect(written).toContain("# sent_id = 2\n# text = Owls hunt, and eat.\n");
    expect(parseCorpus(written).map(({ text }) => text)).toEqual(["It isn't here.", "Owls  hunt,\r\nand eat."]);
    expect(formatCorpus(parseCorpus(written), "lines")).toBe("It isn't here.\nOwls hunt, and eat.\n");
    expect(formatCorpus(parseCorpus(TEXT), "conllu", { exactSpacing: false })).not.toContain("SpacesAfter");
  });
});

describe("what annotate gives", () => {
  const annotated = annotate("Maria Lopez isn't here. Owls hunt.", {
    stages: ["upos", "lemma", "chunk", "entities", "parse"],
  });
  const layers = ({ text, tags, upos, lemmas, chunks, entities, tree }: CorpusSentence) => [
    text,
    tags,
    upos,
    lemmas,
    chunks,
    entities,
    String(tree),
  ];

  test("is written as CoNLL-U with every layer", () => {
    expect(parseCorpus(formatCorpus(annotated, "conllu")).map(layers)).toEqual(
      annotated.map(fromAnnotated).map(layers),
    );
  });

  test("is read from JSON Lines, also inside a record", () => {
    const lines = annotated.map((sentence) => `${JSON.stringify(sentence)}\n`).join("");
    expect(formatCorpus(parseCorpus(lines), "jsonl", { dialect: "annotated" })).toBe(lines);
    const record = JSON.stringify({ text: "the whole", sentences: annotated });
    expect(formatCorpus(parseCorpus(record), "conllu")).toBe(formatCorpus(annotated, "conllu"));
  });
});

describe("a sentence from CoNLL-U", () => {
  const [owl] = parseCorpus(FARM) as [CorpusSentence];
  const [chat] = parseCorpus(FRENCH) as [CorpusSentence];
  const changedRows = (source: CorpusSentence, edit: Partial<CorpusSentence>) => {
    const before = formatCorpus([source], "conllu").split("\n");
    const after = formatCorpus([{ ...source, ...edit }], "conllu").split("\n");
    return after.filter((row) => !before.includes(row)).map((row) => row.split("\t").slice(0, 8).join(" "));
  };

  test("has its columns as layers, and a contraction's words share its place", () => {
    expect(chat).toMatchObject({
      heads: [1, null, 4, 4, 1, 1],
      starts: [0, 3, 8, 8, 11, 15],
      text: "Le chat du port.",
    });
    expect(chat.features).toEqual([null, "Number=Sing", null, null, null, null]);
    expect(formatCorpus([chat], "conllu")).toBe(FRENCH);
    const viaJson = parseCorpus(formatCorpus([chat], "jsonl"));
    expect(formatCorpus(viaJson, "conllu", { tagColumn: "upos" })).toBe(`# sent_id = 1\n${FRENCH}`);
  });

  test("is written with its edits, each in the column that it came from", () => {
    expect(changedRows(owl, { tags: owl.tags!.with(1, "NNP") })).toEqual([
      expect.stringMatching(/^2 owl owl NOUN NNP /),
    ]);
    expect(changedRows(chat, { tags: chat.tags!.with(0, "PRON") })).toEqual(["1 Le le PRON _ _ 2 det"]);
    expect(changedRows(chat, { upos: chat.upos!.with(0, "PRON") })).toEqual(["1 Le le PRON _ _ 2 det"]);
    expect(changedRows(chat, { heads: chat.heads!.with(0, 4), lemmas: chat.lemmas!.with(0, null) })).toEqual([
      "1 Le _ DET _ _ 5 det",
    ]);
    expect(changedRows(chat, { words: chat.words.with(1, "chien") })[0]).toBe("# text = Le chien du port.");
  });

  test("may be cut by a program that knows only of words and tags", () => {
    const cut = { ...owl, words: owl.words.slice(0, 2), tags: owl.tags!.slice(0, 2) };
    expect(parseCorpus(formatCorpus([cut], "conllu"))[0]).toMatchObject({
      text: "The owl",
      tags: ["DT", "NN"],
      heads: undefined,
    });
  });

  test("has one constituency comment, which is its tree", () => {
    const trees = ["(S (X a))", "(S (Y a))"].map((tree) => `# constituency = ${tree}`);
    const [read] = parseCorpus(conllu(...trees, "1 a"), { format: "conllu" });
    expect(formatCorpus([read!], "conllu")).toBe(conllu(trees[1]!, "1 a"));
    expect(parseCorpus(conllu("# constituency = to do", "1 a"), { format: "conllu" })[0]!.tree).toBeUndefined();
  });
});

describe("tables", () => {
  const [chat] = parseCorpus(FRENCH);

  test("have further columns only if they are asked for", () => {
    const firstRows = (columns?: string[]) => formatCorpus([chat!], "csv", { columns }).split("\n").slice(0, 2);
    expect(firstRows()).toEqual(["sentence,word,pos", "1,Le,DET"]);
    expect(firstRows(["lemma", "words", "head"])).toEqual(["sentence,lemma,word,head", "1,le,Le,2"]);
    expect(errorOf(() => firstRows(["words", "ne"])).code).toBe("MISSING_LAYER");
    expect(errorOf(() => firstRows(["lemma"])).code).toBe("INVALID_ARGUMENT");
  });

  test("show UPOS and lemmas by their look", () => {
    const [read] = parseCorpus(
      formatCorpus(parseCorpus(FARM), "conll", { columns: ["words", "pos", "upos", "lemma"] }),
    );
    expect([read!.tags![3], read!.upos![3], read!.lemmas![3]]).toEqual(["NNS", "NOUN", "mouse"]);
  });

  test("with gold and predicted spans are read a side at a time", () => {
    const sides = (text: string, columns?: string[]) =>
      (["gold", "predicted"] as const).map((side) =>
        formatCorpus(parseCorpus(text, { format: "conll", side, columns }), "conll"),
      );
    expect(sides("le B-GN B-GN\nchat I-GN B-GV\n")).toEqual(["le B-GN\nchat I-GN\n\n", "le B-GN\nchat B-GV\n\n"]);
    const chunksAndNames = "Jean B-GN B-PER\ndort B-GV O\n\n";
    expect(sides(chunksAndNames, ["words", "chunk", "ne"])).toEqual([chunksAndNames, chunksAndNames]);
  });
});

test("another tool's fields of the same names are not taken for layers", () => {
  const line = {
    id: 7,
    tokens: ["a", "b"],
    text: "a and b",
    heads: [2, 0],
    upos: [3, 1],
    features: {},
    values: [1],
    trees: [5],
  };
  expect(formatCorpus(parseCorpus(JSON.stringify(line)), "jsonl")).toBe('{"words":["a","b"]}\n');
});
