import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { parseConllu } from "syntagma/formats";
import { deserializeModel } from "syntagma/persist";
import { PerceptronTagger } from "syntagma/tag";
import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.ts";
import { packageFolder, runCommand, startPlayground } from "../support/packaged.ts";

async function openView(view: string): Promise<Page> {
  const page = await openPage();
  await page.goto(`${await startPlayground()}#${view}`);
  return page;
}

/** The texts of some elements, once they are what is expected. */
const textsOf = (elements: Locator) => expect.poll(() => elements.allTextContents(), { timeout: 60_000 });

const type = (page: Page, field: string, text: string) =>
  page.getByRole("textbox", { name: field, exact: true }).fill(text);

async function drop(page: Page, target: Locator, name: string, content: string | Buffer) {
  const dataTransfer = await page.evaluateHandle(`{
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array([${[...Buffer.from(content)]}])], ${JSON.stringify(name)}));
    transfer;
  }`);
  await target.dispatchEvent("drop", { dataTransfer });
}

async function save(page: Page, label: string): Promise<Buffer> {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: label }).first().click();
  return readFileSync(await (await download).path());
}

test("Text: tags, chunks, names and trees, to look at and to save", async () => {
  const page = await openView("text");
  await textsOf(page.locator(".names mark")).toEqual(["Maria LopezPER", "OxfordLOC"]);
  await page.locator(".tree svg").first().waitFor();

  await drop(
    page,
    page.locator("textarea"),
    "note.txt",
    Buffer.from("\ufeffThe little dog lived in Paris.", "utf16le"),
  );
  await textsOf(page.locator(".tree .leaf")).toEqual(["The", "little", "dog", "lived", "in", "Paris", "."]);
  expect(await page.locator('.chunks mark[data-label="NP"]').first().textContent()).toMatch(/^TheDT littleJJ dogNN/);
  expect(await page.textContent(".legend")).toContain("JJadjective little");

  const [sentence] = JSON.parse(String(await save(page, "Save JSON")));
  expect(sentence).toMatchObject({ entities: [{ label: "LOC", text: "Paris", start: 24 }], tree: expect.anything() });
  const [{ tokens }] = parseConllu(String(await save(page, "Save CoNLL-U")));
  expect(tokens[5]).toMatchObject({ form: "Paris", upos: "PROPN", misc: "Chunk=B-NP|NE=B-LOC|SpaceAfter=No" });
  expect(String(await save(page, "Save SVG"))).toMatch(/^<svg xmlns.*>dog</s);

  await type(page, "Text", `${"Rain fell. ".repeat(20)}Type <script> or "onload= here.`);
  await page.getByRole("button", { name: "Later" }).click();
  await textsOf(page.locator(".tree title")).toEqual([expect.stringMatching(/< ?script ?> or " ?onload/)]);
  expect(await page.textContent(".pager")).toContain("21–21 of 21");
  expect(await page.locator("main script, [onload]").count()).toBe(0);
});

test("Chunk grammar: steps, problems in place, and scores that follow the typing", async () => {
  const page = await openView("chunks");
  const chunks = page.getByRole("region", { name: "Chunks" }).locator(".sentence").first().locator("mark");
  const expectChunks = (count: number) => textsOf(chunks).toHaveLength(count);
  const scores = page.locator("output");
  await expectChunks(4);
  await textsOf(scores).toEqual(["93.10%", "87.10%", "90.00%"]);
  for (const count of [3, 1, 0]) {
    await page.getByRole("button", { name: "Previous rule" }).click();
    await expectChunks(count);
  }
  await page.getByRole("button", { name: "Next rule" }).click();
  await textsOf(page.locator(".stepper p")).toEqual(["After rule 1 of 3: NP: {<.*>+}"]);

  await drop(page, page.locator(".drop"), "mine.conll", "the DT B-NP\nowl NN I-NP\nsees VBZ B-VP\n<script> NNS B-NP\n");
  await type(page, "Chunk grammar", "NP: {<NN.*>}");
  await textsOf(scores).toEqual(["50.00%", "50.00%", "50.00%"]);
  await textsOf(page.locator("mark.missed, mark.wrong")).toEqual(["theDT owlNNNP", "owlNNNP"]);
  expect(await page.locator("mark.right").first().textContent()).toBe("<script>NNSNP");
  await type(page, "Chunk grammar", "NP: {<DT>?<NN.*|NOUN>}");
  await textsOf(scores).toEqual(["100.00%", "100.00%", "100.00%"]);
  await textsOf(page.locator(".cm-lintRange-warning")).toEqual(["NOUN"]);
  await page.getByLabel("Score only the grammar's labels").uncheck();
  await textsOf(scores).toEqual(["100.00%", "66.67%", "80.00%"]);

  await type(page, "Chunk grammar", "NP: {<DT>}\nVP: {<VB}");
  await textsOf(page.locator(".problems .error")).toEqual([expect.stringMatching(/^Line 2 This "<" is never closed/)]);
  expect(await page.locator(".cm-lintRange-error").allTextContents()).toEqual(["<"]);

  await type(page, "Chunk grammar", "VP: {<VBD><NP>}\nNP: {<DT><JJ>*<NN>}");
  await page.getByLabel("Passes").selectOption("2");
  await textsOf(page.locator('.lines mark[data-label="VP"] > mark')).toEqual(["theDT littleJJ owlNNNP"]);
  await drop(page, page.locator(".drop"), "story.txt", "Owls hunt at night.");
  await textsOf(page.locator(".results .error")).toEqual([expect.stringMatching(/^story\.txt.* has no chunks/)]);
});

test("Grammar and logic: readings, partings and failures, kept over a reload and carried by a link", async () => {
  const page = await openView("grammar");
  await textsOf(page.locator(".results .key")).toEqual(["2 readings", "No reading", "1 reading"]);
  expect(await page.locator(".formula").last().textContent()).toMatch(
    /^all x\.\(owl\(x\) -> exists (\w+)\.\(vole\(\1\) & see\(x,\1\)\)\)$/,
  );
  expect(await page.textContent(".parting p")).toBe("Readings part at VP, sees a vole in a barn");
  expect(await page.textContent(".results .error")).toContain("NUM is pl in NP 'all owls' but sg in VP");
  await page.getByLabel("Features in trees").check();
  await textsOf(page.locator(".tree .label").first()).toEqual([expect.stringMatching(/^S\[SEM=<all x/)]);

  await page.getByLabel("Examples").selectOption("Probabilistic");
  await textsOf(page.locator("figcaption .hint")).toEqual(
    ["0.0000907", "0.0000605", "0.0108"].map((p) => `probability ${p}`),
  );

  await type(page, "Grammar", "S -> N Vb\nN -> '<script>'\nV -> '\"onload='");
  await textsOf(page.locator(".cm-lintRange-error")).toEqual(["Vb"]);
  await type(page, "Grammar", "S -> N V\nN -> '<script>'\nV -> '\"onload='");
  await type(page, "Sentences", '<script> "onload=');
  const leaves = ["<script>", '"onload='];
  await textsOf(page.locator(".leaf")).toEqual(leaves);
  await page.reload();
  await textsOf(page.locator(".leaf")).toEqual(leaves);

  await page.getByRole("button", { name: "Share link" }).click();
  const link = page.url();
  await page.getByLabel("Examples").selectOption("Context-free");
  await page.goto("about:blank");
  await page.goto(link);
  await textsOf(page.locator(".leaf")).toEqual(leaves);
  // Opening the link has not cost the user their own grammar.
  await page.goto(link.split("?")[0]);
  await page.reload();
  await textsOf(page.locator(".results h2").first()).toEqual(["I saw the owl with a telescope"]);
});

test("Taggers: trains on a dropped corpus, can be cancelled, and saves a model", async () => {
  const page = await openView("taggers");
  const report = page.frameLocator("iframe");
  await report.getByText("B: Brill", { exact: true }).waitFor();
  await report.getByRole("button", { name: "VB tagged NN" }).first().click();
  expect(await report.locator(":popover-open li").first().textContent()).toBe("The children want to fish .");

  const corpus = readFileSync("examples/tagging/train.tagged");
  const large = { name: "large.txt", mimeType: "text/plain", buffer: Buffer.concat(Array(3000).fill(corpus)) };
  await page.getByLabel("Tagger B").selectOption("Perceptron");
  await page.getByLabel("Training corpus").setInputFiles(large);
  await page.getByRole("button", { name: "Cancel" }).click();
  await textsOf(page.locator(".status span")).toEqual(["Cancelled."]);
  await expect.poll(() => page.workers(), { timeout: 60_000 }).toEqual([]);

  await drop(page, page.locator("h1"), "picture.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0, 1, 2, 3]));
  await textsOf(page.locator(".status span")).toEqual([expect.stringMatching(/^picture\.png/)]);
  await drop(page, page.locator("h1"), "farm.txt", corpus);
  await report.getByText("farm.txt, sentences 37 to 40").waitFor();
  const tagger = deserializeModel(await save(page, "Save model B"), { as: PerceptronTagger });
  expect(tagger.tag(["The", "owl", "hunted"]).map(([, tag]) => tag)).toEqual(["DT", "NN", "VBD"]);
  expect(String(await save(page, "Save report"))).toContain("<title>Tagger comparison</title>");
});

test("works from a static host, by keyboard, on a phone in the dark, and fetches only the models it needs", async () => {
  const root = packageFolder();
  const host = await preview({
    root,
    build: { outDir: root },
    logLevel: "error",
    base: "/any/where/",
    configFile: false,
    preview: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => host.close());
  const page = await openPage();
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  const models: string[] = [];
  page.context().on("request", (request) => models.push(...(/\/any\/.*\.model$/.exec(request.url()) ?? [])));
  await page.goto(`${host.resolvedUrls!.local[0]}dist/playground/index.html#chunks`);

  await page.keyboard.press("Tab");
  for (const result of ["output", ".formula", "iframe"]) {
    await page.locator(result).first().waitFor();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    await page.keyboard.press(result === "iframe" ? "ArrowLeft" : "ArrowRight");
  }
  expect(models).toEqual(["/any/where/models/english-tagger.model"]);
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(22, 24, 28)");
  await page.getByRole("textbox", { name: "Grammar", exact: true }).press("Tab");
  expect(await page.getAttribute(":focus", "type")).toBe("checkbox");
  expect(readdirSync(join(root, "dist/playground")).filter((name) => name.endsWith(".model"))).toEqual([]);
});

test("the command serves the page and the models on loopback, and nothing else", async () => {
  const { hostname, port } = new URL(await startPlayground());
  const statusOf = (path: string, headers = {}, method = "GET") =>
    new Promise((resolve) =>
      get({ hostname, port, path, headers, method }, (reply) => resolve(reply.resume().statusCode)),
    );
  expect(hostname).toBe("127.0.0.1");
  for (const path of ["/", "/?x", "/models/english-tagger.model"]) expect(await statusOf(path), path).toBe(200);
  const others = [
    "/package.json",
    "/dist/index.js",
    "/../index.js",
    "/models/../package.json",
    "/models/%2e%2e/package.json",
  ];
  for (const path of [...others, "/models/", "/%"]) expect(await statusOf(path), path).toBe(404);
  expect(await statusOf("/", {}, "POST")).toBe(405);
  expect(await statusOf("/", { host: "elsewhere.example" })).toBe(403);
  expect(() => runCommand("playground", "--port", port)).toThrow(/it is in use\. Give another with --port/);
  expect(() => runCommand("playground", "--port", "70000")).toThrow(/at most 65535/);
});
