import { readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLValidator } from "fast-xml-parser";
import { PCFG } from "syntagma/grammar";
import { describe, expect, it } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const CFG_FILE = "examples/grammars/owls.cfg";
const PCFG_FILE = "examples/grammars/owls.pcfg";
const TREEBANK = "examples/grammars/owls.mrg";
const AMBIGUOUS = "I saw the owl with a telescope\n";
const SLEPT = "(S (NP I) (VP (V slept)))";

const parse = (stdin: string, ...flags: string[]) => syntagma(["parse", "--grammar", ...flags], { stdin });
const file = (name: string, text: string) => join(scratch({ [name]: text }), name);

describe("parse --grammar", () => {
  it("prints a tree a line, and says where readings part", async () => {
    const { code, stdout, stderr } = await parse(`${AMBIGUOUS}I slept\n`, CFG_FILE);
    expect(stdout.split("\n").map((line) => line.slice(0, 2))).toEqual(["(S", "(S", "", "(S", "", ""]);
    expect(stderr).toContain('<stdin>:1: 2 trees for "I saw the owl with a telescope"\n  Readings part at VP');
    expect(code).toBe(0);
    expect(await parse(AMBIGUOUS, CFG_FILE, "--max", "1", "--ambiguities", "0")).toMatchObject({
      stdout: expect.stringMatching(/^\(S.*\n$/),
      stderr: "",
    });
  });

  it("explains a sentence that fails, and goes on", async () => {
    const { code, stdout, stderr } = await parse("the olw slept\nI slept\n", CFG_FILE, "--max", "1");
    expect([code, stdout]).toEqual([1, `\n${SLEPT}\n`]);
    expect(stderr).toMatch(/^<stdin>:1: no parse for "the olw slept"\n.*Did you mean "owl"/);
  });

  it("points to a fault in the grammar that may be the cause", async () => {
    const grammar = file("a.cfg", "S -> N Vb\nN -> 'owls'\nV -> 'hunt'");
    expect((await parse("owls hunt", grammar)).stderr).toContain("a.cfg:1:8: error: Vb has no rule. Did you mean V?");
  });

  it("counts, with 0 for no parse", async () => {
    const long = `I saw the owl${" in the barn".repeat(30)}`;
    const { code, stdout } = await parse(`${AMBIGUOUS}stoats\n${long}`, CFG_FILE, "--count");
    expect([code, stdout]).toEqual([0, "2\n0\n14544636039226909\n"]);
    expect((await parse(AMBIGUOUS, PCFG_FILE, "--count")).stdout).toBe("2\n");
  });

  it("splits off punctuation, but not inside the grammar's own words", async () => {
    const grammar = file("a.cfg", `S -> '(' "don't" ',' '"' 'a.m.' ')'`);
    expect((await parse(`(don't, " a.m.)`, grammar, "--count")).stdout).toBe("1\n");
  });

  it("gives the best tree of a PCFG, or the best few, with probabilities", async () => {
    expect((await parse("I slept", PCFG_FILE)).stdout).toBe(`${SLEPT} (p=0.012)\n`);
    const { trees } = JSON.parse((await parse(AMBIGUOUS, PCFG_FILE, "--max", "5", "--format", "jsonl")).stdout);
    expect(trees).toMatchObject([
      { label: "S", prob: expect.closeTo(9.072e-5, 9) },
      { prob: expect.closeTo(6.048e-5, 9) },
    ]);
  });

  it("parses over the input's tags", async () => {
    const { stdout } = await parse("a/Det stoat/N ran/V\n", PCFG_FILE, "--use-tags");
    expect(stdout).toBe("(S (NP (Det a) (N stoat)) (VP (V ran))) (p=0.12)\n");
  });

  it("writes one JSON value a sentence", async () => {
    const { stdout } = await parse(`${AMBIGUOUS}the`, CFG_FILE, "--format", "jsonl");
    const [first, second] = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(first).toMatchObject({
      count: "2",
      trees: [{ label: "S" }, { label: "S" }],
      ambiguities: [{ symbol: "VP" }],
    });
    expect(second).toMatchObject({ tokens: ["the"], count: "0", trees: [], diagnosis: { furthest: 1 } });
  });

  it.each(["I slept", AMBIGUOUS])("draws %j as one well-formed image", async (text) => {
    const { stdout } = await parse(text, CFG_FILE, "--format", "svg");
    expect(XMLValidator.validate(stdout)).toBe(true);
    expect(stdout.match(/<title>/g)).toHaveLength(text === AMBIGUOUS ? 2 : 1);
  });

  it("draws in text on a terminal", async () => {
    const { stdout } = await syntagma(["parse", "-g", CFG_FILE], { stdin: "I slept", terminal: ["stdout"] });
    expect(stdout).toMatch(/^ +S\n +_+\|_+\n/);
  });

  it("refuses a sentence past the chart's limit, and goes on", async () => {
    const result = await parse(
      `I slept${" in a barn".repeat(9)}\nI slept`,
      CFG_FILE,
      "--count",
      "--max-chart-size",
      "100",
    );
    expect(result).toMatchObject({ code: 1, stdout: "\n1\n", stderr: expect.stringContaining("--max-chart-size") });
  });

  it("names the file, line and column of a fault in the grammar", async () => {
    const { code, stderr } = await parse("owls hunt", "examples/grammars/faulty.cfg");
    expect([code, stderr.split("\n")[0]]).toEqual([
      1,
      "error: examples/grammars/faulty.cfg:4:6: Expected a closing ' for this word.",
    ]);
  });
});

describe("grammar", () => {
  it("check lists every problem, and fails on an error", async () => {
    const { code, stdout } = await syntagma(["grammar", "check", "examples/grammars/faulty.cfg", CFG_FILE]);
    expect(stdout.match(/:\d+:\d+: \w+/g)).toEqual([":2:8: error", ":3:24: warning", ":4:6: error"]);
    expect([code, stdout.split("\n").at(-2)]).toEqual([1, `${CFG_FILE}: no problems.`]);
  });

  it("check passes a warning unless it is strict", async () => {
    const grammar = file("a.cfg", "S -> 'a' | 'a'");
    const { code, stdout } = await syntagma(["grammar", "check", grammar, "--format", "json"]);
    expect([code, JSON.parse(stdout)]).toMatchObject([0, [{ kind: "duplicate", file: grammar, line: 1, column: 12 }]]);
    expect((await syntagma(["grammar", "check", grammar, "--strict"])).code).toBe(1);
  });

  it("reads standard input if no file is named, unless that is a terminal", async () => {
    expect((await syntagma(["grammar", "check"], { stdin: "S -> A" })).stdout).toContain("<stdin>:1:6: error");
    expect((await syntagma(["grammar", "generate", "-"], { stdin: "S -> 'a' [1]" })).stdout).toBe("a\n");
    expect((await syntagma(["grammar", "check"], { terminal: ["stdin"] })).code).toBe(2);
  });

  it("generate prints the shortest sentences, or random ones that parse", async () => {
    expect((await syntagma(["grammar", "generate", CFG_FILE, "--max", "2"])).stdout).toBe("I saw\nI slept\n");
    const { stdout, stderr } = await syntagma(["grammar", "generate", "--grammar", PCFG_FILE, "--seed", "3"]);
    expect(stderr).toContain("--max");
    expect((await parse(stdout, CFG_FILE, "--count")).stdout).toMatch(/^([1-9]\d*\n){20}$/);
  });
});

describe("a PCFG from a treebank", () => {
  it.each(["owls.model", "owls.pcfg"])("is trained into %s, parses new words and is scored", async (name) => {
    const out = join(scratch(), name);
    const trained = await syntagma([
      "train",
      "parser",
      TREEBANK,
      "--algorithm",
      "pcfg",
      "--out",
      out,
      "--dev",
      TREEBANK,
    ]);
    expect(trained.stdout).toContain("Held-out F1 100.00%");
    if (name.endsWith(".pcfg")) expect(PCFG.fromString(readFileSync(out, "utf8")).start().symbol()).toBe("S");
    const { stdout } = await syntagma(["parse", "--model", out], { stdin: "The stoat slept." });
    expect(stdout).toBe("(S (NP (DT The) (NN stoat)) (VP (VBD slept)) (. .))\n");
    const scored = await syntagma(["evaluate", TREEBANK, "--model", out, "--format", "json"]);
    expect(JSON.parse(scored.stdout)).toMatchObject({ task: "parse", fMeasure: 1, exactMatch: 1, unparsed: 0 });
  });
});

describe("evaluate and compare", () => {
  const gold = () =>
    file(
      "gold.mrg",
      `(S (NP I) (VP (V saw) (NP (NP (Det the) (N owl)) (PP (P in) (NP (Det a) (N barn))))))\n(S (NP owls) (VP (V slept)))`,
    );

  it("score a grammar, counting a sentence without a parse against it", async () => {
    const { stdout, stderr } = await syntagma(["evaluate", gold(), "--grammar", PCFG_FILE]);
    expect(stderr).toMatch(/gold.mrg:2: no parse for "owls slept"\n.*Did you mean "owl"/);
    expect(stdout).toContain("8 brackets in 2 sentences; 1 without a parse.");
    expect(stdout).toMatch(/Precision +83.33%\nRecall +62.50%/);
    const short = await syntagma(["evaluate", gold(), "--grammar", PCFG_FILE, "--max-length", "2"]);
    expect(short.stdout).toContain("in 1 sentence;");
  });

  it("score another tool's trees, and refuse those of other words", async () => {
    const { stdout } = await syntagma(["compare", gold(), "-g", PCFG_FILE, "-p", gold(), "--format", "json"]);
    expect(JSON.parse(stdout).systems).toMatchObject([{ score: 10 / 14 }, { score: 1 }]);
    const other = await syntagma(["evaluate", gold(), "--task", "parse", "--predicted", TREEBANK]);
    expect([other.code, other.stderr]).toEqual([1, expect.stringContaining("same words")]);
  });
});
