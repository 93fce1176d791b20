import type { ModelRecord, Savable } from "../../core/model.ts";
import { formatColumns } from "../../metrics/score-text.ts";
import { DESCRIBERS, type Facts } from "./describers.ts";
import { MissingTagger } from "./stand-ins.ts";

/** A model with the models inside it, as plain data. */
export interface Outline {
  readonly kind: string;
  /** The version of the kind's layout in a file. */
  readonly version: number;
  readonly facts: Facts;
  readonly parts: Readonly<Record<string, Outline>>;
}

/** A list is shown on one line if it is of words, as a tagset is, and otherwise an item a line; both cut short. */
const MOST_WORDS = 60;
const MOST_LINES = 10;

/** `saved` is the record in the model's file, whose layout may be older than the one that it would be saved in now. */
export function outlineOf(model: Savable | MissingTagger, saved: unknown): Outline {
  if (model instanceof MissingTagger) return { kind: `your own ${model.name}`, version: 1, facts: {}, parts: {} };
  const { kind, version } = model.toModel();
  const { facts = {}, parts = {} } = DESCRIBERS.map((describe) => describe(model)).find(Boolean) ?? {};
  const inner = Object.entries(parts).flatMap(([role, part]) =>
    part === null ? [] : [[role, outlineOf(part as Savable, saved)]],
  );
  return { kind, version: versionIn(saved, kind) ?? version, facts, parts: Object.fromEntries(inner) };
}

/** The version of the outermost record of this kind. */
function versionIn(saved: unknown, kind: string): number | undefined {
  const records = [saved as Partial<ModelRecord> | null];
  for (const record of records) {
    if (record?.kind === kind) return record.version;
    records.push(...(Object.values(record?.fields ?? {}) as typeof records));
  }
  return undefined;
}

/** The model's facts, and under them a line for each part. */
export function formatOutline(outline: Outline): string {
  const facts = Object.entries(outline.facts).flatMap(([name, value]) =>
    formatFact(value).map((line, i) => [i === 0 ? name : "", line]),
  );
  const rows = [["kind", `${outline.kind}, version ${outline.version}`], ...facts, ...formatParts(outline)];
  return formatColumns(rows, "ll");
}

function formatFact(value: Facts[string]): string[] {
  if (typeof value !== "object") return [String(value)];
  const first = (count: number) => (value.length > count ? [...value.slice(0, count), "…"] : value);
  if (value.some((item) => /\s/.test(item))) return [String(value.length), ...first(MOST_LINES)];
  return [value.length === 0 ? "0" : `${value.length}: ${first(MOST_WORDS).join(" ")}`];
}

function formatParts({ parts }: Outline): string[][] {
  return Object.entries(parts).flatMap(([role, part]) => {
    const sizes = Object.entries(part.facts).flatMap(([name, value]) =>
      typeof value === "string" ? [] : `${name}: ${typeof value === "number" ? value : value.length}`,
    );
    return [[role, sizes.length === 0 ? part.kind : `${part.kind} (${sizes.join(", ")})`], ...formatParts(part)];
  });
}
