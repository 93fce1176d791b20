import fc from "fast-check";
import type { TaggedToken } from "syntagma";
import { ChunkScore, RegexpParser, tagStrToTree } from "syntagma/chunk";
import { BracketScore } from "syntagma/parse";
import { describePhrase, describeTag, htmlReport, htmlSentence, htmlText } from "syntagma/report";
import { compareTaggers, DefaultTagger, evaluateTagger, evaluateTags } from "syntagma/tag";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { syntagma } from "../support/cli.ts";
import { errorOf } from "../support/errors.ts";

/** Markup with brackets for its marks, and without its other elements. */
const outline = (markup: string) =>
  markup
    .replace(/<mark (?:class="(\w+)")?[^>]*>/g, (_, verdict) => `[${verdict ? `${verdict}: ` : ""}`)
    .replace(/<small>/g, "/")
    .replace(/<\/mark>/g, "]")
    .replace(/<[^>]*>/g, "");

const cellsOf = (page: string) =>
  Array.from(page.matchAll(/popovertarget="[^"]*" title="([^"]*)"/g), ([, title]) => title);

const gold = tagStrToTree("[ the/DT owl/NN ] hunts/VBZ [ field/NN mice/NNS ]");
const found = new RegexpParser("NP: {<DT>?<NN>}").parse(gold.leaves());

describe("marked-up text", () => {
  test("nests the chunks of a cascade", () => {
    const tree = new RegexpParser("NP: {<DT>?<NN.*>+}\nVP: {<VBZ><NP>}").parse(gold.leaves());
    expect(outline(htmlSentence(tree))).toBe("[the owl/NP] [hunts [field mice/NP]/VP]");
    expect(outline(htmlSentence(tree, { tags: true }))).toContain("[the/DT owl/NN/NP]");
  });

  test("explains tags and labels", () => {
    expect(htmlSentence(gold)).toContain('title="NNS: noun, plural"');
    expect(htmlSentence(gold)).toContain('title="noun phrase"');
    expect([describeTag("constructor"), describePhrase("__proto__")]).toEqual([undefined, undefined]);
  });

  test("marks the missed and the wrong chunks", () => {
    expect(outline(htmlSentence(found, { gold }))).toBe(
      "Gold[right: the owl/NP] hunts [missed: field mice/NP]Found[right: the owl/NP] hunts [wrong: field/NP] mice",
    );
  });

  test("takes any depth, and an empty chunk", () => {
    let tree = new Tree<string, TaggedToken>("X", [new Tree("E", []), ["owl", null]]);
    for (let depth = 0; depth < 20_000; depth++) tree = new Tree("X", [tree]);
    expect(htmlSentence(tree).match(/<\/mark>/g)).toHaveLength(20_000);
  });

  test.each(["chunk", "entities"])("%s --format html keeps the text's own spacing", async (command) => {
    const { stdout } = await syntagma([command, "--format", "html"], { stdin: "Maria Lopez didn't go (to Paris)." });
    const body = outline(/<article>(.*)<\/article>/s.exec(stdout)![1]);
    expect(body).toContain(command === "chunk" ? "[Maria Lopez/NP]" : "[Maria Lopez/PER]");
    expect(body.replace(/\[|\/\w+\]/g, "")).toBe("Maria Lopez didn&#39;t go (to Paris).\n");
  });
});

describe("reports", () => {
  test("of a tagger have a cell for each confusion, and one for the untagged", () => {
    const page = htmlReport(evaluateTags([["DT", "NN", "NN", "NN", null]], [gold.leaves()]));
    expect(cellsOf(page)).toEqual([
      "DT tagged DT: 1 word",
      "NN tagged NN: 2 words",
      "NNS left untagged: 1 word",
      "VBZ tagged NN: 1 word",
    ]);
    expect(page).toContain("60.00%");
    expect(outline(page)).toContain("the owl [wrong: hunts] field mice");
  });

  test("of a chunker tell a wrong label from a wrong span", () => {
    const score = new ChunkScore();
    score.score(gold, found);
    score.score(gold, new RegexpParser("X: {<DT><NN>}\nNP: {<NN><NNS>}").parse(gold.leaves()));
    expect(cellsOf(htmlReport(score))).toEqual([
      "NP found: 2 chunks",
      "NP labelled X: 1 chunk",
      "NP missed: 1 chunk",
      "NP found wrongly: 1 chunk",
    ]);
  });

  test("have no heat map that would count only some of the chunks", () => {
    const score = new ChunkScore({ maxFnExamples: 0 });
    score.score(gold, found);
    expect(cellsOf(htmlReport(score))).toEqual([]);
    expect(htmlReport(new BracketScore())).toContain("0 brackets in 0 sentences");
  });

  test("of a large tagset say what the heat map leaves out", () => {
    const sentence = Array.from({ length: 500 }, (_, i): TaggedToken => ["word", `T${i}`]);
    const page = htmlReport(evaluateTagger(new DefaultTagger("T0"), [sentence]));
    expect(page).toContain("Of 500 labels, the 60 with the most mistakes are shown.");
    expect(cellsOf(page)).toHaveLength(60);
  });

  test("of a parser pair the brackets over the same words", async () => {
    const flags = ["--grammar", "examples/grammars/owls.pcfg", "--max-length", "30", "--format", "html"];
    const { stdout } = await syntagma(["evaluate", ...flags], {
      stdin: "(S (NP (Det the) (N owl)) (VP (V saw) (X (Det a) (N barn))))",
    });
    expect(cellsOf(stdout)).toContain("X labelled NP: 1 bracket");
    expect(stdout).toContain("<dt>Options</dt><dd>--max-length 30</dd>");
  });

  test("refuse what is no result", () => {
    for (const wrong of [null, {}, "scores"])
      expect(errorOf(() => htmlReport(wrong as never)).code).toBe("INVALID_ARGUMENT");
    expect(errorOf(() => htmlText(["the owl"] as never)).code).toBe("INVALID_ARGUMENT");
  });
});

test("no word, tag, label or name adds an element or an attribute to a page", () => {
  const pagesWith = (text: string) => {
    const tree = new Tree<string, TaggedToken>("S", [new Tree(text, [[text, text]])]);
    const score = new ChunkScore();
    score.score(tree, tree.flatten());
    const context = { title: text, names: [text, text], notes: [text], settings: { [text]: text } };
    const comparison = compareTaggers([[text]], [[null]], [tree.leaves()], { resamples: 2 });
    return [htmlText([tree], { title: text, tags: true }), htmlReport(score, context), htmlReport(comparison, context)];
  };
  const skeleton = (page: string) => page.match(/<[^>]*>/g)!.map((tag) => tag.replace(/"[^"]*"/g, '""'));
  const harmless = pagesWith("owl").map(skeleton);
  const pieces = fc.constantFrom(
    "<script>",
    '"onload=',
    "</style>",
    "'",
    "<!--",
    "&",
    ">",
    "\0",
    "\ud800",
    "__proto__",
  );
  fc.assert(
    fc.property(fc.array(pieces, { minLength: 1 }), (parts) => {
      expect(pagesWith(parts.join("")).map(skeleton)).toEqual(harmless);
    }),
    { numRuns: 30 },
  );
});
