import { checkFraction, checkInteger, checkList, checkOptions, invalidArgument } from "../../core/arguments.ts";
import type { TaggedTokens } from "../../core/tokens.ts";
import { type Progress, trainingSentences } from "../../core/training.ts";
import { checkTagger, type TaggerLike } from "../tagging.ts";
import { TrainingCorpus } from "./corpus.ts";
import type { Rule } from "./rule.ts";
import { type LearntRule, RuleSearch } from "./search.ts";
import { brillStats } from "./statistics.ts";
import { BrillTagger } from "./tagger.ts";
import { Template } from "./template.ts";

/** Options of `BrillTaggerTrainer.train`. */
export interface BrillTrainingOptions {
  /** The most rules to learn. Default 200. */
  readonly maxRules?: number | undefined;
  /** Training stops when no rule would lower the number of errors by this much. Default 2. */
  readonly minScore?: number | undefined;
  /** The least share of fixes among a rule's fixes and breaks. By default there is none. */
  readonly minAcc?: number | null | undefined;
  /** Called with each rule as it is learnt. */
  readonly onRule?: ((learnt: LearntRule) => void) | undefined;
  /** Called after each rule, with `maxRules` as the total. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Learns a `BrillTagger`: again and again it takes, of all rules that fit a template, the one that mends most. */
export class BrillTaggerTrainer {
  readonly #initialTagger: TaggerLike;
  readonly #templates: readonly Template[];

  constructor(initialTagger: TaggerLike, templates: Iterable<Template>) {
    this.#initialTagger = checkTagger("initialTagger", initialTagger);
    this.#templates = checkList("templates", templates).map((template) => {
      if (!(template instanceof Template)) throw invalidArgument("Each of templates", "a Template", template);
      return template;
    });
  }

  /** Learns rules that correct the initial tagger on `sentences`. Ties go to the rule whose `repr` form sorts first. */
  train(sentences: Iterable<TaggedTokens>, options: BrillTrainingOptions = {}): BrillTagger {
    const {
      maxRules = 200,
      minScore = 2,
      minAcc = null,
      onRule,
      onProgress,
    } = checkOptions(options, ["maxRules", "minScore", "minAcc", "onRule", "onProgress"]);
    checkInteger("maxRules", maxRules);
    if (!Number.isInteger(minScore)) throw invalidArgument("minScore", "a whole number", minScore);
    const leastAccuracy = checkFraction("minAcc", minAcc ?? 0);
    const gold = trainingSentences(sentences);
    const features = this.#templates.flatMap((template) => template.features);
    const corpus = new TrainingCorpus(gold, this.#initialTagger, features);
    const search = new RuleSearch(corpus, this.#templates, minScore, leastAccuracy);

    const rules: Rule[] = [];
    const ruleScores: number[] = [];
    while (rules.length < maxRules) {
      const learnt = search.learnRule();
      if (learnt === null) break;
      rules.push(learnt.rule);
      ruleScores.push(learnt.score);
      onRule?.(learnt);
      onProgress?.({ done: rules.length, total: maxRules });
    }
    const { initialErrors } = search;
    const stats = brillStats({ tokenCount: corpus.size, sequenceCount: gold.length, initialErrors, ruleScores });
    return BrillTagger.trained(this.#initialTagger, rules, {
      stats: { ...stats, templateCount: this.#templates.length, minScore, minAcc },
      templates: this.#templates.map(String),
    });
  }
}
