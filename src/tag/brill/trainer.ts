import { checkFraction, checkInteger, checkList, invalidArgument } from "../../core/arguments.ts";
import { compareStrings } from "../../core/python.ts";
import type { TaggedTokens } from "../../core/tokens.ts";
import { type Progress, trainingSentences } from "../../core/training.ts";
import type { Sentences } from "../gold.ts";
import { checkTagger, type Tag, type TaggerLike } from "../tagging.ts";
import { Agenda } from "./agenda.ts";
import { type Candidate, Candidates } from "./candidates.ts";
import { TAGS } from "./columns.ts";
import { TrainingCorpus } from "./corpus.ts";
import { Rule, type RuleCondition } from "./rule.ts";
import { brillStats } from "./statistics.ts";
import { BrillTagger } from "./tagger.ts";
import { Template, templateId } from "./template.ts";

/** A rule, and what it did to the training corpus when it was learnt. */
export interface LearntRule {
  readonly rule: Rule;
  /** `fixed` less `broken`. */
  readonly score: number;
  /** How many wrong tags it made right. */
  readonly fixed: number;
  /** How many right tags it made wrong. */
  readonly broken: number;
  /** How many wrong tags it changed into other wrong ones. */
  readonly other: number;
}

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
    if (typeof options !== "object") throw invalidArgument("options", "an object such as { maxRules: 200 }", options);
    const { maxRules = 200, minScore = 2, minAcc = null, onRule, onProgress } = options;
    checkInteger("maxRules", maxRules);
    if (!Number.isInteger(minScore)) throw invalidArgument("minScore", "a whole number", minScore);
    const gold = trainingSentences(sentences);
    const search = new RuleSearch(
      gold,
      this.#initialTagger,
      this.#templates,
      minScore,
      checkFraction("minAcc", minAcc ?? 0),
    );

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
    const { tokenCount, initialErrors } = search;
    const stats = brillStats({ tokenCount, sequenceCount: gold.length, initialErrors, ruleScores });
    return BrillTagger.trained(this.#initialTagger, rules, {
      stats: { ...stats, templateCount: this.#templates.length, minScore, minAcc },
      templates: this.#templates.map(String),
    });
  }
}

/** One run of training. */
class RuleSearch {
  readonly tokenCount: number;
  readonly initialErrors: number;
  readonly #templates: readonly Template[];
  readonly #corpus: TrainingCorpus;
  readonly #candidates: Candidates;
  readonly #agenda: Agenda;
  /** The `repr` form of each rule that has been in a tie. */
  readonly #sortKeys = new Map<number, string>();

  constructor(
    gold: Sentences,
    initialTagger: TaggerLike,
    templates: readonly Template[],
    minScore: number,
    minAcc: number,
  ) {
    const corpus = new TrainingCorpus(
      gold,
      initialTagger,
      templates.flatMap((template) => template.features),
    );
    const probes = templates.map(({ features }) => features.map((feature) => corpus.probeOf(feature)));
    this.#templates = templates;
    this.#corpus = corpus;
    this.#candidates = new Candidates(corpus, probes);
    this.#agenda = new Agenda(this.#candidates, minScore, minAcc);
    this.tokenCount = corpus.size;
    this.initialErrors = this.#candidates.initialErrors;
  }

  /** Applies the best rule to the corpus; `null` if none is good enough. */
  learnRule(): LearntRule | null {
    const tied = this.#agenda.best();
    if (tied.length === 0) return null;
    const best = tied.reduce((first, other) => (this.#precedes(other, first) ? other : first));
    const fixed = this.#candidates.fixed(best);
    const broken = this.#candidates.broken(best);
    const candidate = this.#candidates.describe(best);
    const changed = this.#apply(candidate);
    return { rule: this.#ruleOf(candidate), score: fixed - broken, fixed, broken, other: changed - fixed - broken };
  }

  #apply({ tag, replacement, tests }: Candidate): number {
    const corpus = this.#corpus;
    const candidates = this.#candidates;
    const positions = corpus.findAll(tag, tests);
    for (const at of positions) candidates.set(TAGS, at, replacement);
    for (const start of new Set(positions.map((at) => corpus.start[at]!))) {
      corpus.extractOwn(start, (column, at, value) => candidates.set(column, at, value));
    }
    return positions.length;
  }

  /** The `repr` form begins with the template's id, which settles most ties without the rest of it. */
  #precedes(a: number, b: number): boolean {
    const [first, second] = [this.#candidates.templateOf(a), this.#candidates.templateOf(b)];
    if (first !== second) return templateId(first) < templateId(second);
    return compareStrings(this.#sortKey(a), this.#sortKey(b)) < 0;
  }

  #sortKey(rule: number): string {
    const key = this.#sortKeys.get(rule) ?? this.#ruleOf(this.#candidates.describe(rule)).format("repr");
    this.#sortKeys.set(rule, key);
    return key;
  }

  #ruleOf({ template, tag, replacement, tests }: Candidate): Rule {
    const { values } = this.#corpus;
    const conditions = tests.map(
      ({ column, value }, i): RuleCondition => [
        this.#templates[template]!.features[i]!,
        values[column]!.symbolOf(value),
      ],
    );
    const tagOf = (id: number) => values[TAGS]!.symbolOf(id) as Tag;
    return new Rule(templateId(template), tagOf(tag), tagOf(replacement), conditions);
  }
}
