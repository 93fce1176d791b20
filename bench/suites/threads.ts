import { asciiSpeeches, BIN, timeOnFile } from "../large-input.ts";
import type { Row } from "../row.ts";

const command = (jobs: number) => [BIN, "tag", "--jobs", String(jobs)];

const stream = (jobs: number) => [
  "--input-type=module",
  "--eval",
  `import { createReadStream } from "node:fs";
import { annotateStream } from "syntagma/node";
for await (const sentence of annotateStream(createReadStream(process.argv[1]), { stages: ["tag"], jobs: ${jobs} }));`,
];

export default function* threads(): Generator<Row> {
  const text = asciiSpeeches();
  for (const [name, args] of [
    ["`tag`", command],
    ["`annotateStream` with tags", stream],
  ] as const) {
    const [one, two] = [timeOnFile(args(1), text, 100), timeOnFile(args(2), text, 100)];
    const measure = `${name}, 100 MB in two threads`;
    yield { measure: `${measure}: time`, unit: "s", ours: two.seconds, peers: { "one thread": one.seconds } };
    yield { measure: `${measure}: memory`, unit: "MB", ours: two.megabytes, peers: { "one thread": one.megabytes } };
  }
}
