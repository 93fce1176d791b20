import { type Command, Option } from "commander";
import { noTrainingData } from "../../core/training.ts";
import { inducePcfg } from "../../grammar/induce.ts";
import type { PCFG } from "../../grammar/pcfg.ts";
import { formatPercent } from "../../metrics/score-text.ts";
import { saveModelOrGrammar } from "../../node/grammar-files.ts";
import { loadModel } from "../../node/model-files.ts";
import { BracketScore } from "../../parse/bracket-score.ts";
import { TreebankParser } from "../../parse/treebank/parser.ts";
import { Tagger } from "../../tag/tagger.ts";
import { Tree } from "../../tree/tree.ts";
import type { Cli } from "../cli.ts";
import { addExamples, wholeNumber } from "../options.ts";
import { modelParser } from "../parsing/analysers.ts";
import { firstTree, type GoldParse, goldParses } from "../scoring/parse.ts";
import {
  addHeldOutOptions,
  algorithmOption,
  checkAlgorithmFlags,
  type HeldOutFlags,
  type Learner,
  type TrainingFlags,
  trainAndScore,
  trainingCommand,
} from "./frame.ts";

const ALGORITHMS = ["shift-reduce", "pcfg"] as const;

interface Flags extends TrainingFlags, HeldOutFlags {
  readonly algorithm: (typeof ALGORITHMS)[number];
  readonly iterations?: number;
  readonly beamSize?: number;
  readonly tagger?: string;
  readonly keepFunctionTags?: boolean;
}

const ROOT = "ROOT";

export function defineParser(command: Command, cli: Cli): void {
  addHeldOutOptions(trainingCommand(command).addOption(algorithmOption(ALGORITHMS)));
  const shiftReduce = [
    new Option("--iterations <n>", "passes over the treebank (default: 10)").argParser(wholeNumber(1)),
    new Option("--beam-size <n>", "partial parses to follow at once (default: 12)").argParser(wholeNumber(1)),
    new Option("--tagger <file>", "tag with this model, and train none"),
    new Option("--keep-function-tags", "learn labels such as NP-SBJ whole"),
  ];
  for (const option of shiftReduce) command.addOption(option.helpGroup("With --algorithm shift-reduce:"));
  command.action((corpus: string[], flags: Flags) => {
    const owners = Object.fromEntries(shiftReduce.map((option) => [option.attributeName(), ["shift-reduce"]]));
    checkAlgorithmFlags(command, owners);
    const train = flags.algorithm === "pcfg" ? trainPcfg : shiftReduceTrainer(flags, cli);
    const score = (model: object, gold: readonly GoldParse[]) => scoreModel(model, gold, cli);
    trainAndScore<object, GoldParse>(
      { prepare: goldParses, train, score, save: saveModelOrGrammar },
      corpus,
      flags,
      cli,
    );
  });
  addExamples(
    command,
    "syntagma train parser treebank/train --dev treebank/dev --out parser.model",
    "syntagma train parser treebank/ --algorithm pcfg --out treebank.model",
  );
}

function shiftReduceTrainer(flags: Flags, cli: Cli): Learner<TreebankParser, GoldParse>["train"] {
  const { iterations, beamSize, keepFunctionTags, seed } = flags;
  const tagger = flags.tagger === undefined ? undefined : loadModel(flags.tagger, { as: Tagger });
  return (sentences, label, gold) => {
    let bar = cli.progress(label);
    const reportPass = (parser: TreebankParser, pass: number): void => {
      cli.note(`Pass ${pass}: held-out ${scoreModel(parser, gold!, cli)}`);
      bar = cli.progress(label);
    };
    return TreebankParser.train(
      sentences.map(({ tree }) => tree),
      {
        iterations,
        beamSize,
        keepFunctionTags,
        seed,
        tagger,
        onProgress: (progress) => bar.update(progress),
        onPass: gold && reportPass,
      },
    );
  };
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
  const analyser = modelParser(model, {});
  const score = new BracketScore();
  const bar = cli.progress("Scoring");
  for (const [done, sentence] of gold.entries()) {
    bar.update({ done, total: gold.length });
    score.score(sentence.tree, firstTree(analyser, sentence, cli));
  }
  cli.clearProgress();
  return `F1 ${formatPercent(score.fMeasure())}`;
}
