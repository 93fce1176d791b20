import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as root from "syntagma";
import * as corpus from "syntagma/corpus";
import * as external from "syntagma/external";
import * as node from "syntagma/node";
import * as snowball from "syntagma/snowball";
import { expect, test } from "vitest";
import { PAGES, ROOT } from "../support/docs.ts";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const prose = (page: string) => read(page).replace(/^```.*?^```$/gms, "");
const found = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, part]) => part);

const EXPORTS = new Map(Object.entries({ ...root, ...corpus, ...external, ...node, ...snowball }));
const SOURCE = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => read(join("src", path)))
  .join("\n");
/** Options and fields leave no trace at run time, so members are known by their declarations. */
const MEMBERS = new Set(found(SOURCE, /(?:readonly |^ {2}(?:static |abstract |override |get |\*)*)(\w+)\??[:(<]/gm));

function exists(name: string): boolean {
  const [owner, member] = name.split(".");
  if (member === undefined) return EXPORTS.has(owner) || MEMBERS.has(owner);
  return member in Object(EXPORTS.get(owner));
}

test("every counterpart of a name of NLTK's exists", () => {
  const tables = found(read("docs/coming-from-nltk.md"), /^\| NLTK \| Here \|\n((?:\|.*\n)+)/gm).join("");
  const code = found(tables, / \| (.*) \|$/gm).flatMap((cell) => found(cell, /`(.*?)`/g));
  const withoutArguments = code.map((span) => span.replace(/^new |^syntagma.*|".*?"|\([^{)]*/g, " "));
  const names = found(withoutArguments.join(" "), /([\w.]+)/g);
  expect(names.length).toBeGreaterThan(400);
  expect(names.filter((name) => !exists(name))).toEqual([]);
});

test("the page of limits names only real options and flags, and some page has each error code", () => {
  const limits = prose("docs/limits.md");
  expect(found(limits, /`(max[A-Z]\w*)`/g).filter((name) => !MEMBERS.has(name))).toEqual([]);
  expect(found(limits, /`(--[\w-]+)`/g).filter((flag) => !SOURCE.includes(`${flag} <`))).toEqual([]);
  const documented = limits + prose("docs/model-files.md");
  const codes = found(SOURCE, /new SyntagmaError\(\s*"(\w+)"/g);
  expect(codes.filter((code) => !documented.includes(`\`${code}\``))).toEqual([]);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const dead = found(prose(page).replace(/`.*?`/g, ""), /\]\((?!https?:)(.*?)\)/g).filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file === "" ? page : join(dirname(page), file);
    if (!existsSync(join(ROOT, target))) return true;
    return (
      anchor !== undefined &&
      !found(prose(target), /^#+ (.*)$/gm)
        .map(anchorOf)
        .includes(anchor)
    );
  });
  expect(dead).toEqual([]);
});

test("nothing tells a reader to fetch the package's name from the registry, where it could be a stranger's", () => {
  const texts = [SOURCE, ...[...PAGES, "models/README.md", "training/README.md"].map(read)];
  expect(
    texts.flatMap((text) => text.match(/(?:npx|npm (?:i|install|add|exec))(?: -[gyD])? syntagma\b(?!-)/g) ?? []),
  ).toEqual([]);
});
