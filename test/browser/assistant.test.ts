// The page of examples/assistant, copied into a project that has installed the package.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { expect, inject, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser.ts";

test("the assistant understands, completes and explains commands", async () => {
  const root = join(inject("app"), "assistant");
  cpSync(new URL("../../examples/assistant", import.meta.url), root, { recursive: true });
  const config = { root, configFile: false, logLevel: "error", preview: { host: "127.0.0.1" } } as const;
  await build(config);
  const server = await preview(config);
  onTestFinished(() => server.close());
  const page = await openPage();
  await page.goto(server.resolvedUrls!.local[0]);
  const meaning = async () => JSON.parse((await page.textContent("#result"))!);

  expect(await meaning()).toEqual({ intent: "LightSet", name: "light.hue_2", brightness: 35 });
  expect(await page.locator("mark").allTextContents()).toEqual(["hue go 2", "thirty-five"]);

  await page.fill("#command", "Turn off the desk l");
  await page.getByRole("button", { name: "Desk Lamp" }).click();
  expect(await page.inputValue("#command")).toBe("Turn off the Desk Lamp ");
  expect(await meaning()).toEqual({ intent: "TurnOff", name: "light.desk" });

  await page.fill("#command", "open the skyligth");
  expect(await page.textContent("#result")).toContain('Did you mean "Skylight"?');

  await page.fill("#command", "add eggs <img src=x> ham to my list");
  expect(await page.locator("mark").allTextContents()).toEqual(["eggs <img src=x> ham"]);

  await page.selectOption("#language", "fr");
  expect(await meaning()).toEqual({ intent: "ClimateSetTemperature", area: "entrée", temperature: 20.5 });
});
