import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { SyntagmaError } from "syntagma";
import { openCorpus, PlaintextCorpusReader, sliceBounds, WordListCorpusReader } from "syntagma/corpus";
import { describe, expect, test } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

const zipOf = (files: Record<string, string>) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), {
      mtime: "2020-01-01",
    }),
  );
const fileWith = (name: string, content: string | Uint8Array) => join(scratch({ [name]: content }), name);

describe("views", () => {
  test("behave as arrays do, in any order of use", () => {
    const root = scratch({ a: "a b c\nd", b: "", c: "e\nf g\nh i j" });
    const index = fc.integer({ min: -12, max: 12 });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(index, fc.option(index, { nil: undefined })), { maxLength: 2 }),
        fc.array(index),
        (slices, indices) => {
          const view = slices.reduce((each, bounds) => each.slice(...bounds), new PlaintextCorpusReader(root).words());
          const array = slices.reduce((each, bounds) => each.slice(...bounds), [..."abcdefghij"]);
          expect(indices.map((i) => view.at(i))).toEqual(indices.map((i) => array.at(i)));
          expect([[...view], view.length, view.toArray()]).toEqual([array, array.length, array]);
        },
      ),
    );
  });

  test("read no further than they must, and keep reporting a fault", () => {
    const view = openCorpus(fileWith("a", `${"owl NN B-NP\n\n".repeat(9)}broken\n`)).sents();
    expect([view.at(8), view.slice(2, 9).length, inspect(view.slice(0, 1))]).toEqual([
      ["owl"],
      7,
      "CorpusView [ [ 'owl' ] ]",
    ]);
    for (const read of [() => view.at(9), () => view.at(9), () => view.length]) expect(errorOf(read).line).toBe(19);
  });

  test("sliceBounds keeps its bounds in order and in range", () => {
    expect(
      [{}, { start: -2 }, { start: 4, stop: 1 }, { start: -9, stop: 9 }].map((slice) => sliceBounds("abcde", slice)),
    ).toEqual([
      [0, 5],
      [3, 5],
      [1, 1],
      [0, 5],
    ]);
    expect(sliceBounds("abcde", { step: 2 }, { allowStep: true })).toEqual([0, 5, 2]);
    expect(errorOf(() => sliceBounds("abcde", { step: 2 })).code).toBe("INVALID_ARGUMENT");
  });
});

describe("files", () => {
  const text = Array.from({ length: 12_000 }, (_, i) => `sûr ${i * 7919}\r\n`).join("");

  test("are decoded across the pieces in which they are read", () => {
    const twoMembers = Buffer.concat([gzipSync(text.slice(0, 70_000)), gzipSync(""), gzipSync(text.slice(70_000))]);
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      gzipSync(Buffer.from(text, "latin1")),
      twoMembers,
    ]) {
      expect(openCorpus(fileWith("a", bytes)).raw() === text).toBe(true);
    }
  });

  test("say what is wrong with them", () => {
    const packed = gzipSync(text);
    const codeOf = (path: string) => errorOf(() => openCorpus(path).raw()).code;
    expect([codeOf(join(scratch(), "none")), codeOf(fileWith("a", zipOf({ a: "" })))]).toEqual([
      "FILE_NOT_FOUND",
      "BINARY_FILE",
    ]);
    for (const bytes of [packed.subarray(0, 900), packed.subarray(0, -3), packed.with(-8, packed.at(-8)! ^ 1)])
      expect(codeOf(fileWith("a", bytes))).toBe("DAMAGED_FILE");
  });

  test("no id or link reaches outside the root", () => {
    const home = scratch({ "root/a": "owl", other: "fox" });
    symlinkSync(join(home, "other"), join(home, "root/link"));
    const reader = new WordListCorpusReader(join(home, "root"), ["a"]);
    for (const id of ["../other", "x/../../other", "..\\other", join(home, "other"), "link"])
      expect(errorOf(() => reader.raw(id)).code).toBe("OUTSIDE_ROOT");
    expect(openCorpus(join(home, "root/link")).raw()).toBe("fox");
  });
});

describe("zips", () => {
  const zip = zipOf({ "farm/a.txt": "owl\nhen", "farm/README": "About.", "__MACOSX/farm/._a.txt": "" });

  test("are roots, with or without the folder inside", () => {
    const path = fileWith("farm.zip", zip);
    for (const [root, ids] of [
      [path, ".*txt"],
      [path, ["farm/a.txt"]],
      [join(path, "farm"), ["a.txt"]],
      [fileWith("x.zip", zip), ["a.txt"]],
    ] as const) {
      expect([...new WordListCorpusReader(root, ids).words()]).toEqual(["owl", "hen"]);
    }
    expect([openCorpus(path).fileids(), openCorpus(path).readme(), openCorpus(join(path, "farm/a.txt")).raw()]).toEqual(
      [["a.txt"], "About.", "owl\nhen"],
    );
  });

  test("one that leads outside, or unpacks past its limit or its own word, is refused", () => {
    expect(errorOf(() => openCorpus(fileWith("a.zip", zipOf({ "../a": "" })))).code).toBe("OUTSIDE_ROOT");
    expect(errorOf(() => openCorpus(fileWith("a.zip", zip), { maxUnpackedBytes: 5 })).code).toBe("LIMIT_EXCEEDED");
    const lying = zipOf({ a: "owl ".repeat(1000) });
    lying.writeUInt32LE(10, lying.indexOf("PK\x01\x02") + 24);
    expect(errorOf(() => openCorpus(fileWith("a.zip", lying)).raw()).reason).toContain("past its stated size");
  });

  test("any damage gives the right text or a SyntagmaError", () => {
    const plain = zipOf({ a: "owl hen ".repeat(9) });
    fc.assert(
      fc.property(fc.nat(plain.length - 1), fc.constantFrom(0, 1, 47, 128, 255), (at, byte) => {
        try {
          expect(openCorpus(fileWith("a.zip", plain.with(at, byte))).raw()).toBe("owl hen ".repeat(9));
        } catch (error) {
          if (!(error instanceof SyntagmaError)) throw error;
        }
      }),
    );
  });
});
