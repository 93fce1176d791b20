// What the bundled models make of a text. Run it with `npm start`, or `npm start -- FILE` for your own.
import { readFileSync } from "node:fs";
import { annotate, Tree } from "syntagma";

const text = readFileSync(process.argv[2] ?? new URL("news.txt", import.meta.url), "utf8");

for (const sentence of annotate(text, { stages: ["tag", "chunk", "entities", "parse"] })) {
  const { tokens, chunks = [], entities = [], tree } = sentence;
  console.log(`\n${sentence.text}\n`);
  console.log("tags    ", tokens.map(({ text, tag }) => `${text}/${tag}`).join(" "));
  console.log("chunks  ", chunks.map(({ text, label }) => `[${label} ${text}]`).join(" "));
  console.log("entities", entities.map(({ text, label }) => `[${label} ${text}]`).join(" ") || "none");
  console.log(`\n${Tree.fromJSON(tree!).prettyPrint()}`);
}
