// The systems that `evaluate` and `compare` are given, opened.

import { closeSync, openSync, readSync, statSync } from "node:fs";
import { SyntagmaError } from "../../core/errors.ts";
import { declaredLength } from "../../core/model-file.ts";
import { readTextFile } from "../../corpus/files.ts";
import type { CorpusFormat } from "../../formats/sentence.ts";
import { formatOfPath, holdsChunkRules, loadModelOrGrammar, loadParser } from "../../node/grammar-files.ts";
import { taggerInFolder } from "../../node/nltk-tagger-files.ts";
import type { System } from "../../scoring/task.ts";
import { grammarChunker } from "../chunking/chunkers.ts";
import type { GrammarFlags } from "../chunking/options.ts";
import type { Cli } from "../cli.ts";
import { readCorpus } from "../corpus-input.ts";
import type { InputFlags } from "../input-options.ts";

/** A system as the command line names it. */
export interface SystemFile {
  readonly kind: "model" | "grammar" | "predicted";
  readonly name: string;
}

/** The flags that say how to open one. */
export interface SystemFlags extends InputFlags, GrammarFlags {
  readonly predictedInput?: CorpusFormat;
  readonly maxChartSize?: number;
}

/** A path that cannot be read is left to the corpus reader, and a pipe is not read, as it could not be read again. */
export function isModel(path: string): boolean {
  const start = new Uint8Array(64);
  try {
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, "r");
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    return false;
  }
  return declaredLength(start) > 0;
}

export function openSystem({ kind, name }: SystemFile, flags: SystemFlags, cli: Cli): System {
  if (kind === "model") return { name, model: taggerInFolder(name) ?? loadModelOrGrammar(name) };
  if (kind === "predicted") {
    const own = flags.predictedInput && { input: flags.predictedInput, columns: undefined, skipLines: undefined };
    return { name, predicted: readCorpus([name], { ...flags, ...own }, cli, "predicted") };
  }
  if (holdsChunkRules(name, readTextFile(name))) {
    const { chunker, grammar } = grammarChunker(name, flags);
    return { name, model: chunker, grammar };
  }
  if (formatOfPath(name)) return { name, model: loadParser(name, { maxChartSize: flags.maxChartSize }), grammar: true };
  const reason = "The file holds no grammar that can be scored. Give a tagger, a chunker or a parser.";
  throw new SyntagmaError("MODEL_WRONG_KIND", reason, { file: name });
}
