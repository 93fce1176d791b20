import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { serializeModel } from "syntagma/persist";
import { BrillTagger, Feature, Rule, UnigramTagger } from "syntagma/tag";
import { describe, expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const example = (name: string) => fileURLToPath(new URL(`../../examples/tagging/${name}.tagged`, import.meta.url));
const [TRAIN, TEST] = [example("train"), example("test")];

const owls = serializeModel(new UnigramTagger({ model: { the: "DT", owl: "NN", hunts: "VBZ", "(": "(", ")": ")" } }));

/** Runs commands in a folder of files. A word that begins with `./` is a path in it. */
function inFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratch({ "owls.model": owls, ...files });
  const path = (word: string) => (word.startsWith("./") ? join(folder, word) : word);
  const run = (line: string, ...more: string[]) => syntagma([...line.split(" ").map(path), ...more]);
  const json = async (line: string, ...more: string[]) =>
    JSON.parse((await run(`${line} --format json`, ...more)).stdout);
  return { run, json, read: (name: string) => readFileSync(path(name)) };
}

describe("train tagger", () => {
  test.each([
    ["perceptron", "PerceptronTagger"],
    ["brill", "BrillTagger"],
    ["hmm", "HiddenMarkovModelTagger"],
    ["ngram", "TrigramTagger"],
  ])("--algorithm %s saves a model that inspect, tag and evaluate take", async (algorithm, kind) => {
    const { run, json } = inFolder({ "text.txt": "They will mend the gate." });
    const { code, stdout, stderr } = await run(`train tagger --algorithm ${algorithm} --out ./m`, TRAIN);
    expect([code, stderr]).toEqual([0, expect.stringContaining("trained on 40 sentences")]);
    expect(stdout).toMatch(/^Held-out accuracy [\d.]+%.* on the last 4 sentences/);
    expect((await json("inspect ./m")).kind).toBe(kind);
    expect((await run("tag --model ./m ./text.txt")).stdout).toBe("They/PRP will/MD mend/VB the/DT gate/NN ./.\n");
    expect((await json("evaluate --model ./m", TEST)).accuracy).toBeGreaterThan(0.85);
  });

  test("one seed gives the same bytes, and another others", async () => {
    const { run, read } = inFolder();
    for (const [name, seed] of Object.entries({ a: 1, b: 1, c: 2 }))
      await run(`train tagger --held-out 0 --seed ${seed} -o ./${name}`, TRAIN);
    expect([read("./a").equals(read("./b")), read("./a").equals(read("./c"))]).toEqual([true, false]);
  });

  test("scores on --dev as evaluate does, or by --folds", async () => {
    const { run } = inFolder();
    const [figure] = /[\d.]+%/.exec((await run("train tagger -a ngram -o ./m --dev", TEST, TRAIN)).stdout)!;
    expect((await run("evaluate -m ./m", TEST)).stdout).toMatch(new RegExp(`^Accuracy +${figure}`));
    expect((await run("train tagger -a hmm -o ./m --folds 4", TRAIN)).stdout).toMatch(
      /mean of 4 folds.*:( [\d.]+%){4}\n/,
    );
  });

  test("Brill rules can be written out, edited and taken back", async () => {
    const { run, read } = inFolder({ "mine.txt": "NN->UH if Word:owl@[0]\n", "bad.txt": "\nNN VB\n" });
    await run("train tagger -a brill -o ./a", TRAIN);
    await run("inspect ./a --rules -o ./rules.txt");
    await run("train tagger -a brill -o ./b --rules ./rules.txt", TRAIN);
    expect((await run("inspect ./b --rules")).stdout).toBe(String(read("./rules.txt")));
    await run("train tagger -a brill -o ./c --rules ./mine.txt", TRAIN);
    expect((await run("inspect ./c --explain", "The owl")).stdout).toMatch(/owl +NN +UH +1\. NN->UH if Word:owl@\[0\]/);
    expect((await run("train tagger -a brill -o ./d --rules ./bad.txt", TRAIN)).stderr).toContain(
      "bad.txt:2:4: Expected",
    );
  });

  test("bad input leaves the old model whole", async () => {
    const { run, read } = inFolder({ "empty.txt": "", "plain.txt": "No tags here." });
    expect(await run("train tagger ./empty.txt -o ./owls.model")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("no training"),
    });
    expect(await run("train tagger ./plain.txt -o ./owls.model")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("no tags"),
    });
    expect(read("./owls.model").equals(owls)).toBe(true);
  });

  test("does not save over its corpus", async () => {
    const { run, read } = inFolder({ "corpus.txt": "the/DT owl/NN\n" });
    expect((await run("train tagger ./corpus.txt -o ./corpus.txt")).code).toBe(2);
    expect(String(read("./corpus.txt"))).toBe("the/DT owl/NN\n");
  });
});

test.each([
  "train tagger ./x",
  "train tagger ./x -o ./m --algorithm crf",
  "train tagger ./x -o ./m --max-rules 5",
  "train tagger ./x -o ./m --held-out 1",
  "evaluate ./x -m ./owls.model -p ./x",
  "evaluate ./x -m ./owls.model --task parse",
  "compare ./x",
])("%s is bad usage", async (line) => {
  expect(await inFolder({ x: "the/DT owl/NN" }).run(line)).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("error"),
  });
});

describe("evaluate", () => {
  const TREE = "(S (NP (-NONE- *)) (-LRB- -LRB-) (NP (DT the) (NN owl)) (-RRB- -RRB-))\n";

  test("scores the bundled tagger when no other is named", async () => {
    const report = await inFolder().json("evaluate", TEST);
    expect(report).toMatchObject({ task: "tag", system: { kind: "bundled" }, notes: [] });
    expect(report.accuracy).toBeGreaterThan(0.85);
  });

  test("leaves out empty elements, takes both spellings of a bracket as one, and says so", async () => {
    const { run, json } = inFolder({ "gold.mrg": TREE, "tool.txt": "(\t(\nthe\tDT\nowl\tNN\n)\t)\n" });
    const { stdout, stderr } = await run("evaluate ./gold.mrg --predicted ./tool.txt");
    expect(stdout).toMatch(/^Accuracy +100\.00% +of 4 words/);
    expect(stderr).toContain(
      "Left out 1 empty element (-NONE-).\nTreated -LRB- and ( as one tag, and -RRB- and ) too.\n",
    );
    expect(await json("evaluate ./gold.mrg -m ./owls.model")).toMatchObject({ total: 4, correct: 4 });
    expect(await json("evaluate ./gold.mrg -m ./owls.model --literal")).toMatchObject({
      total: 5,
      correct: 2,
      notes: [],
    });
  });

  test("warns of gold data in another tagset, which --tagset mends", async () => {
    const { run } = inFolder({ "gold.txt": "the/DET owl/NOUN hunts/VERB\n" });
    expect(await run("evaluate ./gold.txt -m ./owls.model")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("another tagset"),
    });
    const converted = await run("evaluate ./gold.txt -m ./owls.model --tagset universal");
    expect(converted).toMatchObject({ stdout: expect.stringMatching(/^Accuracy +100/), stderr: "" });
  });

  test("stops at the first token that differs", async () => {
    const { run } = inFolder({
      "gold.txt": "the/DT owl/NN\nthe/DT fox/NN\n",
      "tool.txt": "the/DT owl/NN\n\nthe/DT hen/NN\n",
    });
    const { code, stderr } = await run("evaluate ./gold.txt -p ./tool.txt");
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /tool\.txt:3: At token 2 of sentence 2, the predictions have "hen" but the gold data \(.*gold\.txt:2\) has "fox"/,
    );
  });

  test("takes the task of --predicted from the column that differs", async () => {
    const rows = (tag: string, chunk: string) => `the DT B-NP\nowl ${tag} ${chunk}\n`;
    const { json } = inFolder({ gold: rows("NN", "I-NP"), tags: rows("VB", "I-NP"), chunks: rows("NN", "O") });
    expect([(await json("evaluate ./gold -p ./tags")).task, (await json("evaluate ./gold -p ./chunks")).task]).toEqual([
      "tag",
      "chunk",
    ]);
  });

  test.each([
    ["truncated", owls.subarray(0, 40)],
    ["pickle", Uint8Array.of(0x80, 4, 0x95)],
    ["not a syntagma model", "hello"],
  ])("says of a model file that it is %s", async (words, content) => {
    const { run } = inFolder({ m: content });
    for (const result of [await run("evaluate -m ./m", TEST), await run("inspect ./m")]) {
      expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
    }
  });
});

describe("compare", () => {
  test("tests the difference between two systems, in the order named", async () => {
    const { run, json } = inFolder({ "tool.txt": readFileSync(TEST) });
    const report = await json("compare -p ./tool.txt -m ./owls.model", TEST);
    expect(report).toMatchObject({ systems: [{ score: 1 }, { kind: "model" }], pValue: 2 / 1024, significant: true });
    expect(report.contrast.onlySecond).toBe(0);
    expect((await run("compare -m ./owls.model -p ./tool.txt", TEST)).stdout).toContain(
      "B is better, and the difference is significant",
    );
  });

  test("knows a model without its flag, and sets a lone one beside the bundled tagger", async () => {
    const { run, json } = inFolder();
    expect((await run("compare ./owls.model ./owls.model", TEST)).stdout).toContain("not significant (p = 1;");
    expect((await json("compare -m ./owls.model", TEST)).systems).toMatchObject([
      { kind: "bundled" },
      { kind: "model" },
    ]);
  });
});

test("inspect describes a model that needs its user's code, and refuses only to run it", async () => {
  class Suffix extends Feature {}
  const shouting = { name: "shouting", tag: () => [] };
  const rules = [new Rule("", "NN", "RB", [[new Suffix([0]), "ly"]])];
  const { run } = inFolder({ m: serializeModel(new BrillTagger(shouting, rules)) });
  expect(await run("inspect ./m")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/NN->RB if Suffix:ly@\[0\]\ninitial tagger +your own shouting\n/),
    stderr: expect.stringContaining("Suffix, shouting"),
  });
  expect(await run("inspect ./m --explain slowly")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('your own "shouting", which a command cannot run'),
  });
});

test("evaluate knows a model without its flag", async () => {
  const { json } = inFolder();
  expect(await json("evaluate ./owls.model", TEST)).toEqual(await json("evaluate -m ./owls.model", TEST));
});

test("--model takes the folder of an NLTK tagger", async () => {
  const { run, json } = inFolder({
    "eng.weights.json": '{ "bias": { "NN": 1 } }',
    "eng.tagdict.json": '{ "the": "DT" }',
    "eng.classes.json": '["DT", "NN"]',
    "text.txt": "the owl",
    "gold.txt": "the/DT owl/VB\n",
  });
  expect((await run("tag -m ./ ./text.txt")).stdout).toBe("the/DT owl/NN\n");
  expect((await json("evaluate -m ./ ./gold.txt")).accuracy).toBe(0.5);
});
