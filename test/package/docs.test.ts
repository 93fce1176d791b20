import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { blocksOf, PAGES, readerFolder, runCommands } from "../support/docs.ts";

const withCommands = PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "console"));

test.each(withCommands)("the commands of %s print what it shows", (page) => {
  expect.hasAssertions();
  runCommands(blocksOf(page), readerFolder(), join(inject("app"), "node_modules/.bin"));
});
