// The first promise: a program or a script written against a release keeps working.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../support/scratch.ts";
import { Declarations } from "./declarations.ts";
import { commandSurface } from "./flags.ts";
import { pinned, pinPath, RELEASES } from "./pins.ts";

describe.each(RELEASES)("release %s", (version) => {
  const programs = readdirSync(pinPath(version, "programs"));
  const pathOf = (program: string) => pinPath(version, "programs", program);

  test("still has every export, member, parameter, option and choice, and its programs compile", () => {
    const declarations = new Declarations(programs.map(pathOf));
    expect(declarations.missingFrom(JSON.parse(pinned(version, "declarations.json")))).toEqual([]);
    const errors = programs.flatMap((name) => declarations.errorsIn(pathOf(name)).map((error) => ({ name, ...error })));
    expect(errors).toEqual([]);
  });

  test("still has every command and flag, with its choices and default", async () => {
    const today = new Set(await commandSurface());
    const released = pinned(version, "flags.txt").trimEnd().split("\n");
    expect(released.filter((line) => !today.has(line))).toEqual([]);
  });

  test.each(programs)("its program %s runs", async (name) => {
    const before = process.cwd();
    const folder = scratch();
    cpSync(pinPath(version, "examples"), join(folder, "examples"), { recursive: true });
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => {
      process.chdir(before);
      log.mockRestore();
    });
    process.chdir(folder);
    await expect(import(pathOf(name))).resolves.toBeDefined();
  });
});
