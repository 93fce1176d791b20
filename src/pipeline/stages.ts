// The table of stages: what each needs, what it gives, and how it gets that from its model.

import { checkChoice, checkList } from "../core/arguments.ts";
import type { Column, CorpusSentence, Layer } from "../sentence/sentence.ts";
import type { ModelFor } from "./models.ts";
import { chunkStep, entityStep, lemmaStep, parseStep, type Setting, type Step, tagStep } from "./steps.ts";

/** What can be worked out for a text, beyond its sentences and tokens. Every stage needs `tag` and includes it. */
export type Stage = "tag" | "upos" | "lemma" | "chunk" | "entities" | "parse";

/** The kind of model that each stage takes. */
export interface Models {
  tag: ModelFor<"tag">;
  upos: { convert(words: CorpusSentence["words"], tags: Column): Column };
  lemma: ModelFor<"lemma">;
  chunk: ModelFor<"chunk">;
  entities: ModelFor<"entities">;
  parse: ModelFor<"parse">;
}

interface Row<Model> {
  readonly needs: readonly Layer[];
  readonly gives: Layer;
  /** Whether what it finds in a sentence may depend on the others of its paragraph and section. */
  readonly readsContext?: true;
  step(model: Model, setting: Setting): Step;
}

/** Every stage, after those that give what it needs. */
export const STAGE_TABLE: { readonly [Name in Stage]: Row<Models[Name]> } = {
  tag: { needs: [], gives: "tags", step: tagStep },
  upos: {
    needs: ["tags"],
    gives: "upos",
    step: (converter) => (sentences) => {
      for (const sentence of sentences) sentence.upos = converter.convert(sentence.words, sentence.tags!);
    },
  },
  lemma: { needs: ["tags"], gives: "lemmas", step: lemmaStep },
  chunk: { needs: ["tags"], gives: "chunks", step: chunkStep },
  entities: { needs: ["tags"], gives: "entities", readsContext: true, step: entityStep },
  parse: { needs: ["tags"], gives: "tree", step: parseStep },
};

export const STAGES: readonly Stage[] = /* @__PURE__ */ Object.keys(STAGE_TABLE) as Stage[];

/** All but parsing, which is much the slowest and has much the largest model. */
export const DEFAULT_STAGES = ["tag", "upos", "lemma", "chunk", "entities"] as const;

/** The stages that are asked for and those that they need, in the order in which they run. */
export function resolveStages(stages: Iterable<Stage> = DEFAULT_STAGES): readonly Stage[] {
  const wanted: Stage[] = [];
  const want = (stage: Stage): void => {
    if (wanted.includes(stage)) return;
    wanted.push(stage);
    for (const layer of STAGE_TABLE[stage].needs) want(STAGES.find((other) => STAGE_TABLE[other].gives === layer)!);
  };
  for (const stage of checkList("stages", stages)) want(checkChoice("A stage", stage, STAGES));
  return STAGES.filter((stage) => wanted.includes(stage));
}
