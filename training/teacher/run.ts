// The steps around the teacher's Python scripts. See "The teacher" in ../README.md.
import { readFileSync, writeFileSync } from "node:fs";
import { cachePath } from "../cache.ts";
import { saveLabels } from "./labels.ts";
import { writeLessons } from "./lessons.ts";
import { reportOnDev } from "./marks.ts";
import { unlabelledSentences } from "./texts.ts";

const folder = cachePath("teacher");

/** The whole lines of a file that `label.py` may still be writing. */
function readLines<Line>(name: string): Line[] {
  return readFileSync(`${folder}/${name}.jsonl`, "utf8")
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

const STEPS: Record<string, () => void> = {
  lessons: () => writeLessons(folder),
  texts: () =>
    writeFileSync(
      `${folder}/raw.jsonl`,
      unlabelledSentences()
        .map((sentence) => `${JSON.stringify(sentence)}\n`)
        .join(""),
    ),
  score: () => reportOnDev(readLines("dev"), readLines("dev.labelled")),
  save: () => saveLabels(readLines("raw.labelled")),
};

const step = STEPS[process.argv[2] ?? ""];
if (step === undefined) {
  console.error(`Name a step: ${Object.keys(STEPS).join(", ")}.`);
  process.exit(2);
}
step();
