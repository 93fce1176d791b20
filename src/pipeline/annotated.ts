// The type of what `annotate` gives, in which the layers of the stages that surely run are not optional.

import type { AnnotatedSentence, AnnotatedToken } from "../sentence/annotated.ts";
import type { StageModels } from "./models.ts";
import type { DEFAULT_STAGES, Stage } from "./stages.ts";

/** The field that each stage fills, in each token or in the sentence. */
interface Fields {
  tag: "tag";
  upos: "upos";
  lemma: "lemma";
  chunk: "chunks";
  entities: "entities";
  parse: "tree";
}

type With<Item, Field> = Item & Required<Pick<Item, Extract<keyof Item, Field>>>;

/** A sentence from `annotate` that has the layers of these stages, by default the default ones. */
export type AnnotatedWith<Stages extends Stage = (typeof DEFAULT_STAGES)[number]> = With<
  Omit<AnnotatedSentence, "tokens">,
  Fields[Stages]
> & { tokens: With<AnnotatedToken, Fields[Stages]>[] };

/** The stages that a list has whatever its value is. Of a list of unknown length, none is sure. */
type Listed<List extends readonly Stage[]> = List extends readonly [infer First, ...infer Rest extends readonly Stage[]]
  ? "tag" | { [Name in Stage]: [First] extends [Name] ? Name : never }[Stage] | Listed<Rest>
  : never;

/** The sentence for these options. A user's tagger may leave a word untagged, and a user's parser find no tree. */
export type AnnotatedBy<List extends readonly Stage[], Use extends StageModels> = List extends unknown
  ? AnnotatedWith<Exclude<Listed<List>, keyof Use & ("tag" | "parse")>>
  : never;

/** Options whose `stages` and `use` the compiler can read. */
export type KnownOptions<Options, List, Use> = Omit<Options, "stages" | "use"> & {
  readonly stages?: List | undefined;
  readonly use?: Use | undefined;
};

export type DefaultStages = typeof DEFAULT_STAGES;
