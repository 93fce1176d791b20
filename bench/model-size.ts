import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Row } from "./row.ts";

/** What it costs to download these bundled models, gzipped. */
export function sizeRow(measure: string, models: readonly string[]): Row {
  const sizes = models.map(
    (name) => gzipSync(readFileSync(new URL(`../models/english-${name}.model`, import.meta.url))).length,
  );
  return { measure, unit: "MB", ours: sizes.reduce((sum, size) => sum + size) / 1e6 };
}
