import { type Command, Option } from "commander";
import { within } from "../../core/errors.ts";
import type { TaggedToken } from "../../core/tokens.ts";
import { readTextFile } from "../../corpus/files.ts";
import { formatCount, formatPercent } from "../../metrics/score-text.ts";
import { Notes } from "../../scoring/notes.ts";
import { BRACKETS_NOTE, taggedSentences } from "../../scoring/tags.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { Rule } from "../../tag/brill/rule.ts";
import { parseBrillRules } from "../../tag/brill/rule-text.ts";
import { TEMPLATE_SETS } from "../../tag/brill/template-sets.ts";
import { TagUnifier } from "../../tag/conventions.ts";
import { crossValidate } from "../../tag/cross-validation.ts";
import { evaluateTagger } from "../../tag/evaluation.ts";
import type { Sentences } from "../../tag/gold.ts";
import type { Tagger } from "../../tag/tagger.ts";
import { TAGGER_ALGORITHMS, type TrainTaggerOptions, trainTagger } from "../../tag/train.ts";
import type { Cli } from "../cli.ts";
import { readCorpus } from "../corpus-input.ts";
import { addExamples, fraction, wholeNumber } from "../options.ts";
import {
  addHeldOutOptions,
  algorithmOption,
  checkAlgorithmFlags,
  type HeldOutFlags,
  saveTrained,
  type TrainingFlags,
  trainAndScore,
  trainingCommand,
} from "./frame.ts";

interface Flags extends TrainingFlags, HeldOutFlags, Omit<TrainTaggerOptions, "templates" | "rules" | "seed"> {
  readonly templates: string;
  readonly folds?: number;
  readonly rules?: string;
  readonly literal?: boolean;
}

const LEARNING_FLAGS = ["templates", "maxRules", "minScore", "minAcc"];

function optionsByAlgorithm(): Record<string, Option[]> {
  const number = (flags: string, description: string, min: number, preset: number) =>
    new Option(flags, description).argParser(wholeNumber(min)).default(preset);
  return {
    perceptron: [number("--iterations <n>", "passes over the corpus", 1, 5)],
    brill: [
      new Option("--templates <set>", "the shapes of the rules").choices([...TEMPLATE_SETS.keys()]).default("fntbl37"),
      number("--max-rules <n>", "the most rules to learn", 0, 200),
      number("--min-score <n>", "the fewest errors that a rule must mend", 1, 2),
      new Option("--min-acc <share>", "the least share of a rule's changes that are right").argParser(fraction),
      new Option("--rules <file>", "take these rules, as `inspect --rules` writes them").conflicts(LEARNING_FLAGS),
    ],
    ngram: [
      number("--order <n>", "the longest n-gram of the backoff chain", 1, 3),
      number("--cutoff <n>", "keep only contexts seen with their tag more often than this", 0, 0),
    ],
  };
}

export function defineTagger(command: Command, cli: Cli): void {
  const folds = new Option("--folds <k>", "score by k-fold cross-validation instead").argParser(wholeNumber(2));
  addHeldOutOptions(trainingCommand(command).addOption(algorithmOption(TAGGER_ALGORITHMS)))
    .addOption(folds.conflicts(["dev", "heldOut"]))
    .option("--literal", "keep empty elements (-NONE-), and tell -LRB- from (");
  const owners: Record<string, string[]> = {};
  for (const [algorithm, options] of Object.entries(optionsByAlgorithm())) {
    for (const option of options) {
      command.addOption(option.helpGroup(`With --algorithm ${algorithm}:`));
      owners[option.attributeName()] = [algorithm];
    }
  }
  addExamples(
    command,
    "syntagma train tagger train.conllu --dev dev.conllu --out tagger.model",
    "syntagma train tagger treebank/ --algorithm brill --max-rules 500 --out brill.model",
  );
  command.action((corpus: string[], flags: Flags) => {
    checkAlgorithmFlags(command, owners);
    run(corpus, flags, cli);
  });
}

function run(corpus: string[], flags: Flags, cli: Cli): void {
  const [makeTemplates] = TEMPLATE_SETS.get(flags.templates)!;
  const rules = flags.rules === undefined ? undefined : readRules(flags.rules, cli);
  const train = (sentences: Sentences, label: string) =>
    trainTagger(sentences, { ...flags, templates: makeTemplates(), rules, onProgress: cli.progress(label).update });
  const prepare = preparer(flags.literal ?? false, cli);
  if (flags.folds === undefined) {
    trainAndScore({ prepare, train, score }, corpus, flags, cli);
    return;
  }
  const sentences = prepare(readCorpus(corpus, flags, cli));
  let fold = 0;
  const { folds, mean, standardDeviation } = crossValidate((part) => train(part, `Fold ${++fold}`), sentences, {
    folds: flags.folds,
  });
  saveTrained(train(sentences, "Training"), sentences.length, flags, cli);
  const each = folds.map((evaluation) => formatPercent(evaluation.accuracy())).join(" ");
  const spread = `standard deviation ${formatPercent(standardDeviation)}`;
  cli.stdout.line(`Held-out accuracy ${formatPercent(mean)}, the mean of ${folds.length} folds (${spread}): ${each}`);
}

/** Each corpus gets the spelling of brackets that the first one has, so that `--dev` is scored in the model's. */
function preparer(literal: boolean, cli: Cli): (corpus: Iterable<CorpusSentence>) => Sentences {
  const unifier = new TagUnifier();
  return (corpus) => {
    const notes = new Notes((text) => cli.note(text));
    const sentences = Array.from(taggedSentences(corpus, { options: { literal }, notes }), ({ words, tags }) =>
      words.map((word, i): TaggedToken => [word, literal ? tags![i]! : unifier.unify(tags![i]!)]),
    );
    if (unifier.hasMetName) notes.note(BRACKETS_NOTE);
    return sentences;
  };
}

function score(tagger: Tagger, gold: Sentences): string {
  const evaluation = evaluateTagger(tagger, gold);
  const { unknown } = evaluation;
  const detail = unknown?.total
    ? ` (${formatPercent(unknown.accuracy)} on ${formatCount(unknown.total, "unknown word")})`
    : "";
  return `accuracy ${formatPercent(evaluation.accuracy())}${detail}`;
}

function readRules(path: string, cli: Cli): Rule[] {
  const rules = within({ file: path }, () => parseBrillRules(readTextFile(path)));
  if (rules.length === 0)
    cli.warn("The file holds no rules, so nothing will correct the initial tagger.", { file: path });
  return rules;
}
