import { type Command, Option } from "commander";
import { SyntagmaError } from "../../core/errors.ts";
import { gather } from "../../corpus/files.ts";
import { type Input, openInputs } from "../../corpus/inputs.ts";
import { commentValue } from "../../formats/conllu.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { PunktSentenceTokenizer } from "../../tokenize/punkt/tokenizer.ts";
import { type Cli, UsageError } from "../cli.ts";
import { inputOptions } from "../input-options.ts";
import { abbreviationsOption, addExamples } from "../options.ts";
import { algorithmOption, saveTrained, type TrainingFlags, trainingCommand } from "./frame.ts";

interface Flags extends TrainingFlags {
  readonly abbreviations?: readonly string[];
  readonly collocationsAfter: "initials" | "abbreviations" | "all";
}

export function defineSentences(command: Command, cli: Cli): void {
  const collocations = new Option(
    "--collocations-after <words>",
    "where to look for pairs that a period does not divide",
  );
  trainingCommand(command)
    .addOption(algorithmOption(["punkt"]))
    .addOption(abbreviationsOption())
    .addOption(collocations.choices(["initials", "abbreviations", "all"]).default("initials"))
    .action((corpus: string[], flags: Flags) => {
      if (corpus.length === 0 && cli.io.stdin.isTerminal) throw new UsageError("Name a corpus, or pipe one in.");
      const texts = Array.from(openInputs(corpus, inputOptions(flags, cli)), rawText);
      const model = PunktSentenceTokenizer.train(texts, flags);
      const sentences = texts.reduce((sum, text) => sum + model.spanTokenize(text).length, 0);
      saveTrained(model, sentences, flags, cli);
    });
  addExamples(
    command,
    "syntagma train sentences zeitung/ --out german.model",
    "syntagma tokenize --sentence-model german.model artikel.txt",
  );
}

/** Punkt learns from the periods that stick to words, so it needs text that was never tokenized. */
function rawText(input: Input): string {
  if (input.format === "text" || input.format === "lines") return gather(input.name, input.text()).join("");
  const textOf = ({ conllu, file, line }: CorpusSentence): string => {
    const text = conllu && commentValue(conllu, "text");
    if (text !== undefined) return text;
    const reason = `This reads as ${input.format}, but sentences are learnt from raw text, or from the "# text" lines of CoNLL-U. If it is raw text, give --input text.`;
    throw new SyntagmaError("MISSING_LAYER", reason, { file, line });
  };
  return Array.from(input.sentences(), textOf).join(" ");
}
