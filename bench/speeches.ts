import { readdirSync, readFileSync } from "node:fs";
import { dataPath } from "../scripts/data.ts";

/** The raw text of each State of the Union address. */
export function readSpeeches(): string[] {
  const folder = dataPath("nltk_data/corpora/state_union");
  const names = readdirSync(folder).filter((name) => name.endsWith(".txt"));
  return names.map((name) => readFileSync(`${folder}/${name}`, "latin1"));
}
