// What the bundled models make of a text. Run it with `npm start`, or `npm start -- FILE` for your own.
import { readFileSync } from "node:fs";
import { type AnnotatedPhrase, annotate, Tree } from "syntagma";

const text = readFileSync(process.argv[2] ?? new URL("news.txt", import.meta.url), "utf8");

const phrases = (found: AnnotatedPhrase[] = []) => found.map(({ text, label }) => `[${label} ${text}]`).join(" ");

const sentences = annotate(text, { stages: ["tag", "chunk", "entities", "parse"] });
const pages = sentences.map(
  ({ text, tokens, chunks, entities, tree }) => `${text}

tags      ${tokens.map(({ text, tag }) => `${text}/${tag}`).join(" ")}
chunks    ${phrases(chunks)}
entities  ${phrases(entities) || "none"}

${Tree.fromJSON(tree).prettyPrint()}`,
);
console.log(pages.join("\n\n"));
