// The bundled models on words and names that the treebanks lack.
import { annotate } from "syntagma";
import { describe, expect, test } from "vitest";

const tokensOf = (text) => annotate(text).flatMap(({ tokens }) => tokens);
const namesIn = (text, options = {}) =>
  annotate(text, options).flatMap(({ entities }) => entities.map(({ label, text }) => `${label} ${text}`));

test.each([
  ["The little owl hunts mice.", "owl/NN hunts/VBZ"],
  ["The river floods every spring.", "floods/VBZ"],
  ["The dog bit the man.", "bit/VBD"],
  ["Whisk the eggs.", "Whisk/VB"],
  ["Store tokens in memory", "Store/VB"],
  ["list the flights to the coast", "list/VB"],
  ["Storm Damages Roof Of Village Hall", "Damages/VBZ"],
  ["Preheat the oven to 180°C.", "Preheat/VB"],
  ["on March 11, 2025 at 9:14 AM", "2025/CD"],
  ["Let's go home.", "'s/PRP"],
])("%s has %s", (text, expected) => {
  expect(tokensOf(text).map(({ text, tag }) => `${text}/${tag}`)).toEqual(expect.arrayContaining(expected.split(" ")));
});

test("a temperature is no verb", () => {
  expect(tokensOf("Preheat the oven to 180°C.")[4].tag).not.toMatch(/^VB/);
});

test.each([
  ["Pfizer sued Moderna.", ["ORG Pfizer", "ORG Moderna"]],
  ["Nvidia reported record revenue.", ["ORG Nvidia"]],
  ["Amazon and Netflix shares fell.", ["ORG Amazon", "ORG Netflix"]],
  [
    "Barack Obama visited Google in Mountain View last Tuesday.",
    ["PER Barack Obama", "ORG Google", "LOC Mountain View"],
  ],
  ["He works for the World Trade Organization.", ["ORG World Trade Organization"]],
  ["he got a job at nokia", ["ORG nokia"]],
  ["We wrote to Marta da Silva.", ["PER Marta da Silva"]],
  ["I am Nora.", ["PER Nora"]],
  ["She hired Hale, Moss & Co. last year.", ["ORG Hale, Moss & Co."]],
  ["flights from boston to san francisco", ["LOC boston", "LOC san francisco"]],
  ["the quick brown fox jumps over the lazy dog", []],
])("%s names %j", (text, names) => {
  expect(namesIn(text)).toEqual(names);
});

describe("a name that is recognised once", () => {
  test("is read the same way before and after", () => {
    expect(namesIn("I spoke to Okonkwo yesterday. Chidi Okonkwo said he would call.")).toEqual([
      "PER Okonkwo",
      "PER Chidi Okonkwo",
    ]);
  });

  test("overrules what the word alone suggests, in later paragraphs too", () => {
    expect(namesIn("We talked about Tarragona.")).toEqual(["LOC Tarragona"]);
    expect(namesIn("Dr. Elena Tarragona resigned.\n\nWe talked about Tarragona.")).toEqual([
      "PER Elena Tarragona",
      "PER Tarragona",
    ]);
  });

  test("does not overrule a reading that the context makes sure", () => {
    expect(namesIn("We met Tom Boston. They moved to Boston.")).toEqual(["PER Tom Boston", "LOC Boston"]);
  });

  test("does not make a name of a common word", () => {
    expect(namesIn("Theresa May spoke. May I come in?")).toEqual(["PER Theresa May"]);
  });

  test("has a confidence only on request", () => {
    const text = "Dr. Elena Tarragona resigned. We talked about Tarragona.";
    expect(annotate(text)[1].entities[0]).not.toHaveProperty("confidence");
    expect(annotate(text, { confidence: true })[1].entities[0].confidence).toBeGreaterThan(0.5);
  });
});
