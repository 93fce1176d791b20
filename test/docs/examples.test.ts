import { test } from "vitest";
import { blocksOf, PAGES, readerFolder, runScripts } from "../support/docs.ts";

// The commands of these pages are run by the package tests, against the installed package.
test.each(PAGES)("the code of %s does what it shows", async (page) => {
  await runScripts(
    blocksOf(page).filter(({ needsData }) => !needsData),
    readerFolder(),
  );
});
