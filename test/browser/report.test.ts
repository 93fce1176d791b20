import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { openPage } from "../support/browser.ts";
import { runCommand } from "../support/packaged.ts";
import { scratch } from "../support/scratch.ts";

const [TRAINING, TEST] = ["examples/tagging/train.tagged", "examples/tagging/test.tagged"];

/** Opens what a command writes with `--format html`, and checks that the file asks for no other. */
async function show(page: Page, ...argv: string[]) {
  const file = join(scratch(), "page.html");
  runCommand(...argv, "--format", "html", "--out", file);
  await page.goto(pathToFileURL(file).href);
  expect(await page.evaluate("performance.getEntriesByType('resource').length")).toBe(0);
}

test("a Brill tagger's report has its scores, a table that sorts, cells that open, and the error curve", async () => {
  const model = join(scratch(), "brill.model");
  runCommand("train", "tagger", TRAINING, "--algorithm", "brill", "--out", model);
  const evaluate = ["evaluate", TEST, "--model", model, "--seed", "7"];
  const scores = JSON.parse(runCommand(...evaluate, "--format", "json"));
  const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
  const page = await openPage();
  await show(page, ...evaluate);

  expect(await page.locator(".figures dd").first().textContent()).toBe(
    `${percent(scores.accuracy)} 95% interval ${percent(scores.interval.low)} to ${percent(scores.interval.high)}`,
  );
  expect(await page.textContent(".settings")).toMatch(/test\.tagged.*brill\.model.*1,000 samples, seed 7/);

  const table = page.getByRole("table", { name: "Scores by tag" });
  const recalls = async () => (await table.locator("td:nth-child(5)").allTextContents()).map(Number.parseFloat);
  const falling = (await recalls()).sort((a, b) => b - a);
  expect(falling).toHaveLength(scores.perTag.length);
  await table.getByRole("button", { name: "Recall" }).click();
  expect(await recalls()).toEqual(falling);
  await page.keyboard.press("Enter");
  expect(await recalls()).toEqual(falling.toReversed());

  const [{ reference, test: given, examples }] = scores.confusions;
  const opened = page.locator(":popover-open");
  await page.getByRole("button", { name: `${reference} tagged ${given}:` }).click();
  expect(await opened.locator("li").first().textContent()).toBe(examples[0].words.join(" "));
  expect(await opened.locator("mark").first().textContent()).toBe(examples[0].words[examples[0].index]);
  await page.keyboard.press("Escape");
  expect(await opened.count()).toBe(0);
  // The diagonal lies to one side of any other cell.
  await page.keyboard.press(given < reference ? "ArrowUp" : "ArrowDown");
  await page.keyboard.press("Enter");
  expect(await opened.locator("h3").textContent()).toMatch(new RegExp(`^(?!${reference} ).* tagged ${given} `));

  const points = await page.getAttribute(".curve .test polyline", "points");
  expect(points!.split(" ")).toHaveLength(scores.errorCurve.rules.length + 1);
  expect(await page.textContent(".curve rect")).toContain(scores.errorCurve.rules[0]);
});

test("a comparison gives its verdict, and fits a phone in the dark", async () => {
  const page = await openPage();
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  const grammars = ["first", "noun-phrases"].flatMap((name) => ["--grammar", `examples/chunking/${name}.chunk`]);
  await show(page, "compare", "examples/chunking/gold.txt", ...grammars);
  expect(await page.textContent(".verdict")).toMatch(/^B is better, and the difference is significant \(p = /);
  await page.getByRole("button", { name: "NP missed" }).first().click();
  expect(await page.locator(":popover-open mark").first().textContent()).toBe("The little owl");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(22, 24, 28)");
});

test("markup in a corpus is shown as text", async () => {
  const folder = scratch({ "odd.txt": '<script> NN B-NP\n"onload=alert(1) <img> I-NP\n', "all.chunk": "NP: {<.*>}" });
  const page = await openPage();
  await show(page, "evaluate", join(folder, "odd.txt"), "--task", "tag");
  expect(await page.textContent(".mistakes .sentence")).toBe('<script> "onload=alert(1)');
  expect(await page.locator("main script, img, [onload]").count()).toBe(0);
  await show(page, "chunk", join(folder, "odd.txt"), "--grammar", join(folder, "all.chunk"));
  expect(await page.locator("mark > span").allTextContents()).toEqual(["<script>", '"onload=alert(1)']);
  expect(await page.locator("script, img, [onload]").count()).toBe(0);
});
