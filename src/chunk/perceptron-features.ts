import type { SequenceSettings } from "../learn/sequence-trainer.ts";
import type { Narrowing } from "./candidate-labels.ts";

/** What a `PerceptronChunker` looks for: phrases, told mostly by tags, or names, told mostly by words and their shapes. */
export type ChunkFeatures = "phrases" | "entities";

export const CHUNK_FEATURES: readonly ChunkFeatures[] = ["phrases", "entities"];

/** The engine's settings that suit a kind of chunk. */
export type ChunkerSettings = Omit<SequenceSettings, "labelCount" | "given" | "allowed"> & Narrowing;

/** Templates from a text that has a comma or a line break between them. The bias is added. */
export function templateList(text: string): string[] {
  return ["", ...text.trim().split(/\s*[,\n]\s*/)];
}

/** The features of Sha and Pereira (2003), then words joined to tags, then the outline of the clause. */
const PHRASE_TEMPLATES = `
  lower[-2], lower[-1], lower[0], lower[1], lower[2], form[0], shape[-1], shape[0], shape[1], tail[0]
  prefix2[0], prefix3[0], prefix4[0], suffix1[0], suffix2[0], suffix3[0], suffix4[0]
  suffix2[-1], suffix3[-1], suffix2[1], suffix3[1], lowerClass[-1], lowerClass[0], lowerClass[1], tailClass[0]
  lower[-2] lower[-1], lower[-1] lower[0], lower[0] lower[1], lower[1] lower[2], lower[-1] lower[1]
  tag[-2], tag[-1], tag[0], tag[1], tag[2]
  tag[-2] tag[-1], tag[-1] tag[0], tag[0] tag[1], tag[1] tag[2], tag[-1] tag[1]
  tag[-2] tag[-1] tag[0], tag[-1] tag[0] tag[1], tag[0] tag[1] tag[2], shape[-1] shape[0] shape[1]
  lower[0] tag[-1], lower[0] tag[0], lower[0] tag[1], lower[-1] tag[-1], lower[1] tag[1]
  lower[-2] tag[0], lower[-1] tag[0], lower[1] tag[0], lower[2] tag[0]
  tag[-2] tag[-1] lower[0], tag[-1] lower[0] tag[1], lower[0] tag[1] tag[2]
  tag[-2] lower[-1] tag[0], lower[-1] tag[0] tag[1], tag[-1] tag[0] lower[1], tag[0] lower[1] tag[2]
  best[0] tag[0], best[-1] tag[-1] tag[0], best[1] tag[1] tag[0], stemClass[0] tag[0]
  group[-3] group[-2] group[-1] group[0], group[-2] group[-1] group[0] group[1]
  group[-1] group[0] group[1] group[2], group[0] group[1] group[2] group[3]
  groupBefore[0] tag[0] groupAfter[0], pathBefore[0] tag[0], pathAfter[0] tag[0]
  lower[0] groupBefore[0], lower[0] groupAfter[0], lower[0] pathAfter[0]`;

/** After Ratinov and Roth (2009). The classes of a word, being the labels that it had in training, act as a gazetteer. */
const ENTITY_TEMPLATES = `
  form[0], lower[0], shape[0], head[0], tail[0], class[0], lowerClass[0], stemClass[0], shape[0] lowerClass[0]
  prefix2[0], prefix3[0], prefix4[0], suffix2[0], suffix3[0], suffix4[0], suffix3[1]
  prefix1[0], suffix1[0], suffix5[0], best[0] shape[0], shape[0] suffix2[0], shape[0] suffix3[0]
  lower[-2], lower[-1], lower[1], lower[2], shape[-2], shape[-1], shape[1], shape[2]
  best[-2], best[-1], best[1], best[2], class[-1], class[1]
  tag[0], tag[0] shape[0] casing[0], tag[0] best[0], tag[-1] tag[0], tag[0] tag[1], tag[-1] tag[0] tag[1]
  shape[-1] shape[0] shape[1], lower[-1] shape[0], shape[0] lower[1], lower[-1] tag[0], tag[0] lower[1]
  lower[-2] lower[-1], lower[-1] lower[0], lower[0] lower[1], lower[1] lower[2], lower[-1] lower[1]
  best[-1] shape[0], shape[0] best[1], best[-1] best[0] shape[0], best[0] best[1] shape[0], class[0] tag[0]
  shape[-2] lower[-1] shape[0], shape[0] lower[1] shape[2]`;

/** Chosen on the last tenth of CoNLL-2000's training file, and on the dev part of Universal NER's English. */
export function defaultSettings(features: ChunkFeatures): ChunkerSettings {
  const shared = { closedAfter: Infinity, beam: 200, prune: 1, iterations: 12 };
  return features === "phrases"
    ? { ...shared, templates: templateList(PHRASE_TEMPLATES), margin: 60, restAfter: 80, dropout: 0.3 }
    : {
        ...shared,
        templates: templateList(ENTITY_TEMPLATES),
        margin: 40,
        marginOverZero: 10,
        restAfter: 60,
        dropout: 0.2,
      };
}
