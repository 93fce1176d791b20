// Records what this commit promises, as test/fixtures/releases/VERSION. Run `npm run pin` once, on a release's commit.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { posTag, wordTokenize } from "syntagma";
import { loadModel, saveModel } from "syntagma/node";
import { Random } from "../../src/core/random.ts";
import { Declarations } from "../../test/release/declarations.ts";
import { commandSurface } from "../../test/release/flags.ts";
import { FIXTURES, pinPath } from "../../test/release/pins.ts";
import { type Probe, predict } from "../../test/release/predictions.ts";
import { blocksOf, PAGES } from "../../test/support/pages.ts";
import { manifest } from "../manifest.ts";
import { smallModels } from "./models.ts";

const folder = pinPath(manifest.version);
const source = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");

function write(name: string, lines: readonly string[]): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${lines.join("\n")}\n`);
  return path;
}

/** JSON with a line for each item of its first two levels. */
function jsonLines(groups: Record<string, object>): string[] {
  const item = ([key, value]: [string, unknown], isList: boolean) =>
    `  ${isList ? "" : `${JSON.stringify(key)}: `}${JSON.stringify(value)}`;
  const group = ([name, items]: [string, object]) => {
    const [open, close] = Array.isArray(items) ? "[]" : "{}";
    const lines = Object.entries(items).map((entry) => item(entry, Array.isArray(items)));
    return `${JSON.stringify(name)}: ${open}\n${lines.join(",\n")}\n${close}`;
  };
  return ["{", Object.entries(groups).map(group).join(",\n"), "}"];
}

/** The code of each page of the manual, as one program. Lines that strict TypeScript refuses even now are excused. */
function pinDeclarations(): void {
  const programs = PAGES.flatMap((page) => {
    const blocks = blocksOf(page).filter(({ language, needsData }) => language === "ts" && !needsData);
    const code = blocks.map(({ body }) => body.replace(/ \/\/ => .*$/gm, ""));
    return code.length === 0 ? [] : [write(`programs/${basename(page, ".md")}.ts`, code)];
  });
  const declarations = new Declarations(programs);
  for (const path of programs) {
    const refused = new Set(declarations.errorsIn(path).map(({ line }) => line));
    const lines = readFileSync(path, "utf8").trimEnd().split("\n");
    write(
      relative(folder, path),
      lines.flatMap((line, i) => (refused.has(i + 1) ? ["// @ts-ignore", line] : [line])),
    );
  }
  write("declarations.json", jsonLines(declarations.outline()));
}

/** The models learn from two thirds of the sentences. They are tried on all, and on all their words shuffled. */
function pinModels(): void {
  const text = source("sentences.txt");
  const sentences: Probe[] = text
    .trimEnd()
    .split("\n")
    .map((line) => posTag(line.startsWith("``") ? line.split(" ") : wordTokenize(line)));
  const shuffled = sentences.flat();
  new Random(1).shuffle(shuffled);
  const probes = [...sentences];
  while (shuffled.length > 0) probes.push(shuffled.splice(0, 24));
  write(
    "probes.tagged",
    probes.map((tokens) => tokens.map((token) => token.join("/")).join(" ")),
  );

  mkdirSync(join(folder, "models"));
  for (const [name, model] of Object.entries(smallModels(sentences.slice(0, (2 * sentences.length) / 3), text))) {
    saveModel(join(folder, "models", `${name}.model`), model);
  }
  const files = [join(FIXTURES, "models"), join(folder, "models")].flatMap((home) =>
    readdirSync(home).map((name) => join(home, name)),
  );
  const predictions = files.map((path) => {
    const model = loadModel(path);
    return [relative(FIXTURES, path).replaceAll("\\", "/"), probes.map((probe) => predict(model, probe))];
  });
  write("predictions.json", jsonLines(Object.fromEntries(predictions)));
}

/** Another process makes the calls, since this one has read the real bundled models. */
async function pinCommands(): Promise<void> {
  write("flags.txt", await commandSurface());
  cpSync("examples", join(folder, "examples"), { recursive: true, filter: (path) => !path.endsWith(".ts") });
  cpSync(new URL("inputs", import.meta.url), join(folder, "inputs"), { recursive: true });
  const script = fileURLToPath(new URL("transcribe.ts", import.meta.url));
  const transcript = execFileSync(process.execPath, [...process.execArgv, script, folder], { encoding: "utf8" });
  writeFileSync(join(folder, "calls.txt"), transcript);
}

if (existsSync(folder)) throw new Error(`${manifest.version} is pinned already. Raise the version in package.json.`);
pinDeclarations();
pinModels();
await pinCommands();
