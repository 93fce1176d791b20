import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const example = (name: string) => fileURLToPath(new URL(`../../examples/chunking/${name}`, import.meta.url));
const [GOLD, FIRST, BETTER, CLAUSES] = ["gold.txt", "first.chunk", "noun-phrases.chunk", "clauses.chunk"].map(example);
const TAGGED = "the/DT owl/NN sat/VBD on/IN it/NN\n";
const NAMES = "Maria B-PER\nLopez I-PER\nmoved O\nto O\nParis B-LOC\n. O\n\n";

const output = async (argv: string[], stdin = "") => (await syntagma(argv, { stdin })).stdout;

describe("chunk", () => {
  it.each([
    [[], "(S (NP The/DT dog/NN) (VP ate/VBD) (NP it/PRP) ./.)\n"],
    [["--format", "list", "--chunk-types", "NP"], "NP\tThe dog\nNP\tit\n"],
    [["--format", "conll"], "The DT B-NP\ndog NN I-NP\nate VBD B-VP\nit PRP B-NP\n. . O\n\n"],
  ])("writes the bundled model's chunks with %j", async (flags, expected) => {
    expect(await output(["chunk", ...flags], "The dog ate it.")).toBe(expected);
  });

  it("keeps the input's tags unless told not to, or they are of another tagset", async () => {
    const run = (stdin: string, ...flags: string[]) => syntagma(["chunk", "--input", "tagged", ...flags], { stdin });
    expect((await run(TAGGED)).stdout).toContain("it/NN");
    expect((await run(TAGGED, "--retag")).stdout).toContain("it/PRP");
    const foreign = await run("the/DET dog/NOUN ate/VERB it/PRON\n");
    expect([foreign.stdout, foreign.stderr]).toEqual([
      expect.stringContaining("dog/NN"),
      expect.stringContaining('"DET"'),
    ]);
  });

  it("writes a cascade whole where the format can, and says so where it cannot", async () => {
    const run = (format: string) => syntagma(["chunk", "-g", CLAUSES, "-i", "tagged", "-f", format], { stdin: TAGGED });
    expect((await run("tree")).stdout).toBe("(S (CLAUSE (NP the/DT owl/NN) (VP sat/VBD (PP on/IN (NP it/NN)))))\n");
    expect((await run("list")).stdout).toContain("PP\ton it\nNP\tit\n");
    expect(JSON.parse((await run("jsonl")).stdout)).toMatchObject({ chunks: [{ label: "CLAUSE" }], tree: {} });
    expect((await run("conll")).stderr).toContain("only the outermost");
  });

  it("traces and warns on standard error", async () => {
    const { stdout, stderr } = await syntagma(["chunk", "-g", FIRST, "-i", "tagged", "--trace"], {
      stdin: "mice/NNS\n",
    });
    expect(stdout).toBe("(S (NP mice/NNS))\n");
    expect(stderr).toMatch(/^warning: .*first\.chunk:1:17: .*\n# Input:\n <NNS> \n# :\n\{<NNS>\}\n$/);
  });

  it("places the fault in a bad grammar, and refuses flags that do not apply", async () => {
    const file = join(scratch({ "bad.chunk": "NP:\n  {<DT><NN>\n" }), "bad.chunk");
    expect(await syntagma(["chunk", "-g", file], { stdin: "Hello." })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${file}:2:3: `),
    });
    for (const flags of [["--trace"], ["--chunk-types", "np"], ["-g", FIRST, "-m", "x"]]) {
      expect((await syntagma(["chunk", ...flags], { stdin: "Hello." })).code).toBe(2);
    }
  });
});

describe("a chunk grammar", () => {
  it("is read by grammar check, whatever its name", async () => {
    const folder = scratch({ "np.txt": "# S -> NP\nNP: {<DET><-LRB->?<NOUN>}\n", "bad.cfg": "NP: {<DT\n {(<NN>}\n" });
    const check = (file: string, ...flags: string[]) => syntagma(["grammar", "check", file, ...flags]);
    expect(await check(FIRST!)).toMatchObject({ code: 0, stdout: expect.stringContaining(":1:17: warning: <NN.>") });
    expect((await check(CLAUSES!, "--strict")).code).toBe(1);
    expect((await check(CLAUSES!, "--strict", "--loop", "2")).code).toBe(0);
    expect((await check(join(folder, "np.txt"), "--tags", "DET,NOUN,-LRB-")).stdout).toContain("no problems");
    expect(await check(join(folder, "bad.cfg"))).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("2 errors"),
    });
  });

  it("is told from a grammar of productions", async () => {
    const file = join(scratch({ "toy.cfg": "S -> 'a'  # a: b\n" }), "toy.cfg");
    expect((await syntagma(["chunk", "-g", file], { stdin: "a" })).stderr).toContain("syntagma parse");
    expect((await syntagma(["parse", "-g", FIRST!], { stdin: "a" })).stderr).toContain("syntagma chunk");
  });

  it("for Penn tags brings a warning on input of other tags", async () => {
    const run = (stdin: string) => syntagma(["chunk", "-g", BETTER!, "-i", "tagged"], { stdin });
    expect((await run("the/DET dog/NOUN ate/VERB\n")).stderr).toContain("--retag");
    expect((await run("the/AT dog/NN had/HVD\n")).stderr).toBe("");
  });
});

it("entities lists names, or gives their offsets", async () => {
  const text = "Maria Lopez moved to Paris.";
  expect(await output(["entities"], text)).toBe("PER\tMaria Lopez\nLOC\tParis\n");
  const { entities } = JSON.parse(await output(["entities", "--format", "jsonl"], text));
  expect(entities[1]).toMatchObject({ label: "LOC", start: 21, end: 26 });
});

describe("train chunker", () => {
  it.each(["perceptron", "unigram", "bigram", "trigram"])(
    "makes a %s model that the other commands take",
    async (algorithm) => {
      const model = join(scratch(), "np.model");
      expect(await output(["train", "chunker", GOLD, "-a", algorithm, "--dev", GOLD, "-o", model])).toMatch(
        /^Held-out F1 \d/,
      );
      expect(await output(["chunk", "-m", model, "-f", "list"], "The dog barked.")).toBe("NP\tThe dog\n");
      expect(await output(["inspect", model])).toContain("NP");
      expect(JSON.parse(await output(["evaluate", GOLD, "-m", model, "-f", "json"])).fMeasure).toBeGreaterThan(0.6);
    },
  );

  it("learns names from a file without tags", async () => {
    const folder = scratch({ "names.iob2": NAMES.repeat(3) });
    const [corpus, model] = [join(folder, "names.iob2"), join(folder, "names.model")];
    await syntagma(["train", "chunker", corpus, "-o", model]);
    expect(await output(["entities", "-m", model, "-f", "tree"], "Maria Lopez moved to Paris.")).toBe(
      "(S (PER Maria Lopez) moved to (LOC Paris) .)\n",
    );
    expect(JSON.parse(await output(["evaluate", corpus, "-m", model, "-f", "json"]))).toMatchObject({
      task: "entities",
      hits: 6,
    });
    expect(JSON.parse(await output(["evaluate", corpus, "-f", "json"]))).toMatchObject({ task: "entities", hits: 6 });
  });

  it("asks for a tagger when a model needs tags that the bundled one does not give", async () => {
    const model = join(scratch(), "upos.model");
    await syntagma(["train", "chunker", "-o", model], { stdin: "de DET B-NP\nuil NOUN I-NP\njaagt VERB B-VP\n\n" });
    expect(await syntagma(["chunk", "-m", model], { stdin: "De uil jaagt." })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--tagger"),
    });
  });
});

describe("evaluate and compare", () => {
  it("list missed and wrong chunks in context", async () => {
    const text = await output(["evaluate", GOLD, "--grammar", FIRST]);
    expect(text).toMatch(/Missed.*\n +\d+ {2}NP <DT><NN>\n +\[The farmer\] gave the owl a\n/);
    expect(text).toContain("Wrong, the commonest first:");
    const { mistakes } = JSON.parse(await output(["evaluate", GOLD, "-g", FIRST, "-f", "json", "--examples", "1"]));
    expect(mistakes[0].examples).toMatchObject([{ file: GOLD, line: 3, text: "The farmer" }]);
  });

  it("score another tool's output, on the types asked for", async () => {
    const folder = scratch({ gold: NAMES, guess: NAMES.replace("B-LOC", "B-ORG") });
    const argv = ["evaluate", join(folder, "gold"), "-p", join(folder, "guess"), "-f", "json"];
    expect(JSON.parse(await output(argv)).fMeasure).toBe(0.5);
    expect(JSON.parse(await output([...argv, "--chunk-types", "PER"])).fMeasure).toBe(1);
  });

  it("test whether one grammar is better than another", async () => {
    const result = JSON.parse(await output(["compare", GOLD, "-g", FIRST, "-g", BETTER, "-f", "json"]));
    expect(result).toMatchObject({
      task: "chunk",
      significant: true,
      contrast: { perLabel: [{ label: "NP", second: 1 }] },
    });
  });
});
