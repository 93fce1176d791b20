import type { Bundle, PipelineOptions } from "../../pipeline/pipeline.ts";
import type { PlacedSentence } from "../../sentence/offsets.ts";
import type { Column, CorpusSentence } from "../../sentence/sentence.ts";
import type { Reporter } from "../cli.ts";
import type { InputFlags } from "../input-options.ts";
import type { ListFlags } from "./list-options.ts";

/** A sentence of the input, never empty, with the layers that the command's stages gave it. */
export type InputSentence = PlacedSentence;

/** What a command does to each sentence. It keeps no state between sentences, since threads share them out. */
export interface Annotator extends Pick<PipelineOptions, "stages" | "use"> {
  /** The models of those of `stages` that are not in `use`. */
  readonly bundle?: Bundle;
  /** The tags to keep of a sentence that came with its words. All its other layers are dropped. */
  keptTags?(sentence: CorpusSentence, report: Reporter): Column | undefined;
  /** Sees the first sentence of the input, as it was read, before it is rendered. */
  begin?(sentence: CorpusSentence, report: Reporter): void;
  /** The output for one sentence, with its line end. In the format `jsonl`, each line is one JSON value. */
  render(sentence: InputSentence, report: Reporter): string | Iterable<string>;
  /** Written before all sentences, and after them. */
  readonly header?: string | undefined;
  readonly footer?: string | undefined;
  /** Sees all rendered text in order, in one thread, and so can number the sentences. */
  finish?(text: string): string;
}

/** The values of the flags that every annotating command has. */
export interface AnnotatingFlags<Format extends string = string> extends InputFlags, ListFlags {
  readonly format: Format;
  readonly out?: string | undefined;
  readonly jobs: number;
  readonly abbreviations?: readonly string[] | undefined;
  /** The file of the model that finds the sentences. */
  readonly sentenceModel?: string | undefined;
  readonly maxSentence: number;
  readonly field?: string | undefined;
  readonly outField: string;
  readonly keepGoing?: boolean | undefined;
}

/** Builds a command's annotator from its flags. The command's file exports it as `createAnnotator`. */
export type CreateAnnotator<Flags extends AnnotatingFlags> = (flags: Flags) => Annotator | Promise<Annotator>;

/** Where the results go, in order. */
export interface Sink extends Reporter {
  write(text: string): void;
}
