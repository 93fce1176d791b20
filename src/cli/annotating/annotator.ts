import type { CorpusSentence } from "../../formats/sentence.ts";
import type { PlacedSentence } from "../../tokenize/sentence-reader.ts";
import type { Reporter } from "../cli.ts";
import type { InputFlags } from "../input-options.ts";

/** A sentence of the input, never empty: its words, the layers that its source has, and its place in the text. */
export type InputSentence = Omit<CorpusSentence, "tree"> & Omit<PlacedSentence, "line" | "words">;

/** What a command does to each sentence. It keeps no state between sentences, since threads share them out. */
export interface Annotator {
  /** The output for one sentence, with its line end. In the format `jsonl`, each line is one JSON value. */
  render(sentence: InputSentence, report: Reporter): string | Iterable<string>;
  /** Written before all sentences, and after them. */
  readonly header?: string | undefined;
  readonly footer?: string | undefined;
  /** Sees all rendered text in order, in one thread, and so can number the sentences. */
  finish?(text: string): string;
}

/** The values of the flags that every annotating command has. */
export interface AnnotatingFlags<Format extends string = string> extends InputFlags {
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

/** Where the results of a batch go, in order. */
export interface Sink extends Reporter {
  write(text: string): void;
}
