// The commands print what a release printed. Its small models stand in for the bundled ones, which may be retrained.
// Where a released output was wrong, correct it in calls.txt, and say why in the commit.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { outputOf, readTranscript, useAsBundled } from "./calls.ts";
import { pinned, pinPath, RELEASES } from "./pins.ts";

const isJsonLines = (text: string) => /^(\{.*\}\n)+$/.test(text);
const recordsOf = (text: string) => JSON.parse(`[${text.trimEnd().replaceAll("\n", ",")}]`);

/** JSON may gain fields and CoNLL-U comments. All else stays as it was. */
function expectToKeep(released: string, today: string, line: string): void {
  if (/ -f json$/.test(line)) {
    const [before, after] = [released, today].map((text) => text.split(/^(?=\[exit \d\]$)/m));
    expect([JSON.parse(after[0]), after[1]]).toMatchObject([JSON.parse(before[0]), before[1]]);
  } else if (isJsonLines(released) && isJsonLines(today)) {
    expect(recordsOf(today)).toMatchObject(recordsOf(released));
  } else if (line.includes(" -f conllu")) {
    const known = new Set(released.match(/^# [^=\n]*/gm));
    expect(today.replace(/^(# [^=\n]*).*\n/gm, (comment, key) => (known.has(key) ? comment : ""))).toBe(released);
  } else {
    expect(today).toBe(released);
  }
}

describe.each(RELEASES)("release %s", (version) => {
  const before = process.cwd();

  beforeAll(async () => {
    vi.resetModules();
    await useAsBundled(pinPath(version, "models"));
    process.chdir(pinPath(version));
  });

  afterAll(() => {
    process.chdir(before);
    vi.resetModules();
  });

  test.each(readTranscript(pinned(version, "calls.txt")).map(({ line, output }) => [line, output]))(
    "syntagma %s",
    async (line, output) => expectToKeep(output, await outputOf(line), line),
  );
});
