// Rebuilds the bundled models that are named, or all of them.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { STAGE_MODELS } from "../src/english/model-source.ts";
import { saveModel } from "../src/node/model-files.ts";
import { HALVES } from "./held-out-tags.ts";

// The tagger is first, since the others learn from its tags.
const bundled: string[] = Object.values(STAGE_MODELS);
// The network takes hours and is not bundled, so it is trained only by name.
const available = [...bundled, "network"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : bundled;
const unknown = chosen.find((name) => !available.includes(name));

if (unknown !== undefined) {
  console.error(`There is no model "${unknown}". Choose from: ${available.join(", ")}.`);
  process.exit(2);
}
if (chosen.includes("tagger")) rmSync(HALVES, { recursive: true, force: true });
for (const name of available.filter((name) => chosen.includes(name))) {
  const { default: train }: { default: () => object | Promise<object> } = await import(`./${name}.ts`);
  const start = performance.now();
  saveModel(fileURLToPath(new URL(`../models/english-${name}.model`, import.meta.url)), await train());
  console.error(`${name}: trained in ${Math.round((performance.now() - start) / 1000)} s`);
}
