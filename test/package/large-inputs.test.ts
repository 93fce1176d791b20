// What needs real threads, pipes and signals, and so the installed package.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { ROOT } from "../support/docs.ts";
import { packageFolder } from "../support/packaged.ts";
import { scratch } from "../support/scratch.ts";

const home = mkdtempSync(join(inject("app"), "large-inputs-"));
const BIN = join(packageFolder(), "dist/cli/bin.js");
const story = (count: number) =>
  Array.from({ length: count }, (_, i) => `Dr. Lee’s ${i} owls hunt mice in Paris. Do they sleep?\n`).join("");

beforeAll(() => writeFileSync(join(home, "long.txt"), story(2000)));

function run(command: string, args: readonly string[], input = "") {
  const options = { cwd: home, input, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 120_000 } as const;
  const { status, stdout, stderr } = spawnSync(command, args, options);
  return { status, stdout, stderr };
}

const syntagma = (words: string, input?: string) => run(process.execPath, [BIN, ...words.split(" ")], input);
const shell = (script: string) => run("bash", ["-c", `syntagma() { "${process.execPath}" "${BIN}" "$@"; }; ${script}`]);

describe("--jobs changes nothing", () => {
  const records = story(2000).replace(/.+/g, (text) => `{"id":12345678901234567890,"text":"${text}"}`);

  test.each([
    ["tokenize", story(500)],
    ["tag --format conllu", story(500)],
    ["tag --input tokens", story(500)],
    ["annotate", story(500)],
    ["chunk", story(500)],
    ["entities", story(500)],
    [`parse --count --grammar ${join(ROOT, "examples/grammars/owls.cfg")}`, story(50)],
    ["tag --input jsonl --keep-going", `${records}oops\n${records}`],
  ])("%s", (command, input) => {
    const alone = syntagma(command, input);
    expect(alone.status).toBe(0);
    expect(syntagma(`${command} --jobs 3`, input)).toEqual(alone);
  });

  test("nor where a bad record stops the run", () => {
    const input = `${records}oops\n${records}`;
    const alone = syntagma("tokenize --input jsonl", input);
    expect(alone).toMatchObject({ status: 1, stderr: expect.stringContaining("<stdin>:2001: ") });
    expect(syntagma("tokenize --input jsonl --jobs 2", input)).toEqual(alone);
  });
});

test("the streams give in threads what annotate gives, and let the process end when abandoned", () => {
  const script = `
    import { deepStrictEqual } from "node:assert";
    import { createReadStream, readFileSync } from "node:fs";
    import { annotate } from "syntagma/english";
    import { annotateStream, annotateTexts } from "syntagma/node";
    const options = { jobs: 2 };
    const all = async (items) => { const list = []; for await (const item of items) list.push(item); return list; };
    const text = readFileSync("long.txt", "utf8");
    deepStrictEqual(await all(annotateStream(createReadStream("long.txt"), options)), annotate(text, options));
    const lines = text.split("\\n");
    deepStrictEqual(await all(annotateTexts(lines, options)), lines.map((line) => annotate(line, options)));
    const parsing = { stages: ["parse"], jobs: 2 };
    deepStrictEqual(await all(annotateTexts(lines.slice(0, 3), parsing)), lines.slice(0, 3).map((line) => annotate(line, parsing)));
    console.log((await annotateStream(createReadStream("long.txt"), options).next()).value.text);`;
  expect(run(process.execPath, ["--input-type=module", "--eval", script])).toEqual({
    status: 0,
    stdout: "Dr. Lee’s 0 owls hunt mice in Paris.\n",
    stderr: "",
  });
});

test("a user's models and lists cross to threads, and an idle source is closed", () => {
  const script = `
    import { deepStrictEqual } from "node:assert";
    import { readFileSync } from "node:fs";
    import { Readable } from "node:stream";
    import { annotate, DefaultTagger, PunktSentenceTokenizer } from "syntagma";
    import { annotateStream, annotateTexts } from "syntagma/node";
    const all = async (items) => { const list = []; for await (const item of items) list.push(item); return list; };
    const text = readFileSync("long.txt", "utf8");
    for (const options of [
      { stages: ["tag"], use: { tag: new DefaultTagger("ΟΥΣ"), sentences: PunktSentenceTokenizer.train(text) } },
      { names: { BIRD: new Set(["7 owls"]) }, words: { mice: "PREY" }, confidence: true, input: "lines" },
    ]) deepStrictEqual(await all(annotateStream([text], { ...options, jobs: 2 })), annotate(text, options));
    for (const annotateAll of [annotateStream, annotateTexts]) {
      const idle = new Readable({ read() {}, encoding: "utf8" });
      idle.push("Owls hunt.\\n\\n");
      for await (const _ of annotateAll(idle, { jobs: 2 })) break;
      console.log(idle.destroyed);
    }`;
  const result = run(process.execPath, ["--input-type=module", "--eval", script]);
  expect(result).toEqual({ status: 0, stdout: "true\ntrue\n", stderr: "" });
});

test("a warning that is given once does not depend on the threads", () => {
  const input = "The/at owl/nn has/hvz a/at nest/nn-hl ./.\n".repeat(2000);
  const alone = syntagma("chunk", input);
  expect(alone.stderr).toMatch(/^warning: <stdin>:1: .*\n$/);
  expect(syntagma("chunk --jobs 2", input)).toEqual(alone);
});

test.each(["1", "2"])("a closed pipe ends an endless input quietly, with --jobs %s", (jobs) => {
  const result = shell(`yes "Owls hunt." | syntagma tokenize --jobs ${jobs} | head -1; exit \${PIPESTATUS[1]}`);
  expect(result).toEqual({ status: 0, stdout: "Owls hunt .\n", stderr: "" });
});

test("each record is answered before the next is sent", async () => {
  const child = spawn(process.execPath, [BIN, "tokenize", "--input", "jsonl"]);
  for (const id of [1, 2]) {
    child.stdin.write(`{"id":${id},"text":"Owls."}\n`);
    expect(JSON.parse((await once(child.stdout, "data"))[0]).id).toBe(id);
  }
  child.stdin.end();
  expect((await once(child, "exit"))[0]).toBe(0);
});

describe("--out leaves the older file and nothing else", () => {
  const contents = (folder: string) => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));

  test.each(["SIGINT", "SIGKILL"] as const)("on %s", async (signal) => {
    const folder = scratch({ "out.txt": "old" });
    const child = spawn(process.execPath, [BIN, "tokenize", "--out", join(folder, "out.txt")]);
    // This is far more than a pipe holds, so once it is written, the command is well into its output.
    await new Promise((resolve) => child.stdin.write(story(30_000), resolve));
    child.kill(signal);
    expect((await once(child, "exit"))[1]).toBe(signal);
    expect(contents(folder)).toEqual(["old"]);
  });

  test("when there is no room for the file", () => {
    const folder = scratch({ "out.txt": "old" });
    const { status, stderr } = shell(`ulimit -f 64; syntagma tokenize long.txt --out "${folder}/out.txt"`);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^error: .*Cannot write.*\n$/) });
    expect(contents(folder)).toEqual(["old"]);
  });
});
