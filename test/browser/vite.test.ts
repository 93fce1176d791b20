// The installed tarball in a Vite project with no settings of its own.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, createServer, type InlineConfig, preview } from "vite";
import { expect, inject, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.ts";

const TAGGING = `import { loadEnglish, posTag, wordTokenize } from "syntagma";
const tag = () => posTag(wordTokenize("My dog also likes eating sausage."))[4].join("/");
const seen = {};
try { tag(); } catch (error) { seen.early = error.code; }
await loadEnglish({ stages: ["tag"], onProgress: ({ done, total }) => { seen.share = done / total; } });
seen.tag = tag();
document.body.append(Object.assign(document.createElement("output"), { textContent: JSON.stringify(seen) }));`;

function project(name: string, script: string): InlineConfig & { root: string } {
  const root = join(inject("app"), name);
  mkdirSync(root);
  writeFileSync(join(root, "main.js"), script);
  writeFileSync(
    join(root, "index.html"),
    '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/main.js"></script>',
  );
  return { root, configFile: false, logLevel: "error", server: { host: "127.0.0.1" }, preview: { host: "127.0.0.1" } };
}

async function expectTagging(address: string) {
  const page = await openPage();
  const models: string[] = [];
  page.on("request", (request) => models.push(...(/english-([a-z]+)/.exec(request.url())?.slice(1) ?? [])));
  await page.goto(address);
  const seen = JSON.parse((await page.textContent("output"))!);
  expect(seen).toEqual({ early: "MODEL_NOT_LOADED", share: 1, tag: "eating/VBG" });
  expect(models).toEqual(["tagger"]);
}

test("tags under the dev server", async () => {
  const server = await (await createServer(project("dev", TAGGING))).listen();
  onTestFinished(() => server.close());
  await expectTagging(server.resolvedUrls!.local[0]);
});

test("tags in a build", async () => {
  const config = project("built", TAGGING);
  await build(config);
  const server = await preview(config);
  onTestFinished(() => server.close());
  await expectTagging(server.resolvedUrls!.local[0]);
});

async function assetsOf(name: string, script: string) {
  const config = project(name, script);
  await build(config);
  const folder = join(config.root, "dist/assets");
  return readdirSync(folder).map((file) => ({ file, gzipped: gzipSync(readFileSync(join(folder, file))).length }));
}

test("all of the metrics make a bundle of under 15 kB gzipped", async () => {
  const assets = await assetsOf("metrics", 'import * as metrics from "syntagma/metrics"; window.metrics = metrics;');
  expect(assets).toHaveLength(1);
  expect(assets[0].gzipped).toBeLessThan(15_000);
});

test("a build that uses no model holds none", async () => {
  const subpaths = "tokenize tree tag chunk stem grammar parse formats semantics persist report".split(" ");
  const script = subpaths.map((name) => `import * as ${name} from "syntagma/${name}"; window.${name} = ${name};`);
  const assets = await assetsOf("subpaths", script.join("\n"));
  expect(assets.map(({ file }) => file)).toEqual([expect.stringMatching(/\.js$/)]);
});

test("one function of the root brings only its own code", async () => {
  const assets = await assetsOf("root", 'import { wordTokenize } from "syntagma"; window.split = wordTokenize;');
  expect(assets.find(({ file }) => file.endsWith(".js"))!.gzipped).toBeLessThan(15_000);
});
