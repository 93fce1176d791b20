import fs, { readdirSync, readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { DefaultTagger, deserializeModel, PerceptronTagger, SyntagmaError, serializeModel, Tagger } from "syntagma";
import { loadModel, saveModel } from "syntagma/node";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readModelFile, writeModelFile } from "../../src/core/model-file.ts";
import { MODEL_KINDS } from "../../src/persist/kinds.ts";
import { LATER_KINDS } from "../../src/persist/later-kinds.ts";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

const FOLDER = join(import.meta.dirname, "../fixtures/models");
const FIXTURES = readdirSync(FOLDER).map((name) => ({ name, bytes: new Uint8Array(readFileSync(join(FOLDER, name))) }));
const SAVED = FIXTURES.find(({ name }) => name === "PerceptronTagger.v1.model")!.bytes;

describe("the fixtures", () => {
  test("cover every version of every kind", () => {
    const wanted = [...MODEL_KINDS, ...LATER_KINDS].flatMap(({ modelKind, modelVersion }) =>
      Array.from({ length: modelVersion }, (_, i) => `${modelKind}.v${i + 1}.model`),
    );
    expect(FIXTURES.map(({ name }) => name)).toEqual(expect.arrayContaining(wanted));
  });

  // A file of an earlier layout is saved again in today's, and test/release checks that it still predicts the same.
  test.each(FIXTURES)("$name opens whole", ({ bytes }) => {
    const versionsIn = (file: Uint8Array) => String(JSON.stringify(readModelFile(file)).match(/"version":\d+/g));
    const saved = serializeModel(deserializeModel<object>(bytes));
    const whole = versionsIn(saved) === versionsIn(bytes) ? bytes : serializeModel(deserializeModel<object>(saved));
    expect(readModelFile(saved)).toEqual(readModelFile(whole));
  });

  test.each(["PerceptronTagger.v1.model", "PerceptronTagger.v1.nltk.model"])("%s still tags", (name) => {
    const tagged = loadModel(join(FOLDER, name), { as: Tagger }).tag(["the", "owl", "hunts"]);
    expect(tagged.map(([, tag]) => tag)).toEqual(["DT", "NN", "VBZ"]);
  });
});

describe("a file that cannot be used says why", () => {
  const changed = (at: number, value: number) => SAVED.map((byte, i) => (i === at ? value : byte));
  const withHeader = (header: object) => writeModelFile({ ...(readModelFile(SAVED) as never), ...header });

  test.each([
    ["cut short", SAVED.subarray(0, 100), "MODEL_TRUNCATED"],
    ["cut in its header", SAVED.subarray(0, 5), "MODEL_TRUNCATED"],
    ["with a changed byte", changed(200, SAVED[200] ^ 1), "MODEL_DAMAGED"],
    ["of a later format", changed(8, 2), "MODEL_TOO_NEW"],
    ["of a later version of its kind", withHeader({ version: 99 }), "MODEL_TOO_NEW"],
    ["of a later kind", withHeader({ kind: "Oracle" }), "MODEL_TOO_NEW"],
    ["of text", Buffer.from("the/DT owl/NN\n"), "MODEL_FOREIGN"],
    ["of nothing", new Uint8Array(), "MODEL_FOREIGN"],
    ["a binary pickle", Buffer.from("\x80\x04\x95\x0b", "latin1"), "MODEL_IS_PICKLE"],
    ["a text pickle", Buffer.from("ccopy_reg\n_reconstructor\np0\n"), "MODEL_IS_PICKLE"],
  ])("%s", (_, bytes, code) => {
    const file = join(scratch({ "a.model": bytes }), "a.model");
    expect(errorOf(() => loadModel(file))).toMatchObject({ code, file });
  });

  test("of another class than was asked for, or missing", () => {
    const file = join(scratch(), "a.model");
    expect(errorOf(() => loadModel(file)).code).toBe("FILE_NOT_FOUND");
    saveModel(file, new DefaultTagger("NN"));
    expect(errorOf(() => loadModel(file, { as: PerceptronTagger })).code).toBe("MODEL_WRONG_KIND");
  });
});

describe("a save that fails leaves the old file, and nothing else", () => {
  function expectOldFileAfter(model: object, code: string): void {
    const folder = scratch({ "a.model": SAVED });
    expect(errorOf(() => saveModel(join(folder, "a.model"), model)).code).toBe(code);
    expect(readdirSync(folder)).toEqual(["a.model"]);
    expect(new Uint8Array(readFileSync(join(folder, "a.model")))).toEqual(SAVED);
  }

  test("when it is given no model", () => expectOldFileAfter({}, "INVALID_ARGUMENT"));

  test("when the disk fills up halfway", () => {
    const write = fs.writeFileSync;
    const full = vi.spyOn(fs, "writeFileSync").mockImplementation((file, data) => {
      if (data === SAVED) return write(file, data);
      write(file, (data as Uint8Array).subarray(0, 40));
      throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
    });
    syncBuiltinESMExports();
    onTestFinished(() => {
      full.mockRestore();
      syncBuiltinESMExports();
    });
    expectOldFileAfter(new DefaultTagger("NN"), "CANNOT_WRITE");
  });
});

/** Every object of a record with each of its keys. A long list offers only its first few. */
function places(value: unknown): [owner: object, key: string][] {
  if (typeof value !== "object" || value === null) return [];
  const keys = Object.keys(value).slice(0, Array.isArray(value) || ArrayBuffer.isView(value) ? 4 : undefined);
  return keys.flatMap((key) => [[value, key] as [object, string], ...places(value[key])]);
}

/** Puts a model of any kind to its main use. */
function use(model): void {
  const words = ["the", "owl", "hunts", "."];
  const tags = ["DT", "NN", "VBZ", "."];
  model.tag?.(words);
  model.tokenize?.("The owl hunts. Mr. Mouse hides.");
  model.convert?.(words, tags);
  model.lemmatize?.("hunts", "VBZ");
  model.annotate?.([{ words }], { confidence: true });
  model.classify?.({ word: "owl" });
  const parsed = model.parse?.(model.accuracy ? words.map((word, i) => [word, tags[i]]) : words);
  parsed?.first?.();
}

// The checksum catches accidents. These files are forged with a right one, to reach the checks behind it.
test.each(FIXTURES)("$name with a forged field works or is refused", ({ bytes }) => {
  const forgery = fc.constantFrom(undefined, null, -1, 0, 1.5, 255, 2 ** 31 - 1, "", "(", [], {}, [[]], [null], true);
  fc.assert(
    fc.property(fc.nat(), forgery, (choice, value) => {
      const record = readModelFile(bytes);
      const all = places(record);
      const [owner, key] = all[choice % all.length];
      owner[key] = value;
      try {
        use(deserializeModel(writeModelFile(record as never)));
      } catch (error) {
        expect(error).toBeInstanceOf(SyntagmaError);
      }
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 60) },
  );
});
