import { join } from "node:path";
import fc from "fast-check";
import { type AnnotateOptions, annotate, DefaultTagger, RegexpParser } from "syntagma";
import { loadNames, loadWords } from "syntagma/node";
import { describe, expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

/** Finds no names of its own. */
const entities = new RegexpParser("NONE: {<NONE>}");

function listed(text: string, names: AnnotateOptions["names"], input?: "tokens"): string[] {
  const sentences = annotate(text, { stages: ["entities"], use: { entities }, names, input });
  return sentences.flatMap((sentence) => sentence.entities.map((name) => `${name.label} ${name.text}`));
}

describe("names", () => {
  test("overrule the model, with labels old and new, and leave it the rest", () => {
    const names = { ORG: ["Hale & Moss"], PRODUCT: ["Owlcam 2", "london"] };
    const [{ entities, tokens }] = annotate("Hale & Moss sold the Owlcam 2 and london to Maria Lopez.", { names });
    expect(entities.map(({ label, text }) => `${label} ${text}`)).toEqual([
      "ORG Hale & Moss",
      "PRODUCT Owlcam 2",
      "PRODUCT london",
      "PER Maria Lopez",
    ]);
    expect([1, 5, 6, 8].map((i) => tokens[i].tag)).toEqual(["CC", "NNP", "CD", "NNP"]);
  });

  test.each([
    [
      "the longest wins",
      "The New York Times Company left New York.",
      { A: ["New York"], B: ["York Times Company"] },
      ["B York Times Company", "A New York"],
    ],
    ["only whole tokens match", "Owlcams and an Owl cam", { A: ["Owlcam"] }, []],
    ["case matters", "An apple from Apple, or APPLE", { A: ["Apple"] }, ["A Apple"]],
    [
      "but not that of a sentence's start",
      "“Kubectl is not Kubectl.” USE KUBECTL",
      { A: ["kubectl"] },
      ["A Kubectl", "A KUBECTL"],
    ],
    [
      "clitics and curly apostrophes",
      "At McDonald’s or Don't Panic",
      { A: ["McDonald's", "Don’t Panic"] },
      ["A McDonald’s", "A Don't Panic"],
    ],
    [
      "a final period",
      "Acme Inc. sued J. R. Hale, Moss & Co.",
      { A: ["Acme Inc", "J.R. Hale, Moss & Co."] },
      ["A Acme Inc.", "A J. R. Hale, Moss & Co"],
    ],
    [
      "accents and line ends",
      "Cafe\u0301\nNoir and ΟΔΟΣ-Α",
      { A: ["Café  Noir", "ΟΔΟΣ-Α"] },
      ["A Cafe\u0301\nNoir", "A ΟΔΟΣ-Α"],
    ],
    ["the first label", "Jordan", { A: new Set(["Jordan"]), B: ["Jordan"] }, ["A Jordan"]],
  ])("%s", (_, text, names, expected) => {
    expect(listed(text, names)).toEqual(expected);
  });

  test("are those that a naive search finds, longest first", () => {
    const phrase = (maxLength: number) => fc.array(fc.constantFrom("a", "b", "ab", "-"), { minLength: 1, maxLength });
    fc.assert(
      fc.property(phrase(12), fc.array(phrase(3), { maxLength: 5 }), (words, names) => {
        const left: (string | null)[] = [...words];
        const expected: string[] = [];
        for (const length of [3, 2, 1]) {
          words.forEach((_, i) => {
            if (!names.some((name) => name.length === length && name.every((word, j) => left[i + j] === word))) return;
            expected[i] = `A ${words.slice(i, i + length).join(" ")}`;
            left.fill(null, i, i + length);
          });
        }
        expect(listed(words.join(" "), { A: names.map((name) => name.join(" ")) }, "tokens")).toEqual(expected.flat());
      }),
    );
  });

  test("a long list is read once, and again when it has grown", () => {
    let reads = 0;
    const list = Array.from({ length: 100 }, (_, i) => `Owl ${i}`);
    Object.defineProperty(list, 0, { get: () => `Owl ${0 * reads++}` });
    for (const _ of [1, 2, 3]) expect(listed("Owl 7 and Wren", { A: list })).toEqual(["A Owl 7"]);
    expect(reads).toBe(1);
    list.push("Wren");
    expect(listed("Owl 7 and Wren", { A: list })).toEqual(["A Owl 7", "A Wren"]);
  });
});

describe("words", () => {
  test("overrule any tagger, and the later stages heed them", () => {
    const [{ tokens }] = annotate("They saw constructor logs.", { words: { saw: "VBP", logs: "FILE" } });
    expect(tokens.map(({ tag }) => tag)).toEqual(["PRP", "VBP", expect.stringMatching(/^(NN|JJ)$/), "FILE", "."]);
    expect(tokens[1].lemma).toBe("saw");
    const own = annotate("a b", {
      stages: ["tag"],
      use: { tag: new DefaultTagger("X") },
      words: new Map([["b", "Y"]]),
    });
    expect(own[0].tokens.map(({ tag }) => tag)).toEqual(["X", "Y"]);
  });
});

test("confidence is added to tokens and entities, and changes nothing else", () => {
  const text = "Maria Lopez left Zorblat for Paris.";
  const [sure] = annotate(text, { confidence: true, names: { ORG: ["Zorblat"] } });
  for (const { confidence } of [...sure.tokens, ...sure.entities])
    expect(Math.abs(confidence! - 0.5)).toBeLessThanOrEqual(0.5);
  expect(sure.entities[1]).toMatchObject({ text: "Zorblat", confidence: 1 });
  const bare = JSON.stringify(sure, (key, value) => (key === "confidence" ? undefined : value));
  expect(bare).toBe(JSON.stringify(annotate(text, { names: { ORG: ["Zorblat"] } })[0]));
});

test.each([
  [{ names: ["Acme"] }, "names must be an object"],
  [{ names: { ORG: "Acme" } }, "names.ORG must be an array"],
  [{ names: { ORG: [" "] } }, "not blank"],
  [{ names: { "MY ORG": ["Acme"] } }, "without spaces"],
  [{ words: { kubectl: ["NN"] } }, 'The tag of "kubectl"'],
  [{ confidence: 0.9 }, "true or false"],
  [{ confidence: true, use: { tag: new DefaultTagger("NN") } }, "cannot say how sure"],
])("%j is refused", (options, message) => {
  expect(errorOf(() => annotate("Owls.", options as never)).message).toContain(message);
});

describe("files", () => {
  const file = (content: string | Uint8Array) => join(scratch({ "list.csv": content }), "list.csv");

  test.each([
    '"Hale, Moss & Co.",ORG\nIBM,ORG\nOwlcam 2,GADGET\n',
    "\ufeffsep=;\r\nOur clients;;\r\nType;Name;Notes\r\nORG;Hale, Moss & Co.;new\r\n;;\r\nORG;IBM;\r\nGADGET;Owlcam 2;",
    Buffer.from("\ufeffORG\tHale, Moss & Co.\nORG\tIBM\nGADGET\tOwlcam 2", "utf16le"),
    "# Our own clients\nHale, Moss & Co. ORG\nIBM ORG\nOwlcam 2 GADGET",
    'name,label,notes\n"Hale, Moss & Co.",ORG,"two\nlines"\nIBM,Org.\nOwlcam 2,GADGET',
    "ORG: Hale, Moss & Co.\nORG: IBM\nGADGET: Owlcam 2",
  ])("names in %j", (content) => {
    expect(loadNames(file(content))).toEqual({ ORG: ["Hale, Moss & Co.", "IBM"], GADGET: ["Owlcam 2"] });
  });

  test("names without labels, or in a column under each", () => {
    expect(loadNames(file("Siemens AG\nParis, TX\n\nOwlcam 2\n"))).toEqual({
      NAME: ["Siemens AG", "Paris, TX", "Owlcam 2"],
    });
    expect(loadNames(file("Owlcam 2, GADGET\nAcme, client"))).toEqual({ GADGET: ["Owlcam 2"], client: ["Acme"] });
    expect(loadNames(file("ORG,PER\nAcme,Ann Lee\nIBM,\n"))).toEqual({ ORG: ["Acme", "IBM"], PER: ["Ann Lee"] });
  });

  test.each([
    "kubectl NN\nI/O NN\ngrep VB",
    "kubectl/NN\nI/O/NN\ngrep/VB",
    "word,tag\nkubectl,NN\nI/O,NN\ngrep,VB\ngrep,NN",
  ])("words in %j", (content) => {
    expect(Object.fromEntries(loadWords(file(content)))).toEqual({ kubectl: "NN", "I/O": "NN", grep: "VB" });
  });

  test.each([
    [loadNames, "Acme,ORG\nHale, Moss & Co.,ORG", /list.csv:2: .*3 cells.*quotes/],
    [loadNames, "Acme,ORG\nOwlcam", /list.csv:2: .*a name and its label/],
    [loadNames, 'Acme,ORG\n"Hale,ORG', /list.csv:2: .*not closed/],
    [loadNames, "\n", /no names/],
    [loadWords, "kubectl\ngrep", /list.csv:1: .*a word and its tag/],
  ])("%#: a faulty list is refused", (load, content, message) => {
    expect(errorOf(() => load(file(content))).message).toMatch(message);
  });

  test("the commands take them", async () => {
    const [names, words] = [file("Owlcam 2,PRODUCT"), file("rocks SYM")];
    const run = async (...argv: string[]) => (await syntagma(argv, { stdin: "The Owlcam 2 rocks." })).stdout;
    expect(await run("entities", "--names", names, "--confidence", "--chunk-types", "PRODUCT")).toBe(
      "PRODUCT\tOwlcam 2\t1.000\n",
    );
    for (const command of ["tag", "chunk", "parse"])
      expect(await run(command, "--words", words)).toMatch(/rocks\/SYM|SYM rocks/);
    const options = { names: loadNames(names), words: loadWords(words), confidence: true };
    expect([JSON.parse(await run("annotate", "--names", names, "--words", words, "--confidence"))]).toEqual(
      annotate("The Owlcam 2 rocks.", options),
    );
    expect(JSON.parse(await run("tag", "--confidence")).tokens[0].confidence).toBeGreaterThan(0.5);
    expect(await syntagma(["tag", "--confidence", "--format", "conll"])).toMatchObject({ code: 2 });
  });
});
