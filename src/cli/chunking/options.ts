// The flags that the commands which train, run and score chunkers share.

import { Option } from "commander";
import { commaList, wholeNumber } from "../options.ts";

/** The values of the flags that `taggingOptions` makes. */
export interface TaggingFlags {
  readonly tagger?: string | undefined;
  readonly retag?: boolean | undefined;
}

/** The values of the flags that `grammarOptions` makes. */
export interface GrammarFlags {
  readonly loop?: number | undefined;
  readonly maxStates?: number | undefined;
}

export function taggingOptions(): Option[] {
  return [
    new Option("--retag", "ignore the input's tags, and use the bundled English tagger's"),
    new Option("--tagger <file>", "ignore the input's tags, and use those of a model from `train tagger`"),
  ];
}

export function grammarOptions(): Option[] {
  return [
    new Option("--loop <n>", "run through a chunk grammar's stages this many times").argParser(wholeNumber(1)),
    new Option("--max-states <n>", "the largest automaton for one pattern (default: 100000)").argParser(wholeNumber(1)),
  ];
}

export function chunkTypesOption(): Option {
  return new Option("--chunk-types <labels>", "keep only chunks of these types, such as NP,VP").argParser(commaList());
}
