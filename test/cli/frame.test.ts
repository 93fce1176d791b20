import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/command-table.ts";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

describe("usage", () => {
  test.each(COMMANDS.map(({ name }) => name))("the help of %s has an example", async (name) => {
    const { code, stdout } = await syntagma([name, "--help"]);
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n(?:.*\\n)*.*syntagma ${name}`));
  });

  test("--version prints the package's", async () => {
    expect((await syntagma(["--version"])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test.each([
    [[], "Usage:"],
    [["tagg"], "Did you mean tag?"],
    [["tag", "--format", "xml"], "tagged, conll"],
    [["tag", "--jobs", "0"], "at least 1"],
    [["tag", "--encoding", "klingon"], "must name an encoding"],
    [["tag", "--abbreviations", "a b"], "one word"],
    [["annotate", "--stages", "tags"], "none of"],
    [["annotate", "--stages", "parse", "--format", "conll"], "no room"],
    [["tag", "--keep-going"], "--input jsonl"],
    [["tag", "--input", "text", "--field", "body"], "--input jsonl"],
  ])("%j is bad usage", async (argv, message) => {
    expect(await syntagma(argv)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test.each([
    ["a missing file", ["absent.txt"]],
    ["a binary file", ["image.png"]],
    ["a missing model", ["--model", "absent.model"]],
    ["a file that is no model", ["--sentence-model", "image.png"]],
  ])("%s gets one line that names it", async (_, words) => {
    const home = scratch({ "image.png": Buffer.from("89504e470d0a1a0a0000000d", "hex") });
    const path = join(home, words.at(-1)!);
    const { code, stderr } = await syntagma(["tag", ...words.slice(0, -1), path], { stdin: "Owls hunt." });
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(path);
  });
});

describe("--out", () => {
  test("may replace its own input, through a link", async () => {
    const home = scratch({ "story.txt": "Owls hunt." });
    const link = join(home, "link.txt");
    symlinkSync("story.txt", link);
    expect(await syntagma(["tokenize", link, "--out", link])).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(readFileSync(join(home, "story.txt"), "utf8")).toBe("Owls hunt .\n");
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  });

  test("compresses for a .gz name", async () => {
    const out = join(scratch(), "tokens.gz");
    await syntagma(["tokenize", "--out", out], { stdin: "Owls hunt. ".repeat(10_000) });
    expect(gunzipSync(readFileSync(out)).toString()).toBe("Owls hunt .\n".repeat(10_000));
  });

  test("leaves an older file, and nothing else, when the run fails", async () => {
    const home = scratch({ "out.jsonl": "old" });
    const stdin = `${'{"text":"Owls hunt."}\n'.repeat(1000)}oops\n`;
    const { code } = await syntagma(["tokenize", "--input", "jsonl", "--out", join(home, "out.jsonl")], { stdin });
    expect(code).toBe(1);
    expect(readdirSync(home)).toEqual(["out.jsonl"]);
    expect(readFileSync(join(home, "out.jsonl"), "utf8")).toBe("old");
  });

  test("names a folder that does not exist", async () => {
    const { code, stderr } = await syntagma(["tokenize", "--out", join(scratch(), "no/out.txt")], { stdin: "Owls." });
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining("Create the folder") });
  });
});
