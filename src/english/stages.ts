import { checkChoice, checkList } from "../core/arguments.ts";
import type { ModelName } from "./model-source.ts";

/** What can be worked out for English text, beyond its sentences and tokens. Every stage needs `tag` and includes it. */
export type Stage = "tag" | "upos" | "lemma" | "chunk" | "entities" | "parse";

/** The model that each stage adds. */
export const STAGE_MODELS: Readonly<Record<Stage, ModelName>> = {
  tag: "tagger",
  upos: "upos",
  lemma: "lemmatizer",
  chunk: "chunker",
  entities: "entities",
  parse: "parser",
};

export const STAGES: readonly Stage[] = ["tag", "upos", "lemma", "chunk", "entities", "parse"];

/** All but parsing, which is much the slowest and has much the largest model. */
export const DEFAULT_STAGES: readonly Stage[] = ["tag", "upos", "lemma", "chunk", "entities"];

/** The stages to run for a request, in order. */
export function resolveStages(stages: Iterable<Stage> = DEFAULT_STAGES): readonly Stage[] {
  const wanted = checkList("stages", stages).map((stage) => checkChoice("A stage", stage, STAGES));
  return STAGES.filter((stage) => wanted.includes(stage) || (stage === "tag" && wanted.length > 0));
}
