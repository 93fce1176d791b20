import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { zipSync } from "fflate";
import { download, loadCorpus } from "syntagma/corpus";
import { expect, onTestFinished, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const ZIP = zipSync({ "stopwords/english": Buffer.from("the\nof\n") });

function catalogue(zip: Uint8Array, changes: Record<string, string> = {}): string {
  const checksum = createHash("md5").update(zip).digest("hex");
  const fields = {
    id: "stopwords",
    name: "Stop words",
    license: "CC0",
    subdir: "corpora",
    url: "stopwords.zip",
    size: zip.length,
    checksum,
    unzip: 1,
    ...changes,
  };
  const attributes = Object.entries(fields).map(([name, value]) => `${name}="${value}"`);
  return `<nltk_data><packages><package ${attributes.join(" ")}/></packages>
<collections><collection id="book"><item ref="stopwords"/><item ref="book"/></collection></collections></nltk_data>`;
}

/** A mirror on loopback, and an empty folder to download into. */
async function mirror(xml: string, sendZip: (response: ServerResponse) => void = (response) => response.end(ZIP)) {
  const server = createServer(({ url }, response) => (url === "/index.xml" ? response.end(xml) : sendZip(response)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const [index, dir] = [`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.xml`, scratch()];
  return {
    index,
    dir,
    run: (...words: string[]) => syntagma(["download", ...words, "--index", index, "--dir", dir]),
    files: () => readdirSync(dir, { recursive: true }).filter((name) => name !== "corpora"),
  };
}

test("installs a package once, showing its licence", async () => {
  const { run, dir } = await mirror(catalogue(ZIP));
  expect(await run("stopwords")).toEqual({
    code: 0,
    stdout: `stopwords is installed in ${join(dir, "corpora/stopwords")}\n`,
    stderr: "stopwords: Stop words (1 kB)\n  License: CC0\n",
  });
  expect([...loadCorpus("stopwords", { paths: [dir] }).words()]).toEqual(["the", "of"]);
  expect((await run("book")).stdout).toContain("already up to date");
  expect((await run("book", "--force")).stdout).toContain("is installed");
  expect((await run("--list")).stdout).toBe("stopwords      1 kB  Stop words\n");
  expect((await run("stopword")).stderr).toContain('Did you mean "stopwords"?');
  expect((await run()).code).toBe(2);
});

test("a mirror may be a folder, and a package may stay zipped", async () => {
  const home = scratch({ "index.xml": catalogue(ZIP, { unzip: "0" }), "stopwords.zip": ZIP });
  const seen: unknown[] = [];
  await download("stopwords", {
    index: join(home, "index.xml"),
    downloadDir: home,
    onProgress: (step) => seen.push(step),
  });
  expect([readdirSync(join(home, "corpora")), seen]).toEqual([
    ["stopwords.zip"],
    [{ done: ZIP.length, total: ZIP.length }],
  ]);
  expect(loadCorpus("stopwords", { paths: [home] }).fileids()).toEqual(["english"]);
});

const ESCAPING = zipSync({ "../stray": Buffer.from("x") });

test.each<[string, string, ((response: ServerResponse) => void)?]>([
  ["checksum", catalogue(ZIP, { checksum: "0".repeat(32) })],
  ["longer than", catalogue(ZIP, { size: "9" })],
  ["answered 404", catalogue(ZIP), (response) => response.writeHead(404).end()],
  ["Cannot fetch", catalogue(ZIP), (response) => response.write(ZIP.subarray(0, 9), () => response.destroy())],
  ["outside the archive", catalogue(ESCAPING), (response) => response.end(ESCAPING)],
  ["not a place inside", catalogue(ZIP, { subdir: ".." })],
  ["no http or https address", catalogue(ZIP, { url: "file:stopwords.zip" })],
  ["lists no packages", "<html/>"],
])("a failure that says %j leaves nothing behind", async (message, xml, sendZip) => {
  const { run, files } = await mirror(xml, sendZip);
  expect(await run("stopwords")).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(files()).toEqual([]);
});

test("a silent server is given up on", async () => {
  const { index, dir } = await mirror(catalogue(ZIP), () => {});
  await expect(download("stopwords", { index, downloadDir: dir, timeout: 150 })).rejects.toThrow("silent");
});
