import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { formatRow, type Suite } from "./row.ts";

const available = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;
const unknown = chosen.find((name) => !available.includes(name));

if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Choose from: ${available.join(", ")}.`);
  process.exitCode = 2;
} else if (chosen.length === 1) {
  const { default: suite }: { default: Suite } = await import(`./suites/${chosen[0]}.ts`);
  console.log(`\n### ${chosen[0]}\n\n| Measure | syntagma | Peers |\n| --- | --- | --- |`);
  for await (const row of suite()) console.log(formatRow(row));
} else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  // A process a suite, so that none inherits another's heap or compiled code.
  for (const name of chosen) {
    execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), name], { stdio: "inherit" });
  }
}
