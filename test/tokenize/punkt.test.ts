import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { SyntagmaError } from "syntagma";
import { loadModel, loadPunkt } from "syntagma/node";
import { deserializeModel, serializeModel } from "syntagma/persist";
import { PunktSentenceTokenizer } from "syntagma/tokenize";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";
import { awkwardText, GERMAN, REPEATED_UNITS } from "./texts.ts";

const FILES = {
  "abbrev_types.txt": "dr\netc",
  "collocations.tab": "##number##\tjune",
  "sent_starters.txt": "however\r\n",
  "ortho_context.tab": "the\t34\nbach\t4\nand\t32",
};
const imported = PunktSentenceTokenizer.fromNltk(FILES);
const SAMPLE = "Er fängt Mäuse bzw. Ratten im Haus Nr. 7 am Wald. Dann schläft er.";
const SAMPLE_SENTENCES = ["Er fängt Mäuse bzw. Ratten im Haus Nr. 7 am Wald.", "Dann schläft er."];

describe("splitting", () => {
  test.each([
    "Dr. Lee came.| He left!| Why?",
    "Pens, ink, etc.| The rest is here, etc. Paper too, etc.| However, go.",
    "It is by J. Bach and is No.| 3. and on 5. June it ends in 9.| Go.",
    '(It rained.)| "We left."| “Shut the gate.”| „Ja.“| Done.',
    '"Ask Dr. Lee!"| What?!',
    "今天下雨。|「我们在家。」|好。",
    "Opening hours|\n\nWe open\nat nine.",
    "A constructor.| A __proto__.| Done.",
  ])("%j", (marked) => {
    expect(imported.tokenize(marked.replaceAll("|", ""))).toEqual(marked.split("|").map((sentence) => sentence.trim()));
  });

  test("can leave closing brackets and blank lines alone", () => {
    expect(imported.tokenize("(Go.) Now", { realignBoundaries: false })).toEqual(["(Go.", ") Now"]);
    expect(imported.tokenize("Go\n\nnow", { splitAtBlankLines: false })).toEqual(["Go\n\nnow"]);
  });

  test("withAbbreviations leaves the original as it was", () => {
    expect(imported.withAbbreviations(["Prof."]).tokenize("Prof. Lee")).toHaveLength(1);
    expect(imported.tokenize("Prof. Lee")).toHaveLength(2);
  });

  test("loses nothing of any text, under a model of that text", () => {
    fc.assert(
      fc.property(awkwardText(30), (text) => {
        const sentences = PunktSentenceTokenizer.train(`a ${text}`).tokenize(text);
        expect(sentences.join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      }),
      { numRuns: 300 },
    );
  });

  test.each(REPEATED_UNITS)("loses nothing of %j repeated 20,000 times", (unit) => {
    const sentences = imported.tokenize(`${unit.repeat(20_000)}. A`);
    expect(sentences.join("").replace(/\s/g, "").length).toBe(unit.trim().length * 20_000 + 2);
  });
});

describe("training", () => {
  const trained = PunktSentenceTokenizer.train(GERMAN);

  test("finds the abbreviations and sentence starters of raw text", () => {
    expect([...trained.parameters.abbreviations].sort()).toEqual(["bzw", "nr"]);
    expect(trained.parameters.sentenceStarters).toContain("die");
    expect(trained.tokenize(SAMPLE)).toEqual(SAMPLE_SENTENCES);
  });

  test("takes several texts, known abbreviations and thresholds", () => {
    const options = { abbreviations: ["Prof."], abbreviationThreshold: 1000, abbreviationBackoff: 0 };
    expect([...PunktSentenceTokenizer.train(GERMAN.split("\n"), options).parameters.abbreviations]).toEqual(["prof"]);
  });

  test("refuses no text and bad settings", () => {
    expect(errorOf(() => PunktSentenceTokenizer.train(" ")).code).toBe("NO_TRAINING_DATA");
    expect(errorOf(() => PunktSentenceTokenizer.train(GERMAN, { collocationThreshold: -1 })).value).toBe(-1);
    expect(errorOf(() => new PunktSentenceTokenizer(GERMAN as never)).message).toContain("train");
  });

  test("survives saving, and version 1 of its file still loads", () => {
    const loaded = deserializeModel(serializeModel(trained), { as: PunktSentenceTokenizer });
    expect(loaded.parameters).toEqual(trained.parameters);
    const fixture = join(import.meta.dirname, "../fixtures/models/PunktSentenceTokenizer.v1.model");
    expect(loadModel(fixture, { as: PunktSentenceTokenizer }).tokenize(SAMPLE)).toEqual(SAMPLE_SENTENCES);
  });
});

describe("NLTK's folders", () => {
  const inFolder = (folder: string) =>
    Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`${folder}/${name}`, Buffer.from(text)]));

  test("load from disk and from a zip", () => {
    const home = scratch({ ...inFolder("english"), "punkt_tab.zip": zipSync(inFolder("punkt_tab/english")) });
    expect(loadPunkt(join(home, "english")).parameters).toEqual(imported.parameters);
    expect(loadPunkt(join(home, "punkt_tab.zip/punkt_tab/english")).parameters).toEqual(imported.parameters);
  });

  test("the folder above them gets a list of its languages", () => {
    const home = scratch({ ...inFolder("english"), ...inFolder("german") });
    expect(errorOf(() => loadPunkt(home)).message).toContain("english, german");
  });

  test("a bad line is named", () => {
    const home = scratch({ ...FILES, "ortho_context.tab": "the\t34\nowl 4" });
    expect(errorOf(() => loadPunkt(home))).toMatchObject({ file: join(home, "ortho_context.tab"), line: 2 });
  });

  test("any content gives a model or a SyntagmaError", () => {
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(FILES)), awkwardText(8), (name, text) => {
        try {
          PunktSentenceTokenizer.fromNltk({ ...FILES, [name]: text }).tokenize(SAMPLE);
        } catch (error) {
          expect(error).toBeInstanceOf(SyntagmaError);
        }
      }),
    );
  });
});
