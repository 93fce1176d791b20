import { asciiSpeeches, BIN, timeOnFile } from "../large-input.ts";
import type { Row } from "../row.ts";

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
}
