import type { Command } from "commander";
import type { Annotator } from "./annotating/annotator.ts";
import type { Cli } from "./cli.ts";

/** A file in `commands/`. */
export interface CommandModule {
  /** Gives `command`, which has its name and summary, its arguments, options, examples and action. */
  define(command: Command, cli: Cli): void;
  /** What an annotating command does to each sentence. Each worker thread calls this with the parsed options. */
  createAnnotator?(options: never): Annotator | Promise<Annotator>;
}

interface Entry {
  readonly name: string;
  readonly summary: string;
  load(): Promise<CommandModule>;
}

/** Every command, in the order of the help. Only the one that runs is loaded. */
export const COMMANDS: readonly Entry[] = [
  { name: "tokenize", summary: "split text into sentences and tokens", load: () => import("./commands/tokenize.ts") },
  { name: "tag", summary: "give each word its part of speech", load: () => import("./commands/tag.ts") },
  { name: "chunk", summary: "find phrases", load: () => import("./commands/chunk.ts") },
  {
    name: "entities",
    summary: "find the names of people, places and organisations",
    load: () => import("./commands/entities.ts"),
  },
  { name: "parse", summary: "find the syntax tree of each sentence", load: () => import("./commands/parse.ts") },
  { name: "interpret", summary: "turn sentences into logical formulas", load: () => import("./commands/interpret.ts") },
  { name: "annotate", summary: "run several stages at once", load: () => import("./commands/annotate.ts") },
  {
    name: "train",
    summary: "train a tagger, chunker, parser or sentence splitter",
    load: () => import("./commands/train.ts"),
  },
  {
    name: "evaluate",
    summary: "score a model or another tool's output against gold data",
    load: () => import("./commands/evaluate.ts"),
  },
  {
    name: "compare",
    summary: "score two systems and test the difference",
    load: () => import("./commands/compare.ts"),
  },
  { name: "inspect", summary: "describe a model file", load: () => import("./commands/inspect.ts") },
  {
    name: "grammar",
    summary: "check a grammar, or generate sentences from it",
    load: () => import("./commands/grammar.ts"),
  },
  { name: "freq", summary: "count words", load: () => import("./commands/freq.ts") },
  { name: "collocations", summary: "find words that go together", load: () => import("./commands/collocations.ts") },
  { name: "concordance", summary: "show a word in its contexts", load: () => import("./commands/concordance.ts") },
  { name: "convert", summary: "convert a corpus to another format", load: () => import("./commands/convert.ts") },
  {
    name: "download",
    summary: "fetch a package from NLTK's data catalogue",
    load: () => import("./commands/download.ts"),
  },
  {
    name: "playground",
    summary: "serve the playground page on this machine",
    load: () => import("./commands/playground.ts"),
  },
];
