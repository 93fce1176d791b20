import { type Command, Option } from "commander";
import type { Progress } from "../../core/training.ts";
import { treeToSentence } from "../../formats/penn.ts";
import { formatPercent } from "../../metrics/score-text.ts";
import { saveModelOrGrammar } from "../../node/grammar-files.ts";
import { loadModel } from "../../node/model-files.ts";
import { TreebankParser } from "../../parse/treebank/parser.ts";
import { treebankPcfg } from "../../parse/treebank/pcfg.ts";
import { evaluate } from "../../scoring/evaluate.ts";
import { parsedSentences } from "../../scoring/trees.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { Tagger } from "../../tag/tagger.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Cli } from "../cli.ts";
import { withFlagNames } from "../flag-names.ts";
import { addExamples, wholeNumber } from "../options.ts";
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
    const prepare = (sentences: Iterable<CorpusSentence>) => Array.from(parsedSentences(sentences), ({ tree }) => tree);
    const train = flags.algorithm === "pcfg" ? treebankPcfg : shiftReduceTrainer(flags, cli);
    const score = (model: object, gold: readonly Tree[]) => scoreModel(model, gold, cli);
    trainAndScore<object, Tree>({ prepare, train, score, save: saveModelOrGrammar }, corpus, flags, cli);
  });
  addExamples(
    command,
    "syntagma train parser treebank/train --dev treebank/dev --out parser.model",
    "syntagma train parser treebank/ --algorithm pcfg --out treebank.model",
  );
}

function shiftReduceTrainer(flags: Flags, cli: Cli): Learner<TreebankParser, Tree>["train"] {
  const tagger = flags.tagger === undefined ? undefined : loadModel(flags.tagger, { as: Tagger });
  return (trees, label, gold) => {
    let bar = cli.progress(label);
    const reportPass = (parser: TreebankParser, pass: number): void => {
      cli.note(`Pass ${pass}: held-out ${scoreModel(parser, gold!, cli)}`);
      bar = cli.progress(label);
    };
    const onProgress = (progress: Progress) => bar.update(progress);
    return TreebankParser.train(trees, { ...flags, tagger, onProgress, onPass: gold && reportPass });
  };
}

function scoreModel(model: object, gold: readonly Tree[], cli: Cli): string {
  const bar = cli.progress("Scoring");
  function* sentences(): Generator<CorpusSentence> {
    for (const [done, tree] of gold.entries()) {
      bar.update({ done, total: gold.length });
      yield treeToSentence(tree);
    }
  }
  const { score, notes } = evaluate(sentences(), { model }, { resamples: 1 });
  cli.clearProgress();
  for (const note of notes) if (note.startsWith("warning")) cli.note(withFlagNames(note));
  return `F1 ${formatPercent(score)}`;
}
