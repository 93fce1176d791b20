import fc from "fast-check";
import { XMLValidator } from "fast-xml-parser";
import { Tree } from "syntagma/tree";
import { describe, expect, test } from "vitest";
import { awkward, OWL, trees } from "./trees.ts";

const art = (text: string, options = {}) => `\n${Tree.fromString(text).prettyPrint(options)}`;

describe("text art", () => {
  test("has the leaves along the bottom", () => {
    expect(art(String(OWL))).toBe(`
             S
      _______|_________
     |                 VP
     |             ____|___
     NP           |        NP
  ___|___         |        |
 DT      NN      VBZ      NNS
 |       |        |        |
the     owl     hunts     mice`);
  });

  test("gives wide characters two columns and accents none", () => {
    expect(art("(S (N 猫头鹰) (V 🦉) (A cafe\u0301) (B x))", { unicodelines: true })).toBe(`
        S
  ┌─────┼───┬────┐
  N     V   A    B
  │     │   │    │
猫头鹰  🦉 cafe\u0301  x`);
  });

  test("wraps long words between graphemes, unless told not to", () => {
    const family = "👩‍👩‍👧";
    const tree = new Tree("X", [family.repeat(200)]);
    expect(tree.prettyPrint({ maxwidth: 4 }).split("\n").slice(2)).toEqual(Array(100).fill(family + family));
    expect(tree.prettyPrint({ maxwidth: null }).split("\n")[2]).toBe(family.repeat(200));
  });

  test("shows control characters, which then cannot move the cursor", () => {
    expect(new Tree("X", ["a\x1b[2J\n"]).prettyPrint()).toContain("a␛[2J␊");
  });

  test("keeps the leaves in order and loses no label", () => {
    fc.assert(
      fc.property(trees(fc.constantFrom("S", "NP", "ADJP"), fc.constantFrom("a", "owl", "sausages"), 1), (tree) => {
        const drawing = tree.prettyPrint();
        expect(drawing.split("\n").at(-1)!.match(/\S+/g)).toEqual(tree.leaves());
        expect(drawing.match(/[A-Z]+/g)).toHaveLength(tree.subtrees().length);
      }),
    );
  });
});

describe("SVG", () => {
  const texts = (svg: string) =>
    Array.from(svg.matchAll(/<text x="(\d+)" y="(\d+)"[^>]*>(.*?)</g), ([, x, y, text]) => ({ x: +x, y: +y, text }));

  test("is well formed, and words stay text", () => {
    expect(new Tree("<b>", ["</text><script>&"]).toSvg()).not.toMatch(/<(b|script)>/);
    fc.assert(
      fc.property(trees(fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 3 }))), (tree) => {
        expect(XMLValidator.validate(tree.toSvg())).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  test("lets no text overlap another or leave the picture", () => {
    fc.assert(
      fc.property(trees(fc.constantFrom("a", "NP", "a-very-long-label", "猫头鹰")), (tree) => {
        const svg = tree.toSvg();
        const ends = new Map<number, number>();
        for (const { x, y, text } of texts(svg)) {
          const half = 6 * text.length * (text === "猫头鹰" ? 2 : 1);
          if (x - half < (ends.get(y) ?? 0)) return false;
          ends.set(y, x + half);
        }
        return Math.max(...ends.values()) <= Number(/viewBox="0 0 (\d+)/.exec(svg)![1]);
      }),
    );
  });

  test("scales with the font", () => {
    const width = (fontSize: number) => Number(/ width="(\d+)"/.exec(OWL.toSvg({ fontSize }))![1]);
    expect(width(40)).toBe(2 * width(20));
  });
});
