import { chmodSync } from "node:fs";
import { join } from "node:path";
import {
  findBinary,
  findBinaryIter,
  findDir,
  findFile,
  findFileIter,
  findJar,
  findJarIter,
  findJarsWithinPath,
  isWritable,
  java,
  OpenNlpTagger,
} from "syntagma/external";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorOf } from "../support/errors.ts";
import { scratch } from "../support/scratch.ts";

/** A folder of empty files, of which those marked `*` may be run. Gives a function for paths in it. */
function tree(...names: string[]) {
  const root = scratch(Object.fromEntries(names.map((name) => [name.replace("*", ""), ""])));
  for (const name of names) if (name.endsWith("*")) chmodSync(join(root, name.slice(0, -1)), 0o755);
  return (name = "") => join(root, name);
}

describe("files and folders", () => {
  test("are found by variable, then search path, under any of their names", () => {
    const at = tree("a/words.txt", "b/lexicon.txt", "c/other.txt");
    const env = { LEXICON: `${at("none")}:${at("b")}`, EXACT: at("c/other.txt") };
    const options = { env, envVars: ["LEXICON", "EXACT"], searchpath: [at("a"), at("b")], fileNames: ["lexicon.txt"] };
    expect([...findFileIter("words.txt", options)]).toEqual(["b/lexicon.txt", "c/other.txt", "a/words.txt"].map(at));
    expect(findFile(at("a/words.txt"))).toBe(at("a/words.txt"));
    expect(findDir("b", { searchpath: [at()] })).toBe(at("b"));
    expect(findDir("tool-models", { envVars: ["MODELS"], env: { MODELS: at("c") } })).toBe(at("c"));
    expect(errorOf(() => findFile("b", { searchpath: [at()] })).code).toBe("NOT_FOUND");
  });

  test("not finding lists the places, the variable and the address", () => {
    const at = tree();
    const onSearch = vi.fn();
    const options = { env: {}, envVars: ["LEXICON"], searchpath: [at()], url: "https://example.org/get", onSearch };
    const { message } = errorOf(() => findFile("words.txt", options));
    for (const part of [at("words.txt"), "Set LEXICON", "https://example.org/get"]) expect(message).toContain(part);
    expect(onSearch).toHaveBeenLastCalledWith(at("words.txt"), false);
  });

  test("isWritable tells of what exists", () => {
    const at = tree("a");
    expect([at(), at("a"), at("b")].map(isWritable)).toEqual([true, true, false]);
  });
});

describe("programs", () => {
  test("must be runnable, and come from a home's bin before PATH", () => {
    const at = tree("home/bin/tool*", "plain/tool", "path/tool*", "path/tool2*");
    const env = { TOOL_HOME: at("home"), PATH: `${at("plain")}::${at("path")}` };
    const found = findBinaryIter("tool", { env, envVars: ["TOOL_HOME"], binaryNames: ["tool2"] });
    expect([...found]).toEqual(["home/bin/tool", "path/tool", "path/tool2"].map(at));
    expect(findBinary("tool", { pathToBin: at("home") })).toBe(at("home/bin/tool"));
    expect(errorOf(() => findBinary("tool", { env, pathToBin: at("plain/tool") })).code).toBe("NOT_FOUND");
  });

  test("are not taken from the working folder by a bare name", () => {
    const at = tree("tool*");
    const before = process.cwd();
    process.chdir(at());
    onTestFinished(() => process.chdir(before));
    expect(errorOf(() => findBinary("tool", { env: { PATH: ":" } })).code).toBe("NOT_FOUND");
    expect(findBinary("./tool")).toMatch(/tool$/);
  });

  test("follow Windows's conventions there", () => {
    const at = tree("Program Files/tool.cmd", "Program Files/tool");
    const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
    onTestFinished(() => platform.mockRestore());
    const env = { Path: `${at("none")};"${at("Program Files")}"`, PATHEXT: ".EXE;.CMD" };
    expect(findBinary("tool", { env })).toBe(at("Program Files/tool.cmd"));
  });

  test("a missing Java or model says what to set or give", async () => {
    const at = tree("tagger.bin");
    await expect(java(["-version"], { env: { PATH: at() } })).rejects.toThrow(/Set JAVA_HOME/);
    expect(errorOf(() => new OpenNlpTagger(at("none.bin"))).code).toBe("FILE_NOT_FOUND");
  });
});

describe("jars", () => {
  test("are found by name or pattern in each kind of CLASSPATH entry", () => {
    const at = tree("x/tool-1.jar", "x/other.jar", "y/tool-2.jar", "home/lib/tool-3.jar", "z/tool-4.jar");
    const env = { CLASSPATH: [at("x/other.jar"), at("x/tool-1.jar"), at("y/*")].join(":"), HOME_OF_TOOL: at("home") };
    const found = findJarIter(/^tool-\d\.jar$/g, { env, envVars: ["HOME_OF_TOOL"], searchpath: [at("z")] });
    expect([...found]).toEqual(["home/lib/tool-3.jar", "x/tool-1.jar", "y/tool-2.jar", "z/tool-4.jar"].map(at));
    expect(findJar("tool-2.jar", { env })).toBe(at("y/tool-2.jar"));
    expect(findJar("tool.jar", { pathToJar: at("x/other.jar") })).toBe(at("x/other.jar"));
    expect(errorOf(() => findJar("tool.jar", { env })).message).toContain("Set CLASSPATH");
  });

  test("are listed at any depth", () => {
    const at = tree("b.jar", "a/deep/c.JAR", "a/notes.txt", "d.jar/inside.txt");
    expect(findJarsWithinPath(at())).toEqual(["a/deep/c.JAR", "b.jar"].map(at));
  });
});
