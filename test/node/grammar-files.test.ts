import { join } from "node:path";
import { PCFG } from "syntagma/grammar";
import { loadGrammar, loadParser } from "syntagma/node";
import { ChartParser, ViterbiParser } from "syntagma/parse";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

describe("loadGrammar and loadParser", () => {
  it("choose by extension, or failing that by content", () => {
    expect(loadParser("examples/grammars/owls.cfg")).toBeInstanceOf(ChartParser);
    expect(loadParser("examples/grammars/owls.pcfg")).toBeInstanceOf(ViterbiParser);
    expect(loadGrammar(join(scratch({ "g.txt": "# [a note]\nS -> '[' [1.0]" }), "g.txt"))).toBeInstanceOf(PCFG);
  });

  it.each(["latin1", "utf16le"] as const)("read %s", (encoding) => {
    const bytes = Buffer.from(`${encoding === "utf16le" ? "\ufeff" : ""}S -> 'café'\r\n`, encoding);
    expect(
      loadGrammar(join(scratch({ "g.cfg": bytes }), "g.cfg"))
        .productions()
        .map(String),
    ).toEqual(["S -> 'café'"]);
  });

  it("name the file that is faulty or missing", () => {
    const file = "examples/grammars/faulty.cfg";
    expect(errorOf(() => loadParser(file))).toMatchObject({ code: "INVALID_GRAMMAR", file, line: 4, column: 6 });
    expect(errorOf(() => loadGrammar("none.cfg"))).toMatchObject({ code: "FILE_NOT_FOUND", file: "none.cfg" });
  });
});
