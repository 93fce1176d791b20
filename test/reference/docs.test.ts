import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, test, vi } from "vitest";
import { dataPath } from "../../scripts/data.ts";
import { blocksOf, PAGES, ROOT, readerFolder, runCommands, runScripts } from "../support/docs.ts";
import { scratch } from "../support/scratch.ts";

beforeAll(() => {
  vi.stubEnv("SYNTAGMA_DATA", dataPath());
  vi.stubEnv("NLTK_DATA", dataPath("nltk_data"));
  execFileSync("npm", ["run", "build"], { cwd: ROOT });
});

const needingData = PAGES.filter((page) => blocksOf(page).some(({ needsData }) => needsData));

test.each(needingData)("all the examples of %s, with corpora at hand, do what they show", async (page) => {
  const blocks = blocksOf(page);
  const bin = scratch();
  symlinkSync(join(ROOT, "dist/cli/bin.js"), join(bin, "syntagma"));
  await runScripts(blocks, readerFolder());
  runCommands(blocks, readerFolder(), bin);
});
