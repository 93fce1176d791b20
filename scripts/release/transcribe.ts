// Prints the transcript of calls.txt, made in a release's folder and with its small models as the bundled ones.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, useAsBundled } from "../../test/release/calls.ts";

const folder = process.argv[2]!;
const calls = readFileSync(new URL("calls.txt", import.meta.url), "utf8");
await useAsBundled(join(folder, "models"));
process.chdir(folder);
for (const line of calls.trimEnd().split("\n")) process.stdout.write(`$ ${line}\n${await outputOf(line)}`);
