// The pages of the manual, and their blocks of code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export interface Block {
  language: string;
  needsData: boolean;
  body: string;
  /** The `text` block that follows, if one does. */
  output: string | undefined;
}

export function blocksOf(page: string): Block[] {
  const fences = /^```(\w*)( data)?\n(.*?)^```$(?=(?:\s*^```text\n(.*?)^```$)?)/gms;
  return Array.from(readFileSync(join(ROOT, page), "utf8").matchAll(fences), ([, language, data, body, output]) => ({
    language,
    needsData: data !== undefined,
    body,
    output,
  }));
}
