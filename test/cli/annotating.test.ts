import { join } from "node:path";
import { annotate } from "syntagma/english";
import { parseConllu } from "syntagma/formats";
import { saveModel } from "syntagma/node";
import { strToTuple, UnigramTagger } from "syntagma/tag";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { GERMAN } from "../tokenize/texts.ts";

async function output(command: string, stdin: string | Uint8Array, ...more: string[]): Promise<string> {
  const { code, stdout, stderr } = await syntagma([...command.split(" "), ...more], { stdin });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

const jsonLines = (text: string) => text.split(/(?<=\n)/).map((line) => JSON.parse(line));

describe("tokenize", () => {
  test.each([
    ["tokenize", "Dr. Lee is n't in .\nTry later .\n"],
    ["tokenize --format lines", "Dr. Lee isn't in.\nTry later.\n"],
    ["tokenize --input lines", "Dr. Lee is n't\nin. Try later .\n"],
    ["tokenize --input tokens", "Dr. Lee isn't\nin. Try later.\n"],
    ["tokenize --abbreviations in", "Dr. Lee is n't in. Try later .\n"],
  ])("%s", async (command, expected) => {
    expect(await output(command, "Dr. Lee isn't\nin. Try later.")).toBe(expected);
  });

  test.each(["Yes/No\nOn/Off\nHe/She\n", "Name\tAge\nBob\t3\nAnn\t4\n"])(
    "warns when it takes part of %j for tags, unless it was told to",
    async (stdin) => {
      expect((await syntagma(["tokenize"], { stdin })).stderr).toMatch(/^warning: <stdin>: .*give --input text\.\n$/);
      expect(await output("tokenize --input text", stdin)).toBe(`${stdin.trim().replace(/\s/g, " ")}\n`);
    },
  );

  test("empty input gives empty output", async () => {
    expect(await output("tokenize", "")).toBe("");
  });

  test("uses the model that train sentences made, with further abbreviations", async () => {
    const model = join(scratch(), "german.model");
    expect((await syntagma(["train", "sentences", "--out", model], { stdin: GERMAN })).code).toBe(0);
    const text = "Mäuse bzw. Ratten usw. Fische. Sie schläft.";
    expect(await output("tokenize -f lines --model", text, model)).toBe(
      "Mäuse bzw. Ratten usw.\nFische.\nSie schläft.\n",
    );
    expect(await output("tokenize --abbreviations usw --sentence-model", text, model)).toBe(
      "Mäuse bzw. Ratten usw. Fische .\nSie schläft .\n",
    );
  });

  test("train sentences refuses text that is already tokenized", async () => {
    const argv = ["train", "sentences", "--out", join(scratch(), "x.model")];
    expect((await syntagma(argv, { stdin: "The/DT owl/NN hunts/VBZ ./.\n" })).stderr).toContain("raw text");
  });

  test("cuts running text past --max-sentence, and refuses a line past it", async () => {
    const stdin = "owl ".repeat(1000);
    const cut = await syntagma(["tokenize", "--max-sentence", "100"], { stdin });
    expect(cut.stdout.match(/owl/g)).toHaveLength(1000);
    expect(cut.stderr).toContain("<stdin>:1: A sentence of over 100 tokens was cut");
    const refused = await syntagma(["tokenize", "--max-sentence", "100", "--input", "lines"], { stdin });
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("--max-sentence") });
  });

  test("takes each typed line as complete", async () => {
    const stdin = ["Owls hunt\n", "Mice hide\n"].map((line) => Buffer.from(line));
    expect((await syntagma(["tokenize"], { stdin, terminal: ["stdin"] })).stdout).toBe("Owls hunt\nMice hide\n");
  });

  test("shows progress on a terminal only", async () => {
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 500));
    onTestFinished(() => clock.mockRestore());
    const file = join(scratch({ "a.txt": "Owls hunt. ".repeat(50) }), "a.txt");
    expect((await syntagma(["tokenize", file], { terminal: ["stderr"] })).stderr).toMatch(/tokenize \[.*\] \d+%/);
    expect((await syntagma(["tokenize", file])).stderr).toBe("");
  });
});

describe("tag", () => {
  test.each([
    ["tag", "The/DT dog/NN is/VBZ eating/VBG ./.\n"],
    ["tag --tagset universal", "The/DET dog/NOUN is/VERB eating/VERB ./.\n"],
    ["tag --tagset upos", "The/DET dog/NOUN is/AUX eating/VERB ./PUNCT\n"],
    ["tag --format conll", "The DT\ndog NN\nis VBZ\neating VBG\n. .\n\n"],
  ])("%s", async (command, expected) => {
    expect(await output(command, "The dog is eating.")).toBe(expected);
  });

  test("CoNLL-U has numbers, text, both tags and spacing, and survives being tagged again", async () => {
    const written = await output("tag --format conllu", "Go home. The dog\nsleeps.");
    const [, second] = parseConllu(written);
    expect(second!.comments).toEqual(["# sent_id = 2", "# text = The dog sleeps."]);
    expect(second!.tokens[2]).toMatchObject({ form: "sleeps", upos: "VERB", xpos: "VBZ", misc: "SpaceAfter=No" });
    expect(await output("tag --format conllu", written)).toBe(written);
  });

  test("any usual encoding and line end gives the same tags", async () => {
    const text = "The café isn’t\nopen\n\nWe left.\n";
    const expected = await output("tag", text);
    const windows1252 = Buffer.from(text.replace("’", "\x92"), "latin1");
    const utf16 = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    for (const bytes of [
      `\ufeff${text}`,
      text.replaceAll("\n", "\r"),
      windows1252,
      utf16,
      Buffer.from(utf16).swap16(),
    ]) {
      expect(await output("tag", bytes)).toBe(expected);
    }
  });

  function modelOf(tagged: string): string {
    const path = join(scratch(), "tagger.model");
    saveModel(path, UnigramTagger.train([tagged.split(" ").map((token) => strToTuple(token))]));
    return path;
  }

  test("--model gives its own tags, and none where it has none", async () => {
    expect(await output("tag --model", "de uil jaagt", modelOf("de/Art uil/N"))).toBe("de/Art uil/N jaagt\n");
  });

  test("--tagset converts a model's Penn or Brown tags, and refuses others", async () => {
    for (const tagged of ["the/DT owl/NN", "the/AT owl/NN"]) {
      expect(await output("tag --tagset universal --model", "the owl", modelOf(tagged))).toBe("the/DET owl/NOUN\n");
    }
    const { code, stderr } = await syntagma(["tag", "--tagset", "upos", "--model", modelOf("de/Art uil/N")]);
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining("Leave out --tagset") });
  });

  test("a model of UD's tags fills UD's column", async () => {
    const written = await output("tag --format conllu --model", "uil", modelOf("de/DET uil/NOUN"));
    expect(parseConllu(written)[0]!.tokens[0]).toMatchObject({ upos: "NOUN", xpos: "_" });
  });
});

test("annotate writes what the library gives", async () => {
  const text = "Ann Lee’s owl 🦉 hunts mice.\r\n\r\nIt sleeps in Paris. ".repeat(5);
  expect(jsonLines(await output("annotate", text))).toEqual(annotate(text));
});

describe("records", () => {
  test("the numbers of tokens do not stand in for the text", async () => {
    const [record] = jsonLines(await output("tokenize --input jsonl", '{"text":"Owls hunt.","tokens":[17,4,9]}'));
    expect(record).toMatchObject({ tokens: [17, 4, 9], sentences: [{ text: "Owls hunt." }] });
  });

  test("keep their other fields byte for byte, one line out for each line in", async () => {
    const first = '{"id": 12345678901234567890, "x": 1.0e2, "text": "Owls hunt.\\nMice\\u0020hide."';
    const lines = (await output("tag --input jsonl", `${first}}\r\n\n{"text":""}`)).split("\n");
    expect(lines.slice(1)).toEqual(["", '{"text":"","sentences":[]}', ""]);
    expect(lines[0]!.startsWith(first)).toBe(true);
    expect(JSON.parse(lines[0]!).sentences).toEqual(annotate("Owls hunt.\nMice hide.", { stages: ["tag"] }));
  });

  test("--field may name a nested field or a list of tokens, and --out-field the result", async () => {
    const stdin = '{"post":{"body":"Go on."}}\n{"post":{"body":["New York","!"]}}\n';
    const records = jsonLines(await output("tokenize --field post.body --out-field __proto__", stdin));
    expect(records.map((record) => Object.values(record)[1])).toMatchObject([
      [{ tokens: [{ text: "Go" }, { text: "on" }, { text: "." }] }],
      [{ tokens: [{ text: "New York" }, { text: "!" }] }],
    ]);
  });

  test("a record of any length stays one line, with offsets into its whole text", async () => {
    const text = "Owls hunt mice. ".repeat(8000);
    const [record] = jsonLines(await output("tokenize --input jsonl", JSON.stringify({ text })));
    expect(record.sentences).toHaveLength(8000);
    expect(record.sentences.at(-1)).toMatchObject({ text: "Owls hunt mice.", end: text.length - 1 });
  });

  const BAD = ["{oops", "[1]", '{"body":"a"}', '{"text":null}', '{"text":"a","sentences":1}'];

  test.each(BAD)("the bad record %s stops the run at its line", async (record) => {
    const stdin = `{"text":"a"}\n${record}\n{"text":"b"}\n`;
    const { code, stdout, stderr } = await syntagma(["tokenize", "--input", "jsonl"], { stdin });
    expect({ code, records: jsonLines(stdout).length }).toEqual({ code: 1, records: 1 });
    expect(stderr).toMatch(/^error: <stdin>:2: .*\n$/);
  });

  test("--keep-going goes past a record whose bytes are damaged", async () => {
    const stdin = Buffer.from(
      '{"text":"caf\xc3\xa9 \xff"}\n{"text":"One stray NUL ends this.\0"}\n{"text":"b"}\n',
      "latin1",
    );
    const { stdout } = await syntagma(["tokenize", "--input", "jsonl", "--keep-going"], { stdin });
    expect(jsonLines(stdout).map(({ error }) => error?.line)).toEqual([1, 2, undefined]);
  });

  test("--keep-going writes each bad record out with its error", async () => {
    const stdin = `${BAD.join("\n")}\n{"text":"b"}\n`;
    const { code, stdout } = await syntagma(["tokenize", "--input", "jsonl", "--keep-going"], { stdin });
    const records = jsonLines(stdout);
    expect(code).toBe(0);
    expect(records.map(({ error }) => error?.line)).toEqual([1, 2, 3, 4, 5, undefined]);
    expect([records[0].input, records[2].body]).toEqual(["{oops", "a"]);
  });
});
