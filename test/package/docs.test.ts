import { join } from "node:path";
import { inject, test } from "vitest";
import { blocksOf, PAGES, readerFolder, runCommands } from "../support/docs.ts";

const commandsOf = (page: string) => blocksOf(page).filter((block) => block.language === "console" && !block.needsData);
const withCommands = PAGES.filter((page) => commandsOf(page).length > 0);

test.each(withCommands)("the commands of %s print what it shows", (page) => {
  runCommands(commandsOf(page), readerFolder(), join(inject("app"), "node_modules/.bin"));
});
