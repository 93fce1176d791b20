import { dataPath } from "../../scripts/data.ts";
import { asciiSpeeches, BIN, timeOnFile } from "../large-input.ts";
import { timeNode } from "../measure.ts";
import type { Row } from "../row.ts";

/** Ten passes over EWT's training part, each read from the file. */
function scoring(): Row {
  const { megabytes } = timeNode(
    `import { openCorpus } from "syntagma/corpus";
import { evaluate } from "syntagma/scoring";
function* gold() { for (let pass = 0; pass < 10; pass++) yield* openCorpus(data).sentences(); }`,
    "result = evaluate(gold()).score;",
    dataPath("english/ewt/en_ewt-ud-train.conllu"),
  );
  return { measure: "`evaluate`, two million words of CoNLL-U: memory", unit: "MB", ours: megabytes };
}

export default function* streaming(): Generator<Row> {
  const text = asciiSpeeches();
  for (const [name, unit, smaller] of [
    ["text", text, 20],
    ["one line", text.replaceAll("\n", " "), 5],
    ["one token", "a", 1],
    ["quotes", '"', 0.1],
    ["full stops", ".", 1],
    ["spaced full stops", ". ", 0.2],
  ] as const) {
    for (const size of [smaller, 10 * smaller]) {
      const { seconds, megabytes } = timeOnFile([BIN, "tag"], unit, size);
      yield { measure: `\`tag\`, ${size} MB of ${name}: time`, unit: "s", ours: seconds };
      yield { measure: `\`tag\`, ${size} MB of ${name}: memory`, unit: "MB", ours: megabytes };
    }
  }
  yield scoring();
}
