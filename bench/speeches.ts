import { readdirSync, readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";

/** The raw text of each State of the Union address. */
export function readSpeeches(): string[] {
  const folder = dataPath("nltk_data/corpora/state_union");
  const names = readdirSync(folder).filter((name) => name.endsWith(".txt"));
  return names.map((name) => readFileSync(`${folder}/${name}`, "latin1"));
}

/** Other raw text, to warm up on: the training part of EWT, 200 sentences at a time. */
export function warmUpTexts(): string[] {
  const conllu = readFileSync(dataPath("english/ewt/en_ewt-ud-train.conllu"), "utf8");
  const sentences = Array.from(conllu.matchAll(/^# text = (.*)/gm), ([, text]) => text);
  return Array.from({ length: sentences.length / 200 }, (_, i) => sentences.slice(200 * i, 200 * i + 200).join(" "));
}
