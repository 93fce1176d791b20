import { readsAsTyped } from "../../grammar/directives.ts";
import type { FeatStruct } from "../../grammar/features/feat-struct.ts";
import type { FeatureGrammar } from "../../grammar/features/grammar.ts";
import { FeatureChartParser } from "../../parse/features/parser.ts";
import type { Forest } from "../../parse/forest.ts";
import { type InterpretOptions, type Reading, readingsOf } from "../../semantics/interpret.ts";
import { Interpreter, type TypedReading } from "../../semantics/interpreter.ts";
import type { InputSentence } from "../annotating/annotator.ts";
import { firstOf } from "../parsing/analysers.ts";
import { wordsFor } from "../parsing/grammar-input.ts";
import { withListFile } from "./lists.ts";

/** The flags that decide how a sentence is read. */
export interface AnalysisFlags extends InterpretOptions {
  readonly asTyped?: boolean | undefined;
  /** The file of the lists. */
  readonly lists?: string | undefined;
  readonly language?: string | undefined;
  readonly maxWords?: number | undefined;
}

/** The first readings of a sentence, and its forest. */
export interface Analysis {
  readonly readings: readonly (Reading | TypedReading)[];
  readonly forest: Forest<FeatStruct>;
  /** The text that was read, if it was read as typed. */
  readonly text?: string;
}

/** A function that finds up to `max` readings: of a sentence's tokens, or of its text as it was typed. */
export function analyser(
  grammar: FeatureGrammar,
  flags: AnalysisFlags,
): (sentence: InputSentence, max: number) => Analysis {
  if (flags.asTyped || readsAsTyped(grammar.directives)) {
    const withoutLists = new Interpreter(grammar, { ...flags, lists: undefined });
    const interpreter = withListFile(flags.lists, (lists = {}) => withoutLists.withLists(lists));
    return ({ text }, max) => ({ ...interpreter.read(text, max), text });
  }
  const parser = new FeatureChartParser(grammar, flags);
  return (sentence, max) => {
    const forest = parser.parse(wordsFor(grammar, sentence));
    return { forest, readings: [...firstOf(readingsOf(parser, forest, flags), max)] };
  };
}
