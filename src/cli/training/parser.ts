import type { Command } from "commander";
import { noTrainingData } from "../../core/training.ts";
import { inducePcfg } from "../../grammar/induce.ts";
import type { PCFG } from "../../grammar/pcfg.ts";
import { formatPercent } from "../../metrics/score-text.ts";
import { saveModelOrGrammar } from "../../node/grammar-files.ts";
import { BracketScore } from "../../parse/bracket-score.ts";
import { Tree } from "../../tree/tree.ts";
import type { Cli } from "../cli.ts";
import { addExamples } from "../options.ts";
import { modelAnalyser } from "../parsing/analysers.ts";
import { firstTree, type GoldParse, goldParses } from "../scoring/parse.ts";
import {
  addHeldOutOptions,
  algorithmOption,
  type HeldOutFlags,
  type TrainingFlags,
  trainAndScore,
  trainingCommand,
} from "./frame.ts";

interface Flags extends TrainingFlags, HeldOutFlags {
  readonly algorithm: "pcfg";
}

const ROOT = "ROOT";

export function defineParser(command: Command, cli: Cli): void {
  addHeldOutOptions(trainingCommand(command).addOption(algorithmOption(["pcfg"]))).action(
    (corpus: string[], flags: Flags) => {
      const score = (model: object, gold: readonly GoldParse[]) => scoreModel(model, gold, cli);
      trainAndScore({ prepare: goldParses, train: trainPcfg, score, save: saveModelOrGrammar }, corpus, flags, cli);
    },
  );
  addExamples(command, "syntagma train parser treebank/ --algorithm pcfg --out treebank.model");
}

/** A treebank's own grammar, without function tags. Trees with differing roots get a common one above them. */
function trainPcfg(sentences: readonly GoldParse[]): PCFG {
  if (sentences.length === 0) throw noTrainingData("trees");
  const trees = sentences.map(({ tree }) => tree.stripFunctionTags());
  const start = trees.every(({ label }) => label === trees[0]!.label) ? trees[0]!.label : ROOT;
  const productions = trees.flatMap((tree) => (tree.label === start ? tree : new Tree(start, [tree])).productions());
  return inducePcfg(start, productions, { unknownWords: true });
}

function scoreModel(model: object, gold: readonly GoldParse[], cli: Cli): string {
  const analyser = modelAnalyser(model, {});
  const score = new BracketScore();
  const bar = cli.progress("Scoring");
  for (const [done, sentence] of gold.entries()) {
    bar.update({ done, total: gold.length });
    score.score(sentence.tree, firstTree(analyser, sentence, cli));
  }
  cli.clearProgress();
  return `F1 ${formatPercent(score.fMeasure())}`;
}
