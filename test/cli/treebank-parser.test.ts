import { join } from "node:path";
import { parseSentence } from "syntagma/english";
import { expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const TRAIN = "examples/corpora/train.mrg";
const TEST = "examples/corpora/test.mrg";

test("parse needs no grammar, and gives a program brackets and a person a drawing", async () => {
  const trees = ["Owls hunt mice.", "Do they?"].map((text) => parseSentence(text));
  const stdin = "Owls hunt mice. Do they?\n";
  expect(await syntagma(["parse"], { stdin })).toEqual({
    code: 0,
    stdout: trees.map((tree) => `${tree.pformat({ margin: Infinity })}\n`).join(""),
    stderr: "",
  });
  expect((await syntagma(["parse"], { stdin, terminal: ["stdout"] })).stdout).toContain(trees[0].prettyPrint());
});

test("parse --use-tags keeps the input's tags", async () => {
  const { stdout } = await syntagma(["parse", "--input", "tagged", "--use-tags"], { stdin: "Time/VB flies/NNS\n" });
  expect(stdout).toMatch(/\(VB Time\) .*\(NNS flies\)/);
});

test("train parser scores each pass, and its model parses, is scored and is described", async () => {
  const out = join(scratch(), "parser.model");
  const trained = await syntagma(["train", "parser", TRAIN, "--dev", TRAIN, "--iterations", "6", "--out", out]);
  expect(trained.stderr).toMatch(/^(Pass \d: held-out F1 [\d.]+%\n){6}Saved a TreebankParser/);
  const [, last] = /Pass 6: held-out F1 (\S+)%/.exec(trained.stderr)!;
  expect(Number(last)).toBeGreaterThan(95);
  expect(trained.stdout).toContain(`Held-out F1 ${last}%`);

  expect((await syntagma(["evaluate", TRAIN, "--model", out])).stdout).toMatch(new RegExp(`F1 +${last}%`));
  expect((await syntagma(["parse", "--model", out], { stdin: "The fox hunts mice." })).stdout).toBe(
    "(S (NP (DT The) (NN fox)) (VP (VBZ hunts) (NP (NNS mice))) (. .))\n",
  );
  expect((await syntagma(["inspect", out])).stdout).toMatch(/TreebankParser.*NP.*PerceptronTagger/s);
});

test("train parser holds sentences out when it has no others to score on", async () => {
  const out = join(scratch(), "parser.model");
  const { stderr } = await syntagma(["train", "parser", TRAIN, "--iterations", "1", "--held-out", "0.3", "--out", out]);
  expect(stderr).toContain("Pass 1: held-out F1");
});

test("train parser takes a tagger, but not for a PCFG", async () => {
  const [tagger, out] = ["tagger", "parser"].map((name) => join(scratch(), `${name}.model`));
  await syntagma(["train", "tagger", TRAIN, "--algorithm", "ngram", "--held-out", "0", "--out", tagger]);
  const train = ["train", "parser", TRAIN, "--tagger", tagger, "--held-out", "0", "--out", out];
  expect((await syntagma(train)).code).toBe(0);
  expect((await syntagma(["inspect", out])).stdout).toContain("UnigramTagger");
  expect((await syntagma([...train, "--algorithm", "pcfg"])).code).toBe(2);
});

test("evaluate scores the bundled parser on a treebank", async () => {
  const { stdout } = await syntagma(["evaluate", TEST, "--task", "parse"]);
  expect(Number(/F1 +([\d.]+)%/.exec(stdout)![1])).toBeGreaterThan(75);
});
