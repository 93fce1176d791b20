import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, test } from "vitest";
import { ROOT } from "../support/docs.ts";
import { install } from "../support/installed.ts";
import { scratch } from "../support/scratch.ts";

const SENTENCE = "My dog also likes eating sausage.";
const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const SUBPATHS = Object.keys(exports)
  .filter((subpath) => exports[subpath].types)
  .map((subpath) => `syntagma${subpath.slice(1)}`);

const run = (cwd: string, command: string, args: string[], input = "") =>
  execFileSync(command, args, { cwd, input, encoding: "utf8" });

function expectToWork(app: string) {
  const syntagma = (command: string) => run(app, join(app, "node_modules/.bin/syntagma"), [command], SENTENCE);
  expect(syntagma("tag")).toBe("My/PRP$ dog/NN also/RB likes/VBZ eating/VBG sausage/NN ./.\n");
  expect(syntagma("parse")).toMatch(/\bS\b.*\bNP\b.*\bVP\b.*sausage/s);

  const use = `console.log(String(posTag(wordTokenize("${SENTENCE}"))[4]))`;
  const imported = `import { posTag, wordTokenize } from "syntagma"; ${use}`;
  const required = `const { posTag, wordTokenize } = require("syntagma"); ${use}`;
  expect(run(app, process.execPath, ["--input-type=module", "--eval", imported])).toBe("eating,VBG\n");
  expect(run(app, process.execPath, ["--input-type=commonjs", "--eval", required])).toBe("eating,VBG\n");
}

describe("the tarball", () => {
  const app = inject("app");

  test("gives the command, an import and a require", () => expectToWork(app));

  test("has every subpath, and one copy of each class", () => {
    const script = `const root = require("syntagma");
      for (const name of ${JSON.stringify(SUBPATHS)}) {
        const entries = Object.entries(require(name));
        if (entries.length === 0 || entries.some(([key, value]) => key in root && root[key] !== value)) console.log(name);
      }`;
    expect(run(app, process.execPath, ["--input-type=commonjs", "--eval", script])).toBe("");
  });

  test("has declarations that stand by themselves", () => {
    const inBrowser = SUBPATHS.filter((name) => !/\/(corpus|external|node)$/.test(name));
    const source = `${inBrowser.map((name, i) => `export * as m${i} from "${name}";`).join("\n")}
      import { posTag } from "syntagma";
      export const tag: string | undefined = posTag(["owl"])[0]?.[1];
      // @ts-expect-error: a bare string is not tokens
      posTag("owl");`;
    writeFileSync(join(app, "browser.ts"), source);
    writeFileSync(join(app, "node.ts"), SUBPATHS.map((name, i) => `export * as m${i} from "${name}";`).join("\n"));
    const flags = ["--noEmit", "--strict", "--module", "nodenext"];
    const tsc = (...args: string[]) =>
      spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...flags, ...args], { cwd: app, encoding: "utf8" }).output.join(
        "",
      );
    expect(tsc("browser.ts")).toBe("");
    expect(tsc("node.ts", "--types", "node", "--typeRoots", join(ROOT, "node_modules/@types"))).toBe("");
  });

  test("gives annotate a type that follows its stages", () => {
    const program = `
      import { type AnnotateOptions, type AnnotatedSentence, annotate, DefaultTagger, type Stage } from "syntagma";
      declare const stage: Stage, stages: Stage[], options: AnnotateOptions;
      const sure: string[] = [annotate("")[0].entities[0].label, annotate("", { input: "lines" })[0].tokens[0].lemma];
      sure.push(annotate("", { stages: ["parse"] })[0].tree.label, annotate("", { stages: [stage] })[0].tokens[0].tag);
      const all: AnnotatedSentence[][] = [annotate(""), annotate("", options), annotate("", { stages: new Set(stages) }), ...[""].map(annotate)];
      ${[
        'annotate("")[0].tree.label',
        'annotate("", { stages: ["tag"] })[0].entities.length',
        'annotate("", { stages: [] })[0].tokens[0].tag.length',
        'annotate("", { stages: [stage] })[0].chunks.length',
        'annotate("", { stages })[0].chunks.length',
        'annotate("", options)[0].chunks.length',
        'annotate("", { use: { tag: new DefaultTagger("X") } })[0].tokens[0].tag.length',
        'annotate("", { stages: ["tags"] })',
      ]
        .map((line) => `// @ts-expect-error\n${line};`)
        .join("\n")}`;
    writeFileSync(join(app, "typed.ts"), program);
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"];
    expect(spawnSync(join(ROOT, "node_modules/.bin/tsc"), flags, { cwd: app, encoding: "utf8" }).stdout).toBe("");
  });

  test("is small, and holds only what runs", () => {
    expect(statSync(inject("tarball")).size).toBeLessThan(25e6);
    const files = run(app, "tar", ["-tzf", inject("tarball")])
      .trim()
      .split("\n");
    const wanted = /^package\/(dist\/.*\.(js|d\.ts|html|css|svg|md)|models\/[^/]+|package\.json|README\.md|LICENSE)$/;
    expect(files.filter((file) => !wanted.test(file))).toEqual([]);
  });
});

test("the git URL gives the command, an import and a require", () => {
  const app = scratch();
  install(app, `git+${pathToFileURL(ROOT)}`);
  expectToWork(app);
});
