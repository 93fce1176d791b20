import fc from "fast-check";
import {
  conllStrToTree,
  conllTagsToTree,
  type IeerDocument,
  ieerStrToTree,
  tagStrToTree,
  treeToConllStr,
  treeToConllTags,
} from "syntagma/chunk";
import { mapTag, parseTagMap, strToTuple, tupleToStr } from "syntagma/tag";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";

const triples = (...chunkTags: string[]) => chunkTags.map((tag, i) => [`w${i}`, "T", tag] as const);
const labels = (tree: Tree<string, unknown>) =>
  tree
    .subtrees()
    .slice(1)
    .map(({ label, children }) => `${label}${children.length}`);

describe("word/TAG", () => {
  test("splits at the last separator and keeps the tag's case", () => {
    expect(["huis/Noun", "dom/subst:sg", "1/2/CD", "owl", "/"].map((text) => strToTuple(text))).toEqual([
      ["huis", "Noun"],
      ["dom", "subst:sg"],
      ["1/2", "CD"],
      ["owl", null],
      ["/", null],
    ]);
    expect(tupleToStr(["owl", "NN"], { sep: "_" })).toBe("owl_NN");
    expect(errorOf(() => tupleToStr(["owl", "N/V"])).code).toBe("UNWRITABLE");
  });

  test("bracketed chunks take labels, a separator and a tagset", () => {
    const options = { chunkLabel: "X", rootLabel: "R", sep: "_", sourceTagset: "en-ptb", targetTagset: "universal" };
    expect(String(tagStrToTree("[the_DT owl_NN] hunts_VBZ", options))).toBe("(R (X the/DET owl/NOUN) hunts/VERB)");
    expect(String(tagStrToTree("[ the owl ] hunts", { sep: null }))).toBe("(S (NP the owl) hunts)");
  });

  test.each(["[ a/DT [ b/NN ] ]", "a/DT ]", "[ a/DT"])("%s is unbalanced", (text) => {
    expect(errorOf(() => tagStrToTree(text))).toMatchObject({ code: "UNBALANCED_BRACKETS", line: 1 });
  });
});

describe("chunk tags", () => {
  test("every scheme is read without being named", () => {
    expect(labels(conllTagsToTree(triples("B-LOC", "E-LOC", "S-LOC", "S-LOC")))).toEqual(["LOC2", "LOC1", "LOC1"]);
    expect(labels(conllTagsToTree(triples("B-X", "L-X", "U-X")))).toEqual(["X2", "X1"]);
    expect(labels(conllTagsToTree(triples("I-X", "I-X", "B-X", "I-Y")))).toEqual(["X2", "X1", "Y1"]);
  });

  test("nothing is passed over in silence", () => {
    expect(errorOf(() => conllStrToTree("a DT B-NP\n#owls NN")).line).toBe(2);
    expect(errorOf(() => conllStrToTree("a DT B-NP", ["VP"] as never)).reason).toContain("{ chunkTypes }");
  });

  test("strict refuses a missing tag, and a chunk that does not begin", () => {
    expect(errorOf(() => conllTagsToTree([["a", "DT", null]], { strict: true })).code).toBe("BAD_CHUNK_TAG");
    expect(errorOf(() => conllTagsToTree(triples("O", "I-NP"), { strict: true })).code).toBe("BAD_CHUNK_TAG");
    expect(errorOf(() => conllTagsToTree(triples("NP"))).code).toBe("BAD_CHUNK_TAG");
  });

  test("chunkTypes is honoured, and without it every type is kept", () => {
    const text = "it PRP B-NP\nis VBZ B-VP\nold JJ B-ADJP";
    expect(labels(conllStrToTree(text))).toEqual(["NP1", "VP1", "ADJP1"]);
    expect(labels(conllStrToTree(text, { chunkTypes: ["VP"] }))).toEqual(["VP1"]);
    expect(labels(conllTagsToTree(triples("B-NP", "B-VP"), { chunkTypes: ["NP"] }))).toEqual(["NP1"]);
    expect(treeToConllStr(conllStrToTree(text), { chunkTypes: ["NP"] })).toBe("it PRP B-NP\nis VBZ O\nold JJ O");
  });

  test("a tree survives each scheme, strictly", () => {
    const tags = fc.array(fc.constantFrom("O", "B-A", "I-A", "B-B", "I-B"));
    fc.assert(
      fc.property(tags, fc.constantFrom("iob1", "iob2", "iobes", "bilou"), (chunkTags, scheme) => {
        const tree = conllTagsToTree(triples(...chunkTags));
        expect(conllStrToTree(treeToConllStr(tree, { scheme }), { scheme, strict: true })).toEqual(tree);
      }),
    );
  });

  test("a bad row or a nested chunk is an error", () => {
    expect(errorOf(() => conllStrToTree("a DT B-NP\nb NN"))).toMatchObject({ line: 2, value: "b NN" });
    expect(errorOf(() => treeToConllTags(Tree.fromString("(S (NP (NP a)))"))).code).toBe("NESTED_CHUNKS");
  });
});

describe("IEER", () => {
  const text = '<b_enamex type="ORG">Bank of <b_enamex type="LOC">York<e_enamex><e_enamex> shut.';

  test("entities may nest, and be chosen by type", () => {
    expect(String(ieerStrToTree(text))).toBe("(S (ORG Bank of (LOC York)) shut.)");
    expect(String(ieerStrToTree(text, { chunkTypes: ["LOC"] }))).toBe("(S Bank of (LOC York) shut.)");
  });

  test("a document has its headers", () => {
    const document = ieerStrToTree(
      `<DOC><DOCNO> 7 </DOCNO><HEADLINE>Shut</HEADLINE><TEXT>${text}</TEXT></DOC>`,
    ) as IeerDocument;
    expect([document.docno, document.doctype, document.headline.leaves(), document.text.leaves().length]).toEqual([
      "7",
      null,
      ["Shut"],
      4,
    ]);
  });

  test("an entity that never ends is placed", () => {
    expect(errorOf(() => ieerStrToTree('a\n<b_enamex type="X">b'))).toMatchObject({ code: "BAD_MARKUP", line: 2 });
  });
});

test("tags map to the universal tagset", () => {
  expect([
    mapTag("en-ptb", "universal", "NNS"),
    mapTag("brown", "universal", "pps+bez"),
    mapTag("wsj", "universal", "??"),
  ]).toEqual(["NOUN", "PRT", "X"]);
  expect(mapTag(parseTagMap("\ufeffNE\tNOUN\r\n\r\n"), "universal", "NE")).toBe("NOUN");
  expect(errorOf(() => mapTag("klingon", "universal", "N")).code).toBe("UNKNOWN_TAGSET");
  expect(errorOf(() => parseTagMap("A\tX\nB")).line).toBe(2);
});
