import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { Text } from "syntagma/text";
import { describe, expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const OWLS = "The barn owl hunts mice. The barn owls hunted, and the mouse hid.\n\nA barn owl doesn't sleep.\n";

async function lines(command: string, stdin = OWLS, ...more: string[]): Promise<string[]> {
  const { code, stdout, stderr } = await syntagma([...command.split(" "), ...more], { stdin });
  expect([code, stderr]).toEqual([0, ""]);
  return stdout.split("\n").slice(0, -1);
}

describe("freq", () => {
  test.each([
    ["freq --top 3", ["3  the", "3  barn", "2  owl"]],
    ["freq --keep-case --keep-punctuation --min-count 2", ["3  barn", "3  .", "2  The", "2  owl"]],
    ["freq --by lemma --skip-stopwords --top 4", ["3  barn", "3  owl", "2  hunt", "2  mouse"]],
    ["freq --by stem --ngram 2 --min-count 2", ["3  barn owl", "2  the barn", "2  owl hunt"]],
  ])("%s", async (command, expected) => expect(await lines(command)).toEqual(expected));

  test("counts a word once however its accent is encoded", async () => {
    expect(await lines("freq", "Caf\u00e9 cafe\u0301")).toEqual(["2  café"]);
  });

  test("makes no n-gram across a comma, a stop word or the end of a sentence", async () => {
    expect(await lines("freq --ngram 2 -s", "Owls hunt, mice hide. Cats of prey.")).toEqual([
      "1  owls hunt",
      "1  mice hide",
    ]);
  });

  test("reads folders, stop lists and a corpus's own tags, and writes a file", async () => {
    const folder = scratch({
      "in/a.txt": "owl mouse",
      "in/b.txt": Buffer.from("\ufeffOwl café", "utf16le"),
      stop: "Mouse\r\n",
    });
    await lines("freq", "", join(folder, "in"), "--stoplist", join(folder, "stop"), "--out", join(folder, "out"));
    expect(readFileSync(join(folder, "out"), "utf8")).toBe("2  owl\n1  café\n");
    expect(await lines("freq --by tag --input tagged", "huis/Noun dom/Noun is/V")).toEqual(["2  Noun", "1  V"]);
  });

  test("keeps words as text in every format", async () => {
    const stdin = "=SUM(1,2) <b> \x1b[2J __proto__";
    expect(await lines("freq -i tokens -f csv -n 1", stdin)).toEqual(["word,count,frequency", `"'=sum(1,2)",1,0.25`]);
    expect(JSON.parse((await lines("freq -i tokens -f json", stdin)).join("")).at(-1)).toEqual({
      word: "__proto__",
      count: 1,
      frequency: 0.25,
    });
    expect((await lines("freq -i tokens -f svg", stdin)).join("")).toContain(">&lt;b&gt;</text>");
    expect((await lines("freq -i tokens", stdin))[2]).toBe("1  ␛[2j");
    expect([await lines("freq -f json", ""), await lines("freq", "")]).toEqual([["[]"], []]);
  });
});

describe("collocations", () => {
  test("ranks pairs and triples", async () => {
    expect(await lines("collocations --measure dice")).toEqual(["0.800  2  barn owl", "0.667  2  the barn"]);
    expect(await lines("collocations --measure dice --skip-stopwords -f jsonl")).toEqual([
      '{"words":["barn","owl"],"count":2,"score":0.8}',
    ]);
    expect(await lines("collocations --by stem --ngram 3 --top 1 --measure dice")).toEqual(["0.750  2  barn owl hunt"]);
  });

  test("says why it found nothing, and refuses a window that is too narrow", async () => {
    expect(await syntagma(["collocations"], { stdin: "one two" })).toMatchObject({
      code: 0,
      stdout: "",
      stderr: expect.stringContaining("--min-count"),
    });
    expect((await syntagma(["collocations", "--ngram", "3", "--window", "2"])).code).toBe(2);
  });
});

describe("concordance", () => {
  test("finds a phrase in any case, however it is tokenized", async () => {
    expect(await lines("concordance --width 30", OWLS, "BARN OWL")).toEqual([
      "       The barn owl hunts mice",
      "se hid . A barn owl does n't s",
    ]);
    expect(await lines("concordance --width 20 doesn't")).toEqual(["n owl does n't sleep"]);
    expect(await lines("concordance --width 20 -i tokens doesn't", "It doesn't")).toEqual(["   It doesn't"]);
  });

  test("goes by lemma, and says where", async () => {
    const found = (await lines("concordance --by lemma -f jsonl mice")).map((line) => JSON.parse(line).match);
    expect(found).toEqual(["mice", "mouse"]);
    expect(await lines("concordance --where -w 20 -n 1 sleep")).toEqual(["es n't sleep .        <stdin>:3"]);
  });

  test("takes no context from another file", async () => {
    const folder = scratch({ "a.txt": "An owl", "b.txt": "Owl two" });
    expect(await lines("concordance -w 15 owl", "", folder)).toEqual(["   An owl", "      Owl two"]);
  });

  test("streams the lines that Text gives", async () => {
    const sentences = fc.array(fc.array(fc.constantFrom("a", "bb", "ccc"), { minLength: 1 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(sentences, fc.integer({ min: 1, max: 40 }), async (text, width) => {
        const stdin = text.map((words) => words.join(" ")).join("\n");
        const { stdout } = await syntagma(["concordance", "-i", "tokens", "-w", String(width), "a"], { stdin });
        const expected = new Text(text.flat()).concordanceList("a", { width, lines: Infinity });
        expect(stdout).toBe(expected.map(({ line }) => `${line.trimEnd()}\n`).join(""));
      }),
      { numRuns: 40 },
    );
  });

  test("tells no match from a mistake", async () => {
    expect(await syntagma(["concordance", "stoat"], { stdin: OWLS })).toEqual({
      code: 0,
      stdout: "",
      stderr: "No matches.\n",
    });
    expect([
      (await syntagma(["concordance", " "])).code,
      (await syntagma(["concordance", "owl", "missing.txt"])).code,
    ]).toEqual([2, 1]);
  });
});

test.each([
  ["Lemmatizer", /words +11\n.*V N AUX NAME/],
  ["NaiveBayesClassifier", /bird mammal\n.*legs=2/],
  ["LinearClassifier", /bird mammal/],
])("inspect describes a %s", async (kind, facts) => {
  const path = fileURLToPath(new URL(`../fixtures/models/${kind}.v1.model`, import.meta.url));
  expect((await lines("inspect", "", path)).join("\n")).toMatch(facts);
});
