import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const example = (name: string) => fileURLToPath(new URL(`../../examples/corpora/${name}`, import.meta.url));
const convert = async (stdin: string, ...flags: string[]) => (await syntagma(["convert", ...flags], { stdin })).stdout;

test("converts between formats, by --format or by the name of --out", async () => {
  expect(await convert("", example("test.mrg"), "--format", "tagged")).toBe(
    readFileSync(example("test.tagged"), "utf8"),
  );
  const out = join(scratch(), "farm.conllu");
  await convert("", example("farm.conllu"), "--out", out);
  expect(readFileSync(out)).toEqual(readFileSync(example("farm.conllu")));
});

test("changes schemes, chunk types, separators and tagsets", async () => {
  const rows = "Owls NNS B-NP\nhunt VBP B-VP\n";
  expect(await convert(rows, "-f", "conll", "--scheme", "bilou", "--chunk-types", "NP")).toBe(
    "Owls NNS U-NP\nhunt VBP O\n\n",
  );
  const universal = ["--tagset", "universal", "--source-tagset"];
  expect(
    await convert(rows, "-f", "tagged", "--out-sep", "_", ...universal, join(scratch({ m: "NNS\tNOUN" }), "m")),
  ).toBe("Owls_NOUN hunt_X\n");
  expect(
    await convert("(S (NP-SBJ (-NONE- *)) (VP-X (VB Go)))", "-f", "penn", "--plain-trees", ...universal, "wsj"),
  ).toBe("(S (VP (VERB Go)))\n");
});

test("refuses a target that needs what the source lacks, and leaves no file", async () => {
  const out = join(scratch(), "a.mrg");
  const { code, stderr } = await syntagma(["convert", example("test.conll"), "--out", out]);
  expect([code, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toMatch(/test\.conll:1: .* has no phrase-structure tree/);
});

test("reads NLTK's corpora by name, category or file", async () => {
  vi.stubEnv(
    "NLTK_DATA",
    scratch({
      "corpora/brown/ca01": "Owls/nns",
      "corpora/brown/cb01": "Go/vb",
      "corpora/brown/cats.txt": "ca01 news\ncb01 lore",
    }),
  );
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await convert("", "brown", "brown/lore", "brown/ca01", "-f", "tagged")).toBe(
    "Owls/NNS\nGo/VB\nGo/VB\nOwls/NNS\n",
  );
});

test("takes what the annotating commands write, with all its layers", async () => {
  const run = async (stdin: string, line: string) => (await syntagma(line.split(" "), { stdin })).stdout;
  const text = "Owls don't hunt. They sleep.";
  expect(await convert(await run(text, "annotate"), "-f", "conllu")).toBe(await run(text, "annotate -f conllu"));
  const trees = await run(text, "parse");
  expect(await convert(await run(text, "parse -f jsonl"), "-f", "penn")).toBe(trees);
  const parsed = await run(text, "annotate -s parse -f conllu");
  expect(await convert(parsed, "-f", "penn")).toBe(trees);
  expect(await run(parsed, "annotate -s parse -f conllu")).toBe(parsed);
});

test("writes the columns and the dialect that are asked for", async () => {
  const farm = (...flags: string[]) => convert("", example("farm.conllu"), ...flags);
  expect(await farm("-f", "conll", "--out-columns", "words,lemma,head")).toMatch(/^The the 2\nowl owl 3\n/);
  expect(await farm("-f", "csv", "--out-columns", "all")).toMatch(/^sentence,word,pos,upos,lemma,feats,head,deprel\n/);
  expect(await farm("--dialect", "annotated")).toContain('{"text":"owl","start":4,"end":7,"tag":"NN"');
});

test("freq and concordance go by a corpus's own lemmas", async () => {
  const stdin = "word,pos,lemma\nalors,ADV,alors\nvont,VERB,aller\nva,VERB,aller\nPau,PROPN,_\n";
  expect((await syntagma(["freq", "--by", "lemma"], { stdin })).stdout).toBe("2  aller\n1  alors\n1  pau\n");
  expect((await syntagma(["concordance", "--by", "lemma", "aller"], { stdin })).stdout.split("\n")).toHaveLength(3);
});
