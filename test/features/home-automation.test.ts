import { readFileSync } from "node:fs";
import { checkGrammar, FeatureChartParser, FeatureGrammar, generate } from "syntagma";
import { expect, test } from "vitest";
import { House } from "../../examples/home-automation/house.ts";

test("a command changes just the devices that it describes", () => {
  const house = new House();
  house.obey("Turn on all the lights in the kitchen.");
  house.obey("switch the lamp in the bedroom on the ground floor off");
  house.obey("lower the blind of the kitchen");
  expect(Object.fromEntries(house.states)).toEqual({
    ceiling_lamp: "on",
    counter_lamp: "on",
    reading_lamp: "off",
    kitchen_blind: "closed",
  });
});

test.each([
  ["turn on the lamp in the kitchen", "Which one: ceiling_lamp or counter_lamp?"],
  ["turn on the fan in the study", "There is no such device."],
  ["open the lamp", "KIND is cover in V 'open' but power in NP 'the lamp'"],
])("%j changes nothing, and says why", (command, reply) => {
  const house = new House();
  expect(house.obey(command)).toContain(reply);
  expect(house.states.size).toBe(0);
});

test("the grammar is sound and unambiguous", () => {
  const text = readFileSync(new URL("../../examples/home-automation/commands.fcfg", import.meta.url), "utf8");
  const parser = new FeatureChartParser(FeatureGrammar.fromString(text));
  expect(checkGrammar(text)).toEqual([]);
  for (const words of generate(parser.grammar(), { n: 40, seed: 1 })) expect(parser.parse(words).count()).toBe(1n);
});
