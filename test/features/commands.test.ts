import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadParser } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { AGREEMENT, COMMANDS, STORAGE } from "./grammars.ts";

const WORLD = "door => {d1, d2}\nhall => {h}\nin => {(d2, h)}\nopen => {d1, d2}\n";
const file = (name: string, text: string) => join(scratch({ [name]: text }), name);
const run = (grammar: string, stdin: string, ...flags: string[]) =>
  syntagma(["interpret", "--grammar", file("g.fcfg", grammar), ...flags], { stdin });

describe("interpret", () => {
  test.each([
    ["text", "exists x.(door(x) & open(x))\n"],
    ["unicode", "∃x.(door(x) ∧ open(x))\n"],
    ["latex", expect.stringMatching(/^\\exists x/)],
  ])("prints %s", async (format, stdout) => {
    expect(await run(COMMANDS, "open the door\n", "--format", format)).toEqual({ code: 0, stdout, stderr: "" });
  });

  test("says where readings part", async () => {
    const { code, stdout, stderr } = await run(COMMANDS, "open the door in the hall in the barn\n");
    expect([code, stdout.trimEnd().split("\n").length]).toEqual([0, 2]);
    expect(stderr).toMatch(/2 readings.*NP -> NP 'in' NP \(line 3\)/s);
    expect((await run(STORAGE, "every owl hunts a vole")).stderr).toContain("scope");
  });

  test("stops at the most readings, and says so", async () => {
    const { stdout, stderr } = await run(COMMANDS, `open the door${" in the hall".repeat(12)}`, "--max", "2");
    expect([stdout.trimEnd().split("\n").length, stderr]).toEqual([2, expect.stringContaining("208012 trees")]);
  });

  test("goes on after a sentence that fails, and warns of an ill-formed formula", async () => {
    const { code, stdout, stderr } = await run(COMMANDS, "open the dor\nopen door\n");
    expect([code, stdout]).toEqual([1, "\ndoor(\\x.open(x))\n"]);
    expect(stderr).toMatch(/:1: no parse.*Did you mean "door".*warning: .*:2: .*no well-formed formula/s);
  });

  test("gives truth and witnesses", async () => {
    const sentences = "open the door\nopen the door in the hall\nopen the hall\nopen the barn\n";
    const { stdout, stderr } = await run(COMMANDS, sentences, "--valuation", file("w.val", WORLD));
    expect(
      stdout
        .trimEnd()
        .split("\n")
        .map((line) => line.split("\t").slice(1)),
    ).toEqual([["true", "x=d1", "x=d2"], ["true", "x=h z1=d2"], ["false"], ["undefined"]]);
    expect(stderr).toContain("barn");
  });

  test("gives up on a formula after --max-steps values", async () => {
    const flags = ["--valuation", file("w.val", WORLD), "--max-steps", "1"];
    expect(await run(COMMANDS, "open the door in the hall\n", ...flags)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("not decided after 1 values"),
    });
  });

  test("writes JSON Lines", async () => {
    const { stdout } = await run(COMMANDS, "open the door\nopen\n", "-f", "jsonl", "--valuation", file("w.val", WORLD));
    expect(
      stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { count: "1", readings: [{ formula: { kind: "exists" }, value: true, witnesses: [{ x: "d1" }, { x: "d2" }] }] },
      { tokens: ["open"], count: "0", readings: [], diagnosis: { furthest: 1 } },
    ]);
  });

  test("refuses a faulty grammar or valuation with its line, and a missing grammar as bad usage", async () => {
    expect(await run("S -> 'a'\nS[F=] -> 'b'", "a")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("g.fcfg:2:5"),
    });
    expect((await run(COMMANDS, "open door", "--valuation", file("w.val", "\ndoor {"))).stderr).toContain("w.val:2");
    expect((await syntagma(["interpret"])).code).toBe(2);
  });

  test("on a terminal reloads the grammar, and keeps the last that loaded", async () => {
    const path = file("g.fcfg", "");
    function* typing(): Generator<Uint8Array> {
      yield Buffer.from("a\nb\n");
      writeFileSync(path, "S[SEM=<sunshine>] -> 'a'");
      yield Buffer.from("a\n");
      writeFileSync(path, "S[SEM=<");
      yield Buffer.from("a\n");
    }
    writeFileSync(path, "S[SEM=<rain>] -> 'a'");
    const { code, stdout, stderr } = await syntagma(["interpret", "-g", path], {
      stdin: typing(),
      terminal: ["stdin"],
    });
    expect([code, stdout]).toEqual([0, "rain\nsunshine\nsunshine\n"]);
    expect(stderr).toMatch(/> no parse for "b".*Reloaded.*g\.fcfg:1:8.*still in use/s);
  });
});

test("parse, grammar and loadParser take .fcfg", async () => {
  const path = file("g.fcfg", AGREEMENT) as `${string}.fcfg`;
  const parsed = await syntagma(["parse", "--grammar", path], { stdin: "she barks\nshe bark\n" });
  expect(parsed.stdout).toContain("(S[] (NP[CASE='nom', NUM='sg'] she)");
  expect(parsed.stderr).toContain("NUM is sg in NP 'she' but pl in VP 'bark'");
  const json = await syntagma(["parse", "--grammar", path, "--format", "jsonl"], { stdin: "she barks" });
  expect(JSON.parse(json.stdout).trees[0].label).toBe("S[]");
  expect((await syntagma(["grammar", "generate", path, "--max", "1"])).stdout).toBe("she barks\n");
  expect((await syntagma(["grammar", "check", file("g.fcfg", COMMANDS)])).stdout).toContain("is ambiguous");
  expect(loadParser(path).parseOne(["she", "barks"])!.label.type).toBe("S");
});
